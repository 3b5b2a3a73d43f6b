#include <fmt/format.h>

#include "dspc/io/vertex_lists.hpp"
#include "lists/rows.hpp"
#include "table/headings.hpp"
#include "table/row_reader.hpp"
#include "text.hpp"

namespace dspc::io {
namespace {

// A spreadsheet's cell may hold a line end.
bool ends_in_quoted_cell(std::string_view line) {
  return std::ranges::any_of(std::string_view(",;\t"), [&](char delimiter) {
    return line.find(delimiter) != line.npos && Fields(line, {delimiter}).ends_in_quotes();
  });
}

}  // namespace

PairReader::PairReader(LineReader& input, IsVertex is_vertex, Suggest suggest)
    : input_(input), is_vertex_(std::move(is_vertex)), suggest_(std::move(suggest)) {}

std::optional<Pair> PairReader::next() {
  const auto is_wide = [&](const Fields& row) {
    return row.size() > std::max(source_column_, target_column_);
  };
  const auto is_pair = [&](const Fields& row) {
    return is_wide(row) && is_vertex_(row[source_column_]) && is_vertex_(row[target_column_]);
  };
  const auto is_header = [&](const Fields& row) {
    const std::optional<EndColumns> ends = find_ends(row);
    // "from Rome to Milan" is a title.
    return ends && !is_pair(row) &&
           (ends->source + 1 == ends->target || ends->target + 1 == ends->source);
  };
  const auto take_pair = [&](const Fields& row) {
    started_ = true;
    return Pair{std::string(row[source_column_]), std::string(row[target_column_])};
  };

  Fields row;
  while (const std::optional<std::string_view> line = input_.next()) {
    // A vertex's name may start like a comment.
    if (!trim_front(*line).starts_with("# ") && split_to_pass(*line, is_pair, row)) {
      return take_pair(row);
    }
    if (is_blank_or_comment(*line, "#%") || is_empty_row(*line)) continue;
    std::string text(*line);
    if (ends_in_quoted_cell(text)) {
      text = join_quoted_lines(input_, text);
      if (split_to_pass(text, is_pair, row)) return take_pair(row);
    }
    if (!started_ && skip_header(input_, text, is_header, row)) {
      if (const std::optional<EndColumns> ends = find_ends(row)) {
        source_column_ = ends->source;
        target_column_ = ends->target;
        started_ = true;
      }
      continue;
    }
    split_by_marks(text, row);
    if (!row.error().empty()) input_.fail(row.error());
    if (!is_wide(row)) input_.fail("expected two vertices, not " + excerpt(text));
    const std::string_view source = row[source_column_];
    const std::string_view unknown = is_vertex_(source) ? row[target_column_] : source;
    std::string hint = suggest_ ? suggest_(unknown) : "";
    if (hint.empty() && !started_)
      hint = "; if this is a header, call its columns source and target";
    input_.fail("unknown vertex " + excerpt(unknown) + hint);
  }
  return std::nullopt;
}

}  // namespace dspc::io
