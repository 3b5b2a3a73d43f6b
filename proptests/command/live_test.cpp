// `dspc update --live`, and the files with a journal that it leaves when it is killed.

#include <csignal>

#include "shell.hpp"

namespace dspc::command_test {
namespace {

constexpr const char* kLive = "dspc update g.dspc - --live";

/// Commits each trace, and then kills the command. Returns the size of the file after each.
std::vector<std::size_t> commit_and_kill(const std::vector<std::string>& traces) {
  Process live(kLive);
  std::vector<std::size_t> sizes;
  for (const std::string& trace : traces) {
    live.send(trace + "\ncommit\n");
    EXPECT_THAT(live.read_line(), StartsWith("committed"));
    sizes.push_back(std::filesystem::file_size("g.dspc"));
  }
  live.kill();
  EXPECT_EQ(live.finish().status, 128 + SIGKILL);
  return sizes;
}

Outcome run_live(const std::string& trace, const std::string& options = "") {
  write_file("t", trace);
  return run(kLive + options + " < t");
}

using Live = CommandTest;

TEST_F(Live, EndsWithTheBytesOfAPlainUpdate) {
  write_file("plain", "+ a e\n? b e\n- c\n+ x y\n");
  output_of("dspc update g.dspc plain -o plain.dspc");
  const Outcome outcome = run_live("commit\n+ a e\n? b e\n- c\n# why\n commit # now\n+ x y\n");
  EXPECT_EQ(outcome.status, 0);
  EXPECT_EQ(outcome.out, "committed 0\nb\te\t2\t2\ncommitted 2\n");
  EXPECT_EQ(read_file("g.dspc"), read_file("plain.dspc"));
  expect_refusal("echo commit | dspc update g.dspc -", "standard input:1");
}

TEST_F(Live, WhatAnAnswerShowedSurvivesAKill) {
  for (const std::string layout : {"pruned", "tree", "search"}) {
    Process live(kLive + (" --layout " + layout));
    live.send("+ e " + layout + '\n');
    live.send("? a " + layout + '\n');
    const std::string answer = "a\t" + layout + "\t4\t2";
    EXPECT_EQ(live.read_line(), answer);
    EXPECT_EQ(output_of("dspc query g.dspc a " + layout), answer + '\n');
    live.kill();
    live.finish();
    EXPECT_EQ(output_of("dspc query g.dspc a " + layout), answer + '\n');
  }
  EXPECT_THAT(files_in(), ElementsAre("g.dspc", "g.txt"));
}

TEST_F(Live, AKillAmidCommitsLosesNoneAndSplitsNone) {
  for (const int awaited : {1, 7, 40}) {
    output_of("dspc build g.txt -o g.dspc");
    Process live(R"(while ((++i)); do printf '+ a x%d\n+ b x%d\ncommit\n' $i $i; done | )" +
                 std::string(kLive));
    for (int i = 1; i <= awaited; ++i) {
      EXPECT_EQ(live.read_line(), "committed " + std::to_string(2 * i));
    }
    live.kill();
    const std::size_t acknowledged = awaited + lines_of(live.finish().out).size();
    const json stats = json_of("dspc check g.dspc >&2 && dspc stats g.dspc --json");
    const std::size_t added = stats["vertices"].get<std::size_t>() - 5;
    EXPECT_GE(added, acknowledged);
    EXPECT_EQ(stats["edges"], 5 + 2 * added);
  }
}

TEST_F(Live, ASignalCommitsWhatWasReadAndClosesTheFile) {
  for (const int number : {SIGTERM, SIGINT}) {
    output_of("dspc build g.txt -o g.dspc");
    Process live("echo $$; exec env --default-signal=INT " + std::string(kLive));
    const pid_t id = std::stoi(live.read_line());
    live.send("? a a\n+ a e\n");  // The answer is flushed once both lines are read.
    live.read_line();
    ASSERT_EQ(::kill(id, number), 0);
    EXPECT_THAT([&] { live.read_line(); },
                testing::ThrowsMessage<std::runtime_error>(HasSubstr("interrupted after line 2")));
    const json stats = json_of("dspc stats g.dspc --json");
    EXPECT_EQ(stats["edges"], 6);
    EXPECT_EQ(stats["format_version"], 1);
  }
}

TEST_F(Live, ABadLineCostsNoOther) {
  using std::string_literals::operator""s;
  const Outcome outcome = run_live(
      "+ e f\n- a nobody\n+ f g\n- nobody\nnonsense\n+ g h\n+ a\0b\n? a \"no\\nbody\"\n? a h\n"
      "+ h error\n? error h\ncommit\n= a b 2"s);
  EXPECT_EQ(outcome.status, 2);
  const auto error_at = [](int line, const std::string& cause) {
    return AllOf(StartsWith("error: standard input:" + std::to_string(line) + ": "),
                 HasSubstr(cause));
  };
  EXPECT_THAT(lines_of(outcome.out),
              ElementsAre(error_at(2, "nobody"), error_at(4, "nobody"), error_at(5, "nonsense"),
                          error_at(7, "NUL"), error_at(8, "unknown vertex"), "a\th\t6\t2",
                          "\"error\"\th\t1\t1", "committed 4", error_at(13, "weight")));
  EXPECT_THAT(outcome.err, HasSubstr("6 bad lines"));
  EXPECT_EQ(output_of("dspc query g.dspc a error"), "a\terror\t7\t2\n");
}

TEST_F(Live, ADoubtfulWeightSpoilsNoLaterOne) {
  output_of("echo a b 1 | dspc build - --weighted -o g.dspc");
  const std::vector<std::string> lines =
      lines_of(run_live("= a b 1,250\n= a b 7\n? a b\ncommit\n", " --json").out);
  ASSERT_EQ(lines.size(), 4);
  EXPECT_EQ(json::parse(lines[0])["line"], 1);
  EXPECT_EQ(json::parse(lines[1])["distance"], "7");
  EXPECT_EQ(json::parse(lines[2])["committed"], 1);
  EXPECT_EQ(json::parse(lines[3])["summary"]["errors"], 1);
}

TEST_F(Live, AStreamThatFailsEndsTheRunAndKeepsWhatCameBefore) {
  expect_refusal(R"(echo + a e | gzip | head -c -4 | )" + std::string(kLive), "standard input");
  EXPECT_EQ(output_of("dspc query g.dspc a e"), "a\te\t1\t1\n");
  expect_refusal(kLive + std::string(" <<< $'+ a z\\ncommit' > /dev/full"), "the 1 update");
}

TEST_F(Live, NeedsAnIndexThatItCanKeepOpen) {
  expect_refusal("dspc update g.dspc - --live -o x.dspc", "excludes");
  expect_refusal("dspc update g.dspc --live --insert g.txt", "no tables");
  expect_refusal("dspc update <(cat g.dspc) - --live", "in a file");
  expect_refusal("dspc update absent.dspc - --live", "cannot open");
  EXPECT_THAT(files_in(), ElementsAre("g.dspc", "g.txt"));
}

using Journal = CommandTest;

TEST_F(Journal, EveryCommandSeesIt) {
  for (const std::string layout : {"pruned", "search"}) {
    output_of("dspc build g.txt -o g.dspc --layout " + layout +
              R"( && printf '+ e f\n+ f g\n- c\n' | dspc update g.dspc - -o plain.dspc)");
    commit_and_kill({"+ e f\n+ f g", "- c"});
    for (const std::string command :
         {"query $f a g f", "query $f a --all", "query $f --pairs - <<< $'a g\\nb f\\na f'",
          "query $f a g --avoid b", "paths $f a g", "recommend $f a", "betweenness $f e",
          "betweenness $f --each", "export $f edges", "export $f order",
          "export $f labels || :", "reorder $f -o out.dspc && cat out.dspc",
          "update $f - -o out.dspc <<< '+ a g' && cat out.dspc",
          "check $f --repair -o out.dspc >&2 && cat out.dspc"}) {
      EXPECT_EQ(output_of("f=g.dspc; dspc " + command), output_of("f=plain.dspc; dspc " + command))
          << command;
    }
    const json stats = json_of("dspc stats g.dspc --json");
    const json plain = json_of("dspc stats plain.dspc --json");
    for (const char* key : {"vertices", "edges", "labels", "longest_list"}) {
      EXPECT_EQ(stats[key], plain[key]) << key;
    }
    EXPECT_EQ(stats["file_bytes"], read_file("g.dspc").size());
    EXPECT_THAT(output_of("dspc stats g.dspc"), HasSubstr("2 records"));
    EXPECT_THAT(output_of("dspc export plain.dspc edges | dspc check g.dspc --graph -"),
                AllOf(HasSubstr("2 records intact"), Not(HasSubstr("torn"))));
  }
}

TEST_F(Journal, ATornLastRecordIsIgnoredAndMentioned) {
  const std::vector<std::size_t> sizes = commit_and_kill({"+ e f", "+ f g"});
  for (const std::size_t records : {1, 0}) {
    std::filesystem::resize_file("g.dspc", sizes[records] - 3);
    EXPECT_THAT(output_of("dspc check g.dspc"), HasSubstr("ignored a torn last record"));
    EXPECT_EQ(json_of("dspc check g.dspc --json")["journal"]["records"], records);
    const json stats = json_of("dspc stats g.dspc --json");
    EXPECT_EQ(stats["edges"], 5 + records);
    EXPECT_EQ(stats["file_bytes"], sizes[records] - 3);
  }
}

TEST_F(Journal, RepairKeepsWhatCameBeforeADamagedRecord) {
  for (const std::string layout : {"pruned", "search"}) {
    output_of("dspc build g.txt -o g.dspc --layout " + layout +
              " && echo + e f | dspc update g.dspc - -o plain.dspc");
    const std::vector<std::size_t> sizes = commit_and_kill({"+ e f", "+ f g", "+ g h"});
    std::string bytes = read_file("g.dspc");
    bytes[sizes[1] - 1] ^= 1;
    write_file("g.dspc", bytes);
    for (const std::string command :
         {"query g.dspc a b", "paths g.dspc a b", "stats g.dspc", "export g.dspc edges",
          "reorder g.dspc", "update g.dspc -", "update g.dspc - --live"}) {
      expect_refusal("dspc " + command, "dspc check --repair");
    }
    expect_finding("dspc check g.dspc", "record 2 of the journal");
    EXPECT_EQ(json_of("dspc check g.dspc --repair -o out.dspc --json")["first_lost_record"], 2);
    EXPECT_THAT(output_of("dspc check g.dspc --repair -o g.dspc"),
                HasSubstr("Lost: the updates in record 2"));
    EXPECT_EQ(read_file("g.dspc"), read_file("plain.dspc"));
  }
}

TEST_F(Journal, RepairKeepsItWhereOnlyLabelsAreDamaged) {
  output_of("echo + e f | dspc update g.dspc - -o plain.dspc");
  commit_and_kill({"+ e f"});
  std::string bytes = read_file("g.dspc");
  bytes[json_of("dspc stats g.dspc --json")["graph_bytes"].get<std::size_t>() + 1] ^= 4;
  write_file("g.dspc", bytes);
  expect_finding("dspc check g.dspc", "damaged");
  EXPECT_THAT(output_of("dspc check g.dspc --repair -o g.dspc"), Not(HasSubstr("Lost")));
  EXPECT_EQ(read_file("g.dspc"), read_file("plain.dspc"));
}

}  // namespace
}  // namespace dspc::command_test
