#include "dspc/io/changes.hpp"

#include <map>
#include <random>

#include "dspc/index.hpp"
#include "io/support.hpp"

namespace dspc::io::tests {
namespace {

using EdgeMap = std::map<std::pair<std::string, std::string>, Decimal>;

// With repeats, of which the lightest counts.
Graph random_graph(Kind kind, std::mt19937& random) {
  Graph graph(kind);
  for (auto edges = random() % 20; edges > 0; --edges) {
    const std::string from = std::to_string(random() % 7);
    const std::string to = std::to_string(random() % 7);
    graph.add_edge(from, to, kind.weighted ? 1 + random() % 3 : 1);
  }
  return graph;
}

EdgeMap edges_of(const Graph& graph) {
  EdgeMap edges;
  for (const auto& [from, to, weight] : graph.edges()) {
    std::pair ends(graph.name(from), graph.name(to));
    if (!graph.kind().directed && ends.second < ends.first) ends.first.swap(ends.second);
    Decimal& least = edges.try_emplace(ends, weight).first->second;
    least = std::min(least, weight);
  }
  return edges;
}

Graph graph_of(const Index& index) {
  Graph graph(index.kind());
  for (const Vertex v : index.order()) {
    graph.add_vertex(index.name(v));
    for (const auto& [other, weight] : index.neighbours(v)) {
      if (index.kind().directed || v < other)
        graph.add_edge(index.name(v), index.name(other), weight);
    }
  }
  return graph;
}

TEST(Changes, AMatchTakesOneUpdateForEachEdgeThatDiffers) {
  std::mt19937 random(1);
  for (const Kind kind : {Kind{false, false}, {false, true}, {true, false}, {true, true}}) {
    Index index = Index::build(Graph(kind), {.threads = 1});
    for (int round = 0; round < 100; ++round) {
      const Graph present = graph_of(index);
      const Graph table = random_graph(kind, random);
      const EdgeMap before = edges_of(present);
      const EdgeMap after = edges_of(table);
      EdgeMap differing;
      std::ranges::set_symmetric_difference(before, after,
                                            std::inserter(differing, differing.end()));

      const std::vector<Update> batch = plan_changes(Change::match, present, table).batch;
      const auto vertices =
          std::ranges::count(batch, Update::Operation::add_vertex, &Update::operation);
      EXPECT_EQ(batch.size() - vertices, differing.size());
      EXPECT_EQ(index.apply(batch).applied, batch.size());
      ASSERT_EQ(edges_of(graph_of(index)), after);
    }
  }
}

TEST(Changes, WeightsFitAllAlongIfTheyFitAtTheEnd) {
  constexpr std::uint64_t kHeavy = std::uint64_t{3} << 60;
  Graph present({.weighted = true});
  Graph table({.weighted = true});
  present.add_edge("a", "b", 1);
  present.add_edge("c", "d", kHeavy);
  table.add_edge("a", "b", kHeavy);
  table.add_edge("c", "d", 1);
  EXPECT_EQ(Index::build(present).apply(plan_changes(Change::match, present, table).batch).applied,
            2);
}

}  // namespace
}  // namespace dspc::io::tests
