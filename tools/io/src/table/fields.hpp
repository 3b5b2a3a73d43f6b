#pragma once

#include <cstddef>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "dspc/io/limits.hpp"
#include "dspc/io/read_options.hpp"

namespace dspc::io {

/// How a line falls into fields. A field may be quoted, and then "" stands for a quote.
struct Dialect {
  char delimiter = kBlanks;
  /// Whether quotes also hold backslash escapes, as in a trace. Spreadsheets write none.
  bool escapes = false;
  /// Whether Python's tuples, as (0, 1), are one field.
  bool tuples = false;
  std::size_t most_fields = kMaxColumns;
};

/// The fields of one line, unquoted and trimmed, without any empty ones at the end.
class Fields {
 public:
  Fields() = default;
  Fields(std::string_view line, Dialect dialect) { split(line, dialect); }
  Fields(const Fields&) = delete;  // It holds views of itself.
  Fields& operator=(const Fields&) = delete;

  /// The fields are valid as long as `line` is. A malformed line has none, and an error().
  void split(std::string_view line, Dialect dialect);

  [[nodiscard]] Dialect dialect() const { return dialect_; }
  [[nodiscard]] const std::string& error() const { return error_; }
  /// Whether the error is a quote that a later line may close.
  [[nodiscard]] bool ends_in_quotes() const;

  [[nodiscard]] std::size_t size() const { return fields_.size(); }
  [[nodiscard]] bool empty() const { return fields_.empty(); }
  /// Empty past the end.
  std::string_view operator[](std::size_t i) const { return i < size() ? fields_[i] : ""; }
  [[nodiscard]] std::span<const std::string_view> all() const { return fields_; }

 private:
  [[nodiscard]] bool is_quoted(std::string_view line) const;
  [[nodiscard]] bool is_attributes(std::string_view line) const;
  std::string_view take_tuple(std::string_view& line);
  std::string_view take_plain(std::string_view& line, char delimiter);
  std::string_view take_quoted(std::string_view& line, Dialect dialect);

  Dialect dialect_;
  bool ends_in_brace_ = false;
  std::vector<std::string_view> fields_;
  std::string unquoted_;
  std::string error_;
};

/// The length of the tuple that starts `text`, with its brackets; 0 if it is never closed.
std::size_t tuple_length(std::string_view text);

/// Whether the line is a spreadsheet's empty row: separators, blanks and empty quotes.
bool is_empty_row(std::string_view line);
/// Whether the line is what a database's shell prints under a table, as "(3 rows)".
bool is_row_count(std::string_view line);

}  // namespace dspc::io
