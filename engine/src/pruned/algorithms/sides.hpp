#pragma once

#include <vector>

#include "pruned/algorithms/repair.hpp"

namespace dspc::detail {

/// The vertices whose distance from the near end of an edge depends on that edge. Only pairs
/// from one side to the other change distance when the edge comes or goes.
struct Side {
  struct Member {
    Rank vertex;
    Distance distance;  ///< From the near end, over the edge.
  };

  Crossing crossing;
  std::vector<Member> members;

  /// The search for the other side, as far as it came. It lasts until the workspace's next search.
  const Search* other_side;
};

/// The side that is cheaper to find. The labels must lack the paths over the edge.
Side smaller_side(Repair& repair, const Edge& edge);

/// Finds the vertices of the other side whose distance to `member` depends on the edge, as those
/// that the thread's search keeps. The thread's probe is aimed back from the member. False if that
/// costs more than `budget`.
bool find_opposites(const Repair& repair, ThreadState& thread, const Crossing& crossing,
                    const Side::Member& member, std::size_t budget);

}  // namespace dspc::detail
