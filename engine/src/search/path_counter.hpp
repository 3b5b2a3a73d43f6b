#pragma once

#include <vector>

#include "search/two_sided.hpp"

namespace dspc::detail {

struct Question {
  Rank source;
  Rank target;
  std::span<const Rank> avoid;
  bool wants_waypoints;  ///< Or just the source's.
};

/// Counts the paths to a target over the arcs that it is given.
class PathCounter {
 public:
  void clear() { waypoints_.clear(); }
  void start(Rank vertices, Rank target) {
    if (places_.size() < vertices) places_.resize(vertices);
    places_[target] = 0;
    waypoints_.assign(1, {target, {0, 1}});
  }

  /// For a search that has counted by itself.
  void settle(Waypoint source) { waypoints_.push_back(std::move(source)); }

  [[nodiscard]] const Shortest* onward(Rank v) const {
    const Rank place = places_[v];
    const bool known = place < waypoints_.size() && waypoints_[place].vertex == v;
    return known ? &waypoints_[place].onward : nullptr;
  }

  /// An arc on a shortest path. All those that leave its head must have come before.
  void add(const Edge& arc) {
    if (onward(arc.to) == nullptr) return;  // Only if a forged file's rows disagree.
    if (onward(arc.from) == nullptr) {
      places_[arc.from] = static_cast<Rank>(waypoints_.size());
      waypoints_.push_back({arc.from, {onward(arc.to)->distance + arc.weight, 0}});
    }
    waypoints_[places_[arc.from]].onward.count += waypoints_[places_[arc.to]].onward.count;
  }

  [[nodiscard]] std::span<const Waypoint> waypoints() const { return waypoints_; }

 private:
  std::vector<Waypoint> waypoints_;
  std::vector<Rank> places_;  // Never cleared: a place counts only if its waypoint points back.
};

}  // namespace dspc::detail
