#include "table/layout.hpp"

#include <fmt/format.h>

#include <span>
#include <vector>

#include "dspc/io/line_reader.hpp"
#include "table/dialect.hpp"
#include "table/headings.hpp"
#include "table/sample.hpp"
#include "text.hpp"
#include "weights.hpp"

namespace dspc::io {
namespace {

class LayoutFinder {
 public:
  LayoutFinder(LineReader& input, const ReadOptions& options, Format format)
      : input_(input), options_(options), format_(format), top_(peek_rows(input, options, 200)) {
    if (options.delimiter) layout_.dialect = dialect_of(*options.delimiter, format);
  }

  Layout find() && {
    if (!rows_.empty() && !find_named_header()) {
      const DialectGuess guess = guess_dialect(rows_, options_, format_);
      layout_.dialect = guess.dialect;
      if (!guess.note.empty()) input_.note(guess.note);
      if (!find_commented_header()) guess_header();
    }
    return std::move(layout_);
  }

 private:
  using Row = LineAhead;
  using Header = Layout::Header;

  [[nodiscard]] std::string candidates() const {
    return options_.delimiter ? std::string(1, *options_.delimiter) : "\t;,| ";
  }

  // Whether the row holds the headings that the options ask for, or else those we know well.
  [[nodiscard]] bool names_columns(const Fields& row) const {
    bool asked = false;
    for (const std::string* column :
         {&options_.source_column, &options_.target_column, &options_.weight_column}) {
      if (column->empty() || is_digits(*column)) continue;
      asked |=
          std::ranges::any_of(row.all(), [&](auto field) { return same_word(field, *column); });
    }
    const std::optional<EndColumns> ends = find_ends(row);
    return row.size() > 1 && (asked || (ends && ends->certain));
  }

  // Whether the rows below have about as many fields, which is not so of a title.
  [[nodiscard]] bool heads(const Fields& header, std::size_t row, Dialect dialect) const {
    if (row + 1 == rows_.size()) return true;
    const Fields below(rows_[row + 1].text, dialect);
    if (below.ends_in_quotes()) return true;
    if (dialect.delimiter == kBlanks && below.size() != header.size()) return false;
    return below.size() > 1 && !names_columns(below);
  }

  bool find_named_header() {
    if (options_.header == false) return false;
    for (std::size_t row = 0; row < std::min(rows_.size(), kMaxTitleLines + 1); ++row) {
      for (const char delimiter : candidates()) {
        const Dialect dialect{delimiter, delimiter == kBlanks};
        const Fields fields(rows_[row].text, dialect);
        if (!names_columns(fields)) continue;
        // "source,target" heads whatever follows; "from Rome to Milan" must prove itself.
        const bool plain = row == 0 && (delimiter != kBlanks || fields.size() == 2);
        if (!plain && !heads(fields, row, dialect)) continue;
        if (row > 0 && std::ranges::any_of(fields.all(), is_number)) continue;
        if (!are_titles(row, fields, dialect)) return false;
        layout_.dialect = dialect;
        // Headings set off by tabs may stand over rows set off by spaces.
        if (delimiter == '\t' && !options_.delimiter &&
            fields.size() == words_in(rows_[row].text) &&
            guess_dialect(std::span(rows_).subspan(row), options_, format_).dialect.delimiter ==
                kBlanks) {
          layout_.dialect = dialect_of(kBlanks, format_);
        }
        take_header(row, could_be_edge(fields) ? Header::familiar : Header::certain);
        return true;
      }
    }
    return false;
  }

  [[nodiscard]] bool could_be_edge(const Fields& header) const {
    const bool told = options_.header || !options_.source_column.empty() ||
                      !options_.target_column.empty() || !options_.weight_column.empty();
    return !told && (header.size() == 2 || is_number(header[2]));
  }

  static std::size_t words_in(std::string_view line) { return Fields(line, {}).size(); }

  // Rows just like those below a header are edges, as in two files joined, and no titles.
  [[nodiscard]] bool are_titles(std::size_t count, const Fields& header, Dialect dialect) const {
    return std::ranges::none_of(std::span(rows_).first(count), [&](const Row& row) {
      const Fields fields(row.text, dialect);
      if (fields.size() != header.size()) return false;
      return (is_number(fields[0]) && is_number(fields[1])) || meets_another(row, fields, dialect);
    });
  }

  [[nodiscard]] bool meets_another(const Row& row, const Fields& ends, Dialect dialect) const {
    return std::ranges::any_of(rows_, [&](const Row& other) {
      const Fields fields(other.text, dialect);
      const auto is_end = [&](std::string_view name) { return name == ends[0] || name == ends[1]; };
      return other.text != row.text && fields.size() == ends.size() &&
             (is_end(fields[0]) || is_end(fields[1]));
    });
  }

  // SNAP's "# FromNodeId ToNodeId".
  bool find_commented_header() {
    const Fields fields(top_.last_comment.text, layout_.dialect);
    // STRING's "#node1 node2 ..." is too wide to be an edge that someone commented out.
    const bool wide = layout_.dialect.delimiter != kBlanks && fields.size() > 3 &&
                      find_ends(fields) && std::ranges::none_of(fields.all(), is_number);
    if (options_.header || !(wide || names_columns(fields))) return false;
    if (fields.size() != Fields(rows_[0].text, layout_.dialect).size()) return false;
    // Prose such as "from A to B" names no columns.
    const std::optional<EndColumns> ends = find_ends(fields);
    if (ends && ends->source + 1 != ends->target && ends->target + 1 != ends->source) return false;
    layout_.by_position = !names_columns(fields);
    set_heading(top_.last_comment, Header::certain);
    return true;
  }

