#pragma once

#include <span>

#include "graph/digraph.hpp"

// Counting with no labels, by a search from both ends (Pohl, "Bi-directional search", 1971).
//
// As a rule the search does not count as it goes. It only finds the arcs that lie on shortest
// paths, which are few, and one pass over those then counts with numbers of any size. So the inner
// loops touch little memory, and no path is counted twice where the two sides overlap.

namespace dspc::detail {

struct Waypoint {
  Rank vertex;
  Shortest onward;  ///< From here to the target.
};

/// The vertices on the shortest paths that meet none of `avoid`: the target first, the source last,
/// and none if there is no path. Each thread keeps its own scratch space, which holds the result
/// until that thread searches again.
std::span<const Waypoint> search_paths(const Digraph& graph, Rank source, Rank target,
                                       std::span<const Rank> avoid);
/// Just the answer.
Shortest search_answer(const Digraph& graph, Rank source, Rank target);
/// The same, reading only the rows that the search comes to.
Shortest search_answer(const IndexContents& contents, Rank source, Rank target);

inline Shortest from_source(std::span<const Waypoint> waypoints) {
  return waypoints.empty() ? Shortest{} : waypoints.back().onward;
}

}  // namespace dspc::detail
