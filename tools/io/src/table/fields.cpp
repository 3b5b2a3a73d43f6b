#include "table/fields.hpp"

#include <fmt/format.h>

#include "dspc/reference/quoting.hpp"
#include "text.hpp"

namespace dspc::io {
namespace {

constexpr std::string_view kOpenQuote = "a quote is never closed";

// Skips blanks, but no tab that is the delimiter.
void skip_padding(std::string_view& text, char delimiter) {
  while (!text.empty() && (text[0] == ' ' || (text[0] == '\t' && delimiter != '\t'))) {
    text.remove_prefix(1);
  }
}

}  // namespace

void Fields::split(std::string_view line, Dialect dialect) {
  dialect_ = dialect;
  fields_.clear();
  unquoted_.clear();
  error_.clear();
  ends_in_brace_ = trim(line).ends_with('}');
  const char delimiter = dialect.delimiter;
  std::size_t filled = 0;
  for (skip_padding(line, delimiter); !line.empty(); skip_padding(line, delimiter)) {
    const bool quoted = line[0] == '"' && is_quoted(line);
    fields_.push_back(quoted ? take_quoted(line, dialect) : take_plain(line, delimiter));
    // Only our own quoting can spell the empty name.
    if (!fields_.back().empty() || (quoted && dialect.escapes)) filled = fields_.size();
    if (fields_.size() > dialect.most_fields) {
      error_ = fmt::format(
          "the row has more than the limit of {} columns; if each column is an edge, transpose the "
          "table",
          dialect.most_fields);
    }
    if (!error_.empty()) return fields_.clear();
    if (!line.empty()) line.remove_prefix(1);
  }
  fields_.resize(filled);
}

bool Fields::ends_in_quotes() const { return error_ == kOpenQuote; }

// Most programs quote nothing between tabs, so there a name may be "Big" Apple.
bool Fields::is_quoted(std::string_view line) const {
  if (dialect_.delimiter != '\t') return true;
  const std::size_t tab = line.find('\t');
  const std::string_view field = trim(line.substr(0, tab));
  if ((tab == line.npos && empty()) || field.find('\n') != field.npos) return true;
  for (std::size_t i = 1; i + 1 < field.size(); ++i) {
    if (field[i] == '"' && field[i + 1] != '"') return false;
    if (field[i] == '"' || (field[i] == '\\' && dialect_.escapes)) ++i;
  }
  return true;
}

// NetworkX ends a line with the edge's attributes, as {'weight': 3}.
bool Fields::is_attributes(std::string_view line) const {
  if (size() < 2 || line[0] != '{' || dialect_.delimiter == '\t') return false;
  const bool surely = line.starts_with("{'") || line.starts_with("{}");
  return dialect_.delimiter == kBlanks ? size() == 2 || surely : size() == 2 && surely;
}

std::string_view Fields::take_tuple(std::string_view& line) {
  const std::size_t close = tuple_length(line);
  if (close == 0) error_ = "a bracket is never closed";
  const std::string_view ends =
      dialect_.delimiter == kBlanks ? " \t" : std::string_view(&dialect_.delimiter, 1);
  const std::string_view field = line.substr(0, line.find_first_of(ends, close));
  line.remove_prefix(field.size());
  if (dialect_.delimiter == ',' && trim(field).size() > close && field.find(',') != field.npos) {
    error_ = "text follows a closing bracket";
  }
  return trim(field);
}

std::string_view Fields::take_plain(std::string_view& line, char delimiter) {
  if (ends_in_brace_ && is_attributes(line)) return trim(std::exchange(line, {}));
  if (dialect_.tuples && line[0] == '(') return take_tuple(line);
  if (delimiter == kBlanks) return take_word(line);
  std::string_view field = line.substr(0, line.find(delimiter));
  line.remove_prefix(field.size());
  for (field = trim(field); field.ends_with(kNoBreakSpace); field = trim(field)) {
    field.remove_suffix(kNoBreakSpace.size());
  }
  for (; field.starts_with(kNoBreakSpace); field = trim(field)) {
    field.remove_prefix(kNoBreakSpace.size());
  }
  return field;
}

std::string_view Fields::take_quoted(std::string_view& line, Dialect dialect) {
  // Room for the whole line, so that earlier fields never move.
  const std::size_t start = unquoted_.size();
  if (start == 0 && unquoted_.capacity() < line.size()) unquoted_.reserve(line.size());
  if (dialect.escapes) {
    try {
      unquoted_ += reference::take_quoted(line);
    } catch (const reference::InputError& error) {
      error_ = error.what();
      return {};
    }
  } else {
    for (bool doubled = false; line.starts_with('"'); doubled = true) {
      const std::size_t close = line.find('"', 1);
      if (close == line.npos) {
        error_ = kOpenQuote;
        return {};
      }
      unquoted_ += doubled ? line.substr(0, close) : line.substr(1, close - 1);
      line.remove_prefix(close + 1);
    }
  }
  const bool blanks = dialect.delimiter == kBlanks;
  if (!blanks) skip_padding(line, dialect.delimiter);
  if (!line.empty() && !(blanks ? is_blank(line[0]) : line[0] == dialect.delimiter)) {
    error_ = "text follows a closing quote";
  }
  return std::string_view(unquoted_).substr(start);
}

std::size_t tuple_length(std::string_view text) {
  std::size_t depth = 0;
  for (std::size_t i = 0; i < text.size(); ++i) {
    if (text[i] == '(') ++depth;
    if (text[i] == ')' && --depth == 0) return i + 1;
  }
  return 0;
}

bool is_row_count(std::string_view line) {
  if (!line.starts_with('(')) return false;
  const std::string_view rest = line.substr(std::min(line.find(' '), line.size()));
  if (!is_digits(line.substr(1, line.size() - rest.size() - 1))) return false;
  constexpr std::array<std::string_view, 5> kWords = {"row)", "rows)", "row affected)",
                                                      "rows affected)", "row(s) affected)"};
  return std::ranges::find(kWords, trim(rest)) != kWords.end();
}

bool is_empty_row(std::string_view line) {
  if (line.find_first_not_of(" \t,;\"") != line.npos) return false;
  if (trim(line).empty()) return true;
  // In ", ;" the marks are names.
  return std::ranges::any_of(std::string_view(",;"), [&](char delimiter) {
    const Fields fields(line, {delimiter});
    return fields.empty() && fields.error().empty() && line.find(delimiter) != line.npos;
  });
}

}  // namespace dspc::io
