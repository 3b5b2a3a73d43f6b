#include "table/row_reader.hpp"

#include <fmt/format.h>

#include "text.hpp"

namespace dspc::io {

// Each line stays inside the quotes, up to one with an odd number of them.
std::string join_quoted_lines(LineReader& input, std::string_view first) {
  const std::uint64_t start = input.line_number();
  std::string joined(first);
  for (std::size_t lines = 1; lines < kMaxRowLines && joined.size() <= kMaxLineBytes; ++lines) {
    const std::optional<std::string_view> line = input.next();
    if (!line) input.fail_at(start, "a quote is never closed");
    joined.append("\n").append(*line);
    if (std::ranges::count(*line, '"') % 2 == 1) return joined;
  }
  input.fail_at(start, fmt::format("a quote is not closed within the limit of {} lines and {} MiB",
                                   kMaxRowLines, kMaxLineBytes >> 20));
}

void LineTally::report(LineReader& input, std::string_view what) const {
  if (count_ == 0) return;
  const std::string more = count_ == 1 ? "" : fmt::format(" and {} more", count_ - 1);
  input.note(fmt::format("line {}{}: {}", first_, more, what));
}

const Fields* RowReader::next() {
  while (const std::optional<std::string_view> line = input_.next()) {
    if (is_blank_or_comment(*line, comment_marks(options_))) {
      const bool like_a_name = first_word(*line).size() > 1;
      if (started_ && like_a_name && !options_.comments) skipped_.add(input_.line_number());
      continue;
    }
    if (is_empty_row(*line)) continue;
    row_.split(*line, dialect_);
    if (row_.ends_in_quotes() && !dialect_.escapes) {
      joined_ = join_quoted_lines(input_, *line);
      row_.split(joined_, dialect_);
    }
    if (!row_.error().empty()) input_.fail(row_.error());
    if (row_.empty()) continue;
    started_ = true;
    return &row_;
  }
  skipped_.report(input_, "skipped as a comment; --comments none reads such lines");
  return nullptr;
}

}  // namespace dspc::io
