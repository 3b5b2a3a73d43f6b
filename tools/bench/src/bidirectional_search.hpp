#pragma once

#include <array>
#include <queue>
#include <vector>

#include "dspc/reference/graph.hpp"
#include "workload.hpp"

namespace dspc::bench {

/// The rival that a user could write: a search from both ends, with no index, and with counts that
/// wrap at 2^64. Without weights it has the tricks that matter: it grows the side with fewer arcs
/// ahead, marks vertices with bits, and never stores the last level. It is quickest on a graph that
/// is ranked by degree. With weights it is Dijkstra's algorithm on two binary heaps.
class BidirectionalSearch {
 public:
  struct Answer {
    reference::Distance distance = reference::kUnreachable;
    std::uint64_t count = 0;
  };

  explicit BidirectionalSearch(const reference::Graph& graph);

  [[nodiscard]] const char* name() const {
    return weighted_ ? "bidirectional Dijkstra" : "bidirectional BFS";
  }
  Answer query(Pair pair);

 private:
  using Rank = reference::Rank;
  using Distance = reference::Distance;
  using Entry = std::pair<Distance, Rank>;

  struct Side {
    std::vector<std::vector<Rank>> heads;
    std::vector<std::vector<reference::Arc>> arcs;  // In place of those, with weights.
    std::vector<bool> seen;
    std::vector<Distance> distance;
    std::vector<std::uint64_t> count;
    std::vector<Rank> reached;
    std::size_t level = 0;  // Where the last level begins in `reached`.
    std::size_t arcs_ahead = 0;
    std::priority_queue<Entry, std::vector<Entry>, std::greater<>> heap;
  };

  Answer breadth_first();
  Answer dijkstra();
  /// Calls visit(tail, head) for the arcs that leave the side's last level.
  template <class Visit>
  void for_each_arc(Side& side, Visit visit) const;

  bool weighted_;
  bool directed_;
  std::array<Side, 2> sides_;
  std::vector<bool> in_new_level_;
};

}  // namespace dspc::bench
