#include "formats/numbered_vertices.hpp"

#include <fmt/format.h>

#include "dspc/io/limits.hpp"
#include "text.hpp"

namespace dspc::io {

std::uint64_t NumberedVertices::declare(std::string_view count) {
  count_ = graph_.read_count(count, "vertices", kMaxVertices);
  count_line_ = graph_.input().line_number();
  return *count_;
}

std::uint64_t NumberedVertices::number(std::string_view text) {
  const LineReader& input = graph_.input();
  const std::optional<std::uint64_t> number = parse_whole(text);
  if (text.empty()) input.fail("the line ends where a vertex should follow");
  if (!number) input.fail(fmt::format("expected the number of a vertex, not {}", excerpt(text)));
  if (*number > kMaxVertices) {
    input.fail(fmt::format("vertex {} is past the limit of {}", excerpt(text), kMaxVertices));
  }
  if (!count_) return *number;
  if (*number == 0 && zero_allowed_ && !has_last_) first_ = 0;
  has_last_ |= *number == *count_;
  if (*number < first_ || *number >= first_ + *count_) {
    graph_.disagree(input.line_number(),
                    fmt::format("vertex {} is not among the {} from {} that line {} declares",
                                *number, *count_, first_, count_line_));
  }
  return *number;
}

std::uint32_t NumberedVertices::vertex(std::uint64_t number) {
  name_.assign(prefix_).append(std::to_string(number));
  const std::size_t before = graph_.vertex_count();
  const std::uint32_t vertex = graph_.add_vertex(name_);
  if (vertex == before && count_ && number >= first_ && number < first_ + *count_) ++mentioned_;
  return vertex;
}

void NumberedVertices::finish() {
  if (!count_) return;
  if (*count_ - mentioned_ > kMaxUnmentionedVertices) {
    return graph_.disagree(count_line_,
                           fmt::format("the file declares {} vertices but mentions only {}, and "
                                       "the limit is {} unmentioned ones",
                                       *count_, mentioned_, kMaxUnmentionedVertices));
  }
  if (first_ == 0) graph_.input().note("the file has a vertex 0, so its numbers run from 0");
  for (std::uint64_t number = first_; mentioned_ < *count_; ++number) vertex(number);
}

}  // namespace dspc::io
