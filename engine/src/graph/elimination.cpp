#include "graph/elimination.hpp"

namespace dspc::detail {

std::vector<Rank> elimination_parents(const Digraph& graph, std::span<const Rank> order) {
  const std::vector<Rank> place = positions(order, graph.size());
  std::vector<Rank> parents(order.size(), kNoRank);
  std::vector<Rank> top = parents;  // Some ancestor; kNoRank at the roots so far.
  for (auto v = static_cast<Rank>(order.size()); v-- > 0;) {
    for (const Way way : graph.ways()) {
      for (const Rank neighbour : graph.arcs(way).heads(order[v])) {
        for (Rank u = place[neighbour]; u > v && u != kNoRank; u = std::exchange(top[u], v)) {
          if (top[u] == kNoRank) parents[u] = v;
        }
      }
    }
  }
  return parents;
}

std::uint64_t tree_entries(const Digraph& graph, std::span<const Rank> order) {
  std::vector<Rank> lengths = elimination_parents(graph, order);
  std::uint64_t entries = 0;
  // Each parent gives way to the length of the row, which its children then read.
  for (Rank& item : lengths) entries += item = item == kNoRank ? 1 : lengths[item] + 1;
  return entries;
}

}  // namespace dspc::detail
