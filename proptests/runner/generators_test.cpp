#include "runner/support.hpp"

namespace dspc::reference {
namespace {

TEST(Generators, NamedGraphsHaveTheirShapes) {
  const std::tuple<const char*, Rank, std::size_t> sizes[] = {
      {"path:9", 9, 8},      {"cycle:9", 9, 9},      {"star:9", 9, 8},     {"tree:9", 9, 8},
      {"clique:9", 9, 36},   {"diamonds:3", 10, 12}, {"grid:3x4", 12, 17}, {"bipartite:3x4", 7, 12},
      {"power-law:1", 1, 0}, {"components:1", 1, 0}, {"random:1", 1, 0},   {"star:1", 1, 0}};
  for (const auto& [spec, vertices, edges] : sizes) {
    const Graph graph = generate_graph(spec);
    EXPECT_EQ(graph.vertex_count(), vertices) << spec;
    EXPECT_EQ(graph.edge_count(), edges) << spec;
  }
  EXPECT_EQ(NaiveCounter(generate_graph("diamonds:10", {.directed = true})).query(0, 30),
            (Answer{20, 1024}));
  const Graph skewed = generate_graph("power-law:2000");
  EXPECT_GT(skewed.arcs(by_degree(skewed).front(), Direction::out).size(), 50);
}

TEST(Generators, BadSpecsAreRefused) {
  for (const char* spec :
       {"path", "path:", "path:0", "path:-1", "path:3x3", "path:1e3", "grid:3", "grid:3x", "maze:3",
        "path:99999999999", "grid:65536x65536", "clique:100000", "diamonds:9999999"}) {
    EXPECT_THROW(generate_graph(spec), InputError) << spec;
  }
  EXPECT_TRUE(is_graph_spec("grid:oops"));
  EXPECT_FALSE(is_graph_spec("grid.txt"));
}

// A seed in a bug report must mean the same case with every compiler and library.
TEST(Generators, ASeedMeansTheSameEverywhere) {
  std::uint64_t digest = 0;
  const auto absorb = [&](const Case& input) {
    for (const char c : input.to_string()) digest = digest * 131 + static_cast<unsigned char>(c);
  };
  for (std::uint64_t number = 0; number < 200; ++number) {
    absorb(generate_case(1, number, {kAllKinds[number % 4]}));
  }
  absorb({generate_graph("components:300", {true, true}, 5)});
  EXPECT_EQ(digest, 3870244476478531628U);
  EXPECT_NE(generate_case(1, 0), generate_case(2, 0));
}

TEST(Generators, EveryUpdateChangesTheGraphAndNamesCountUp) {
  for (std::uint64_t number = 0; number < 400; ++number) {
    const bool edges_only = number % 8 >= 4;
    Case input = generate_case(2, number, {kAllKinds[number % 4], edges_only});
    const Rank initial = input.graph.vertex_count();
    for (Rank v = 0; v < initial; ++v) ASSERT_EQ(input.graph.name(v), std::to_string(v));
    std::size_t next_name = initial;
    for (const Operation& update : input.operations) {
      ASSERT_TRUE(perform(update, input.graph)) << update;
      ASSERT_TRUE(!edges_only || input.graph.vertex_count() == initial) << update;
      for (const std::string& name : {update.from, update.to}) {
        if (name.empty() || std::stoul(name) < next_name) continue;
        ASSERT_EQ(std::stoul(name), next_name++) << update;
      }
    }
  }
}

TEST(Generators, ReachEveryFamilyOrderAndKindOfUpdate) {
  Distribution distribution;
  for (std::uint64_t number = 0; number < 1500; ++number) {
    generate_case(3, number, {kAllKinds[number % 4]}, &distribution);
  }
  std::cout << distribution.to_string();
  EXPECT_EQ(distribution.tallies["families"].size(), 18);
  EXPECT_EQ(distribution.tallies["orders"].size(), 5);
  EXPECT_EQ(distribution.tallies["updates"].size(), 15);
  EXPECT_EQ(distribution.tallies["weights"].size(), 5);
}

TEST(Generators, TheSwarmSeriesVariesItsHistoriesAndLeavesMovesOut) {
  Distribution all;
  std::uint64_t digest = 0;
  int long_cases = 0;
  int one_sided = 0;
  for (std::uint64_t number = 0; number < 400; ++number) {
    Distribution one;
    const CaseOptions options{
        .kind = kAllKinds[number % 4], .large = false, .most_updates = 99, .swarm = true};
    Case input = generate_case(3, number, options, &one);
    for (const char c : input.to_string()) digest = digest * 131 + static_cast<unsigned char>(c);
    EXPECT_LE(input.graph.vertex_count(), number < 10 ? 6 : number < 100 ? 12 : 30);
    for (const Operation& update : input.operations) ASSERT_TRUE(perform(update, input.graph));
    if (input.operations.size() >= 40) {
      ++long_cases;
      if (!one.tallies["updates"].contains("insert a short cut")) ++one_sided;
    }
    all += one;
  }
  EXPECT_EQ(all.tallies["history"].size(), 3);
  EXPECT_EQ(all.tallies["updates"].size(), 25);
  // Left to chance, hardly any long case would lack the commonest insertion.
  EXPECT_GT(one_sided, long_cases / 5);
  EXPECT_EQ(digest, 10334856577293043358U);
}

TEST(Generators, ReachWideCountsAndLongDistancesOnEveryKind) {
  for (const Kind kind : kAllKinds) {
    Compared compared;
    const auto subject = published_subject();
    for (std::uint64_t number = 0; compared.wide_counts * compared.long_distances == 0; ++number) {
      ASSERT_LT(number, 5000);
      const Case input = generate_case(4, number, {.kind = kind, .most_updates = 0});
      if (input.graph.vertex_count() > 100) compared += run_case(*subject, input).compared;
    }
  }
}

TEST(Generators, ACampaignOpensWithSmallGraphsOfLargeCountsAndDistances) {
  for (const Kind kind : kAllKinds) {
    std::vector<Count> counts;  // Of the graphs with at most 130 vertices.
    Distance most_edges = 0;
    bool lopsided = false;
    for (std::uint64_t number = 0; number < 18; ++number) {
      const Graph graph = generate_case(7, number, {.kind = kind, .swarm = true}).graph;
      if (graph.vertex_count() <= 30) continue;
      const NaiveCounter counter(graph);
      const Distance step = *graph.edges()[0].weight.in_units(graph.decimals());
      Count most = 0;
      for (Rank v = 0; v < graph.vertex_count(); ++v) {
        const PathCounts paths = counter.search(v);
        const auto top = std::ranges::max_element(paths.count) - paths.count.begin();
        most = std::max(most, paths.count[top]);
        for (Rank w = 0; w < graph.vertex_count(); ++w) {
          if (paths.count[w] == 0) continue;
          most_edges = std::max(most_edges, paths.distance[w] / step);
          lopsided |= paths.count[w] == 1 && paths.distance[w] + step == paths.distance[top] &&
                      paths.count[top] > UINT64_MAX;
        }
      }
      if (graph.vertex_count() <= 130) counts.push_back(most);
    }
    std::ranges::sort(counts);
    ASSERT_EQ(counts.size(), 3);
    EXPECT_TRUE(counts[0] > 1ULL << 32 && counts[0] < 1ULL << 53);
    EXPECT_TRUE(counts[1] > 1ULL << 53 && counts[1] < 1ULL << 63);
    EXPECT_GT(counts[2], UINT64_MAX);
    EXPECT_GT(most_edges, 256);
    EXPECT_TRUE(lopsided);
  }
}

TEST(Generators, UpdatesStopShortOfOverflowAndOfTheImpossible) {
  Graph graph({.weighted = true}, 4);
  graph.add_edge(0, 1, kDistanceLimit - 3);
  for (std::uint64_t seed = 0; seed < 200; ++seed) {
    Graph copy = graph;
    EXPECT_TRUE(perform(UpdateGenerator(seed).next(graph).value(), copy));
  }
  EXPECT_FALSE(UpdateGenerator(1, true).next(Graph({}, 1)));
  EXPECT_EQ(UpdateGenerator(1).next(Graph()), op("+ 0"));
}

}  // namespace
}  // namespace dspc::reference
