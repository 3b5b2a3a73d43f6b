#pragma once

#include <algorithm>
#include <numeric>

#include "oracles/support.hpp"

// Right and damaged labellings, from a seed.

namespace dspc::reference::test {

/// Layers of four vertices, each joined to all of the next. The counts pass 2^64.
inline Graph layered_graph(Random& random, Kind kind) {
  constexpr Rank kWidth = 4;
  constexpr Rank kSize = 36 * kWidth;
  // The first layer ranks highest, so that its labels count paths through all the others.
  std::vector<Rank> rank(kSize - kWidth);
  std::iota(rank.begin(), rank.end(), kWidth);
  random.shuffle(rank);
  rank.insert(rank.begin(), {0, 1, 2, 3});

  Graph graph(kind, kSize);
  for (Rank layer = kWidth; layer < kSize; layer += kWidth) {
    const Decimal weight = random_weight(random, kind);
    for (Rank i = 0; i < kWidth * kWidth; ++i) {
      graph.add_edge(rank[layer - kWidth + i / kWidth], rank[layer + i % kWidth], weight);
    }
  }
  return graph;
}

/// What an update leaves if it changes the graph, and misses some or all of the lists.
inline void update_in_part(Random& random, LabelTable& table) {
  Graph graph = table.graph();
  const Rank from = random.below(graph.vertex_count());
  const Rank to = random.below(graph.vertex_count());
  if (!graph.remove_edge(from, to)) graph.add_edge(from, to, random_weight(random, graph.kind()));
  LabelTable updated = hp_spc(graph);
  const std::uint32_t rarity = random.between(1, 4);
  for_each_list(table, [&](Rank vertex, Direction side) {
    if (random.one_in(rarity)) updated.at(vertex, side) = table.at(vertex, side);
  });
  table = std::move(updated);
}

/// What a search leaves if it fails to prune: a neighbour's label, one edge longer.
inline void add_unpruned(Random& random, LabelTable& table, Direction side) {
  std::vector<std::pair<Rank, Label>> pruned;
  for (Rank vertex = 0; vertex < table.vertex_count(); ++vertex) {
    for (const auto [neighbour, weight] : table.graph().arcs(vertex, side)) {
      for (const Label& label : table.at(neighbour, side)) {
        if (label.hub < vertex &&
            !std::ranges::count(table.at(vertex, side), label.hub, &Label::hub)) {
          pruned.emplace_back(vertex, Label(label.hub, label.distance + weight, label.count));
        }
      }
    }
  }
  if (pruned.empty()) return;
  const auto [vertex, label] = random.pick(pruned);
  table.at(vertex, side).push_back(label);
}

inline void raise_largest_count(LabelTable& table) {
  Label* largest = nullptr;
  for_each_list(table, [&](Rank vertex, Direction side) {
    for (Label& label : table.at(vertex, side)) {
      if (largest == nullptr || label.count > largest->count) largest = &label;
    }
  });
  if (largest != nullptr) largest->count += 1;
}

/// One change, which may happen to do no harm.
inline void damage(Random& random, LabelTable& table) {
  const Rank size = table.vertex_count();
  const Direction side = random.one_in(2) ? Direction::in : Direction::out;
  std::vector<Label>& list = table.at(random.below(size), side);
  if (list.empty()) return;
  const auto label = list.begin() + random.below(std::ssize(list));
  switch (random.below(11)) {
    case 0:
      label->count = random.below(4U);
      break;
    case 1:
      label->count += Count::parse("18446744073709551616");
      break;
    case 2:
      label->distance = label->distance + 1 - (label->distance > 0 && random.one_in(2) ? 2 : 0);
      break;
    case 3:
      label->hub = random.below(size);
      break;
    case 4:
      label->canonical = label->canonical == Canonical::no ? Canonical::yes : Canonical::no;
      break;
    case 5:
      list.erase(label);
      break;
    case 6:
      list.push_back(Label(*label));
      break;
    case 7:
      list = std::vector(table.at(random.below(size), opposite(side)));
      break;
    case 8:
      add_unpruned(random, table, side);
      break;
    case 9:
      raise_largest_count(table);
      break;
    default:
      update_in_part(random, table);
  }
}

inline LabelTable sample(Kind kind, int seed) {
  Random random(seed, 2 * kind.directed + kind.weighted);
  LabelTable table = hp_spc(seed % 16 == 0 ? layered_graph(random, kind)
                                           : random_graph(random, kind, random.between(1, 14)));
  constexpr std::array kBlows = {0, 1, 1, 1, 2};
  for (int blows = kBlows[seed % kBlows.size()]; blows > 0; --blows) damage(random, table);
  // A wrong flag would give other damage away, so half the samples state none.
  const bool flags = random.one_in(2);
  for_each_list(table, [&](Rank vertex, Direction side) {
    std::vector<Label>& list = table.at(vertex, side);
    std::ranges::sort(list, {}, &Label::hub);  // As readers of the text do.
    if (flags) return;
    for (Label& label : list) label.canonical = Canonical::unstated;
  });
  return table;
}

}  // namespace dspc::reference::test
