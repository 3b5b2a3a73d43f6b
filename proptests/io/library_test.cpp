#include "io/support.hpp"

namespace dspc::io::tests {
namespace {

TEST(Library, OneCallGivesTheGraphAndItsReport) {
  Pipe pipe;
  pipe.send("Source,Target,Type,weight,year\na,b,Directed,2.5,1999\nc,c,Directed,1,1999\n");
  pipe.close();
  ReadReport report;
  const Graph graph = load_graph(pipe.path(), kWeighted, &report);
  EXPECT_EQ(summary(graph, report),
            "CSV, directed, weighted: 3 vertices, 1 edge, 1 loop dropped, 0 repeats merged");
  ASSERT_EQ(graph.edges().size(), 1);
  EXPECT_EQ(graph.name(graph.edges()[0].from), "a");
  EXPECT_EQ(graph.edges()[0].to, graph.find("b"));
  EXPECT_EQ(graph.edges()[0].weight, Decimal(25, 1));
  EXPECT_THAT(report.notes, ElementsAre(HasSubstr("'year' was ignored")));
  EXPECT_THROW(load_graph("no/such"), InputError);
}

TEST(Library, AssignedEdgesFollowTheRulesOfAddedOnes) {
  Graph graph;
  graph.add_edge("a", "b");
  const Vertex a{0};
  const Vertex b{1};
  EXPECT_THROW(graph.assign_edges({.directed = true}, {{a, b, 2}}), InvalidArgument);
  EXPECT_THROW(graph.assign_edges({.directed = true}, {{a, Vertex{2}, 1}}), InvalidArgument);
  EXPECT_EQ(graph.kind(), Kind{});
  graph.assign_edges({.weighted = true}, {{a, a, 0}, {b, a, 7}});
  EXPECT_TRUE(graph.kind().weighted);
  ASSERT_EQ(graph.edges().size(), 1);
  EXPECT_EQ(graph.edges()[0].weight, 7);
}

TEST(Library, ANumberIsOneVertexWhetherItComesEarlyOrLate) {
  // 9 is too large for the array of numbers at first, and fits it later.
  LineReader input = File("9 1\n1 2\n2 3\n3 9\n09 9\n4294967297 1\n").open();
  const Graph graph = load_graph(input);
  std::string edges;
  for (const Graph::Edge& edge : graph.edges()) {
    edges += graph.name(edge.from) + '-' + graph.name(edge.to) + ' ';
  }
  EXPECT_EQ(edges, "9-1 1-2 2-3 3-9 09-9 4294967297-1 ");
  EXPECT_EQ(graph.vertex_count(), 6);
}

}  // namespace
}  // namespace dspc::io::tests
