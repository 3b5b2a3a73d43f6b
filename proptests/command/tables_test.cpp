#include "command/shell.hpp"

namespace dspc::command_test {
namespace {

class UpdatingByTables : public CommandTest {
 protected:
  static void build_roads(const std::string& options = "") {
    output_of("printf 'a b 1\\nb c 2\\na c 5\\n' | dspc build - --weighted -o w.dspc " + options);
  }
};

TEST_F(UpdatingByTables, SetsWeightsAndClosesRoads) {
  build_roads();
  write_file("traffic.csv", "a,b,4\nb,c,3\n");
  const Outcome outcome = run("dspc update w.dspc --weights traffic.csv");
  EXPECT_THAT(outcome.err, AllOf(HasSubstr("weight column 3; first edge 'a' -- 'b', weight 4"),
                                 HasSubstr("2 applied")));
  EXPECT_EQ(output_of("dspc query w.dspc a c"), "a\tc\t5\t1\n");
  write_file("traffic.csv", "minutes;to;from\ninf;a;c\n0,5;b;a\n");
  EXPECT_EQ(output_of("echo '? a c' | dspc update w.dspc - --weights <(gzip < traffic.csv) "
                      "--weight-column minutes"),
            "a\tc\t3.5\t1\n");
  EXPECT_EQ(output_of("printf '= b c inf\\n? a c\\n' | dspc update w.dspc -"), "a\tc\tinf\t0\n");
}

TEST_F(UpdatingByTables, InsertsAndDeletesInOneBatch) {
  write_file("old.csv", "source,target,since\nd,b,2019\na,e,2020\n");
  write_file("new.txt", "e f\nz z\n");
  const json summary =
      json_of("dspc update g.dspc --insert new.txt --delete old.csv --json")["summary"];
  EXPECT_EQ(summary["applied"], 3);
  EXPECT_EQ(summary["ignored"], 1);
  EXPECT_EQ(output_of("dspc query g.dspc a f z"), "a\tf\t4\t1\na\tz\tinf\t0\n");
  output_of("dspc check g.dspc");
}

TEST_F(UpdatingByTables, MatchesAGraphOfTheIndexsKind) {
  build_roads("--directed");
  write_file("today.txt", "b a 1\nb c 2\na c 0.5\nc d 1\n");
  EXPECT_EQ(json_of("dspc update w.dspc --match today.txt --json")["summary"]["applied"], 4);
  output_of("dspc check w.dspc --graph today.txt");
  EXPECT_THAT(run("dspc update w.dspc --match today.txt").err, HasSubstr("w.dspc is unchanged"));
  output_of("echo a c | dspc update w.dspc --match - --undirected --unweighted");
  EXPECT_EQ(output_of("dspc query w.dspc --pairs <(printf 'a c\\nc a\\nb c\\n')"),
            "a\tc\t0.5\t1\nc\ta\t1\t1\nb\tc\tinf\t0\n");
}

TEST_F(UpdatingByTables, NamesTheLineOfAnErrorAndSavesNothing) {
  build_roads();
  output_of("echo + x | dspc update w.dspc -");
  const std::string before = read_file("w.dspc");
  write_file("good", "a c\n");
  const auto expect_error = [&](const std::string& option, const std::string& row,
                                const std::string& message) {
    write_file("t", "a b 1\n# comment\nb a 1\n" + row + '\n');
    expect_refusal("dspc update w.dspc --delete good " + option + " t", message);
    EXPECT_EQ(read_file("w.dspc"), before) << row;
  };
  expect_error("--weights", "a x 2", "t:4: there is no edge from 'a' to 'x'; --insert adds it");
  expect_error("--weights", "a C 2", "t:4: unknown vertex 'C'; did you mean 'c'?");
  expect_error("--weights", "a y inf", "t: edge a y: unknown vertex 'y'");
  expect_error("--insert", "b c 9",
               "t:4: the edge from 'b' to 'c' already has weight 2; --weights");
  expect_error("--insert", "b y", "t:4: the edge has no weight");
  expect_error("--directed --insert", "b y 1", "good: the edges are read as directed");
  expect_refusal("dspc update g.dspc --weights t", "t: the index has no weights");
  expect_refusal("dspc update w.dspc --match t --insert t", "excludes");
  expect_refusal("dspc update w.dspc --match t -o t", "is also an input");
  expect_refusal("dspc update w.dspc", "TRACE is required");
}

using Naming = CommandTest;

TEST_F(Naming, AnUnknownVertexShowsANearName) {
  output_of("echo 0.000e+00 1.000e+00 | dspc build - -o n.dspc");
  for (const char* command :
       {"dspc query n.dspc 0 1", "dspc query n.dspc 1.000e+00 0", "dspc query n.dspc 0 --all",
        "echo 0 1 | dspc query n.dspc --pairs -", "dspc paths n.dspc 0 1",
        "dspc recommend n.dspc 0", "dspc betweenness n.dspc 0",
        "echo '? 0 1' | dspc update n.dspc -", "echo - 0 | dspc update n.dspc -"}) {
    expect_refusal(command, "unknown vertex '0'; did you mean '0.000e+00'?");
  }
}

}  // namespace
}  // namespace dspc::command_test
