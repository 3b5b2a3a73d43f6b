// No update costs much more than building its result afresh. Work is counted here, never timed.

#include <set>

#include "engine/support.hpp"

namespace dspc::test {
namespace {

/// What the shortcuts of a fresh tree take: eliminate each vertex, and join its higher neighbours.
std::uint64_t steps_of_a_fresh_tree(const Index& index) {
  const reference::Graph graph = adapter::to_reference(index);
  std::vector<std::set<Rank>> above(graph.vertex_count());
  for (const auto& edge : graph.edges()) {
    above[std::max(edge.from, edge.to)].insert(std::min(edge.from, edge.to));
  }
  std::uint64_t steps = 0;
  for (Rank v = graph.vertex_count(); v-- > 0;) {
    steps += 1 + above[v].size() * (above[v].size() + 1) / 2;
    if (above[v].empty()) continue;
    above[*above[v].rbegin()].insert(above[v].begin(), std::prev(above[v].end()));
  }
  return steps;
}

std::vector<Update> far_edges(int count, int vertices) {
  reference::Random random(1);
  std::vector<Update> edges;
  edges.reserve(count);
  for (int i = 0; i < count; ++i) {
    edges.push_back(insertion(std::to_string(random.below(vertices / 4)),
                              std::to_string(vertices - 1 - random.below(vertices / 4))));
  }
  return edges;
}

std::vector<Update> shared_neighbours(int count) {
  std::vector<Update> edges;
  for (int v = 0; v < count; ++v) {
    for (const char* hub : {"a", "b"}) edges.push_back(insertion(hub, std::to_string(v)));
  }
  return edges;
}

TEST(Cliffs, RemovingOneOfTwoHubsIsLinear) {
  constexpr int kShared = 2000;
  for (const Kind kind : kAllKinds) {
    for (const char* hub : {"a", "b"}) {
      Graph graph(kind);
      for (const Update& edge : shared_neighbours(kShared)) {
        graph.add_edge(edge.from, edge.to);
        graph.add_edge(edge.to, edge.from);
      }
      Index index = Index::build(graph, {.ranking = Ranking::degree});
      EXPECT_LT(index.remove_vertex(hub).visited, 50 * kShared);
      EXPECT_EQ(index.query("0", "1"), (Answer{2, 1}));
    }
  }
}

TEST(Cliffs, CheapChangesDoNotHideCostlyOnesInABatch) {
  Graph graph = generated("path:200");
  std::vector<Update> batch;
  for (int v = 0; v < 4000; ++v) {
    graph.add_edge("0", "leaf" + std::to_string(v));
    batch.push_back(deletion("0", "leaf" + std::to_string(v)));
  }
  for (int v = 0; v < 99; ++v)
    batch.push_back(insertion(std::to_string(99 - v), std::to_string(101 + v)));
  Index index = Index::build(graph, {.ranking = Ranking::degree});
  const std::uint64_t labels = index.label_count();
  EXPECT_LT(index.apply(batch).work.visited, 3 * labels);
  EXPECT_TRUE(is_exact(index));
}

TEST(Cliffs, NewWeightsForAllTheLeavesOfAHubGiveWayToARebuild) {
  Index index = Index::build(generated("star:10000", {.weighted = true}));
  const Vertex hub = index.order().front();
  std::vector<Update> batch;
  for (const auto [leaf, weight] : index.neighbours(hub)) {
    batch.push_back({Update::Operation::set_weight, index.name(hub), index.name(leaf), weight + 1});
  }
  EXPECT_TRUE(index.apply(batch).rebuilt);
  EXPECT_EQ(index.query(batch[7].from, batch[7].to), (Answer{batch[7].weight, 1}));
}

TEST(Cliffs, ALongThinBranchOfTheTreeHasTheLabelsOfPruning) {
  for (const Kind kind : kAllKinds) {
    Index tree = Index::build(generated("grid:5x5", kind), {.layout = Layout::tree});
    std::vector<Update> ladder;
    for (int v = 24; v < 250; ++v) {
      ladder.push_back(insertion(std::to_string(v), std::to_string(v + 1)));
      if (v % 7 == 0) ladder.push_back(insertion(std::to_string(v + 1), std::to_string(v - 3)));
    }
    ladder.push_back(insertion("250", "3"));
    tree.apply(ladder);
    EXPECT_EQ(tree.layout(), Layout::tree);
    EXPECT_TRUE(is_exact(tree));
  }
}

TEST(Cliffs, FarEdgesInOneBatchCostAboutAFreshTree) {
  Index index = Index::build(generated("grid:24x24", {.weighted = true}), {.layout = Layout::tree});
  const UpdateReport work = index.apply(far_edges(20, 24 * 24)).work;
  ASSERT_EQ(index.layout(), Layout::tree);
  EXPECT_GT(work.tree_steps, 0);
  EXPECT_LT(work.tree_steps, 3 * steps_of_a_fresh_tree(index));
  EXPECT_LE(work.visited, index.vertex_count());
  EXPECT_TRUE(is_exact(index));
}

TEST(Cliffs, NewVerticesOnTheSameTwoCostTheTreeLinearWork) {
  Index index = Index::build(Graph(), std::vector<std::string>{"a", "b"}, {.layout = Layout::tree});
  const UpdateReport work = index.apply(shared_neighbours(3000)).work;
  EXPECT_LT(work.tree_steps, 30 * steps_of_a_fresh_tree(index));
  EXPECT_EQ(index.query("a", "b"), (Answer{2, 3000}));
}

TEST(Cliffs, TheTreeShrinksAgainWhenFarEdgesGo) {
  for (const bool limited : {false, true}) {
    Index index =
        Index::build(generated("grid:24x24", {.weighted = true}), {.layout = Layout::tree});
    const std::size_t fresh = index.memory_bytes();
    if (limited) index.set_options({.max_memory = fresh * 3 / 2, .layout = Layout::tree});
    for (const Update& edge : far_edges(60, 24 * 24)) {
      index.apply(edge);
      index.delete_edge(edge.from, edge.to);
    }
    EXPECT_EQ(index.layout(), Layout::tree);
    EXPECT_LT(index.memory_bytes(), fresh * 8 / 5);
    EXPECT_TRUE(is_exact(index));
  }
}

TEST(Progress, ThatThrowsDuringAnUpdateCostsNeitherTheUpdateNorTheIndex) {
  int calls = 0;
  const Options cancelling{.auto_reorder = true, .progress = [&](std::size_t, std::size_t) {
                             ++calls;
                             throw std::runtime_error("cancelled");
                           }};
  const Graph cycle = generated("cycle:60");
  Index index = Index::build(cycle, Index::choose_order(cycle, {.ranking = Ranking::degree}));
  index.set_options(cancelling);
  EXPECT_EQ(index.insert_edge("0", "2").reorders, 0);
  EXPECT_EQ(calls, 1);
  EXPECT_TRUE(index.apply(random_updates(index, 200)).rebuilt);
  EXPECT_GT(calls, 1);
  EXPECT_TRUE(is_exact(index));
  EXPECT_THROW(index.reorder(), std::runtime_error);
}

}  // namespace
}  // namespace dspc::test
