#include "dspc/paths.hpp"

#include <algorithm>
#include <cmath>
#include <map>
#include <set>

#include "applications/support.hpp"
#include "dspc/single_source.hpp"

namespace dspc::applications_test {
namespace {

void for_each_pair(const std::function<void(const Sample&, Rank, Rank)>& test) {
  for_each_sample([&](const Sample& sample) {
    for (Rank s = 0; s < sample.size(); ++s) {
      for (Rank t = 0; t < sample.size() && !testing::Test::HasFailure(); ++t) test(sample, s, t);
    }
  });
}

/// Pearson's test that the cells are equally likely, with a margin of five standard deviations.
template <class Key>
void expect_uniform(const std::map<Key, int>& seen, int cells, int draws) {
  ASSERT_EQ(std::ssize(seen), cells);
  const double expected = static_cast<double>(draws) / cells;
  double chi_square = 0;
  for (const auto& [key, times] : seen) chi_square += std::pow(times - expected, 2) / expected;
  EXPECT_LT(chi_square, cells - 1 + 5 * std::sqrt(2.0 * (cells - 1)));
}

TEST(Paths, AreListedInFullAndInOrder) {
  for_each_pair([](const Sample& sample, Rank s, Rank t) {
    std::vector<Path> listed;
    PathEnumerator paths(sample.index, sample.vertex(s), sample.vertex(t));
    while (paths.next()) listed.emplace_back(paths.path().begin(), paths.path().end());
    EXPECT_EQ(listed, sample.all_paths(s, t));
    EXPECT_EQ(listed.size(), sample.from[s].count[t].to_uint64());
    EXPECT_FALSE(paths.next());
  });
}

TEST(Paths, ThatAvoidAVertexAreThoseOfTheGraphWithoutIt) {
  for_each_sample([](const Sample& sample) {
    const std::array avoid = {sample.vertex(sample.size() / 2)};
    Index without = sample.index;
    without.remove_vertex(sample.index.name(avoid[0]));
    const Vertex source = without.order().back();
    for (const Vertex target : without.order()) {
      PathEnumerator found(sample.index, source, target, avoid);
      for (PathEnumerator right(without, source, target); right.next();) {
        ASSERT_TRUE(found.next());
        ASSERT_TRUE(std::ranges::equal(found.path(), right.path()));
      }
      EXPECT_FALSE(found.next());
      EXPECT_EQ(PathSampler(sample.index, source, target, 1, avoid).draw(),
                PathSampler(without, source, target, 1).draw());
      EXPECT_EQ(shortest_path_dag_avoiding(sample.index, source, target, avoid).edges.size(),
                shortest_path_dag(without, source, target).edges.size());
    }
    EXPECT_FALSE(PathEnumerator(sample.index, source, avoid[0], avoid).next());
  });
}

TEST(Targets, ManyOfThemShareOneSearchWhereThereAreNoLabels) {
  const Index labelled = chain(40, 2, {.directed = true});
  const std::vector<Vertex> targets = labelled.order();
  for (const Direction direction : {Direction::out, Direction::in}) {
    EXPECT_EQ(query_targets(labelled.without_labels(), labelled.vertex("j9"), targets, direction),
              query_targets(labelled, labelled.vertex("j9"), targets, direction));
  }
}

TEST(Paths, AreListedLazily) {
  const Index index = chain(100, 2);
  PathEnumerator paths(index, index.vertex("j0"), index.vertex("j100"));
  std::set<Path> distinct;
  while (distinct.size() < 50 && paths.next()) {
    ASSERT_EQ(paths.path().size(), 201);
    ASSERT_TRUE(distinct.emplace(paths.path().begin(), paths.path().end()).second);
  }
  EXPECT_EQ(distinct.size(), 50);
}

TEST(Paths, ThatAreSampledAreShortest) {
  for_each_pair([](const Sample& sample, Rank s, Rank t) {
    const std::vector<Path> all = sample.all_paths(s, t);
    const Path drawn = PathSampler(sample.index, sample.vertex(s), sample.vertex(t), s + t).draw();
    EXPECT_TRUE(all.empty() ? drawn.empty() : std::ranges::count(all, drawn) == 1);
  });
}

// A fair coin at each fork would draw a path along the grid's rim eight times as often as some.
TEST(Paths, AreSampledUniformly) {
  const Index index = adapter::build_index(reference::generate_graph("grid:5x5"));
  PathSampler sampler(index, index.vertex("0"), index.vertex("24"), 1);
  std::map<Path, int> seen;
  for (int i = 0; i < 14'000; ++i) ++seen[sampler.draw()];
  expect_uniform(seen, 70, 14'000);
}

// The first fork rests on the highest digits of a number below 3^90, the last on its lowest.
TEST(Paths, AreSampledUniformlyAmongMoreThanTwoWordsCanCount) {
  const Index index = chain(90, 3);
  PathSampler sampler(index, index.vertex("j0"), index.vertex("j90"), 2);
  std::map<Path, int> seen;
  for (int i = 0; i < 2'700; ++i) {
    const Path path = sampler.draw();
    ++seen[{path.at(1), path.at(91), path.at(179)}];
  }
  expect_uniform(seen, 27, 2'700);
}

// The standard fixes mt19937_64, whose first outputs from its default seed start with the bits
// 110, 010, 101, 111, 000. Those below 6 number the paths.
TEST(Paths, ASeedMeansTheSameEverywhere) {
  Graph graph;
  for (const char* middle : {"0", "1", "2", "3", "4", "5"}) {
    graph.add_edge("s", middle);
    graph.add_edge(middle, "t");
  }
  const Index index = Index::build(graph, {.ranking = Ranking::degree});
  PathSampler sampler(index, index.vertex("s"), index.vertex("t"), 5489);
  for (const char* middle : {"2", "5", "0"}) EXPECT_EQ(index.name(sampler.draw().at(1)), middle);
}

TEST(Paths, TheDagIsTheirUnion) {
  for_each_pair([](const Sample& sample, Rank s, Rank t) {
    std::map<Vertex, Count> through;
    std::set<std::pair<Vertex, Vertex>> edges;
    for (const Path& path : sample.all_paths(s, t)) {
      for (const Vertex v : path) through[v] += 1;
      for (std::size_t i = 1; i < path.size(); ++i) edges.emplace(path[i - 1], path[i]);
    }

    const PathDag dag = shortest_path_dag(sample.index, sample.vertex(s), sample.vertex(t));
    EXPECT_TRUE(std::ranges::is_sorted(dag.nodes, {}, &PathDag::Node::distance));
    EXPECT_TRUE(std::ranges::is_sorted(dag.edges, {}, &PathDag::Edge::from));
    EXPECT_EQ(dag.nodes.size(), through.size());
    for (const PathDag::Node& node : dag.nodes) {
      const Rank v = sample.graph.find(sample.index.name(node.vertex)).value();
      EXPECT_EQ(adapter::to_reference(Answer{node.distance, node.from_source}),
                sample.from[s].answer(v));
      EXPECT_EQ(node.from_source * node.to_target, through[node.vertex]);
    }
    for (const auto& [from, to, weight] : dag.edges) {
      EXPECT_EQ(edges.erase({dag.nodes.at(from).vertex, dag.nodes.at(to).vertex}), 1);
      EXPECT_EQ(sample.index.weight(dag.nodes[from].vertex, dag.nodes[to].vertex), weight);
    }
    EXPECT_TRUE(edges.empty());
  });
}

TEST(Paths, AnUnknownHandleIsRefused) {
  const Index index = chain(1, 2);
  EXPECT_THROW(PathEnumerator(index, Vertex{9}, Vertex{0}), InvalidArgument);
  EXPECT_THROW(PathSampler(index, Vertex{0}, Vertex{9}, 0), InvalidArgument);
  EXPECT_THROW(static_cast<void>(shortest_path_dag(index, Vertex{9}, Vertex{9})), InvalidArgument);
}

}  // namespace
}  // namespace dspc::applications_test
