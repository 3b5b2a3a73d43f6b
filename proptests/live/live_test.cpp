#include <sys/wait.h>

#include <future>
#include <thread>

#include "live/support.hpp"

namespace dspc::live_test {
namespace {

class Live : public InFolder {
 protected:
  LiveIndex open(const Index& index, const LiveOptions& options) {
    IndexWriter(path, {}, files).save(index);
    return LiveIndex::open(path, options);
  }
  LiveIndex open_cycle() { return open(Index::build(generated("cycle:6")), live_options(files)); }

  NoSyncs files;
};

TEST_F(Live, AtRestTheFileHasTheBytesOfARebuild) {
  for (const Layout layout : kLayouts) {
    const Story story("random:15", {.directed = true, .weighted = true}, 10);
    LiveIndex live = open(story.build(0, layout), live_options(files, layout, 4));
    for (const auto& batch : story.batches) live.apply(batch);
    EXPECT_EQ(IndexFile::open(path).journal().records, 2);
    live.read_labels([&](const Index& index) { EXPECT_EQ(index.layout(), layout); });
    live.close();
    EXPECT_EQ(read_file(path), index_to_bytes(story.build(10, layout)));
    EXPECT_THAT(listing(), ElementsAre("my.dspc"));
    EXPECT_THROW((void)live.query("0", "0"), UnusableIndex);
    EXPECT_THROW(live.apply(story.batches[0]), UnusableIndex);
    live.close();
  }
}

TEST_F(Live, ABatchThatIsRefusedOrChangesNothingIsNotWritten) {
  LiveIndex live = open_cycle();
  const std::string before = read_file(path);
  EXPECT_THROW(live.apply(std::vector{insertion("0", "3"), deletion("0", "nobody")}), InvalidBatch);
  EXPECT_EQ(live.apply(std::vector{insertion("0", "1")}).ignored, 1);
  EXPECT_EQ(read_file(path), before);
  EXPECT_EQ(live.query("0", "3"), (Answer{3, 2}));
}

TEST_F(Live, ASecondWriterHasToWait) {
  const LiveIndex live = open_cycle();
  struct Busy {};
  EXPECT_THROW(LiveIndex::open(path, {.on_wait = [] { throw Busy(); }}), Busy);
  EXPECT_THROW(IndexWriter(path, [] { throw Busy(); }), Busy);
}

TEST_F(Live, AForkedChildLeavesTheFileAlone) {
  LiveIndex live = open_cycle();
  const std::string before = read_file(path);
  if (::fork() == 0) {
    const bool refused =
        !message_of<UnusableIndex>([&] { apply_one(live, insertion("0", "2")); }).empty();
    live.close();
    ::_exit(refused ? 0 : 1);
  }
  int status = -1;
  ::wait(&status);
  EXPECT_EQ(status, 0);
  EXPECT_EQ(read_file(path), before);
  apply_one(live, insertion("0", "3"));
  EXPECT_EQ(IndexFile::open(path).query("0", "3"), (Answer{1, 1}));
}

TEST_F(Live, NeedsAFileThatStaysInPlace) {
  EXPECT_THROW(LiveIndex::open(path), FileError);
  EXPECT_THAT(listing(), IsEmpty());
  LiveIndex live = open_cycle();
  fs::remove(path);
  write_file(path, "somebody else's");
  EXPECT_THROW(apply_one(live, insertion("0", "3")), FileError);
  EXPECT_THROW(live.checkpoint(), FileError);
  EXPECT_THROW(live.close(), FileError);
  EXPECT_EQ(read_file(path), "somebody else's");
}

TEST_F(Live, QueriesGoOnWhileTheLabelsAreRebuiltOrSaved) {
  const LiveIndex* asked = nullptr;
  std::vector<Answer> answers;
  const auto ask = [&] {
    if (asked == nullptr) return;
    answers.push_back(std::async(std::launch::async, [&] { return asked->query("0", "3"); }).get());
  };
  struct Asking final : NoSyncs {
    void sync(int /*file*/) override { before_sync(); }
    std::function<void()> before_sync;
  } asking;
  asking.before_sync = ask;
  LiveOptions options = live_options(asking);
  options.index.progress = [&](std::size_t, std::size_t) { ask(); };
  LiveIndex live = open(Index::build(generated("cycle:6")), options);
  asked = &live;
  live.reorder();
  asked = nullptr;
  EXPECT_GT(answers.size(), 2);
  EXPECT_THAT(answers, testing::Each(Answer{3, 2}));
}

TEST_F(Live, ACheckpointThatFailsCostsNoCommitAndIsNotTriedAgainAtOnce) {
  struct NoRenames final : NoSyncs {
    void rename(const fs::path& from, const fs::path& to) override {
      if (++attempts > 1) throw std::system_error(ENOSPC, std::generic_category());
      FileSystem::rename(from, to);
    }
    int attempts = 0;
  } disk;
  LiveIndex live = open(Index::build(Graph()), live_options(disk, {}, 3));
  for (int v = 0; v < 7; ++v) apply_one(live, insertion("hub", std::to_string(v)));
  EXPECT_EQ(disk.attempts, 3);
  EXPECT_EQ(IndexFile::open(path).summary().edge_count, 7);
}

TEST_F(Live, ManyThreadsMayCommit) {
  LiveIndex live = open(Index::build(Graph()), live_options(files, {}, 16));
  {
    std::vector<std::jthread> writers;
    for (const std::string own : {"a", "b", "c"}) {
      writers.emplace_back([&live, own] {
        for (int i = 0; i < 30; ++i) {
          const std::string middle = own + std::to_string(i);
          live.apply(std::vector{insertion("s", middle), insertion(middle, "t")});
          EXPECT_GT(live.query("s", "t").count, i);
        }
      });
    }
  }
  EXPECT_EQ(IndexFile::open(path).query("s", "t"), (Answer{2, 90}));
}

TEST_F(Live, AnAutomaticReorderReachesTheFile) {
  const Graph cycle = generated("cycle:60");
  LiveOptions options = live_options(files);
  options.index.auto_reorder = true;
  LiveIndex live = open(Index::build(cycle, {.ranking = Ranking::degree}), options);
  ASSERT_EQ(live.apply(std::vector{insertion("0", "2")}).work.reorders, 1);
  live.read_labels([&](const Index& index) {
    EXPECT_EQ(index_to_bytes(load_index(path)), index_to_bytes(index));
  });
}

}  // namespace
}  // namespace dspc::live_test
