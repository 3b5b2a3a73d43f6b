#include <fcntl.h>
#include <unistd.h>

#include <thread>

#include "command/shell.hpp"

namespace dspc::command_test {
namespace {

using Usage = CommandTest;

/// The indented lines under a heading of a help page.
std::vector<std::string> help_section(const std::string& page, const std::string& heading) {
  const std::size_t start = page.find('\n' + heading + '\n') + heading.size() + 2;
  return lines_of(page.substr(start, page.find("\n\n", start) - start));
}

std::vector<std::string> command_names() {
  std::vector<std::string> names;
  for (const std::string& line : help_section(output_of("dspc --help"), "Commands:")) {
    names.push_back(line.substr(2, line.find(' ', 2) - 2));
  }
  return names;
}

TEST_F(Usage, PrintsTheVersion) {
  EXPECT_EQ(output_of("dspc --version"), "dspc " DSPC_VERSION "\n");
}

TEST_F(Usage, EveryCommandHasHelpWithAnExample) {
  EXPECT_THAT(command_names(),
              testing::IsSupersetOf({"build", "query", "update", "replay", "check", "verify",
                                     "export", "stats", "reorder", "paths", "recommend",
                                     "betweenness", "bench", "demo"}));
  for (const std::string& name : command_names()) {
    const std::string page = output_of("dspc " + name + " --help");
    EXPECT_THAT(page, StartsWith("Usage: dspc " + name));
    EXPECT_THAT(help_section(page, "Examples:").front(), StartsWith("  dspc " + name));
    EXPECT_EQ(output_of("dspc help " + name), page);
  }
}

TEST_F(Usage, TheManualNamesEveryCommand) {
  const std::string manual = read_file(DSPC_SOURCE_DIR "/tools/docs/command.md");
  for (const std::string& name : command_names()) EXPECT_THAT(manual, HasSubstr("dspc " + name));
}

TEST_F(Usage, MistakesAreNamed) {
  expect_refusal("dspc", "Usage: dspc COMMAND");
  expect_refusal("dspc count", "unknown command 'count'");
  expect_refusal("dspc help count", "unknown command 'count'");
  expect_refusal("dspc --json stats g.dspc", "the command comes first");
  expect_refusal("dspc stats", "INDEX is required\nTry 'dspc stats --help'");
  expect_refusal("dspc stats g.dspc more", "unexpected operand 'more'");
  expect_refusal("dspc stats g.dspc --fast", "unknown option --fast");
  expect_refusal("dspc stats g.dspc --threads", "--threads");
  expect_refusal("dspc stats g.dspc --threads 1 --threads 2", "--threads");
  expect_refusal("dspc build g.txt", "--output is required");
  expect_refusal("dspc build g.txt --ouptut x", "unknown option --ouptut");
  expect_refusal("dspc build g.txt -o -", "expected the name of a file");
  expect_refusal("dspc build g.txt -o x --directed --undirected", "excludes");
  expect_refusal("dspc build - --order - -o x", "only one input can be standard input");
}

TEST_F(Usage, ValuesAreChecked) {
  for (const std::string option :
       {"--threads -1", "--threads 1.5", "--threads 99999999999999999999", "--max-memory 0",
        "--max-memory lots", "--max-memory 5X", "--max-memory nan", "--max-memory 1e30",
        "--precision 19", "--min-weight 0", "--format xls", "--delimiter ab", "--order degre",
        "--decimal-mark x", "--names both"}) {
    expect_refusal("dspc build g.txt -o x " + option, option.substr(0, option.find(' ')) + " '");
  }
  for (const std::string size : {"1G", "1.5g", "64MiB", "'64 MB'", "70000000"}) {
    output_of("dspc stats g.dspc --threads=1 --max-memory " + size);
  }
  EXPECT_THAT(files_in(), ElementsAre("g.dspc", "g.txt"));
}

TEST_F(Usage, EveryReaderOfAnIndexNamesAFileThatIsNone) {
  write_file("t", "? a b\n");
  write_file("t.dspc", "a b\n");
  for (const std::string command :
       {"query $f a b", "update $f t", "check $f", "export $f edges", "stats $f", "reorder $f",
        "paths $f a b", "recommend $f a", "betweenness $f a"}) {
    expect_refusal("f=absent; dspc " + command, "absent: cannot open");
    expect_refusal("f=t.dspc; dspc " + command, "t.dspc: not a dspc index");
  }
  EXPECT_THAT(files_in(), ElementsAre("g.dspc", "g.txt", "t", "t.dspc"));
}

/// What an update that takes its time writes to standard error, wherever that leads.
std::string run_slow_update(const std::string& redirection) {
  Process update("dspc update g.dspc - -o out.dspc " + redirection);
  for (const char* const step : {"+ a x\n? a x\n", "+ a y\n? a y\n"}) {
    update.send(step);
    update.read_line();
    std::this_thread::sleep_for(std::chrono::milliseconds(120));
  }
  return update.finish().err;
}

TEST_F(Usage, ProgressShowsOnlyOnATerminal) {
  EXPECT_THAT(run_slow_update(""), AllOf(HasSubstr("saved"), Not(HasSubstr("applying"))));

  const int terminal = ::posix_openpt(O_RDWR | O_NOCTTY | O_CLOEXEC);
  if (terminal < 0) GTEST_SKIP() << "no terminal can be opened";
  ASSERT_EQ(::unlockpt(terminal), 0);
  run_slow_update("2>" + std::string(::ptsname(terminal)));
  std::string screen;
  for (char c = 0; ::read(terminal, &c, 1) == 1;) screen += c;
  ::close(terminal);
  EXPECT_THAT(screen,
              AllOf(HasSubstr("\rapplying the trace up to line: 3"), HasSubstr("\r\x1b[K")));
}

}  // namespace
}  // namespace dspc::command_test
