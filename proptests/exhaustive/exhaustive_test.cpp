// The labels depend on graph and order alone. So if every update of every graph on n ranked
// vertices leads from the right labels to the right labels, every history on them does, as far as
// an update depends on the labels alone. It also meets scratch arrays, spare capacity and the shape
// of the tree, and those are only sampled: one index lives through a whole walk.

#include <gtest/gtest.h>

#include <algorithm>
#include <cstdlib>
#include <iostream>
#include <set>

#include "dspc/reference/oracles.hpp"
#include "walker.hpp"

namespace dspc::exhaustive {
namespace {

/// All graphs of a kind up to a size, with weights from 1 up to a limit.
struct Space {
  const char* name;
  reference::Kind kind;
  Rank vertices;
  unsigned max_weight;

  [[nodiscard]] std::uint64_t places(Rank n) const { return n * (n - 1) / (kind.directed ? 1 : 2); }
  [[nodiscard]] std::uint64_t graphs(Rank n) const {
    std::uint64_t count = 1;
    for (std::uint64_t i = 0; i < places(n); ++i) count *= max_weight + 1;
    return count;
  }
  friend std::ostream& operator<<(std::ostream& out, const Space& space) {
    return out << space.name;
  }
};

Rank undirected_vertices() {
  const char* const setting = std::getenv("DSPC_EXHAUSTIVE_VERTICES");
  return setting != nullptr && std::string_view(setting) == "7" ? 7 : 6;
}

const auto kSpaces =
    testing::Values(Space{"undirected", {false, false}, undirected_vertices(), 1},
                    Space{"directed", {true, false}, 4, 1}, Space{"weighted", {false, true}, 5, 2},
                    Space{"directed_weighted", {true, true}, 3, 3});

class Exhaustive : public testing::TestWithParam<std::tuple<Space, Deletion>> {
 protected:
  /// Calls `visit(walker)` once at each graph on `size` vertices.
  template <class Visit>
  void walk(Rank size, Options options, Visit visit) const {
    options.deletion = std::get<Deletion>(GetParam());
    options.threads = 1;
    Walker walker({space.kind, size}, options);
    visit(walker);
    for (GrayCode code(walker.graph(), space.max_weight); const Change* change = code.next();) {
      walker.change(*change);
      visit(walker);
    }
  }

  /// Makes each change from the lighter graph of the two that it links, there and back.
  [[nodiscard]] std::uint64_t change_every_edge(Rank size, const Options& options) const {
    const auto places = TinyGraph{space.kind, size}.places();
    std::uint64_t updates = 0;
    walk(size, options, [&](Walker& walker) {
      for (const auto& [from, to] : places) {
        const unsigned present = walker.graph().weight[from][to];
        for (unsigned weight = present + 1; weight <= space.max_weight; ++weight, updates += 2) {
          walker.change({from, to, weight});
          walker.change({from, to, present});
        }
      }
    });
    EXPECT_EQ(updates, space.graphs(size) * space.places(size) * space.max_weight);
    return updates;
  }

  const Space space = std::get<Space>(GetParam());
};

TEST_P(Exhaustive, EveryEdgeUpdate) {
  for (Rank size = 2; size <= space.vertices; ++size) {
    const std::uint64_t updates = change_every_edge(size, {});
    std::cout << size << " vertices: " << updates << " updates\n";
  }
}

// By default a tiny graph has all its hubs in the dense rows.
TEST_P(Exhaustive, EveryEdgeUpdateInOtherLayouts) {
  const Rank size = space.vertices - (space.kind == reference::Kind{true, false} ? 0 : 1);
  for (const bool vectorize : {false, true}) {
    EXPECT_GT(change_every_edge(size, {.dense_hubs = 2, .vectorize = vectorize}), 0);
  }
}

TEST_P(Exhaustive, EveryVertexUpdate) {
  for (Rank size = 1; size <= space.vertices; ++size) {
    std::uint64_t removals = 0;
    walk(size, {}, [&](Walker& walker) {
      for (Rank v = 0; v < size; ++v, ++removals) walker.try_removing(v);
    });
    EXPECT_EQ(removals, space.graphs(size) * size);

    const Rank last = size - 1;
    walk(last, {}, [&](Walker& walker) {
      walker.try_adding({last, last, 0});
      for (Rank v = 0; v < last; ++v) {
        for (unsigned weight = 1; weight <= space.max_weight; ++weight) {
          walker.try_adding({v, last, weight});
          walker.try_adding({last, v, weight});
        }
      }
    });
  }
}

INSTANTIATE_TEST_SUITE_P(
    , Exhaustive, testing::Combine(kSpaces, testing::Values(Deletion::local, Deletion::decspc)),
    [](const auto& test) {
      const bool local = std::get<Deletion>(test.param) == Deletion::local;
      return std::get<Space>(test.param).name + std::string(local ? "_local" : "_decspc");
    });

class ExhaustiveTree : public testing::TestWithParam<Space> {
 protected:
  /// Calls visit(graph) for each graph. A tree only ever grows, so each gets a fresh one.
  template <class Visit>
  void for_each_graph(Visit visit) const {
    TinyGraph graph{space.kind, space.vertices - (space.kind.directed ? 0 : 1)};
    visit(graph);
    for (GrayCode code(graph, space.max_weight); const Change* change = code.next();) {
      graph.set(change->from, change->to, change->weight);
      visit(graph);
    }
  }

