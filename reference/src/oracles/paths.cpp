#include "dspc/reference/oracles.hpp"

namespace dspc::reference {

std::vector<std::vector<Rank>> list_paths(const Graph& graph, Rank source,
                                          const PathCounts& to_target) {
  std::vector<std::vector<Rank>> paths;
  std::vector<std::vector<Rank>> unfinished;
  if (to_target.distance.at(source) != kUnreachable) unfinished = {{source}};
  while (!unfinished.empty()) {
    std::vector<Rank> path = std::move(unfinished.back());
    unfinished.pop_back();
    const Distance left = to_target.distance[path.back()];
    std::optional<Rank> chosen;
    for (const auto [next, weight] : graph.arcs(path.back(), Direction::out)) {
      if (weight > left || to_target.distance[next] != left - weight) continue;
      if (chosen) unfinished.emplace_back(path).push_back(*chosen);
      chosen = next;
    }
    if (chosen) path.push_back(*chosen);
    (chosen ? unfinished : paths).push_back(std::move(path));
  }
  return paths;
}

}  // namespace dspc::reference
