#pragma once

#include <gtest/gtest.h>

#include <functional>
#include <string>
#include <vector>

#include "dspc/adapter.hpp"
#include "dspc/reference/generators.hpp"
#include "dspc/reference/oracles.hpp"

namespace dspc::applications_test {

using Path = std::vector<Vertex>;

/// An index after some random updates, beside the reference's graph and its answers.
struct Sample {
  Sample(reference::Graph start, int updates, std::uint64_t seed = 1, Layout layout = {})
      : graph(std::move(start)),
        index(adapter::build_index(graph, {.threads = 1, .layout = layout})) {
    reference::UpdateGenerator generator(seed);
    for (int i = 0; i < updates; ++i) {
      const reference::Operation update = generator.next(graph).value();
      reference::perform(update, graph);
      index.apply(adapter::to_engine(update));
    }
    const reference::NaiveCounter naive(graph);
    for (Rank v = 0; v < size(); ++v) from.push_back(naive.search(v));
  }

  [[nodiscard]] Rank size() const { return graph.vertex_count(); }
  [[nodiscard]] Vertex vertex(Rank rank) const { return index.vertex(graph.name(rank)); }

  /// By trying every walk from `source` that is still a shortest one, higher ranks first.
  [[nodiscard]] std::vector<Path> all_paths(Rank source, Rank target) const {
    const std::vector<reference::Distance>& distance = from[source].distance;
    std::vector<Path> paths;
    Path path;
    const std::function<void(Rank)> walk = [&](Rank v) {
      path.push_back(vertex(v));
      if (v == target) paths.push_back(path);
      for (const auto [next, weight] : graph.arcs(v, reference::Direction::out)) {
        if (distance[v] + weight == distance[next] && distance[next] <= distance[target])
          walk(next);
      }
      path.pop_back();
    };
    walk(source);
    return paths;
  }

  reference::Graph graph;
  Index index;
  std::vector<reference::PathCounts> from;
};

/// Runs the test on small graphs of many families and all four kinds, in random orders,
/// with labels and without.
inline void for_each_sample(const std::function<void(const Sample&)>& test) {
  std::uint64_t seed = 0;
  for (const char* spec :
       {"path:7", "cycle:8", "star:7", "tree:14", "diamonds:4", "clique:6", "random:14",
        "power-law:24", "components:14", "grid:4x5", "bipartite:3x4"}) {
    for (int variant = 0; variant < 8 && !testing::Test::HasFailure(); ++variant) {
      SCOPED_TRACE(std::string(spec) + ", variant " + std::to_string(variant));
      const reference::Graph graph =
          reference::generate_graph(spec, {(variant & 1) != 0, (variant & 2) != 0}, ++seed);
      std::vector<Rank> order = reference::by_degree(graph);
      reference::Random(seed).shuffle(order);
      for (const Layout layout : {Layout::pruned, Layout::search}) {
        test({reference::reranked(graph, order), variant < 4 ? 0 : 8, seed, layout});
      }
    }
  }
}

/// Joints j0, j1... with `width` ways from each to the next, through "i.0", "i.1"...
inline Index chain(int links, int width, Kind kind = {}) {
  Graph graph(kind);
  for (int i = 0; i < links; ++i) {
    for (int way = 0; way < width; ++way) {
      const std::string middle = std::to_string(i) + "." + std::to_string(way);
      graph.add_edge("j" + std::to_string(i), middle);
      graph.add_edge(middle, "j" + std::to_string(i + 1));
    }
  }
  return Index::build(graph, {.ranking = Ranking::paths});
}

}  // namespace dspc::applications_test