  const Space space = GetParam();
};

// With the smaller budget, some new edges outgrow the tree.
TEST_P(ExhaustiveTree, EveryEdgeUpdateFromAFreshTreeAndBack) {
  std::array<std::uint64_t, 2> ended_in{};  // The tree, and pruned labels.
  bool vectorize = false;
  for_each_graph([&](const TinyGraph& graph) {
    for (const std::uint32_t budget : {graph.size, graph.size / 2}) {
      vectorize = !vectorize;
      const Walker fresh(
          graph,
          {.threads = 1, .vectorize = vectorize, .layout = Layout::tree, .tree_entries = budget});
      if (budget < graph.size && fresh.layout() != Layout::tree) continue;
      ASSERT_EQ(fresh.layout(), Layout::tree);
      for (const auto& [from, to] : graph.places()) {
        const unsigned present = graph.weight[from][to];
        for (unsigned weight = 0; weight <= space.max_weight; ++weight) {
          if (weight == present) continue;
          Walker walker = fresh;
          walker.change({from, to, weight});
          walker.change({from, to, present});
          ++ended_in.at(walker.layout() == Layout::tree ? 0 : 1);
        }
      }
    }
    vectorize = !vectorize;
  });
  EXPECT_GT(std::ranges::min(ended_in), 0);
}

TEST_P(ExhaustiveTree, EveryVertexUpdate) {
  std::uint64_t updates = 0;
  for_each_graph([&](const TinyGraph& graph) {
    Walker walker(graph, {.threads = 1, .layout = Layout::tree});
    for (Rank v = 0; v < graph.size; ++v, ++updates) {
      walker.try_removing(v);
      walker.try_adding({v, graph.size, 1});
      walker.try_adding({graph.size, v, space.max_weight});
    }
  });
  EXPECT_GT(updates, 0);
}

INSTANTIATE_TEST_SUITE_P(, ExhaustiveTree, kSpaces, testing::PrintToStringParamName());

// A search keeps nothing but the graph, so one visit to each graph covers it.
class ExhaustiveSearch : public testing::TestWithParam<Space> {};

TEST_P(ExhaustiveSearch, EveryPairOfEveryGraph) {
  const Space space = GetParam();
  Walker walker({space.kind, space.vertices}, {.threads = 1, .layout = Layout::search});
  std::uint64_t graphs = 1;
  for (GrayCode code(walker.graph(), space.max_weight); const Change* change = code.next();) {
    walker.change(*change);
    const auto v = static_cast<Rank>(graphs++ % space.vertices);
    walker.try_removing(v);
    if (space.vertices < 7) walker.try_adding({v, space.vertices, space.max_weight});
  }
  EXPECT_EQ(graphs, space.graphs(space.vertices));
}

INSTANTIATE_TEST_SUITE_P(, ExhaustiveSearch, kSpaces, testing::PrintToStringParamName());

void expect_definition(const TinyGraph& graph) {
  const Truth truth(graph);
  const reference::LabelTable defined = reference::define_labels(graph.to_reference());
  for (Rank v = 0; v < graph.size; ++v) {
    for (const auto side : {reference::Direction::in, reference::Direction::out}) {
      std::vector<reference::Label> labels;
      for (Rank hub = 0; hub <= v; ++hub) {
        const Paths paths = truth.label_of(v, hub, side == reference::Direction::in);
        if (paths) labels.emplace_back(hub, paths.distance, paths.count);
      }
      ASSERT_EQ(labels, defined.at(v, side));
    }
    for (Rank t = 0; t < graph.size; ++t) {
      const Paths paths = truth.answer[v][t];
      const reference::Answer answer{paths.distance, paths.count};
      ASSERT_EQ(paths ? answer : reference::Answer(), defined.query(v, t));
    }
  }
}

class Walks : public testing::TestWithParam<Space> {};

TEST_P(Walks, MeetEveryGraphOnceAndJudgeItByTheDefinition) {
  const Space space = GetParam();
  TinyGraph graph{space.kind, space.vertices};
  std::set seen{graph.weight};
  for (GrayCode code(graph, space.max_weight); const Change* change = code.next();) {
    graph.set(change->from, change->to, change->weight);
    ASSERT_TRUE(seen.insert(graph.weight).second);
    ASSERT_NO_FATAL_FAILURE(expect_definition(graph)) << reference::Case{graph.to_reference()};
  }
  EXPECT_EQ(seen.size(), space.graphs(space.vertices));
}

INSTANTIATE_TEST_SUITE_P(, Walks, kSpaces, testing::PrintToStringParamName());

}  // namespace
}  // namespace dspc::exhaustive
