// Edge betweenness, and betweenness from some of the sources.

#include <map>

#include "applications/support.hpp"
#include "dspc/betweenness.hpp"
#include "dspc/reference/betweenness.hpp"

namespace dspc::applications_test {
namespace {

void expect_exact_edge_scores(const Index& index) {
  const reference::Graph graph = adapter::to_reference(index);
  const std::vector<reference::Score> right = reference::score_edges(graph);
  const std::vector<EdgeBetweenness> found = edge_betweenness(index);
  ASSERT_EQ(found.size(), right.size());
  for (std::size_t i = 0; const reference::Graph::Edge& edge : graph.edges()) {
    EXPECT_EQ(index.name(found[i].from), graph.name(edge.from));
    EXPECT_EQ(index.name(found[i].to), graph.name(edge.to));
    const auto value = static_cast<double>(right[i].value);
    EXPECT_NEAR(found[i++].value, value, 1e-12 * value);
  }
}

TEST(EdgeBetweenness, AgreesWithTheOracle) {
  for_each_sample([](const Sample& sample) { expect_exact_edge_scores(sample.index); });
}

// 5^115 paths are past the point at which the engine's counts change their unit.
TEST(EdgeBetweenness, TakesCountsOfAnySize) {
  expect_exact_edge_scores(chain(115, 5, {.directed = true}));
}

TEST(EdgeBetweenness, DoesNotDependOnTheThreads) {
  const reference::Graph graph = reference::generate_graph("power-law:300");
  EXPECT_EQ(edge_betweenness(adapter::build_index(graph, {.threads = 1})),
            edge_betweenness(adapter::build_index(graph, {.threads = 3})));
}

TEST(EdgeBetweenness, AndThatOfGroupsNeedNoLabels) {
  const reference::Graph graph = reference::generate_graph("power-law:60");
  const Index index = adapter::build_index(graph, {.layout = Layout::search});
  expect_exact_edge_scores(index);
  const auto right = reference::score_group(graph, std::array<Rank, 2>{3, 7}).value;
  EXPECT_NEAR(group_betweenness(index, std::array{index.vertex("3"), index.vertex("7")}),
              static_cast<double>(right), 1e-9);
}

TEST(BetweennessFromSources, TakesThePathsThatStartThere) {
  for_each_sample([](const Sample& sample) {
    const Index& index = sample.index;
    const std::vector group = {sample.vertex(0), sample.vertex(sample.size() / 2)};
    const auto is_member = [&](Vertex v) { return std::ranges::count(group, v) > 0; };
    // Every third vertex, so that some leaves are sources without their neighbours.
    std::vector<Vertex> sources;
    std::map<std::pair<Vertex, Vertex>, double> shares;  // A vertex is paired with itself.
    double of_group = 0;
    for (Rank s = 1; s < sample.size(); s += 3) {
      sources.insert(sources.end(), 2, sample.vertex(s));
      for (Rank t = 0; t < sample.size(); ++t) {
        const std::vector<Path> paths = sample.all_paths(s, t);
        for (const Path& path : paths) {
          const double share =
              (index.kind().directed ? 1 : 0.5) / static_cast<double>(paths.size());
          for (std::size_t i = 1; i < path.size(); ++i) {
            shares[{path[i - 1], path[i]}] += share;
            if (!index.kind().directed) shares[{path[i], path[i - 1]}] += share;
            if (i > 1) shares[{path[i - 1], path[i - 1]}] += share;
          }
          const bool outside = !is_member(path.front()) && !is_member(path.back());
          if (outside && std::ranges::any_of(path, is_member)) of_group += share;
        }
      }
    }
    for (const auto& [v, value] : vertex_betweenness_from(index, sources)) {
      EXPECT_NEAR(value, (shares[{v, v}]), 1e-9);
    }
    for (const auto& [from, to, value] : edge_betweenness_from(index, sources)) {
      EXPECT_NEAR(value, (shares[{from, to}]), 1e-9);
    }
    EXPECT_NEAR(group_betweenness_from(index, sources, group), of_group, 1e-9);
  });
}

TEST(BetweennessFromSources, SumsToTheWholeOverASplit) {
  for_each_sample([](const Sample& sample) {
    const Index& index = sample.index;
    const auto all_scores = [&](std::span<const Vertex> sources) {
      std::vector scores = {group_betweenness_from(index, sources, std::array{sample.vertex(1)})};
      for (const auto& row : vertex_betweenness_from(index, sources)) scores.push_back(row.value);
      for (const auto& row : edge_betweenness_from(index, sources)) scores.push_back(row.value);
      return scores;
    };
    std::array<std::vector<Vertex>, 4> parts;  // The last stays empty.
    reference::Random random(sample.size());
    for (const Vertex v : index.order()) parts[random.below(3U)].push_back(v);
    std::vector<double> left = all_scores(index.order());
    for (const auto& part : parts) {
      std::ranges::transform(left, all_scores(part), left.begin(), std::minus());
    }
    for (const double rest : left) EXPECT_NEAR(rest, 0, 1e-9);
  });
}

TEST(BetweennessFromSources, RefusesAnUnknownSource) {
  const Index index = chain(1, 2);
  const std::array unknown = {Vertex{99}};
  EXPECT_THROW(static_cast<void>(vertex_betweenness_from(index, unknown)), InvalidArgument);
  EXPECT_THROW(static_cast<void>(edge_betweenness_from(index, unknown)), InvalidArgument);
  EXPECT_THROW(static_cast<void>(group_betweenness_from(index, unknown, {})), InvalidArgument);
}

}  // namespace
}  // namespace dspc::applications_test
