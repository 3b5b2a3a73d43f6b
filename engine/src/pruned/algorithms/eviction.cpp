#include "pruned/algorithms/eviction.hpp"

namespace dspc::detail {

Eviction::Eviction(Repair& repair, const Edge& edge)
    : repair_(repair),
      side_(smaller_side(repair, edge)),
      back_(opposite(inward().way)),
      from_near_(repair.workspace.distances[0]),
      to_far_(repair.workspace.distances[1]),
      horizon_(std::max(side_.other_side->horizon(), edge.weight)) {
  from_near_.clear(repair.graph.size());
  to_far_.clear(repair.graph.size());
  for (const Kept& kept : side_.other_side->kept()) to_far_.set(kept.vertex, kept.distance);
  for (const auto [v, distance] : side_.members) {
    from_near_.set(v, distance);
    if (holders(v) > 0) highest_member_ = std::min(highest_member_, v);
    // Members come no closer to each other. So no thread reads a list that another is changing.
    if (!repair.graph.kind().directed) to_far_.set(v, kUnreachable);
  }
}

void Eviction::evict_overtaken_hubs(Hubs crossing_hubs) {
  if (crossing_hubs.empty() || highest_member_ == kNoRank) return;
  to_near_ = &repair_.probe(back_, inward().near);
  const std::vector<Exposed> exposed = exposed_members(crossing_hubs.front().hub);
  repair_.search_on_threads(exposed.size(), [&](ThreadState& thread, std::size_t i) {
    find_outdated_holders(thread, exposed[i], crossing_hubs);
  });
  // They stay in their lists, dead, since the search outward may bring the hub back.
  for (const ThreadState& thread : repair_.workspace.threads) {
    for (const ThreadState::Change& found : thread.changes)
      repair_.labels(back_).remove(found.vertex, found.hub);
  }
  repair_.record_threads(back_);
}

void Eviction::evict_from_members() {
  to_near_ = &repair_.probe(back_, inward().near);
  repair_.rewrite(inward().way, side_.members, [&](ThreadState& thread, const Member& member) {
    evict(thread, inward().way, member.vertex, 0,
          [&, onward = from_far(member)](Rank hub, Distance distance) {
            return comes_closer(hub, onward, distance);
          });
  });
}

/// To overtake a member, a hub must rank above all of some shortest path from the far end to it.
std::vector<Eviction::Exposed> Eviction::exposed_members(Rank highest_crossing) const {
  const Adjacency& arcs = repair_.graph.core.arcs(inward().way);
  std::vector<Exposed> exposed;
  VertexMap<Distance>& ceilings = repair_.workspace.marks[0];
  ceilings.clear(repair_.graph.size());
  ceilings.set(inward().far, inward().far);
  for (const Member& member : side_.members) {
    if (!ceilings.contains(member.vertex)) continue;
    const auto ceiling = static_cast<Rank>(ceilings[member.vertex]);
    if (holders(member.vertex) > 0) exposed.push_back({member, ceiling});
    arcs.for_each(member.vertex, highest_crossing + 1, [&](Rank v, Distance weight) {
      if (from_near_.at_least(v) != member.distance + weight) return;
      const Rank through = std::min(ceiling, v);
      if (!ceilings.contains(v) || ceilings[v] < through) ceilings.set(v, through);
    });
  }
  return exposed;
}

/// Notes them in the thread, as changes that are still to be made.
void Eviction::find_outdated_holders(ThreadState& thread, const Exposed& exposed,
                                     Hubs crossing_hubs) {
  constexpr std::size_t kCostPerHolder = 4 * Search::kVisitCost;
  const Member& member = exposed.member;
  const Rank hub = member.vertex;
  const LabelTable& labels = repair_.labels(back_);
  thread.probe.aim(repair_.labels(inward().way), hub, labels);
  const bool overtaken = std::ranges::any_of(crossing_hubs, [&](const auto& other) {
    return other.hub < exposed.ceiling &&
           !thread.probe.closer(other.hub, other.distance + from_far(member) + 1);
  });
  if (!overtaken) return;

  // They are among the vertices that came closer to the hub, and among its holders.
  if (find_opposites(repair_, thread, inward(), member, kCostPerHolder * holders(hub))) {
    for (const Kept& kept : thread.search.kept()) {
      const Rank v = kept.vertex;
      if (v > hub && labels.holds(v, hub)) thread.changes.push_back({v, hub, Outcome::removed});
    }
    return;
  }
  repair_.start(thread.search, back_, hub).seed(hub, 0);
  thread.search.run([&](Rank v, Distance distance, const Count&) {
    if (!labels.holds(v, hub)) return Outcome::pruned;
    return comes_closer(v, from_far(member), distance) ? Outcome::removed : Outcome::passed;
  });
  thread.note_work();
  for (const Kept& kept : thread.search.kept()) {
    if (kept.outcome == Outcome::removed)
      thread.changes.push_back({kept.vertex, hub, kept.outcome});
  }
}

void Eviction::evict_on_the_way(ThreadState& thread, Rank v, Distance distance, Rank hub) {
  if (highest_member_ >= v) return;
  evict(thread, back_, v, std::max(hub, highest_member_), [&](Rank lower, Distance old) {
    const Distance onward = from_near_.at_least(lower);
    return onward > 0 && distance + onward < old;
  });
}

/// Removes those labels of `v`, for hubs from `first` down, that are outdated(hub, distance).
template <class Outdated>
void Eviction::evict(ThreadState& thread, Way way, Rank v, Rank first, Outdated outdated) {
  repair_.labels(way).remove_if(v, first, [&](Rank hub, Distance distance) {
    if (!outdated(hub, distance)) return false;
    thread.changes.push_back({v, hub, Outcome::removed});
    return true;
  });
  repair_.labels(way).sweep(v);  // While the list is at hand.
}

/// Whether the path from `v` over the edge, and `onward` from there, is less than `distance`.
inline bool Eviction::comes_closer(Rank v, Distance onward, Distance distance) {
  const Distance known = to_far_.at_least(v);
  if ((known > 0 ? known : horizon_) + onward >= distance) return false;
  return known > 0 || ask_labels(v) + onward < distance;
}

Distance Eviction::ask_labels(Rank v) {
  const Distance held = to_near_->to_own_hub(v);
  const Distance to_near = held != kUnreachable ? held : to_near_->distance(v);
  const Distance to_far = series(to_near, inward().weight);
  to_far_.set(v, to_far);
  return to_far;
}

}  // namespace dspc::detail
