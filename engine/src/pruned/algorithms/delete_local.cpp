// Deletion: subtract, then refill.
//
// Subtracting the paths over the edge is IncSPC run backwards, and needs no queries. It leaves the
// labels of the shortest paths that survive, all of them right. What is missing then are the
// labels of pairs that moved apart. Each such pair joins the two sides of the edge, so the labels
// are refilled from the smaller side, hub by hub as in a build. An edge that only grows longer is
// there for the refill, at its new weight.

#include "pruned/algorithms/sides.hpp"
#include "pruned/algorithms/updates.hpp"

namespace dspc::detail {
namespace {

/// The hubs of the near end that reached the far end over the edge, as they arrived there.
std::vector<IndexContents::Label> hubs_that_crossed(const Repair& repair,
                                                    const Crossing& crossing) {
  std::vector<IndexContents::Label> hubs;
  const LabelTable& labels = repair.labels(crossing.way);
  const LabelList& at_far = labels[crossing.far];
  std::uint32_t i = 0;
  labels[crossing.near].for_each([&](Rank hub, Distance d, Count count) {
    i = at_far.place_from(i, hub);
    if (at_far.has_at(i, hub) && at_far.distance(i) == d + crossing.weight) {
      hubs.push_back({hub, d + crossing.weight, std::move(count)});
    }
  });
  return hubs;
}

void subtract_paths(Repair& repair, const Crossing& crossing) {
  std::vector<IndexContents::Label> hubs = hubs_that_crossed(repair, crossing);
  if (hubs.empty()) return;
  JointSearch& search = repair.joint_search(crossing, std::move(hubs));
  while (search.advance()) {
    repair.visit_level(crossing.way, [&](ThreadState& thread, Rank v) {
      std::vector<Arrival>& arrivals = search.arrivals(v, thread.gathering);
      repair.labels(crossing.way).subtract(v, arrivals);
      return std::span(arrivals);
    });
  }
}

class Refill {
 public:
  Refill(Repair& repair, Side side)
      : repair_(repair), side_(std::move(side)), in_side_(repair.workspace.marks[0]) {}

  void run() {
    in_side_.clear(repair_.graph.size());
    for (const Side::Member& member : side_.members) in_side_.set(member.vertex, member.distance);
    std::vector<std::vector<Rank>> lacking(side_.members.size());
    repair_.search_on_threads(lacking.size(), [&](ThreadState& thread, std::size_t i) {
      lacking[i] = hubs_due(thread, side_.members[i].vertex);
    });
    for (std::size_t i = 0; i < lacking.size(); ++i) {
      for (const Rank hub : lacking[i]) gaps_.push_back({hub, side_.members[i].vertex});
    }
    std::ranges::sort(side_.members, {}, &Side::Member::vertex);
    std::ranges::sort(gaps_, {}, &Gap::hub);

    // Each hub prunes by the labels of those above it, so both kinds go in one order.
    std::span<const Gap> gaps = gaps_;
    for (const Side::Member& member : side_.members) {
      while (!gaps.empty() && gaps.front().hub < member.vertex) gaps = spread_into_side(gaps);
      spread_from_member(member);
    }
  }

 private:
  /// A hub that a member of the side may be due to hold.
  struct Gap {
    Rank hub;
    Rank vertex;
  };

  /// A hub that `v` lacks can only arrive from a neighbour that holds it.
  std::vector<Rank> hubs_due(ThreadState& thread, Rank v) const {
    const Way way = side_.crossing.way;
    const LabelTable& labels = repair_.labels(way);
    HubDistances& offers = thread.by_hub;
    offers.clear(repair_.graph.size());
    offers.offer(labels[v], 0);
    const std::size_t held = offers.hubs().size();
    repair_.graph.core.arcs(opposite(way)).for_each(v, 0, [&](Rank neighbour, Distance weight) {
      offers.offer(labels[neighbour], weight);
    });

    std::vector<Rank> hubs;
    std::ranges::copy_if(offers.hubs().subspan(held), std::back_inserter(hubs),
                         [v](Rank hub) { return hub < v; });
    thread.probe.aim(labels, v, repair_.labels(opposite(way)));
    repair_.keep_if(hubs, [&](Rank hub) { return !thread.probe.closer(hub, offers[hub]); });
    return hubs;
  }

  /// Fills the gaps of the first hub, and returns the rest.
  std::span<const Gap> spread_into_side(std::span<const Gap> gaps) {
    const Rank hub = gaps.front().hub;
    const Way way = side_.crossing.way;
    Search& search = repair_.search(way, hub + 1);
    for (; !gaps.empty() && gaps.front().hub == hub; gaps = gaps.subspan(1)) {
      seed_from_holders(search, way, hub, gaps.front().vertex);
    }
    const auto in_side = [&](Rank v) { return in_side_.contains(v); };
    fill(search, way, hub, repair_.probe(way, hub), in_side, Outcome::pruned);
    return gaps;
  }

  /// Refills the vertices that moved away from the member: from their border where they are few,
  /// and else by searching from the member again.
  void spread_from_member(const Side::Member& member) {
    const Rank hub = member.vertex;
    const Way back = opposite(side_.crossing.way);
    ThreadState& thread = repair_.workspace.threads.front();
    thread.probe.aim(repair_.labels(side_.crossing.way), hub, repair_.labels(back));
    const std::size_t searching_again = 2 * Search::kVisitCost * repair_.graph.holders[back][hub];
    const bool few_moved = find_opposites(repair_, thread, side_.crossing, member, searching_again);
    Search& search = repair_.search(back, hub);
    if (few_moved) {
      for (const Kept& moved : thread.search.kept())
        seed_from_holders(search, back, hub, moved.vertex);
    } else {
      search.seed(hub, 0, 1);
    }
    const auto anywhere = [](Rank) { return true; };
    fill(search, back, hub, thread.probe, anywhere, few_moved ? Outcome::pruned : Outcome::passed);
  }

  void seed_from_holders(Search& search, Way way, Rank hub, Rank v) const {
    if (v < hub) return;
    const LabelTable& labels = repair_.labels(way);
    Shortest best;
    repair_.graph.core.arcs(opposite(way)).for_each(v, hub, [&](Rank neighbour, Distance weight) {
      const Distance distance = labels.distance(neighbour, hub) + weight;
      if (distance <= best.distance) best.offer(distance, labels.count(neighbour, hub));
    });
    if (best.distance != kUnreachable) search.seed(v, best.distance, best.count);
  }

  /// Runs a seeded search that gives the hub to the vertices in `region` that are due to hold it.
  template <class Region>
  void fill(Search& search, Way way, Rank hub, const Probe& probe, Region region,
            Outcome at_holder) {
    LabelTable& labels = repair_.labels(way);
    search.run([&](Rank v, Distance distance, const Count& count) {
      if (!region(v)) return Outcome::pruned;
      if (labels.holds(v, hub)) return at_holder;
      return probe.closer(v, distance) ? Outcome::pruned : labels.put(v, hub, distance, count);
    });
    repair_.record(way, hub, search);
  }

  Repair& repair_;
  Side side_;
  VertexMap<Distance>& in_side_;
  std::vector<Gap> gaps_;
};

}  // namespace

void lengthen_edge(Repair& repair, const EdgeChange& change) {
  const Edge edge{change.from, change.to, change.before};
  repair.graph.core.apply(change);
  for (const Crossing& crossing : Crossing::both(edge)) subtract_paths(repair, crossing);
  Refill(repair, smaller_side(repair, edge)).run();
}

}  // namespace dspc::detail
