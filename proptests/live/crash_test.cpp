// Whatever fails and whenever, nothing acknowledged is lost, and nothing is half applied.

#include <fcntl.h>
#include <sys/wait.h>

#include <csignal>
#include <set>

#include "live/support.hpp"

namespace dspc::live_test {
namespace {

/// Knows what a power cut could leave at `path`, and calls `before_call` ahead of each write, sync,
/// rename and truncation.
class Disk final : public FileSystem {
 public:
  explicit Disk(fs::path path) : path_(std::move(path)), durable_name_(watch(path_)) {
    files_[durable_name_].synced = read_file(path_);
  }
  Disk(const Disk&) = delete;
  Disk& operator=(const Disk&) = delete;
  ~Disk() override {
    for (const auto& [inode, file] : files_) ::close(file.descriptor);
  }

  std::size_t write(int file, std::string_view bytes) override {
    before_call();
    return FileSystem::write(file, bytes.substr(0, std::max<std::size_t>(bytes.size() / 2, 16)));
  }
  void sync(int file) override {
    before_call();
    if (ignores_syncs) return;
    if (fs::is_directory(link_to(file))) {
      durable_name_ = watch(path_);
    } else {
      files_[watch(link_to(file))].synced = read_file(link_to(file));
    }
  }
  void rename(const fs::path& from, const fs::path& to) override {
    before_call();
    FileSystem::rename(from, to);
  }
  void truncate(int file, std::uint64_t size) override {
    before_call();
    FileSystem::truncate(file, size);
  }

  /// The name may lead to the old file or the new. Of what was not synced, any start may be there,
  /// and zeros may stand in for its start or for its end.
  std::set<std::string> after_a_power_cut() {
    std::set<std::string> images;
    for (const ino_t inode : {durable_name_, watch(path_)}) {
      const std::string& synced = files_[inode].synced;
      const std::string now = read_file(link_to(files_[inode].descriptor));
      images.insert({synced, now});
      for (std::size_t cut = synced.size(); cut < now.size();
           cut += 1 + (cut - synced.size()) / 24) {
        images.insert(now.substr(0, cut));
        images.insert(now.substr(0, cut) + std::string(now.size() - cut, '\0'));
        images.insert(synced + std::string(cut - synced.size(), '\0') + now.substr(cut));
      }
    }
    return images;
  }

  std::function<void()> before_call = [] {};
  bool ignores_syncs = false;

 private:
  struct File {
    int descriptor = -1;  // Keeps it readable, and its inode from being used again.
    std::string synced;
  };

  static fs::path link_to(int file) { return "/proc/self/fd/" + std::to_string(file); }
  ino_t watch(const fs::path& path) {
    struct stat status{};
    ::stat(path.c_str(), &status);
    File& file = files_[status.st_ino];
    if (file.descriptor < 0) file.descriptor = ::open(path.c_str(), O_RDONLY | O_CLOEXEC);
    return status.st_ino;
  }

  fs::path path_;
  std::map<ino_t, File> files_;
  ino_t durable_name_;
};

class Crash : public InFolder {
 protected:
  /// Starts from what a kill leaves: a journal of one batch, and the start of a second.
  void start(Layout layout) {
    IndexWriter(path, {}, quick).save(story.build(0, layout));
    LiveIndex live = LiveIndex::open(path, live_options(quick, layout));
    live.apply(story.batches[0]);
    live.apply(story.batches[1]);
    const std::string bytes = read_file(path);
    live.close();
    write_file(path, bytes.substr(0, bytes.size() - 3));
    acknowledged = begun = 1;
  }

  /// Commits the other batches, with checkpoints between, and closes.
  void go_on(FileSystem& files, Layout layout) {
    LiveIndex live = LiveIndex::open(path, live_options(files, layout, 3));
    while (acknowledged < story.batches.size()) {
      begun = acknowledged + 1;
      live.apply(story.batches[acknowledged]);
      ++acknowledged;
    }
    live.close();
  }

  [[nodiscard]] bool holds_all_that_was_acknowledged(const std::string& bytes) const {
    try {
      const Index index = index_from_bytes(bytes, {.threads = 1});
      return story.is_at(index, acknowledged) || story.is_at(index, begun);
    } catch (const Error&) {
      return false;
    }
  }

