#include <sys/wait.h>
#include <unistd.h>

#include <csignal>
#include <thread>

#include "dspc/reference/process.hpp"
#include "runner/support.hpp"

namespace dspc::reference {
namespace {

using namespace std::chrono_literals;

constexpr const char* kExample = "'" EXAMPLE_SUBJECT "'";

std::string error_of(const std::string& command, std::chrono::milliseconds timeout = 60s) {
  const auto subject = command_subject(command, timeout);
  return run_case(*subject, {Graph({}, 1)}).failure.value().error.value();
}

bool eventually(const std::function<bool()>& holds) {
  for (int tries = 0; tries < 3000 && !holds(); ++tries) std::this_thread::sleep_for(10ms);
  return holds();
}

// Of the process whose id is in this file. One that has ended has no command line.
bool has_ended(const std::string& id_file) {
  const std::string process = "/proc/" + std::to_string(std::stoi(contents(id_file)));
  return eventually([&] { return contents(process + "/cmdline").empty(); });
}

TEST(CommandSubject, EveryWayOfGoingWrongIsAFailure) {
  EXPECT_THAT(error_of("kill -s SEGV $$"), HasSubstr("crashed with signal 11"));
  EXPECT_THAT(error_of("echo 0 0 0 1; echo oh no >&2; exit 3"),
              HasSubstr("exited with status 3; its standard error ended with:\n    oh no"));
  EXPECT_THAT(error_of("sleep 100", 50ms), HasSubstr("timed out after 0.05 s"));
  EXPECT_THAT(error_of("exec >&- 2>&-; sleep 100", 50ms), HasSubstr("timed out"));
  EXPECT_THAT(error_of("yes"), HasSubstr("far more than its answers"));
  EXPECT_THAT(error_of("true"), HasSubstr("answered 0 of 1 queries"));
  EXPECT_THAT(error_of("echo hello"), HasSubstr("line 1 of the command's output is \"hello\""));
  EXPECT_THAT(error_of("echo 0 1 0 1"), HasSubstr("the query was `? 0 0`"));
  EXPECT_THAT(error_of("echo 0 0 0 1; echo 0 0 0 1"), HasSubstr("every query has been answered"));
  EXPECT_THROW(error_of("./no-such-subject"), CannotStart);
}

TEST(CommandSubject, LongInputAndOutputDoNotDeadlock) {
  const std::string text(5'000'000, 'x');
  const ProcessResult echo = run_process("tee /dev/stderr", text, 60s, text.size());
  EXPECT_TRUE(echo.succeeded());
  EXPECT_TRUE(echo.output == text);
  EXPECT_TRUE(run_process("true", text, 60s, 0).succeeded());
}

TEST(CommandSubject, WhatItLeavesRunningIsEnded) {
  const ScratchFolder folder;
  EXPECT_TRUE(run_process("sleep 100 & echo $! > " + folder / "id", "", 60s, 0).succeeded());
  EXPECT_TRUE(has_ended(folder / "id"));
}

TEST(CommandSubject, EndsWithTheProcessThatStartedIt) {
  const ScratchFolder folder;
  const pid_t parent = fork();
  ASSERT_GE(parent, 0);
  if (parent == 0)
    _exit(run_process("echo $$ > " + folder / "id" + "; sleep 100", "", 100s, 0).code);
  EXPECT_TRUE(eventually([&] { return !contents(folder / "id").empty(); }));
  kill(parent, SIGKILL);
  waitpid(parent, nullptr, 0);
  EXPECT_TRUE(has_ended(folder / "id"));
}

using OutsideSubject = VerifyFixture;

TEST_F(OutsideSubject, TheExamplePasses) {
  settings.subject.command = kExample;
  settings.updates = 300;
  for (const bool directed : {false, true}) {
    settings.kind.directed = directed;
    const verify::Result result = verify::run(settings);
    EXPECT_TRUE(result.passed()) << result.to_string();
    EXPECT_GT(result.compared.answers, 3000);
  }
  settings.graph = adapter::to_engine(generate_graph("diamonds:70"));
  settings.updates = 3;
  const verify::Result result = verify::run(settings);
  EXPECT_TRUE(result.passed()) << result.to_string();
  EXPECT_GT(result.compared.wide_counts, 0);
}

TEST_F(OutsideSubject, OneThatIgnoresDeletionsGetsAMinimalCase) {
  settings.subject.command = std::string("grep -v '^-' | ") + kExample;
  settings.edges_only = true;
  const verify::Result result = verify::run(settings);
  EXPECT_EQ(result.shrunk.value().input.size(), 4);
  EXPECT_THAT(result.replay_command, HasSubstr(R"(--subject 'grep -v '\''^-'\'' | )"));
}

TEST_F(OutsideSubject, TheSavedCaseOfACrashCrashesItByItself) {
  settings.subject.command = "if grep -q '^? 1 0'; then kill -s ABRT $$; fi";
  EXPECT_THAT(verify::run(settings).shrunk.value().error.value(), HasSubstr("crashed"));
  EXPECT_EQ(run_process(settings.subject.command, contents(settings.save), 60s, 0).code, SIGABRT);
  const Case saved = Case::parse(contents(settings.save));
  EXPECT_EQ(saved.operations, std::vector{op("? 1 0")});
}

TEST_F(OutsideSubject, ItsStandardErrorIsShownOnceAndPlainly) {
  std::ofstream(folder / "words") << "\x1b[1;31mno \"key\"\x1b[0m\a\tin C:\\ \xff\r\n";
  settings.subject.command = "cat " + folder / "words" + " >&2; exit 3";
  std::string shown;
  settings.notice = [&](const std::string& text) { shown += text; };
  const verify::Result result = verify::run(settings);
  shown += result.to_string();
  EXPECT_THAT(shown, HasSubstr("ended with:\n    no \"key\" in C:\\ \\xff\n"));
  EXPECT_EQ(shown.find("\"key"), shown.rfind("\"key")) << shown;
  EXPECT_TRUE(result.shrunk.value().input.operations.empty());
}

}  // namespace
}  // namespace dspc::reference
