// Queries by a search of the graph, whatever labels the index has.

#include "index/state.hpp"
#include "search/two_sided.hpp"

namespace dspc {
namespace detail {
namespace {

std::vector<Waypoint> search_index(const IndexState& state, Vertex from, Vertex to,
                                   std::span<const Vertex> avoid) {
  const LabelledGraph& graph = *state.graph;
  const Rank source = state.rank(from);
  const Rank target = state.rank(to);
  std::vector<Rank> avoided;
  for (const Vertex vertex : avoid) avoided.push_back(state.rank(vertex));
  if (std::ranges::any_of(avoided, [&](Rank v) { return v == source || v == target; })) return {};

  // An end that is a leaf may lie outside the core. Then all paths take its one edge.
  const Rank first = source == target ? source : graph.anchor(source);
  const Rank last = source == target ? target : graph.anchor(target);
  const std::span<const Waypoint> in_core = search_paths(graph.core(), first, last, avoided);
  if (in_core.empty()) return {};
  std::vector<Waypoint> found;
  if (last != target) found.push_back({target, {0, 1}});
  const Distance rest = last != target ? graph.weight(last, target).value() : 0;
  for (const auto& [v, onward] : in_core)
    found.push_back({v, {onward.distance + rest, onward.count}});
  if (first != source) {
    found.push_back({source, found.back().onward});
    found.back().onward.distance += graph.weight(source, first).value();
  }
  return found;
}

}  // namespace
}  // namespace detail

Answer Index::query(Vertex source, Vertex target, std::span<const Vertex> avoid) const {
  if (avoid.empty()) return query(source, target);
  return state().answer(detail::from_source(detail::search_index(state(), source, target, avoid)));
}

std::vector<Index::Waypoint> Index::waypoints(Vertex source, Vertex target,
                                              std::span<const Vertex> avoid) const {
  const State& s = state();
  std::vector<Waypoint> result;
  for (auto& [v, onward] : detail::search_index(s, source, target, avoid)) {
    result.push_back({s.ranks.at(v), s.answer(std::move(onward))});
  }
  return result;
}

}  // namespace dspc
