// Whatever happens to the process or the file, no index is lost and no answer is wrong.

#include <csignal>
#include <random>
#include <thread>

#include "command/shell.hpp"
#include "forge.hpp"

namespace dspc::command_test {
namespace {

using Durability = CommandTest;
using Clock = std::chrono::steady_clock;

TEST_F(Durability, AKilledUpdateLeavesTheOldIndexOrTheNew) {
  output_of("dspc build power-law:1500 -o old.dspc && mkdir live");
  const std::string old_bytes = read_file("old.dspc");
  // The clock starts when the answer is back, so that the moments fall around the save.
  const auto update_for = [&](std::optional<Clock::duration> lifetime) {
    write_file("live/x.dspc", old_bytes);
    Process update("exec dspc update live/x.dspc -");
    update.send("+ 7 new\n? 7 new\n");
    update.read_line();
    const Clock::time_point start = Clock::now();
    update.close_input();
    if (lifetime) {
      std::this_thread::sleep_for(*lifetime);
      update.kill();
    }
    EXPECT_THAT(update.finish().status, testing::AnyOf(0, 128 + SIGKILL));
    return Clock::now() - start;
  };
  const Clock::duration whole_save = update_for(std::nullopt);
  const std::string new_bytes = read_file("live/x.dspc");
  ASSERT_NE(new_bytes, old_bytes);

  std::mt19937 random(1);
  for (int round = 0; round < 40; ++round) {
    update_for(whole_save * (random() % 120) / 100);
    const std::string found = read_file("live/x.dspc");
    ASSERT_TRUE(found == old_bytes || found == new_bytes) << "round " << round;
    ASSERT_LE(files_in("live").size(), 2) << "temporary files pile up";
  }
  update_for(std::nullopt);
  EXPECT_THAT(files_in("live"), ElementsAre("x.dspc"));
}

TEST_F(Durability, AFileSizeLimitIsAnErrorAndLosesNothing) {
  output_of("dspc build grid:20x20 -o x.dspc");
  const std::string before = read_file("x.dspc");
  for (const std::string command :
       {"update x.dspc - <<< '+ 0 399'", "reorder x.dspc", "build grid:19x19 -o x.dspc",
        "check x.dspc --repair -o x.dspc"}) {
    expect_refusal("ulimit -f 4; dspc " + command, "x.dspc: cannot write: File too large");
    EXPECT_EQ(read_file("x.dspc"), before) << command;
  }
  EXPECT_THAT(files_in(), ElementsAre("g.dspc", "g.txt", "x.dspc"));
}

TEST_F(Durability, AFullDiskIsAnErrorAndLosesNothing) {
  // The mount is private to the command, and ends with it.
  const std::string on_small_disk =
      "mkdir -p small && unshare --map-root-user --mount bash -c 'mount -t tmpfs -o size=64k none "
      "small && ";
  if (run(on_small_disk + "true'").status != 0) GTEST_SKIP() << "mounting is not allowed here";
  const Outcome outcome = run(on_small_disk +
                              "cp g.dspc small && head -c 64k /dev/zero > small/filler;"
                              "dspc update small/g.dspc - <<< \"+ a e\"; echo $?;"
                              "cmp g.dspc small/g.dspc && ls -A small'");
  EXPECT_THAT(outcome.err, HasSubstr("small/g.dspc: cannot write: No space left"));
  EXPECT_EQ(outcome.out, "2\nfiller\ng.dspc\n");
}

TEST_F(Durability, AnUpdateWhoseAnswersAreLostIsNotSaved) {
  const std::string before = read_file("g.dspc");
  output_of("{ echo + a e; for i in {1..30000}; do echo '? a e'; done; } > t");
  expect_refusal("dspc update g.dspc t > /dev/full",
                 "No space left on device; g.dspc is unchanged");
  expect_refusal("dspc update g.dspc t | true", "Broken pipe; g.dspc is unchanged");
  expect_refusal("dspc update g.dspc t >&-", "g.dspc is unchanged");
  expect_refusal("dspc update g.dspc - --json <<< '+ a e' > /dev/full", "g.dspc is unchanged");
  EXPECT_EQ(read_file("g.dspc"), before);
}

TEST_F(Durability, MessagesToAClosedStreamDoNotLandInTheIndex) {
  output_of("dspc update g.dspc - <<< '+ a e' 2>&- && dspc check g.dspc");
  output_of("dspc build g.txt -o h.dspc <&- >&- 2>&- && dspc check h.dspc");
}

TEST_F(Durability, EveryFileThatIsReplacedKeepsItsPermissions) {
  output_of("touch x.case x.html && chmod 640 g.dspc x.case x.html");
  if (run("setfacl -m u:1234:rw,g::- g.dspc x.* && setfattr -n user.k -v v g.dspc x.*").status !=
      0) {
    GTEST_SKIP() << "no ACLs or extended attributes here";
  }
  const std::string show = "getfacl -n g.dspc x.* && getfattr -d g.dspc x.*";
  const std::string before = output_of(show);
  for (const std::string command : {"update g.dspc - <<< '+ a e'", "reorder g.dspc",
                                    "build g.txt -o g.dspc", "check g.dspc --repair -o g.dspc"}) {
    output_of("dspc " + command);
    EXPECT_EQ(output_of(show), before) << command;
  }
  EXPECT_EQ(
      run("dspc verify --engine published --flaw insert-typo --save x.case --report x.html").status,
      1);
  EXPECT_EQ(output_of("test -s x.case -a -s x.html && " + show), before);
}

TEST_F(Durability, ASecondWriterWaitsAndBuildsOnTheFirst) {
  Process first("dspc update g.dspc -");
  first.send("+ e first\n? e first\n");
  first.read_line();
  Process second("dspc update g.dspc - <<< '+ a second' 2>&1");
  EXPECT_THAT(second.read_line(), HasSubstr("waiting for another process"));
  EXPECT_EQ(output_of("dspc query g.dspc a e"), "a\te\t3\t2\n");
  EXPECT_EQ(first.finish().status, 0);
  EXPECT_EQ(second.finish().status, 0);
  EXPECT_EQ(output_of("dspc query g.dspc first second"), "first\tsecond\t5\t2\n");
}

TEST_F(Durability, RacingWritersLoseNothingAndDisturbNoReader) {
  const std::string writer =
      "for i in {1..15}; do dspc update g.dspc - <<< \"+ a $w$i\" || exit; done";
  Process left("w=left; " + writer);
  Process right("w=right; " + writer);
  EXPECT_EQ(
      lines_of(output_of(
          "for i in {1..15}; do dspc check g.dspc >&2 && dspc query g.dspc a e || exit; done")),
      std::vector<std::string>(15, "a\te\t3\t2"));
  EXPECT_EQ(left.finish().status, 0);
  EXPECT_EQ(right.finish().status, 0);
  EXPECT_EQ(json_of("dspc stats g.dspc --json")["edges"], 5 + 30);
  EXPECT_THAT(files_in(), ElementsAre("g.dspc", "g.txt"));
}

/// `check` reports each damaged copy. Each other command, in turn, refuses it or is right.
void expect_no_wrong_answers(const std::vector<std::string>& copies) {
  write_file("t", "? a e\n");
  const std::vector<std::string> commands = {
      "query x a e",    "query x --pairs g.txt", "update x t -o y", "export x labels",
      "export x edges", "paths x a e",           "recommend x a",   "betweenness x d",
      "stats x",        "reorder x -o y --json", "export x order"};
  write_file("x", read_file("g.dspc"));
  std::vector<std::string> right;
  right.reserve(commands.size());
  for (const std::string& command : commands) right.push_back(output_of("dspc " + command));

  for (std::size_t i = 0; i < copies.size(); ++i) {
    SCOPED_TRACE("copy " + std::to_string(i));
    write_file("x", copies[i]);
    expect_finding("dspc check x", "damaged");
    const std::size_t turn = i % commands.size();
    const Outcome outcome = run("dspc " + commands[turn]);
    if (outcome.status == 0) {
      EXPECT_EQ(outcome.out, right[turn]);
    } else {
      EXPECT_EQ(outcome.status, 2);
      EXPECT_THAT(outcome.err, HasSubstr("dspc: x: "));
      EXPECT_THAT(right[turn], StartsWith(outcome.out));
    }
  }
}

// The storage tests try every bit. A process costs more, and far more under a sanitizer.
constexpr std::size_t kByteStride = DSPC_SANITIZED ? 7 : 1;

TEST_F(Durability, AFlippedBitIsReportedAndNeverAnswered) {
  const std::string bytes = read_file("g.dspc");
  std::vector<std::string> copies;
  for (std::size_t at = 0; at < bytes.size(); at += kByteStride) {
    copies.emplace_back(bytes)[at] = static_cast<char>(bytes[at] ^ (1 << at % 8));
  }
  expect_no_wrong_answers(copies);
}

TEST_F(Durability, ATruncationIsReportedAndNeverAnswered) {
  const std::string bytes = read_file("g.dspc");
  std::vector<std::string> copies = {bytes + '\0'};
  for (std::size_t size = 0; size < bytes.size(); size += 3 * kByteStride) {
    copies.push_back(bytes.substr(0, size));
  }
  expect_no_wrong_answers(copies);
}

TEST_F(Durability, ANewerFormatIsNoDamage) {
  std::string bytes = read_file("g.dspc");
  bytes[8] = 3;  // The format's version.
  write_file("x", forge::reseal(bytes));
  for (const std::string command :
       {"query x a b", "check x", "check x --repair -o y", "reorder x"}) {
    expect_refusal("dspc " + command, "x: the index has format version 3");
  }
}

TEST_F(Durability, AnIndexThatShrinksWhileMappedIsAnError) {
  output_of("dspc build grid:30x30 --order degree -o x.dspc");
  Process exporter("dspc export x.dspc labels");
  exporter.read_line();  // It now waits for room in the pipe.
  std::filesystem::resize_file("x.dspc", 0);
  EXPECT_EQ(exporter.finish().status, 2);
}

}  // namespace
}  // namespace dspc::command_test
