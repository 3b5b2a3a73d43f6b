// Commands that crash, hang, decline, or live on from case to case.

#include "dspc/reference/process.hpp"
#include "runner/support.hpp"

namespace dspc::reference {
namespace {

constexpr std::string_view kLongCase =
    "graph undirected unweighted\n+ 0\n+ 1\n+ 2\n+ 3\nbuild\n"
    "+ 0 1\n+ 1 2\n+ 2 3\n- 1 2\n+ 0 2\n+ 0 3\n+ 1 3\n";

struct Process : VerifyFixture {
  /// The example subject behind a shell loop, which runs `action` on each `$line` first.
  void behind(const std::string& action, bool persistent = true) {
    settings.subject = {.command = "echo >> " + folder / "starts" + "; while read -r line; do " +
                                   action + "; echo \"$line\"; done | '" EXAMPLE_SUBJECT "'",
                        .persistent = persistent};
    settings.subject.statement.max_vertices = 5;
  }
  [[nodiscard]] std::size_t starts() const { return contents(folder / "starts").size(); }
};

TEST_F(Process, APersistentOneIsStartedOnce) {
  behind(":");
  settings.updates = 200;
  const verify::Result result = verify::run(settings);
  EXPECT_TRUE(result.passed()) << result.to_string();
  EXPECT_GT(result.cases, 5);
  EXPECT_EQ(starts(), 1);
}

TEST_F(Process, ADialogueTakesMoreThanAPipeHolds) {
  const std::string text = std::string(3'000'000, 'x') + '\n';
  Dialogue dialogue("cat");
  for (int i = 0; i < 2; ++i) {
    EXPECT_TRUE(dialogue.exchange(text + "end\r\n", {std::chrono::minutes(1), 1 << 22}).output ==
                text);
  }
  EXPECT_EQ(Dialogue("exit 4").exchange(text, {std::chrono::minutes(1)}).code, 4);
}

TEST_F(Process, DeclinesByStatusOrByLine) {
  const std::pair<const char*, bool> commands[] = {
      {"exit 77", false},
      {"echo skip", false},
      {"exit 77", true},
      {"while read -r line; do [ \"$line\" != end ] || printf 'skip\\nend\\n'; done", true}};
  settings.updates = 40;
  for (const auto& [command, persistent] : commands) {
    settings.subject = {.command = command, .persistent = persistent};
    const verify::Result result = verify::run(settings);
    EXPECT_EQ(result.skipped, result.cases) << command;
    EXPECT_TRUE(result.judged_nothing());
    EXPECT_FALSE(result.passed());
  }
}

TEST_F(Process, ACrashOrAHangIsBlamedOnItsStepThoughNothingWasPrinted) {
  settings.given_case = Case::parse(kLongCase);
  settings.shrink_seconds = 0;
  for (const bool persistent : {false, true}) {
    for (const std::string way : {"kill -s KILL 0", "sleep 100"}) {
      behind("case $line in -*) " + way + ";; esac", persistent);
      if (way == "sleep 100") settings.subject.timeout = 0.7;
      const verify::Result result = verify::run(settings);
      EXPECT_THAT(result.failure.value().to_string(), HasSubstr("step 4, after `- 1 2`")) << way;
      EXPECT_THAT(result.findings[0].hints, testing::ElementsAre(HasSubstr("cannot delete")));
    }
  }
}

TEST_F(Process, IsRestartedAfterACrashAndTheRunGoesOn) {
  behind("case $line in '- 0') kill -s KILL 0;; esac");
  settings.keep_going = true;
  settings.updates = 400;
  settings.shrink_seconds = 0.2;
  const verify::Result result = verify::run(settings);
  ASSERT_EQ(result.findings.size(), 1) << result.to_string();
  EXPECT_EQ(result.findings[0].kind, "a crash with signal 9");
  EXPECT_GT(result.findings[0].times, 1);
  EXPECT_LT(result.findings[0].times, result.cases);
  EXPECT_EQ(run_process(settings.subject.command, contents(result.saved), std::chrono::minutes(1),
                        1 << 20)
                .code,
            9);
}

TEST_F(Process, StateThatLeaksIsReportedWithTheEarlierCaseThatItNeeds) {
  // Once it has removed a vertex, it drops an edge in every later case.
  behind(
      "case $line in '- '?) removed=1;; end) spoilt=$removed;; '+ 0 1') [ -z $spoilt ] || "
      "continue;; esac");
  const verify::Result result = verify::run(settings);
  ASSERT_EQ(result.findings.at(0).kind, Fault::kLeak) << result.to_string();
  EXPECT_THAT(result.to_string(), HasSubstr("state that leaks between cases"));

  settings.given_case = Case::parse(contents(result.saved));
  ASSERT_EQ(settings.given_case->earlier.size(), 1);
  EXPECT_EQ(settings.given_case->earlier[0].size(), 2);
  EXPECT_EQ(settings.given_case->size(), 3);
  EXPECT_EQ(verify::run(settings).findings.at(0).kind, Fault::kLeak);
  settings.given_case->earlier.clear();
  EXPECT_TRUE(verify::run(settings).passed());
}

TEST_F(Process, AFailureThatNeverComesBackIsStillAFailure) {
  behind("case $line in end) seen=1;; build) [ -z $seen ] || ! mkdir " + folder / "once" +
         " || kill -s KILL 0;; esac");
  EXPECT_EQ(verify::run(settings).findings.at(0).kind, Fault::kFlaky);
}

TEST_F(Process, ACaseShrunkWithLeakedStateIsNotReported) {
  // It loses every deletion. After one case, it loses the edges of a build too.
  behind(
      "case $line in '- '*) continue;; build) built=1;; end) seen=1 built=;; '+ '?' '?) "
      "[ -z $seen ] || [ -n \"$built\" ] || continue;; esac");
  settings.given_case = Case::parse(kLongCase);
  const verify::Result result = verify::run(settings);
  settings.given_case = result.shrunk.value().input;
  EXPECT_EQ(settings.given_case->size(), 4);
  EXPECT_FALSE(verify::run(settings).passed());
}

TEST_F(Process, OutputThatLooksLikeALimitNamesItsFlag) {
  const std::pair<const char*, const char*> hints[] = {{"0 0 0", "--answers distances"},
                                                       {"0 0 0.0 1.0", "--tolerance"},
                                                       {"0 0 -1 0", "the distance is inf"}};
  settings.given_case = Case{Graph({}, 1)};
  for (const auto& [output, flag] : hints) {
    settings.subject = {.command = std::string("echo ") + output};
    EXPECT_THAT(verify::run(settings).to_string(), HasSubstr(flag));
  }
  settings.subject = {.command = "echo 0 0 0 1", .persistent = true};
  EXPECT_THAT(verify::run(settings).to_string(), HasSubstr("must answer the line `end`"));
}

TEST_F(Process, ACountThatTurnsNegativeNamesTheLargestThatDidNot) {
  settings.subject.command = "'" EXAMPLE_SUBJECT "' | awk '$4 > 127 { $4 = -128 } 1'";
  settings.subject.statement = {.allow = {}, .max_count = 200};
  settings.shrink_seconds = 2;
  settings.given_case = Case{generate_graph("diamonds:7")};
  EXPECT_THAT(verify::run(settings).to_string(), HasSubstr("--max-count 127."));
}

struct PythonSubject : VerifyFixture {
  void SetUp() override {
    for (const char* candidate : {"python3", "/usr/bin/python3"}) {
      const std::string probe = std::string(candidate) + " -c 'import networkx'";
      if (run_process(probe, "", std::chrono::minutes(1), 1000).succeeded()) {
        settings.subject = {.command = std::string(candidate) + " '" DSPC_SOURCE_DIR "'/tools/",
                            .timeout = 60,
                            .persistent = true};
        return;
      }
    }
    GTEST_SKIP() << "there is no Python with NetworkX";
  }
};

TEST_F(PythonSubject, TheNetworkXExamplePassesOnAllKinds) {
  settings.subject.command += "example_subject/networkx_subject.py";
  settings.all_kinds = true;
  settings.updates = 400;
  const verify::Result result = verify::run(settings);
  EXPECT_TRUE(result.passed()) << result.to_string();
  EXPECT_TRUE(result.exercised.fractional_weights);
}

TEST_F(PythonSubject, TheFaultyOneIsRightUntilItIsGivenAFlaw) {
  settings.subject.command += "verify/faulty_subject.py";
  settings.updates = 400;
  EXPECT_TRUE(verify::run(settings).passed());
  settings.given_case =
      Case::parse(contents(DSPC_SOURCE_DIR "/proptests/regressions/outdated-leaf-hub.case"));
  settings.subject.command += " leaf-by-rank";
  settings.shrink_seconds = 0;
  EXPECT_EQ(verify::run(settings).findings.at(0).kind, "a wrong distance");
}

}  // namespace
}  // namespace dspc::reference
