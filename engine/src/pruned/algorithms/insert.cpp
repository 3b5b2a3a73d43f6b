// Insertion: IncSPC, and eviction.
//
// The labels lack the paths over the new edge, and IncSPC adds those. Each has a highest vertex,
// which is a hub of one end, and which resumes its search beyond the other end.
//
// The paper leaves a label in place when its pair comes closer by way of a higher vertex. Queries
// survive that, but a later deletion does not, so those labels are evicted.

#include "pruned/algorithms/eviction.hpp"
#include "pruned/algorithms/pruning.hpp"
#include "pruned/algorithms/updates.hpp"

namespace dspc::detail {
namespace {

using Hubs = std::vector<IndexContents::Label>;

/// The hubs of the near end whose paths stay shortest over the edge, as they reach the far end.
Hubs crossing_hubs(Repair& repair, const Crossing& crossing) {
  Hubs hubs;
  repair.labels(crossing.way)[crossing.near].for_each([&](Rank hub, Distance d, Count count) {
    if (hub < crossing.far) hubs.push_back({hub, d + crossing.weight, std::move(count)});
  });
  const Probe& to_far = repair.probe(opposite(crossing.way), crossing.far);
  repair.keep_if(hubs, [&](const IndexContents::Label& over_edge) {
    const Distance held = to_far.to_own_hub(over_edge.hub);
    return held != kUnreachable ? held >= over_edge.distance
                                : !to_far.closer(over_edge.hub, over_edge.distance);
  });
  return hubs;
}

/// The paper's IncUPDATE, for all these hubs at once. Where a vertex may have come closer to some
/// of them, it calls on_closer(thread, vertex, its distance from the far end, the highest of
/// those).
template <class OnCloser>
void add_paths(Repair& repair, const Crossing& crossing, Hubs hubs, OnCloser on_closer) {
  if (hubs.empty()) return;
  JointSearch& search = repair.joint_search(crossing, std::move(hubs));
  Pruning pruning(repair, crossing, search);
  while (search.advance()) {
    pruning.prepare();
    repair.visit_level(crossing.way, [&](ThreadState& thread, Rank v) {
      const std::span<Arrival> arrivals = pruning.shortest_arrivals(thread, v);
      repair.labels(crossing.way).add(v, arrivals);
      const auto closer = std::ranges::find_if(
          arrivals, [](const Arrival& one) { return one.outcome != Outcome::renewed_count; });
      if (closer != arrivals.end()) on_closer(thread, v, search.distance(), closer->hub);
      return arrivals;
    });
  }
}

}  // namespace

void shorten_edge(Repair& repair, const EdgeChange& change) {
  Eviction eviction(repair, {change.from, change.to, change.after});
  const Crossing inward = eviction.inward();
  const Crossing outward = inward.reversed();

  Hubs hubs = crossing_hubs(repair, inward);
  eviction.evict_overtaken_hubs(hubs);
  add_paths(repair, inward, std::move(hubs), [](auto&&...) {});
  eviction.evict_from_members();
  add_paths(repair, outward, crossing_hubs(repair, outward),
            std::bind_front(&Eviction::evict_on_the_way, &eviction));
  repair.graph.core.apply(change);
}

}  // namespace dspc::detail
