// Matrix Market: a banner, a line of sizes, and the entries. Entry (i, j) is an edge from i to j.

#include <fmt/format.h>

#include "dspc/io/limits.hpp"
#include "formats/formats.hpp"
#include "formats/lines.hpp"
#include "formats/numbered_vertices.hpp"

namespace dspc::io {
namespace {

struct Banner {
  bool dense = false;
  bool pattern = false;
  bool complex = false;
  bool general = false;  // Otherwise only the lower triangle is stored,
  bool skew = false;     // and in this case without the diagonal.
};

Banner read_banner(GraphBuilder& graph) {
  LineReader& input = graph.input();
  std::string_view line = next_content(input, "").value_or("");
  const auto word = [&](std::string_view allowed) {
    const std::string_view found = take_word(line);
    if (!is_among(found, allowed)) {
      input.fail(
          fmt::format("expected a banner such as '%%MatrixMarket matrix coordinate real "
                      "general', but {} is not one of: {}",
                      excerpt(found), allowed));
    }
    return found;
  };
  word("%%MatrixMarket %MatrixMarket");
  word("matrix");
  Banner banner{.dense = same_word(word("coordinate array"), "array")};
  const std::string_view field =
      word(banner.dense ? "real double integer unsigned-integer complex"
                        : "real double integer unsigned-integer complex pattern");
  const std::string_view symmetry = word("general symmetric skew-symmetric hermitian");
  banner.pattern = same_word(field, "pattern");
  banner.complex = same_word(field, "complex");
  banner.general = same_word(symmetry, "general");
  banner.skew = same_word(symmetry, "skew-symmetric");
  if (graph.weighted() && (banner.pattern || banner.complex || banner.skew)) {
    input.fail(fmt::format("a {} matrix has no positive weights; read it without --weighted",
                           banner.skew ? symmetry : field));
  }
  return banner;
}

struct Entry {
  std::string_view value;
  bool zero = false;
};

// The rest of an entry's line.
Entry read_entry(const LineReader& input, std::string_view line, const Banner& banner) {
  // Some collections give values under a banner that promises none.
  if (banner.pattern) return {take_word(line)};
  const std::string_view real = take_word(line);
  const std::string_view imaginary = banner.complex ? take_word(line) : "0";
  if (real.empty() || imaginary.empty()) input.fail("the line ends where a value should follow");
  if (banner.dense && !is_number(real)) input.fail(excerpt(real) + " is not a number");
  require_line_end(input, line);
  return {real, banner.dense && is_zero(real) && is_zero(imaginary)};
}

}  // namespace

void read_matrix_market(GraphBuilder& graph) {
  LineReader& input = graph.input();
  const Banner banner = read_banner(graph);
  graph.declare_direction(banner.general ? Way::one_way : Way::both_ways);

  std::string_view sizes = next_content(input, "%").value_or("");
  const std::uint64_t sizes_line = input.line_number();
  const std::string_view row_text = take_word(sizes);
  const std::string_view column_text = take_word(sizes);
  const std::uint64_t height = graph.read_count(row_text, "rows", kMaxVertices);
  const std::uint64_t width = graph.read_count(column_text, "columns", kMaxVertices);
  const bool square = height == width;
  if (!square && !banner.general) input.fail("a symmetric matrix must be square");
  const std::uint64_t triangle = height * (height + 1) / 2 - (banner.skew ? height : 0);
  const std::uint64_t declared = !banner.dense
                                     ? graph.read_count(take_word(sizes), "entries", kMaxEdges)
                                 : banner.general ? height * width
                                                  : triangle;
  require_line_end(input, sizes);

  NumberedVertices rows(graph, square ? "" : kLeftPrefix);
  NumberedVertices other_side(graph, kRightPrefix);
  NumberedVertices& columns = square ? rows : other_side;
  rows.declare(row_text);
  columns.declare(column_text);
  if (!square) {
    input.note(
        "the matrix is not square, so the graph is bipartite: rows are vertices L1, L2, ..., "
        "and columns R1, R2, ...");
  }

  // A dense matrix lists its values column by column.
  const auto first_row = [&](std::uint64_t j) {
    return banner.general ? 1 : j + (banner.skew ? 1 : 0);
  };
  std::uint64_t column = 1;
  std::uint64_t row = first_row(column) - 1;
  std::uint64_t found = 0;
  while (std::optional<std::string_view> line = next_content(input, "%")) {
    if (++found > declared && banner.dense) continue;
    if (!banner.dense) {
      row = rows.number(take_word(*line));
      column = columns.number(take_word(*line));
    } else if (++row > height) {
      row = first_row(++column);
    }
    const Entry entry = read_entry(input, *line, banner);
    if (entry.zero) continue;
    const std::uint32_t from = rows.vertex(row);
    graph.add_edge(from, columns.vertex(column), entry.value);
  }
  graph.expect_count(sizes_line, declared, found, "entries");
  rows.finish();
  other_side.finish();
}

}  // namespace dspc::io
