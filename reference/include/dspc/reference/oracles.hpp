#pragma once

#include <algorithm>
#include <memory>
#include <vector>

#include "dspc/reference/graph.hpp"
#include "dspc/reference/labelling.hpp"

namespace dspc::reference {

/// The shortest paths between one vertex and each vertex, by rank.
struct PathCounts {
  std::vector<Distance> distance;  ///< kUnreachable where there is no path.
  std::vector<Count> count;
  unsigned decimals = 0;

  [[nodiscard]] Answer answer(Rank vertex) const {
    if (distance.at(vertex) == kUnreachable) return {};
    return {Decimal(distance[vertex], decimals), count[vertex]};
  }
  /// The first of the farthest vertices that have a path.
  [[nodiscard]] Rank farthest() const {
    const auto reach = [](Distance length) { return length == kUnreachable ? 0 : length + 1; };
    return static_cast<Rank>(std::ranges::max_element(distance, {}, reach) - distance.begin());
  }
};

/// Counts by breadth-first search or Dijkstra's algorithm, with no index. It takes a snapshot of
/// the graph, in linear time. Searches are safe from many threads.
class NaiveCounter {
 public:
  explicit NaiveCounter(const Graph& graph);
  /// Of the labelling's graph, whose adjacency must be well formed. The labels are not read.
  explicit NaiveCounter(const Labelling& labelling);

  /// Paths that leave `root` (`out`) or that end there (`in`).
  [[nodiscard]] PathCounts search(Rank root, Direction direction = Direction::out) const;
  /// The same among the vertices that do not outrank `root`.
  [[nodiscard]] PathCounts search_below(Rank root, Direction direction = Direction::out) const;
  [[nodiscard]] Answer query(Rank source, Rank target) const {
    return search(source).answer(target);
  }

 private:
  struct Snapshot;
  std::shared_ptr<const Snapshot> snapshot_;
};

/// Every shortest path from `source` to the root of `to_target`, a search with Direction::in.
std::vector<std::vector<Rank>> list_paths(const Graph& graph, Rank source,
                                          const PathCounts& to_target);

/// The labels of the graph in its order, with canonical flags, by plain HP-SPC: one pruned search
/// for each hub.
LabelTable hp_spc(const Graph& graph);

/// The same, read off a list of every shortest path. It takes time in proportion to their number,
/// and cubic in the vertices, so it is for tiny graphs.
LabelTable define_labels(const Graph& graph);

}  // namespace dspc::reference
