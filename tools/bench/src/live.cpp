// What it costs to keep an index open: commits, queries beside a writer, and opening after a kill.

#include <fcntl.h>
#include <unistd.h>

#include <algorithm>
#include <atomic>
#include <thread>

#include "contestant.hpp"
#include "dspc/live_index.hpp"
#include "experiments.hpp"

namespace dspc::bench {
namespace {

namespace fs = std::filesystem;
using Names = std::vector<std::pair<std::string, std::string>>;

class Folder {
 public:
  Folder() {
    std::string name = fs::temp_directory_path() / "dspc-bench-XXXXXX";
    if (::mkdtemp(name.data()) == nullptr) throw FileError(name, {errno, std::generic_category()});
    path = name;
  }
  Folder(const Folder&) = delete;
  Folder& operator=(const Folder&) = delete;
  ~Folder() {
    std::error_code ignored;
    fs::remove_all(path, ignored);
  }

  fs::path path;
};

class LiveRace {
 public:
  explicit LiveRace(Bench& bench)
      : bench_(bench),
        options_{.threads = bench.settings.threads, .layout = bench.settings.layout},
        workload_(bench.workload(Experiment::live)) {
    save_index(Index::build(adapter::to_engine(bench.graph), options_), file_);
    plain_ = load_index(file_, options_);
    live_ = LiveIndex::open(file_, {.index = options_});
  }

  void run() {
    for (const unsigned threads : {1U, 2U}) queries_alone(threads);
    commits();
    // Not the highest vertex, which is removed below.
    Names pairs = draw_pairs(10'000);
    const std::string hub = plain_->name(plain_->order().front());
    std::erase_if(pairs, [&](const auto& pair) { return pair.first == hub || pair.second == hub; });
    if (pairs.empty()) return;
    const std::vector<Update> removal = {{Update::Operation::remove_vertex, hub}};
    queries_during("a hub's removal", pairs, [&] { live_->apply(removal); });
    queries_during("a reorder", pairs, [&] { live_->reorder(); });
    queries_during("a checkpoint", pairs, [&] { live_->checkpoint(); });
  }

 private:
  Names draw_pairs(std::size_t count) {
    Names names;
    for (const auto& [s, t] : workload_.pairs(count))
      names.emplace_back(bench_.graph.name(s), bench_.graph.name(t));
    return names;
  }

  void queries_alone(unsigned threads) {
    constexpr std::size_t kTurns = 8;
    Times plain{"Index"};
    Times live{"LiveIndex"};
    const auto time = [&](Times& times, const auto& index) {
      std::vector<Names> parts;
      while (parts.size() < threads)
        parts.push_back(draw_pairs(bench_.settings.queries / kTurns + 1));
      times.add_mean(parts[0].size(), seconds_for([&] {
                       std::vector<std::jthread> readers;
                       readers.reserve(parts.size());
                       for (const Names& part : parts) {
                         readers.emplace_back([&] {
                           for (const auto& [s, t] : part) static_cast<void>(index.query(s, t));
                         });
                       }
                     }));
    };
    for (std::size_t turn = 0; turn < kTurns; ++turn) {
      time(plain, *plain_);
      time(live, *live_);
    }
    const std::string experiment = "live: query, threads: " + std::to_string(threads);
    for (const Times* times : {&plain, &live}) bench_.report(times->row(experiment, &plain));
  }

  /// Beside the same update in memory, followed by a bare append and sync. The file stays linked
  /// under another name, which so keeps it as a kill just before the first checkpoint would.
  void commits() {
    std::vector<EdgeUpdate> series = workload_.nearby_insertions(bench_.settings.insertions);
    std::ranges::copy(workload_.deletions(bench_.settings.deletions), std::back_inserter(series));
    reference::Random(bench_.settings.seed).shuffle(series);
    const fs::path killed = folder_.path / "killed.dspc";
    fs::create_hard_link(file_, killed);
    const int log = ::open((folder_.path / "log").c_str(), O_WRONLY | O_CREAT | O_CLOEXEC, 0600);
    FileSystem& files = FileSystem::native();
    Times bare{"Index, append and sync"};
    Times live{"LiveIndex"};
    for (const EdgeUpdate& update : series) {
      const Update named = to_engine(update, bench_.graph);
      bare.seconds.push_back(seconds_for([&] {
        plain_->apply(named);
        files.write(log, named.from + ' ' + named.to);
        files.sync(log);
      }));
      live.seconds.push_back(seconds_for([&] { live_->apply({&named, 1}); }));
    }
    ::close(log);
    for (const Times* times : {&bare, &live}) bench_.report(times->row("live: commit", &bare));
    for (const Pair& pair : workload_.pairs(20)) {
      const auto ask = [&](const auto& index) {
        return adapter::to_reference(
            index.query(bench_.graph.name(pair.first), bench_.graph.name(pair.second)));
      };
      bench_.check("LiveIndex", pair, ask(*live_), ask(*plain_));
    }
    reopen(killed);
  }

  void reopen(const fs::path& killed) {
    const fs::path copy = folder_.path / "copy.dspc";
    fs::copy_file(killed, copy);
    const int written = ::open(copy.c_str(), O_RDONLY | O_CLOEXEC);
    FileSystem::native().sync(written);
    ::close(written);
    const IndexFile file = IndexFile::open(copy);
    std::optional<Index> loaded;
    const Times load{"a load", {seconds_for([&] { loaded = file.prefix(0).load(options_); })}};
    loaded.reset();
    std::optional<LiveIndex> again;
    const Times open{"LiveIndex",
                     {seconds_for([&] { again = LiveIndex::open(copy, {.index = options_}); })},
                     {{"records", file.journal().records},
                      {"index bytes", plain_->memory_bytes()},
                      {"copy bytes", plain_->without_labels().memory_bytes()}}};
    for (const Times* times : {&load, &open})
      bench_.report(times->row("live: open after a kill", &load));
  }

  /// One reader asks without a pause. The same pairs are then searched with no writer about.
  void queries_during(const std::string& job, const Names& pairs,
                      const std::function<void()>& work) {
    const auto ask_each = [&](Times& times, const auto& index, const auto& goes_on) {
      for (std::size_t i = 0; goes_on(i); ++i) {
        const auto& pair = pairs[i % pairs.size()];
        times.seconds.push_back(seconds_for([&] { return index.query(pair.first, pair.second); }));
      }
      times.figures.emplace_back("worst ms", std::ranges::max(times.seconds) * 1e3);
    };
    Times live{"LiveIndex"};
    std::atomic<bool> done = false;
    std::jthread reader(
        [&] { ask_each(live, *live_, [&](std::size_t i) { return i == 0 || !done; }); });
    const double seconds = seconds_for(work);
    done = true;
    reader.join();
    live.figures.emplace_back("job ms", seconds * 1e3);

    Times search{"a search alone"};
    double spent = 0;
    ask_each(search, plain_->without_labels(), [&](std::size_t i) {
      spent += i > 0 ? search.seconds.back() : 0;
      return i < std::min(pairs.size(), live.seconds.size()) && spent < 1;
    });
    for (const Times* times : {&search, &live})
      bench_.report(times->row("live: query during " + job, nullptr));
  }

  Bench& bench_;
  Options options_;
  Workload workload_;
  Folder folder_;
  fs::path file_ = folder_.path / "index.dspc";
  std::optional<Index> plain_;
  std::optional<LiveIndex> live_;
};

}  // namespace

void measure_live(Bench& bench) { LiveRace(bench).run(); }

}  // namespace dspc::bench