  // Finds a header in unfamiliar words by how it differs from the rows below.
  void guess_header() {
    std::size_t first = 0;
    while (first < std::min(rows_.size() - 1, kMaxTitleLines) && is_title(first)) ++first;
    const Header verdict = !options_.header   ? judge(first)
                           : *options_.header ? Header::certain
                                              : Header::none;
    if (verdict >= Header::likely) return take_header(first, verdict);
    set_heading(rows_[0], first == 0 ? verdict : Header::none);
  }

  [[nodiscard]] bool is_title(std::size_t row) const {
    const Fields fields(rows_[row].text, layout_.dialect);
    if (is_numbers(rows_[row].text) || !fields.error().empty()) return false;
    if (fields.size() == 1) return true;
    // Between blanks a title has any number of fields, but an empty line tends to set it off.
    return layout_.dialect.delimiter == kBlanks && rows_[row + 1].ahead > rows_[row].ahead + 1 &&
           judge(row + 1) == Header::likely;
  }

  [[nodiscard]] Header judge(std::size_t row) const {
    const Fields top(rows_[row].text, layout_.dialect);
    // A data frame leaves the heading of its row names empty.
    if (top.size() > 2 && top[0].empty()) return Header::certain;
    if (top.size() < 2 || is_number(top[0]) || is_number(top[1])) return Header::none;
    if (find_heading(top, "weight") > std::size_t{1}) return Header::certain;
    if (row + 1 == rows_.size()) return Header::none;

    std::vector<bool> numeric(top.size(), true);
    bool same_shape = false;
    for (const Row& other : std::span(rows_).subspan(row + 1)) {
      if (trim(other.text) == trim(rows_[row].text)) continue;
      const Fields fields(other.text, layout_.dialect);
      for (const std::string_view name : {fields[0], fields[1]}) {
        if (name == top[0] || name == top[1]) return Header::none;
        same_shape |= stem_of(name) == stem_of(top[0]);
      }
      for (std::size_t i = 0; i < top.size(); ++i) numeric[i] = numeric[i] && is_value(fields[i]);
    }
    if (same_shape) return Header::none;
    for (std::size_t i = 0; i < top.size(); ++i) {
      if (numeric[i] && !top[i].empty() && !is_value(top[i]) && has_other_rows(row)) {
        return Header::likely;
      }
    }
    if (top[0].size() > 1 && find_ends(top)) return Header::likely;
    return std::ranges::any_of(top.all().subspan(2), is_value) ? Header::none : Header::unlikely;
  }

  // What a column of numbers may hold.
  static bool is_value(std::string_view cell) {
    return is_number(cell) || is_infinite(cell) || (!cell.empty() && is_missing(cell));
  }

  [[nodiscard]] bool has_other_rows(std::size_t row) const {
    return std::ranges::any_of(std::span(rows_).subspan(row + 1), [&](const Row& other) {
      return trim(other.text) != trim(rows_[row].text);
    });
  }

  // "node" of "node12".
  static std::string_view stem_of(std::string_view name) {
    return name.substr(0, name.find_last_not_of("0123456789") + 1);
  }

  void set_heading(const Row& row, Header header) {
    layout_.header = header;
    layout_.heading = row.text;
    layout_.heading_line = input_.line_number() + row.ahead + 1;
  }

  void take_header(std::size_t row, Header header) {
    set_heading(rows_[row], header);
    if (row > 0) {
      input_.note(fmt::format("skipped {} above the header, starting with {}", counted(row, "line"),
                              excerpt(rows_[0].text)));
    }
    while (input_.line_number() < layout_.heading_line) input_.next();
    look_for_row_names();
    if (layout_.header == Header::likely) {
      input_.note(fmt::format("line {}, {}, is read as a header; --no-header reads it as an edge",
                              layout_.heading_line, excerpt(layout_.heading)));
    }
  }

  // R writes no heading over its row names. Others write none over their weights.
  void look_for_row_names() {
    const Sample body(input_, options_, layout_.dialect);
    const std::size_t width = Fields(layout_.heading, layout_.dialect).size();
    const auto one_wider = [&](const Cells& row) { return row.size() == width + 1; };
    if (width < 2 || body.rows.empty() || !std::ranges::all_of(body.rows, one_wider)) return;
    if (column_of(body.rows, 0).size() < body.rows.size()) return;

    const auto is_quoted = [](std::string_view line) { return trim_front(line).starts_with('"'); };
    const bool quoted = is_quoted(layout_.heading) && is_quoted(*input_.peek(body.ahead[0])) &&
                        (width > 2 || is_digits(body.rows[0][0]));
    const bool counting = counts_rows(body.rows);
    const bool words = !is_number(body.rows[0][1]) && !is_number(body.rows[0][2]);
    const bool path = follows_first_column(body.rows);
    const bool evident = width > 2 || words || (!path && look_like_ends(body.rows, 1, false));
    if (quoted || (counting && evident && !(path && layout_.dialect.escapes))) {
      layout_.heading = std::string("\"\"") + layout_.dialect.delimiter + layout_.heading;
      layout_.header = Header::certain;
      layout_.row_names = true;
    } else if (width > 2 || (counting && !path)) {
      layout_.may_have_row_names = true;
    }
  }

  LineReader& input_;
  const ReadOptions& options_;
  Format format_;
  TopRows top_;
  const std::vector<Row>& rows_ = top_.rows;
  Layout layout_;
};

}  // namespace

Layout find_layout(LineReader& input, const ReadOptions& options, Format format) {
  return LayoutFinder(input, options, format).find();
}

}  // namespace dspc::io