  /// How many of the files that a power cut could leave at any point would fail that.
  std::size_t losses_to_power_cuts(Layout layout, bool ignores_syncs) {
    start(layout);
    Disk disk(path);
    disk.ignores_syncs = ignores_syncs;
    std::size_t losses = 0;
    std::set<std::pair<std::size_t, std::string>> seen;
    disk.before_call = [&] {
      for (const std::string& image : disk.after_a_power_cut()) {
        if (!seen.emplace(acknowledged, image).second) continue;
        losses += holds_all_that_was_acknowledged(image) ? 0 : 1;
      }
    };
    go_on(disk, layout);
    disk.before_call();
    EXPECT_GT(seen.size(), 100);
    return losses;
  }

  const Story story{"cycle:5", {.weighted = true}, 7};
  NoSyncs quick;
  std::size_t acknowledged = 0;
  std::size_t begun = 0;
};

TEST_F(Crash, APowerCutAtAnyPointLosesNothingAcknowledged) {
  for (const Layout layout : kLayouts) EXPECT_EQ(losses_to_power_cuts(layout, false), 0);
}

TEST_F(Crash, ThePowerCutsDoExposeAWriterThatDoesNotSync) {
  EXPECT_GT(losses_to_power_cuts(Layout::search, true), 0);
}

TEST_F(Crash, AnyCallMayFailOnceOrFromThenOn) {
  for (const Layout layout : {Layout::pruned, Layout::search}) {
    for (const bool lasting : {false, true}) {
      std::size_t calls = 1;
      for (std::size_t failing = 1; failing <= calls; ++failing) {
        start(layout);
        Disk disk(path);
        calls = 0;
        disk.before_call = [&] {
          ++calls;
          if (calls == failing || (lasting && calls > failing)) {
            throw std::system_error(EIO, std::generic_category());
          }
        };
        try {
          go_on(disk, layout);
        } catch (const FileError&) {      // NOLINT(bugprone-empty-catch): judged below.
        } catch (const UnusableIndex&) {  // NOLINT(bugprone-empty-catch)
        }
        calls += calls == failing ? 1 : 0;
        for (const std::string& image : disk.after_a_power_cut()) {
          ASSERT_TRUE(holds_all_that_was_acknowledged(image)) << "call " << failing;
        }
        if (story.is_at(load_index(path), begun)) acknowledged = begun;
        go_on(quick, layout);
        ASSERT_TRUE(story.is_at(load_index(path), story.batches.size())) << "call " << failing;
      }
      EXPECT_GT(calls, 40);
    }
  }
}

TEST_F(Crash, AFullDiskCostsOneBatchAndAFailedSyncAllLaterOnes) {
  start(Layout::pruned);
  Disk disk(path);
  LiveIndex live = LiveIndex::open(path, live_options(disk));
  const auto fail_after = [&](int calls) {
    disk.before_call = [calls]() mutable {
      if (calls-- == 0) throw std::system_error(ENOSPC, std::generic_category());
    };
  };
  fail_after(1);
  EXPECT_THROW(live.apply(story.batches[1]), FileError);
  EXPECT_EQ(IndexFile::open(path).journal().torn_bytes, 0);
  live.apply(story.batches[1]);

  fail_after(2);  // A record this short takes two writes.
  EXPECT_THROW(apply_one(live, {Update::Operation::add_vertex, "new"}), FileError);
  EXPECT_THROW(live.apply(story.batches[2]), UnusableIndex);
  live.read([&](const Index& index) { EXPECT_TRUE(story.is_at(index, 2)); });
}

TEST_F(Crash, AKilledProcessLosesNothingAcknowledged) {
  const Story longer("grid:4x4", {.directed = true}, 300);
  for (const Layout layout : kLayouts) {
    save_index(longer.build(0, layout), path);
    std::size_t state = 0;
    for (int round = 0; round < 12 && state < 250; ++round) {
      std::array<int, 2> ends{};
      ASSERT_EQ(::pipe(ends.data()), 0);
      const pid_t child = ::fork();
      if (child == 0) {
        LiveIndex live = LiveIndex::open(path, live_options(FileSystem::native(), layout, 4));
        for (const auto& batch : std::span(longer.batches).subspan(state)) {
          live.apply(batch);
          if (::write(ends[1], "+", 1) != 1) break;
        }
        ::_exit(0);
      }
      ::close(ends[1]);
      char mark = 0;
      for (int heard = 0; ::read(ends[0], &mark, 1) == 1; ++state) {
        if (heard++ == round % 5) ::kill(child, SIGKILL);
      }
      ::close(ends[0]);
      ::waitpid(child, nullptr, 0);
      const Index found = load_index(path, {.threads = 1});
      if (!longer.is_at(found, state)) ++state;
      ASSERT_TRUE(longer.is_at(found, state));
    }
    EXPECT_GE(state, 12);
  }
}

}  // namespace
}  // namespace dspc::live_test
