// The search layout through every command, graphs in place of an index, and what labels will cost.

#include "dspc/index_file.hpp"
#include "dspc/search_check.hpp"
#include "shell.hpp"

namespace dspc::command_test {
namespace {

/// Adds s.dspc, the index of g.txt without labels.
class Layouts : public CommandTest {
 protected:
  void SetUp() override {
    CommandTest::SetUp();
    ASSERT_THAT(run("dspc build g.txt --layout search -o s.dspc").err,
                HasSubstr("5 vertices, 5 edges, no labels"));
  }
};

TEST_F(Layouts, AnIndexWithoutLabelsStaysSo) {
  const Outcome updated = run("printf '+ a e\\n? b e\\n' | dspc update s.dspc - --auto-reorder");
  EXPECT_EQ(updated.out, "b\te\t2\t2\n");
  EXPECT_THAT(updated.err, AllOf(HasSubstr("6 edges, no labels"), Not(HasSubstr("labels:"))));
  write_file("order.txt", "e\nd\nc\nb\na\n");
  for (const std::string order : {"", "--order paths", "--order order.txt"}) {
    EXPECT_EQ(json_of("dspc reorder s.dspc --json " + order)["layout"], "search");
  }
  EXPECT_EQ(output_of("dspc export s.dspc order"), read_file("order.txt"));
  expect_refusal("dspc export s.dspc labels", "has no labels");
}

TEST_F(Layouts, ANamedLayoutConvertsEitherWay) {
  for (const std::string command : {"reorder --order degree", "update"}) {
    const std::string convert = "dspc " + command + " x.dspc" + (command == "update" ? " -" : "");
    output_of("cp g.dspc x.dspc; " + convert + " --layout search");
    EXPECT_EQ(read_file("x.dspc"), read_file("s.dspc")) << command;
    output_of(convert + " --layout pruned");
    EXPECT_EQ(read_file("x.dspc"), read_file("g.dspc")) << command;
  }
  EXPECT_EQ(json_of("dspc reorder s.dspc --layout auto --json")["layout"], "pruned");
}

TEST_F(Layouts, ALackOfMemoryNamesTheSearchUnlessThatWasTried) {
  const std::string build = "dspc build random:3000 -o r.dspc --max-memory ";
  expect_refusal(build + "1M", "--layout search");
  output_of(build + "1M --layout search");
  expect_refusal("dspc reorder r.dspc --layout auto --max-memory 1M", "--layout search");
  expect_refusal("dspc update r.dspc - --layout pruned --max-memory 1M", "--layout search");
  EXPECT_THAT(run(build + "1K --layout search").err,
              AllOf(HasSubstr("out of memory"), Not(HasSubstr("--layout"))));
}

TEST_F(Layouts, AnEstimateIsNearWhatABuildTakes) {
  const json found = json_of("dspc estimate power-law:2000 --json");
  EXPECT_EQ(found["default"], "pruned");
  const json built = json_of("dspc build power-law:2000 -o p.dspc && dspc stats p.dspc --json");
  EXPECT_NEAR(found["labels"].get<double>() / built["labels"].get<double>(), 1.25, 0.75);
  EXPECT_NEAR(found["pruned"]["memory_bytes"].get<double>() / built["memory_bytes"].get<double>(),
              1.25, 0.75);
  EXPECT_LT(found["search"]["memory_bytes"], found["pruned"]["memory_bytes"]);

  EXPECT_THAT(
      lines_of(output_of("dspc estimate power-law:2000 --max-memory 500K")),
      ElementsAre(StartsWith("layout"), AllOf(StartsWith("search"), Not(HasSubstr("over"))),
                  AllOf(StartsWith("pruned"), HasSubstr("the default, over the limit")),
                  StartsWith("tree"), AllOf(StartsWith("Labels"), HasSubstr("--layout search"))));
}

TEST_F(Layouts, ALongBuildSaysSoAtItsStart) {
  Process build(
      "dspc build random:100000 -o r.dspc --threads 1 --order degree --max-memory 1T 2>&1");
  EXPECT_THAT(build.read_line(), HasSubstr("generated"));
  EXPECT_THAT(build.read_line(), HasSubstr("layout search"));
}

TEST_F(Layouts, StatsCheckAndDemoClaimNothingOfLabels) {
  EXPECT_THAT(output_of("dspc stats s.dspc"),
              AllOf(HasSubstr("none: the index is in the search"), Not(HasSubstr("a label")),
                    Not(HasSubstr("fresh"))));
  EXPECT_EQ(json_of("dspc stats s.dspc --order degree --json")["fresh_order_labels"],
            json_of("dspc stats g.dspc --json")["labels"]);
  expect_refusal("dspc stats s.dspc --canonical", "has no labels");
  EXPECT_THAT(output_of("dspc check s.dspc --graph g.txt"),
              AllOf(HasSubstr("labels: none"), HasSubstr("25 pairs"), Not(HasSubstr("whole"))));
  expect_finding("echo a b | dspc check s.dspc --graph -", "another graph");
  EXPECT_THAT(output_of("dspc demo grid:5x5 --updates 20 --layout search"),
              AllOf(HasSubstr("All held"), Not(HasSubstr("each label"))));

  output_of("dspc build grid:25x25 --directed --weighted --layout search -o large.dspc");
  EXPECT_EQ(json_of("dspc check large.dspc --json")["espc"]["pairs"], 800);
  EXPECT_EQ(json_of("dspc check large.dspc --sources 5 --shard 1/2 --json")["espc"]["sources"], 2);
}

TEST_F(Layouts, TheCheckWithoutLabelsFindsWrongAnswers) {
  Index other = load_index("s.dspc");
  other.insert_edge("b", "c");  // Only this pair's answer changes, in either direction.
  const auto report = adapter::check_search(IndexFile::open("s.dspc"), other, {});
  EXPECT_FALSE(report.passed());
  EXPECT_EQ(report.espc.violations, 2);
}

TEST_F(Layouts, ADamagedIndexIsNeverTakenForAGraph) {
  const std::string right = read_file("s.dspc");
  for (std::size_t at = 0; at < right.size(); at += at < 8 ? 4 : 13) {
    std::string bytes = right;
    bytes[at] ^= 1;
    write_file("x", bytes);
    expect_finding("dspc check x", "damaged");
    EXPECT_THAT(run(at % 2 == 0 ? "dspc paths x a e" : "cat x | dspc paths - a e").err,
                AllOf(HasSubstr("damaged"), Not(HasSubstr("as a graph"))));
  }
  write_file("x", "overwritten start" + right.substr(17));
  expect_refusal("dspc query x a e", "its start is damaged");
}

TEST_F(Layouts, AGraphStandsInForItsIndex) {
  for (const std::string command :
       {"query $f a e", "query $f a b c e", "query $f a --all", "paths $f a e", "recommend $f a",
        "query $f --pairs <(printf 'a e\\nb c\\ne e\\n')", "paths $f a e --sample 5",
        "betweenness $f b", "betweenness $f b --sample 50", "betweenness $f --edges"}) {
    const std::string expected = output_of("f=g.dspc; dspc " + command);
    EXPECT_NE(expected, "");
    for (const std::string start :
         {"f=s.dspc; dspc ", "f=g.txt; dspc ", "f=-; gzip < g.txt | dspc "}) {
      EXPECT_EQ(output_of(start + command), expected) << start << command;
    }
  }
  for (const std::string command :
       {"dspc query - a e < g.txt", "dspc query <(cat g.txt) a e", "dspc query <(cat s.dspc) a e",
        "mkfifo p; cat g.txt > p & dspc query p a e"}) {
    EXPECT_EQ(output_of(command), "a\te\t3\t2\n") << command;
  }
  EXPECT_EQ(output_of("dspc query g.txt e a --directed"), "e\ta\tinf\t0\n");
  EXPECT_EQ(output_of("dspc query grid:3x3 0 8"), "0\t8\t4\t6\n");
  expect_refusal("dspc query g.dspc e a --directed", "g.dspc is an index");
  expect_refusal("echo a b x | dspc query - a b --weighted", "standard input:1");
}

TEST_F(Layouts, ApplicationsNeedNoRoomForLabels) {
  output_of("dspc build random:600 -o r.dspc");
  expect_refusal("dspc stats r.dspc --max-memory 300K", "--layout search");
  for (const std::string command : {"paths r.dspc 1 2", "recommend r.dspc 1",
                                    "betweenness r.dspc --each", "betweenness r.dspc 1"}) {
    EXPECT_EQ(output_of("dspc " + command + " --max-memory 300K"), output_of("dspc " + command));
  }
}

TEST_F(Layouts, PathsAvoidVerticesInEveryFormOfQuery) {
  output_of("echo + b x$'\\n'+ x e | dspc update g.dspc -");
  output_of("dspc reorder g.dspc --layout search -o s.dspc; dspc export g.dspc edges > g.txt");
  for (const std::string file : {"g.dspc", "s.dspc", "g.txt"}) {
    const std::string query = "dspc query " + file;
    EXPECT_EQ(output_of(query + " a e --avoid c"), "a\te\t3\t2\n");
    EXPECT_EQ(output_of(query + " --avoid d --avoid d c e d"), "c\te\t4\t1\nc\td\tinf\t0\n");
    EXPECT_EQ(output_of(query + " a --all --avoid b --avoid d"), "a\ta\t0\t1\na\tc\t1\t1\n");
    EXPECT_EQ(output_of(query + " a --all --avoid a"), "");
    EXPECT_EQ(output_of(query + " --avoid b --pairs - <<< $'a x\\nb b'"),
              "a\tx\t4\t1\nb\tb\tinf\t0\n");
    expect_refusal(query + " a e --avoid B", "unknown vertex 'B'");

    const std::string paths = "dspc paths " + file + " c e --avoid d";
    EXPECT_EQ(output_of(paths), "c\ta\tb\tx\te\n");
    EXPECT_EQ(output_of(paths + " --sample 1"), "c\ta\tb\tx\te\n");
    EXPECT_THAT(output_of(paths + " --dot"), AllOf(HasSubstr("\"x"), Not(HasSubstr("\"d"))));
    EXPECT_THAT(run(paths + " --avoid x").err, HasSubstr("no path"));
  }
}

TEST_F(Layouts, VerifyReachesTheSearch) {
  write_file("saved.case",
             "# engine: layout=search\ngraph undirected unweighted\n+ a b\nbuild\n+ b c\n? a c\n");
  EXPECT_EQ(json_of("dspc verify --case saved.case --json")["compared"]["labels"], 0);
  EXPECT_THAT(output_of("dspc verify --updates 1500 --json"), HasSubstr("search layout"));
  const json report = json_of("dspc verify --updates 200 --layout search --json");
  EXPECT_EQ(report["compared"]["labels"], 0);
  EXPECT_GT(report["compared"]["answers"], 0);
}

}  // namespace
}  // namespace dspc::command_test
