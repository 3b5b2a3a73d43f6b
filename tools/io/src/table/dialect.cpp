#include "table/dialect.hpp"

#include <fmt/format.h>

#include <set>

#include "table/row_reader.hpp"
#include "text.hpp"
#include "weights.hpp"

namespace dspc::io {
namespace {

// Whether the line starts with two names between blanks, and has commas only in what follows:
// NetworkX's attributes, or a weight with a decimal comma.
bool has_other_commas(std::string_view line) {
  std::string_view rest = line;
  take_word(rest);
  take_word(rest);
  rest = trim(rest);
  if (rest.empty() || line.find(',') <= line.rfind(rest)) return false;
  return rest.starts_with('{') || (is_numbers(rest) && !first_word(rest).ends_with(','));
}

// Whether a word of the line starts a tuple, as "(0, 1)".
bool has_tuple(std::string_view line) {
  line = trim_front(line);
  if (!line.starts_with('(')) {
    take_word(line);
    line = trim_front(line);
    if (line.size() < 2 || line[0] != '(' || (!is_digit(line[1]) && line[1] != '\'')) return false;
  }
  return line.substr(0, tuple_length(line)).find(',') != line.npos;
}

class DialectFinder {
 public:
  DialectFinder(std::span<const LineAhead> rows, Format format)
      : rows_(rows.first(std::min<std::size_t>(rows.size(), 200))),
        format_(format),
        tuples_(std::ranges::any_of(rows_, has_tuple, &LineAhead::text)) {}

  [[nodiscard]] Dialect with(char delimiter) const {
    Dialect dialect = dialect_of(delimiter, format_);
    dialect.tuples = tuples_ && delimiter != '\t';
    return dialect;
  }

  // The first mark that separates most rows. A row that it does not is then a title or an error.
  [[nodiscard]] DialectGuess guess() const {
    for (const char delimiter : std::string_view("\t;,|")) {
      const auto fitting = static_cast<std::size_t>(std::ranges::count_if(
          rows_, [&](const LineAhead& row) { return separates(delimiter, row.text); }));
      const bool expected = format_ == (delimiter == '\t' ? Format::tsv : Format::csv);
      if (2 * fitting + (expected ? 1 : 0) <= rows_.size()) continue;
      if (delimiter == '\t' && tabs_are_blanks()) break;
      if (delimiter == '\t') return {with(delimiter)};
      for (const char rival : std::string_view(",| ")) {
        if (!comes_late(delimiter, rival) || gives_edges(delimiter)) continue;
        if (gives_edges(rival)) {
          return {with(rival), fmt::format("'{0}' is taken to be part of a cell; if it separates "
                                           "the columns, use --delimiter '{0}'",
                                           delimiter)};
        }
        if (rival == kBlanks) break;
        return {with(delimiter), fmt::format("'{}' is taken to separate the columns; if it is part "
                                             "of a cell, use --delimiter '{}'",
                                             delimiter, rival)};
      }
      if (expected || !blanks_fit_too(delimiter)) return {with(delimiter)};
      return {with(delimiter), fmt::format("'{}' is taken to separate the columns; if it is part "
                                           "of the names, use --delimiter space",
                                           delimiter)};
    }
    return {with(kBlanks)};
  }

 private:
  [[nodiscard]] bool separates(char delimiter, std::string_view line) const {
    if (const std::size_t brace = line.find("{'"); brace != line.npos)
      line = line.substr(0, brace + 1);
    if (line.find(delimiter) == line.npos) return false;
    if (delimiter == ',' && format_ != Format::csv && has_other_commas(line)) return false;
    // As in "ann,", whose other end is missing.
    if (line.ends_with(delimiter) && delimiter != '\t' && first_word(line) == line) return true;
    const Fields fields(line, {delimiter, false, with(delimiter).tuples});
    return fields.ends_in_quotes() || fields.size() > 1 || Fields(line, with(delimiter)).size() > 1;
  }

  // Tabs matter only if a name holds a space or a cell is empty; else they are blanks like any.
  // Two tabs in a row, or one in front, are padding if they make the row wider than any full one.
  [[nodiscard]] bool tabs_are_blanks() const {
    bool uneven = false;
    std::size_t most_words = 0;
    std::size_t narrowest_with_gap = kMaxColumns + 1;
    for (const LineAhead& row : rows_) {
      const Fields fields(row.text, with('\t'));
      const Fields words(row.text, {});
      const bool spaced = words.size() > fields.size() || !words.error().empty();
      if (fields.size() > 1 && !is_numbers(row.text) && spaced) return false;
      uneven |= fields.size() < 2 || fields[0].empty() || fields[1].empty() || spaced;
      if (!spaced) most_words = std::max(most_words, words.size());
      if (words.size() < fields.size())
        narrowest_with_gap = std::min(narrowest_with_gap, fields.size());
    }
    return uneven && narrowest_with_gap > most_words && format_ != Format::tsv;
  }

  [[nodiscard]] bool blanks_fit_too(char delimiter) const {
    return std::ranges::all_of(rows_, [&](const LineAhead& row) {
      const Fields words(row.text, {});
      return words.size() == 2 && !words[0].ends_with(delimiter);
    });
  }

  // As the semicolon in "1,2,a;b", which always comes after two of the rival's columns.
  [[nodiscard]] bool comes_late(char delimiter, char rival) const {
    return rival != delimiter && std::ranges::all_of(rows_, [&](const LineAhead& row) {
             return Fields(row.text.substr(0, row.text.find(delimiter)), with(rival)).size() > 2;
           });
  }

  // Whether the first two columns are numbers, or share a name.
  [[nodiscard]] bool gives_edges(char delimiter) const {
    std::set<std::string> sources;
    std::vector<std::string> targets;
    bool numbers = true;
    for (const LineAhead& row : rows_) {
      const Fields fields(row.text, with(delimiter));
      sources.emplace(fields[0]);
      targets.emplace_back(fields[1]);
      numbers &= is_digits(fields[0]) && is_digits(fields[1]);
    }
    return numbers ||
           std::ranges::any_of(targets, [&](const auto& name) { return sources.contains(name); });
  }

  std::span<const LineAhead> rows_;
  Format format_;
  bool tuples_;
};

}  // namespace

TopRows peek_rows(LineReader& input, const ReadOptions& options, std::size_t most) {
  constexpr std::size_t kLines = 100'000;
  TopRows top;
  for (std::size_t ahead = 0; ahead < kLines && top.rows.size() < most; ++ahead) {
    const std::optional<std::string_view> line = input.peek(ahead);
    top.complete = !line;
    if (!line) break;
    if (is_empty_row(*line) || is_row_count(*line)) continue;
    if (!is_blank_or_comment(*line, comment_marks(options))) {
      top.rows.push_back({*line, ahead});
    } else if (top.rows.empty()) {
      top.last_comment = {trim_front(*line).substr(1), ahead};
    }
  }
  return top;
}

Dialect dialect_of(char delimiter, Format format) {
  return {delimiter, delimiter == kBlanks || (delimiter == '\t' && format == Format::edge_list)};
}

DialectGuess guess_dialect(std::span<const LineAhead> rows, const ReadOptions& options,
                           Format format) {
  const DialectFinder finder(rows, format);
  return options.delimiter ? DialectGuess{finder.with(*options.delimiter)} : finder.guess();
}

bool is_numbers(std::string_view text) {
  for (text = trim(text); !text.empty();) {
    if (!is_number(take_word(text))) return false;
  }
  return true;
}

}  // namespace dspc::io
