// METIS: a header, then a line of neighbours for each vertex. An empty line is a vertex too.

#include <fmt/format.h>

#include <set>
#include <vector>

#include "dspc/io/limits.hpp"
#include "formats/formats.hpp"
#include "formats/lines.hpp"
#include "formats/metis_header.hpp"
#include "formats/numbered_vertices.hpp"

namespace dspc::io {
namespace {

// Each edge is listed at both of its ends. This holds the first listing until the second comes.
class EdgeMatcher {
 public:
  explicit EdgeMatcher(GraphBuilder& graph) : graph_(graph) {}

  // `from` lists `to`, which has a line further down.
  void announce(std::uint32_t from, std::uint32_t to, Decimal weight) {
    if (awaited_.size() <= to) awaited_.resize(to + std::size_t{1});
    awaited_[to].push_back({from, weight});
  }

  // The current vertex lists `to`, whose line has passed.
  void answer(std::uint32_t to, Decimal weight) { answers_.push_back({to, weight}); }

  void end_line(std::uint32_t vertex) {
    std::vector<Listing> awaited;
    if (vertex < awaited_.size()) awaited.swap(awaited_[vertex]);
    std::ranges::sort(awaited);
    std::ranges::sort(answers_);
    const auto [a, b] = std::ranges::mismatch(awaited, answers_);
    if (a != awaited.end() || b != answers_.end()) {
      const Listing odd = a == awaited.end() ? *b : b == answers_.end() ? *a : std::min(*a, *b);
      graph_.input().fail(
          fmt::format("the lines of vertices {} and {} disagree about the edge "
                      "between them, which both must list alike",
                      graph_.name(odd.first), graph_.name(vertex)));
    }
    answers_.clear();
  }

 private:
  using Listing = std::pair<std::uint32_t, Decimal>;

  GraphBuilder& graph_;
  std::vector<std::vector<Listing>> awaited_;  // By the vertex whose line must answer.
  std::vector<Listing> answers_;
};

void read_neighbours(std::string_view line, std::uint64_t number, const MetisHeader& header,
                     GraphBuilder& graph, NumberedVertices& vertices, EdgeMatcher& matcher) {
  const LineReader& input = graph.input();
  const std::uint32_t vertex = vertices.vertex(number);
  for (std::uint64_t i = 0; i < header.vertex_values; ++i) {
    if (!is_number(take_word(line))) input.fail("expected the vertex's size or weight");
  }
  for (line = trim(line); !line.empty();) {
    const std::uint64_t other_number = vertices.number(take_word(line));
    const std::uint32_t other = vertices.vertex(other_number);
    const std::string_view text = header.edge_weights ? take_word(line) : "";
    if (header.edge_weights && text.empty()) input.fail("the last neighbour has no weight");
    if (other_number >= number) graph.add_edge(vertex, other, text);
    if (other_number == number) continue;
    const Decimal weight = graph.weighted() ? graph.weights().read(text, input.line_number()) : 1;
    if (other_number > number) {
      matcher.announce(vertex, other, weight);
    } else {
      matcher.answer(other, weight);
    }
  }
  matcher.end_line(vertex);
}

}  // namespace

// METIS has no mark. Its lines are as long as the degrees, whereas an edge list's are all alike,
// and each edge stands in two of them.
Evidence evidence_of_metis(TopLines top) {
  auto line =
      std::ranges::find_if(top.lines, [](auto text) { return !is_blank_or_comment(text, "%"); });
  const auto header = line == top.lines.end() ? std::nullopt : MetisHeader::parse(*line);
  if (!header) return Evidence::none;
  const std::uint64_t vertices = *parse_whole(header->vertices);
  const std::size_t header_width = Fields(*line, {}).size() == 2 ? 2 : 3;
  std::uint64_t rows = 0;
  std::uint64_t numbers = 0;
  std::set<std::size_t> widths;
  std::set<std::pair<std::uint64_t, std::uint64_t>> arcs;
  while (++line != top.lines.end()) {
    if (line->starts_with('%') || (line->empty() && rows >= vertices)) continue;
    if (++rows > vertices) return Evidence::none;
    std::size_t width = 0;
    for (std::string_view rest = *line; !rest.empty(); ++width) {
      const std::string_view word = take_word(rest);
      if (!is_number(word)) return Evidence::none;
      const bool neighbour = width >= header->vertex_values &&
                             (!header->edge_weights || (width - header->vertex_values) % 2 == 0);
      const std::uint64_t other = parse_whole(word).value_or(0);
      if (neighbour && other <= top.lines.size()) arcs.emplace(rows, other);
    }
    numbers += width;
    widths.insert(width);
  }
  if (rows == 0) return Evidence::none;
  std::erase_if(arcs, [&](const auto& arc) { return arc.second > rows; });
  const bool agree = std::ranges::all_of(arcs, [&](const auto& arc) {
    return arc.first != arc.second && arcs.contains({arc.second, arc.first});
  });
  const bool mutual = agree && arcs.size() >= 6;
  // An edge list may have empty lines too.
  if (!agree) widths.erase(0);
  if (widths.empty()) return Evidence::none;
  const bool uneven = widths != std::set{header_width};
  if (mutual && (uneven || rows > 4)) return Evidence::certain;
  if (!top.complete) {
    const bool unlike_edges =
        widths.contains(1) || *widths.rbegin() > 4 ||
        (arcs.empty() && widths.contains(2) && widths.contains(3) && widths.contains(4));
    return unlike_edges ? Evidence::certain : Evidence::none;
  }
  const std::uint64_t per_edge = header->edge_weights ? 4 : 2;
  if (rows + 1 < vertices ||
      numbers != rows * header->vertex_values + per_edge * *parse_whole(header->edges)) {
    return Evidence::none;
  }
  return uneven ? Evidence::certain : mutual ? Evidence::possible : Evidence::none;
}

void read_metis(GraphBuilder& graph) {
  LineReader& input = graph.input();
  const std::optional<MetisHeader> header =
      MetisHeader::parse(next_content(input, "%").value_or(""));
  if (!header) input.fail("expected the header, 'VERTICES EDGES [FLAGS [CONSTRAINTS]]'");
  if (graph.weighted() && !header->edge_weights) {
    input.fail("the header declares no edge weights; read the file without --weighted");
  }
  const std::uint64_t header_line = input.line_number();
  NumberedVertices vertices(graph);
  const std::uint64_t vertex_count = vertices.declare(header->vertices);
  const std::uint64_t edge_count = graph.read_count(header->edges, "edges", kMaxEdges);
  graph.declare_direction(Way::both_ways);

  EdgeMatcher matcher(graph);
  std::uint64_t lines = 0;
  while (const std::optional<std::string_view> line = input.next()) {
    if (trim_front(*line).starts_with('%')) continue;
    if (lines >= vertex_count) {
      if (trim(*line).empty()) continue;
      graph.disagree(input.line_number(),
                     fmt::format("more lines than the {} vertices declared", vertex_count));
    }
    read_neighbours(*line, ++lines, *header, graph, vertices, matcher);
  }
  // An empty last line without a line end cannot be seen.
  if (lines + 1 == vertex_count && header->vertex_values == 0 &&
      !graph.has_vertex(std::to_string(vertex_count))) {
    ++lines;
  }
  graph.expect_count(header_line, vertex_count, lines, "vertices");
  graph.expect_count(header_line, edge_count, graph.edges_listed(), "edges");
  vertices.finish();
}

}  // namespace dspc::io
