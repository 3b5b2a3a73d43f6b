#include "command/shell.hpp"

namespace dspc::command_test {
namespace {

using Paths = CommandTest;

TEST_F(Paths, AreListed) {
  EXPECT_EQ(output_of("dspc paths g.dspc a e"), "a\tb\td\te\na\tc\td\te\n");
  EXPECT_EQ(output_of("dspc paths g.dspc a a"), "a\n");
  EXPECT_EQ(json_of("dspc paths g.dspc a d --limit 1 --json"), json({{"path", {"a", "b", "d"}}}));
  output_of("echo + z | dspc update g.dspc -");
  EXPECT_EQ(output_of("dspc paths g.dspc a z && dspc paths g.dspc a z --sample 3"), "");
  expect_refusal("dspc paths g.dspc a nobody", "nobody");
  expect_refusal("dspc paths g.dspc a e --limit 1 --sample 1", "excludes");
  expect_refusal("dspc paths g.dspc a e --dot --json", "excludes");
}

TEST_F(Paths, ComeAtOnceHoweverManyThereAre) {
  output_of("dspc build diamonds:70 -o d.dspc");
  const Outcome outcome = run("dspc paths d.dspc 0 210 --limit 3");
  EXPECT_EQ(lines_of(outcome.out).size(), 3);
  EXPECT_THAT(outcome.err, HasSubstr("1180591620717411303424 shortest paths of length 140"));
}

TEST_F(Paths, AreSampledByTheSeed) {
  const std::string draws = output_of("dspc paths g.dspc a d --sample 60 --seed 1");
  EXPECT_THAT(lines_of(draws),
              AllOf(testing::SizeIs(60), testing::Contains("a\tb\td"), testing::Contains("a\tc\td"),
                    testing::Each(testing::AnyOf("a\tb\td", "a\tc\td"))));
  EXPECT_EQ(output_of("dspc paths g.dspc a d --sample 60 --seed 1"), draws);
  EXPECT_NE(output_of("dspc paths g.dspc a d --sample 60 --seed 2"), draws);
}

TEST_F(Paths, AreDrawnWithNamesThatStayText) {
  EXPECT_THAT(output_of("dspc paths g.dspc a e --dot"),
              AllOf(HasSubstr(R"("d\n2 paths")"), HasSubstr(R"("b\n1 path")")));
  if (!installed("dot")) GTEST_SKIP() << "Graphviz is not installed";
  write_file("t", R"(+ e <b>&lt;\N
+ <b>&lt;\N "\"];x->y\xff"
+ "\"];x->y\xff" z
)");
  const std::string svg =
      output_of("dspc update g.dspc t && dspc paths g.dspc e z --dot | dot -Tsvg");
  EXPECT_THAT(svg, AllOf(HasSubstr(R"(&lt;b&gt;&amp;lt;\N)"), HasSubstr(R"(&gt;y\xff)"),
                         HasSubstr("node4"), Not(HasSubstr("node5"))));
}

using Recommend = CommandTest;

TEST_F(Recommend, RanksByDistanceThenCount) {
  EXPECT_EQ(output_of("dspc recommend g.dspc b"), "b\tc\t2\t2\nb\te\t2\t1\n");
  EXPECT_EQ(json_of("dspc recommend g.dspc a -k 1 --json")["target"], "d");
  expect_refusal("dspc recommend g.dspc nobody", "nobody");
}

using Betweenness = CommandTest;

TEST_F(Betweenness, IsAPlainDecimal) {
  EXPECT_EQ(output_of("dspc betweenness g.dspc d"), "3.5\n");
  EXPECT_EQ(output_of("dspc betweenness g.dspc b c"), "2\n");
  EXPECT_EQ(output_of("dspc betweenness g.dspc e"), "0\n");
  EXPECT_EQ(json_of("dspc betweenness g.dspc a --json")["betweenness"], 0.5);
  EXPECT_EQ(output_of("dspc build star:201 -o s.dspc && dspc betweenness s.dspc 0"), "19900\n");
  expect_refusal("dspc betweenness g.dspc", "V is required");
  expect_refusal("dspc betweenness g.dspc a nobody", "nobody");
}

TEST_F(Betweenness, OfEachVertexComesHighestFirst) {
  EXPECT_EQ(output_of("dspc betweenness g.dspc --each"), "d\t3.5\nb\t1\nc\t1\na\t0.5\ne\t0\n");
  EXPECT_EQ(json_of("dspc betweenness g.dspc --each --json | sed -n 1p"),
            json({{"vertex", "d"}, {"betweenness", 3.5}}));
  EXPECT_EQ(output_of("dspc build grid:8x8 -o m.dspc && dspc betweenness m.dspc --each | cut -f1 |"
                      "sed -n 1,4p"),
            "27\n28\n35\n36\n");
  expect_refusal("dspc betweenness g.dspc a --each", "either V... or --each");
  expect_refusal("dspc betweenness g.dspc --each --sample 5", "excludes");
}

TEST_F(Betweenness, OfEachEdgeComesHighestFirst) {
  EXPECT_EQ(output_of("dspc betweenness g.dspc --edges"),
            "d\te\t4\nb\td\t3.5\nc\td\t3.5\na\tb\t2.5\na\tc\t2.5\n");
  EXPECT_EQ(json_of("dspc betweenness g.dspc --edges --json | sed -n 1p"),
            json({{"source", "d"}, {"target", "e"}, {"betweenness", 4}}));
  expect_refusal("dspc betweenness g.dspc a --edges", "either V... or --edges");
}

TEST_F(Betweenness, FromSomeSourcesIsTheirPart) {
  EXPECT_EQ(output_of("dspc betweenness g.dspc d --from e --from a"), "2\n");
  EXPECT_EQ(output_of("printf 'b\\nc\\nd\\n' | dspc betweenness g.dspc d --sources -"), "1.5\n");
  EXPECT_THAT(output_of("dspc betweenness g.dspc --each --from e"), StartsWith("d\t1.5\n"));
  EXPECT_THAT(output_of("dspc betweenness g.dspc --edges --from e"), StartsWith("d\te\t2\n"));
  EXPECT_THAT(run(": | dspc betweenness g.dspc d --sources -").err, HasSubstr("names no source"));
  write_file("s", "a\nnobody\nb\n");
  expect_refusal("dspc betweenness g.dspc --each --sources s", "s:2: unknown vertex \"nobody\"");
}

TEST_F(Betweenness, AndPathsAreVerifiedThroughACommand) {
  for (const std::string kind : {"betweenness", "edge-betweenness", "group-betweenness", "paths"}) {
    const std::string flags = " --answers " + kind + " --batches";
    const std::string verify = "dspc verify --all-kinds --updates 150 --max-hops 9" + flags;
    const std::string subject = " --subject 'dspc replay -" + flags + "'";
    EXPECT_THAT(output_of(verify + subject), HasSubstr("Verification passed"));
  }
  write_file("c", "graph directed unweighted\n+ a b\n+ b c\nbuild\n? b\n");
  EXPECT_EQ(json_of("dspc replay c --answers betweenness --json"),
            json({{"vertices", {"b"}}, {"betweenness", 1}}));
  expect_finding(
      "dspc verify --case c --answers betweenness --report r.html --subject \"sed -n 's/^? "
      "\\(.*\\)/\\1 0/p'\"",
      "betweenness: `? b`: wrong score: found 0; expected 1");
  EXPECT_THAT(read_file("r.html"), HasSubstr("? b: 0<br>Right: 1"));
  expect_refusal("dspc verify --case c", "c:5: ? takes two vertices");
  expect_refusal("dspc verify --engine published --answers paths", "only distances and counts");
}

TEST_F(Betweenness, IsEstimatedWithAnInterval) {
  const std::string command = "dspc betweenness g.dspc d --sample 2000 --seed 3 --confidence 0.999";
  const json estimate = json_of(command + " --json");
  EXPECT_THAT(estimate["low"].get<double>(), AllOf(testing::Gt(3), testing::Lt(3.5)));
  EXPECT_THAT(estimate["high"].get<double>(), AllOf(testing::Gt(3.5), testing::Lt(4)));
  EXPECT_NEAR(std::stod(output_of(command + " | cut -f1")), estimate["betweenness"], 1e-9);
  EXPECT_NEAR(std::stod(output_of(command + " | cut -f3")), estimate["high"], 1e-9);
  expect_refusal("dspc betweenness g.dspc d --sample 0", "--sample '0'");
  expect_refusal("dspc betweenness g.dspc d --sample 5 --confidence 95", "--confidence '95'");
}

}  // namespace
}  // namespace dspc::command_test
