#pragma once

#include <cstdint>
#include <functional>
#include <span>
#include <string>
#include <vector>

#include "graph/labelled_graph.hpp"

namespace dspc::detail {

struct Order {
  std::vector<Rank> vertices;  ///< Highest first.
  Ranking ranking;             ///< Never automatic.
};

/// Below this many vertices, any order is found and built in a moment.
inline constexpr Rank kLargeGraph = 5000;

/// What an estimate, or the automatic choice of an order, may spend.
struct Effort {
  std::size_t searches = 128;
  bool paths_when_large = true;
};

using NameOf = std::function<const std::string&(Rank v)>;

/// Ranks the vertices of a graph. The result depends on names and edges, not on their numbering.
Order choose_order(const Digraph& graph, const NameOf& name, Ranking ranking,
                   const Settings& settings, Effort effort);

// In these two, ties keep their numbering.

/// The vertices by the shortest paths that they cover.
std::vector<Rank> order_by_paths(const Digraph& graph, const Settings& settings);
/// Separators first. Throws std::bad_alloc if Scotch runs out of memory.
std::vector<Rank> order_by_dissection(const Digraph& graph, const MemoryLimit& memory);

/// Whether the graph has thousands of vertices and no hubs, as road networks and meshes do.
bool is_large_and_even(const Digraph& graph);
/// Whether a graph is better off with a tree of this many entries than with pruned labels.
bool tree_pays(const Digraph& graph, std::uint64_t entries);

/// What some searches tell of the labels that a graph would have in an order.
struct LabelSample {
  double labels = 0;
  /// In pruned lists, which leave out undirected leaves and have wider cells for large values.
  double bytes = 0;
  /// A bound on those bytes that the sample puts beyond any reasonable doubt.
  double least_bytes = 0;
};
/// The number of labels is exact with a search for each vertex.
LabelSample sample_labels(const Digraph& graph, std::span<const Rank> order, const Workers& workers,
                          Effort effort = {});
inline std::uint64_t estimate_labels(const Digraph& graph, std::span<const Rank> order,
                                     const Workers& workers, Effort effort = {}) {
  return static_cast<std::uint64_t>(sample_labels(graph, order, workers, effort).labels);
}

}  // namespace dspc::detail
