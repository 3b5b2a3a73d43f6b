// The search layout through every command, and what labels will cost.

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

TEST_F(Layouts, VerifyReachesTheSearch) {
  EXPECT_THAT(output_of("dspc verify --updates 2000 --json"), HasSubstr("search layout"));
  const json report = json_of("dspc verify --updates 200 --layout search --json");
  EXPECT_EQ(report["compared"]["labels"], 0);
  EXPECT_GT(report["compared"]["answers"], 0);
}

}  // namespace
}  // namespace dspc::command_test
