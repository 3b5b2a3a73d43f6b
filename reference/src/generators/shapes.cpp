#include "generators/shapes.hpp"

#include <algorithm>
#include <array>
#include <numeric>
#include <tuple>

#include "dspc/reference/generators.hpp"

namespace dspc::reference {
namespace {

// In sorted order each arc goes on the end of its list, so a hub costs no more than its edges.
void add_sorted(std::vector<Graph::Edge> edges, Graph& graph) {
  for (Graph::Edge& edge : edges) {
    if (!graph.kind().directed && edge.to < edge.from) std::swap(edge.from, edge.to);
  }
  std::ranges::sort(edges, {},
                    [](const auto& edge) { return std::tuple(edge.from, edge.to, edge.weight); });
  for (const Graph::Edge& edge : edges) graph.add_edge(edge.from, edge.to, edge.weight);
}

}  // namespace

namespace shapes {

Shape path(Rank vertices) { return grid(1, vertices); }

Shape cycle(Rank vertices) {
  Shape shape = path(vertices);
  if (vertices > 2) shape.edges.emplace_back(vertices - 1, 0);
  return shape;
}

Shape star(Rank vertices) { return layers(std::array<Rank, 2>{1, vertices - 1}); }

Shape clique(Rank vertices) {
  Shape shape{vertices};
  for (Rank v = 0; v < vertices; ++v) {
    for (Rank u = 0; u < v; ++u) shape.edges.emplace_back(u, v);
  }
  return shape;
}

Shape grid(Rank rows, Rank columns) {
  Shape shape{rows * columns};
  for (Rank v = 0; v < shape.vertex_count; ++v) {
    if (v % columns != 0) shape.edges.emplace_back(v - 1, v);
    if (v >= columns) shape.edges.emplace_back(v - columns, v);
  }
  return shape;
}

Shape layers(std::span<const Rank> widths) {
  Shape shape;
  Rank previous = 0;
  for (const Rank width : widths) {
    const Rank first = shape.vertex_count;
    shape.vertex_count += width;
    for (Rank u = previous; u < first; ++u) {
      for (Rank v = first; v < shape.vertex_count; ++v) shape.edges.emplace_back(u, v);
    }
    previous = first;
  }
  return shape;
}

Shape diamonds(Rank count) {
  std::vector<Rank> widths(2 * std::size_t{count} + 1, 1);
  for (std::size_t i = 1; i < widths.size(); i += 2) widths[i] = 2;
  return layers(widths);
}

Shape triples(Rank count) {
  std::vector<Rank> widths(std::size_t{count} + 2, 3);
  widths.front() = widths.back() = 1;
  return layers(widths);
}

Shape lopsided(Rank count) {
  Shape shape = triples(count);
  const Rank end = shape.vertex_count - 1;
  Rank last = 0;
  for (Rank i = 0; i < count; ++i) {
    shape.edges.emplace_back(last, shape.vertex_count);
    last = shape.vertex_count++;
  }
  shape.edges.emplace_back(last, end);
  return shape;
}

Shape tree_with_chords(Rank vertices, Rank chords, Random& random) {
  Shape shape = uniform(vertices, chords, random);
  for (Rank v = 1; v < vertices; ++v) shape.edges.emplace_back(random.below(v), v);
  return shape;
}

Shape uniform(Rank vertices, std::size_t edges, Random& random) {
  Shape shape{vertices};
  while (shape.edges.size() < edges) {
    const Rank from = random.below(vertices);
    shape.edges.emplace_back(from, random.below(vertices));
  }
  return shape;
}

Shape power_law(Rank vertices, Rank links, Random& random) {
  Shape shape{vertices};
  if (vertices > 1) shape.edges.emplace_back(0, 1);
  for (Rank v = 2; v < vertices; ++v) {
    const std::size_t earlier = shape.edges.size();
    for (Rank i = 0; i < links; ++i) {
      const auto [a, b] = shape.edges[random.below(earlier)];
      shape.edges.emplace_back(random.one_in(2) ? a : b, v);
    }
  }
  return shape;
}

Shape components(Rank vertices, Rank largest, Random& random) {
  constexpr std::array kSimple = {path, cycle, star};
  Shape shape;
  while (shape.vertex_count < vertices) {
    const Rank first = shape.vertex_count;
    const Rank size = random.between(1, std::min(largest, vertices - first));
    const Shape part =
        random.one_in(2) ? tree_with_chords(size, size / 4, random) : random.pick(kSimple)(size);
    for (const auto& [from, to] : part.edges) shape.edges.emplace_back(first + from, first + to);
    shape.vertex_count += size;
  }
  return shape;
}

}  // namespace shapes

Graph realize(const Shape& shape, Kind kind, Orientation orientation,
              std::span<const Decimal> weights, Random& random) {
  std::vector<Graph::Edge> edges;
  for (std::size_t i = 0; i < shape.edges.size(); ++i) {
    const auto add = [&](Rank a, Rank b) {
      Decimal weight = 1;
      if (kind.weighted) weight = shape.weights.empty() ? random.pick(weights) : shape.weights[i];
      edges.push_back({a, b, weight});
    };
    auto [from, to] = shape.edges[i];
    if (orientation == Orientation::any && random.one_in(2)) std::swap(from, to);
    add(from, to);
    if (!kind.directed || orientation == Orientation::forward) continue;
    if (orientation == Orientation::two_way ||
        random.one_in(orientation == Orientation::any ? 4 : 2)) {
      add(to, from);
    }
  }
  Graph graph(kind, shape.vertex_count);
  add_sorted(std::move(edges), graph);
  return graph;
}

Graph reranked(const Graph& graph, std::span<const Rank> order) {
  Graph result(graph.kind());
  std::vector<Rank> new_rank(graph.vertex_count());
  for (const Rank v : order) new_rank.at(v) = result.add_vertex(graph.name(v));
  if (result.vertex_count() != graph.vertex_count() || order.size() != graph.vertex_count()) {
    throw std::invalid_argument("an order lists every vertex once");
  }
  std::vector<Graph::Edge> edges = graph.edges();
  for (Graph::Edge& edge : edges) edge = {new_rank[edge.from], new_rank[edge.to], edge.weight};
  add_sorted(std::move(edges), result);
  return result;
}

std::vector<Rank> by_degree(const Graph& graph) {
  std::vector<Rank> order(graph.vertex_count());
  std::iota(order.begin(), order.end(), 0);
  std::ranges::sort(order, std::greater(), [&](Rank v) {
    return std::pair(graph.arcs(v, Direction::in).size() + graph.arcs(v, Direction::out).size(),
                     ~v);
  });
  return order;
}

}  // namespace dspc::reference
