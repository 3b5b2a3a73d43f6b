// A vertex depends on the edge when the path over it is shorter than the labels know. Every vertex
// between the edge and such a vertex depends on it too, so a pruned search finds them all.

#include "pruned/algorithms/sides.hpp"

namespace dspc::detail {
namespace {

auto while_edge_is_shorter(const Probe& probe) {
  return [&probe](Rank v, Distance distance, const Count&) {
    return probe.closer(v, distance + 1) ? Outcome::pruned : Outcome::passed;
  };
}

}  // namespace

// One side is nearly always tiny, but which one is unknown: the two searches race.
Side smaller_side(Repair& repair, const Edge& edge) {
  const std::array<Crossing, 2> crossings = Crossing::both(edge);
  std::array<Search*, 2> searches{};
  std::array<const Probe*, 2> probes{};
  for (const std::size_t i : {0, 1}) {
    probes[i] = &repair.probe(crossings[i].way, crossings[i].near, i);
    searches[i] = &repair.search(crossings[i].way, 0, i);
    searches[i]->seed(crossings[i].far, edge.weight);
  }
  std::size_t cheaper = 0;
  while (searches[cheaper]->step(while_edge_is_shorter(*probes[cheaper]))) {
    cheaper = searches[1]->cost() < searches[0]->cost() ? 1 : 0;
  }
  for (const Search* search : searches) repair.record(*search);

  const Search& winner = *searches[cheaper];
  Side side{crossings[cheaper], {}, searches[1 - cheaper]};
  side.members.reserve(winner.kept().size());
  for (const Kept& kept : winner.kept()) side.members.push_back({kept.vertex, kept.distance});
  return side;
}

bool find_opposites(const Repair& repair, ThreadState& thread, const Crossing& crossing,
                    const Side::Member& member, std::size_t budget) {
  const Way back = opposite(crossing.way);
  const std::size_t first_step = repair.graph.core.arcs(back).degree(crossing.near);
  if (budget <= Search::kVisitCost / 4 * first_step) return false;

  repair.start(thread.search, back, 0).seed(crossing.near, member.distance);
  const bool done = thread.search.run(while_edge_is_shorter(thread.probe), budget);
  thread.note_work();
  return done;
}

}  // namespace dspc::detail
