#pragma once

#include "pruned/algorithms/sides.hpp"

namespace dspc::detail {

/// Removes the labels of the pairs that a new or shorter edge brings closer.
///
/// Each such pair joins the two sides of the edge. Where the holder is a member of the smaller
/// side, it finds the label in its own list. Where the hub is, look at the highest vertex of a new
/// path. If that lies on the hub's side of the edge, its search outward meets the holder, who drops
/// the label then. If not, it *overtakes* the hub. Only for such hubs do we have to look for
/// holders.
class Eviction {
 public:
  using Hubs = std::span<const IndexContents::Label>;

  Eviction(Repair& repair, const Edge& edge);

  /// The crossing into the smaller side.
  [[nodiscard]] const Crossing& inward() const { return side_.crossing; }

  /// Before any path is added. These hubs are about to search inward.
  void evict_overtaken_hubs(Hubs crossing_hubs);
  /// After they have, and renewed what they could.
  void evict_from_members();
  /// The search outward has brought `hub` closer to `v`, which is this far from the near end.
  void evict_on_the_way(ThreadState& thread, Rank v, Distance distance, Rank hub);

 private:
  using Member = Side::Member;

  /// A member that a hub above `ceiling` may overtake.
  struct Exposed {
    Member member;
    Rank ceiling;
  };

  [[nodiscard]] std::size_t holders(Rank hub) const { return repair_.graph.holders[back_][hub]; }
  [[nodiscard]] Distance from_far(const Member& member) const {
    return member.distance - inward().weight;
  }

  [[nodiscard]] std::vector<Exposed> exposed_members(Rank highest_crossing) const;
  void find_outdated_holders(ThreadState& thread, const Exposed& exposed, Hubs crossing_hubs);
  template <class Outdated>
  void evict(ThreadState& thread, Way way, Rank v, Rank first, Outdated outdated);
  bool comes_closer(Rank v, Distance onward, Distance distance);
  Distance ask_labels(Rank v);

  Repair& repair_;
  Side side_;
  Way back_;
  const Probe* to_near_ = nullptr;
  DistanceCache& from_near_;  // To the members.
  DistanceCache& to_far_;     // Over the edge. The members ask about much the same vertices.
  Distance horizon_;          // What is not known of the other side is at least this far.
  Rank highest_member_ = kNoRank;
};

}  // namespace dspc::detail
