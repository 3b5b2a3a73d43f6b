// verify, replay and demo: that their flags and files reach the runner, and its verdict the user.

#include <set>

#include "command/shell.hpp"

namespace dspc::command_test {
namespace {

constexpr std::string_view kCase =
    "graph undirected unweighted\n+ 0\n+ 1\n+ 2\n+ 0 1\nbuild\n? 0 2\n+ 1 2\n? 0 2\n";

using Replay = CommandTest;

TEST_F(Replay, PrintsTheAnswersOfEitherEngine) {
  write_file("c", kCase);
  for (const std::string how : {"c", "- < c", "c --engine published", "c --deletion decspc"}) {
    EXPECT_EQ(output_of("dspc replay " + how), "0\t2\tinf\t0\n0\t2\t2\t1\n");
  }
  EXPECT_EQ(json_of("dspc replay c --json | tail -n 1"),
            json({{"source", "0"}, {"target", "2"}, {"distance", "2"}, {"count", "1"}}));
}

TEST_F(Replay, NamesWhatIsWrong) {
  write_file("c", std::string(kCase) + "- 0 7\n");
  expect_refusal("dspc replay c", "c:10: ");
  expect_refusal("dspc replay g.txt", "g.txt:1: ");
  expect_refusal("dspc replay - < /dev/null", "standard input");
  expect_refusal("dspc replay c --engine published --flaw none", "stale-labels");
  write_file("c", kCase);
  expect_refusal("dspc replay c --flaw stale-labels", "--engine published");
}

using Verify = CommandTest;

TEST_F(Verify, PassesTheEngineOnEveryKindOfInput) {
  write_file("c", kCase);
  write_file("t", "+ a e\n? a e\n- d\n");
  EXPECT_EQ(json_of("dspc verify g.txt --updates 25 --json")["compared"]["updates"], 25);
  EXPECT_EQ(json_of("dspc verify g.txt --trace t --json")["compared"]["updates"], 2);
  EXPECT_EQ(json_of("dspc verify --case c --engine published --json")["compared"]["updates"], 1);
  output_of("dspc verify --case - < c");
  EXPECT_EQ(json_of("dspc verify --all-kinds --updates 50 --seed 9 --shard 1/2 --json")["shard"],
            1);
  output_of("dspc verify grid:8x8 --directed --weighted --edges-only --seconds 0.1");
  EXPECT_THAT(files_in(), ElementsAre("c", "g.dspc", "g.txt", "t"));
}

TEST_F(Verify, FindsAFlawAndSavesACaseThatShowsItAgain) {
  const std::string flawed = " --engine published --flaw insert-typo";
  const Outcome outcome = run("dspc verify --save f.case --report f.html --json" + flawed);
  EXPECT_EQ(outcome.status, 1);
  const json result = json::parse(outcome.out);
  EXPECT_EQ(result["shrunk"]["violations"][0]["invariant"], "espc");
  EXPECT_THAT(read_file("f.html"), HasSubstr("insert-typo"));
  expect_finding(result["replay_command"], "expected");
  output_of("dspc verify --case f.case --engine published");
  EXPECT_NE(output_of("dspc replay f.case" + flawed), output_of("dspc replay f.case"));
}

TEST_F(Verify, PrintsARandomSeedAndReplaysAFolderOfFailuresFirst) {
  const std::string verify =
      "dspc verify --engine published --flaw insert-typo --seed random --failures saved --json";
  const Outcome first = run(verify);
  const std::string seed = json::parse(first.out)["seed"];
  EXPECT_THAT(first.err, HasSubstr("--seed " + seed + '.'));
  const json again = json::parse(run(verify).out);
  EXPECT_NE(again["seed"], seed);
  EXPECT_EQ(again["replayed"], 1);
  EXPECT_EQ(again["cases"], 1);
  expect_refusal("dspc verify --seed any", "--seed");
}

TEST_F(Verify, JudgesAnOutsideProgram) {
  write_file("c", kCase);
  output_of("dspc verify --subject 'dspc replay -' --updates 30");
  expect_finding("dspc verify --case c --subject 'dspc replay - | sed s/1$/2/'", "expected");
  expect_finding("dspc verify --case c --subject 'exit 3'", "3");
}

TEST_F(Verify, KeepsToWhatTheSubjectStatesAndRepeatsItForTheReplay) {
  const std::string distances = "dspc verify --subject 'dspc replay - | cut -f 1-3' --updates 20";
  expect_finding(distances + " --shrink-seconds 0", "--answers distances");
  output_of(distances + " --answers distances");

  const std::string statement =
      " --answers counts --allow insert,decrease --max-count 65535 --max-distance 300"
      " --max-weight 2.5 --max-vertices 12 --integer-weights --connected --tolerance 1e-09";
  const json result = json::parse(
      run("dspc verify --json --engine published --flaw insert-typo --weighted" + statement).out);
  EXPECT_THAT(result["replay_command"].get<std::string>(), testing::EndsWith(statement));
  EXPECT_FALSE(result["shrunk"]["violations"][0]["found"].contains("distance"));
  expect_finding(result["replay_command"], "found count");
  EXPECT_THAT(output_of("dspc verify --allow none --updates 3 --max-count 2^64-1"),
              HasSubstr("--max-count 18446744073709551615"));
  expect_finding("dspc verify --subject 'exit 77' --updates 9", "nothing was judged");
}

TEST_F(Verify, KeepGoingSavesACaseForEachKind) {
  const json result = json::parse(
      run("dspc verify --engine published --flaw leaf-shortcut --flaw narrow-counts --json "
          "--max-count 2^40 --keep-going --updates 1000 --shrink-seconds 0.1 --save f.case")
          .out);
  std::set<std::string> kinds;
  std::set<std::string> files;
  for (const json& failure : result["failures"]) {
    EXPECT_TRUE(kinds.insert(failure["kind"].get<std::string>()).second);
    EXPECT_TRUE(files.insert(failure["saved"].get<std::string>()).second);
    EXPECT_THAT(read_file(failure["saved"]), HasSubstr("build"));
  }
  EXPECT_THAT(kinds, testing::IsSupersetOf({"a wrong distance", "a count that overflows"}));
  EXPECT_THAT(files, testing::IsSupersetOf({"f.case", "f-2.case"}));
}

TEST_F(Verify, AFailureIsSavedAtOnceAndASignalKeepsIt) {
  write_file("c", kCase);
  // The subject fails once. Asked again, for shrinking, it looks for the case and signals dspc.
  write_file("subject",
             "if mkdir once; then dspc replay - | sed s/1$/2/; exit; fi\n"
             "cp f.case early.case; kill -s TERM $(cat id); sleep 100\n");
  const std::string verify = "sh -c 'echo $$ > id; exec dspc verify \"$@\"' - --save f.case ";
  const Outcome outcome = run(verify + "--case c --subject 'sh subject' --timeout 100");
  EXPECT_EQ(outcome.status, 1);
  EXPECT_THAT(outcome.err, HasSubstr("wrong count"));
  EXPECT_THAT(outcome.out, HasSubstr("Shrinking was interrupted"));
  EXPECT_THAT(read_file("early.case"), HasSubstr("build\n? 0 0"));

  const Outcome idle = run(verify + "--subject 'sh subject' --timeout 100");
  EXPECT_EQ(idle.status, 128 + 15);
  EXPECT_THAT(idle.out, HasSubstr("interrupted, with no failure so far"));
}

TEST_F(Verify, NamesWhatIsWrong) {
  write_file("u", "+ a e\n- a b\n");
  expect_refusal("dspc verify g.txt --trace u --allow insert", "u:2: ");
  expect_refusal("dspc verify g.txt --trace u --max-vertices 4", "g.txt: ");
  expect_refusal("dspc verify --allow remove", "remove-vertex");
  expect_refusal("dspc verify --max-count 1.5", "--max-count");
  expect_refusal("dspc verify --max-distance 2^64", "--max-distance");
  expect_refusal("dspc verify --tolerance nan", "--tolerance");
  expect_refusal("dspc verify --persistent", "--subject");
  write_file("t", "+ a e\n- nobody\n");
  expect_refusal("dspc verify g.txt --trace t", "t:2: ");
  expect_refusal("dspc verify g.txt --case t", "either GRAPH or --case");
  expect_refusal("dspc verify g.txt --save g.txt", "is also an input");
  expect_refusal("dspc verify --case t --save t", "is also an input");
  expect_refusal("dspc verify --save out --report ./out", "the same file");
  expect_refusal("dspc verify --subject ''", "--subject");
  expect_refusal("dspc verify --seconds 0", "--seconds '0'");
  expect_refusal("dspc verify --subject cat --engine published", "excludes");
  const Outcome outcome = run("dspc verify g.txt --updates 1 --report absent/r.html");
  EXPECT_EQ(outcome.status, 2);
  EXPECT_THAT(outcome.err, HasSubstr("absent/r.html"));
}

using Demo = CommandTest;

TEST_F(Demo, DoesTheWholeJobAndLeavesOnlyWhatIsAskedFor) {
  EXPECT_THAT(lines_of(output_of("TMPDIR=$PWD dspc demo --updates 5")),
              ElementsAre(StartsWith("build"), StartsWith("update"), StartsWith("compare"),
                          StartsWith("query"), StartsWith("save"), StartsWith("check"),
                          StartsWith("All held")));
  EXPECT_EQ(json_of("dspc demo grid:5x5 --weighted --updates 20 -o d.dspc --json")["passed"], true);
  EXPECT_EQ(json_of("dspc stats d.dspc --json")["weighted"], true);
  EXPECT_THAT(files_in(), ElementsAre("d.dspc", "g.dspc", "g.txt"));
}

}  // namespace
}  // namespace dspc::command_test
