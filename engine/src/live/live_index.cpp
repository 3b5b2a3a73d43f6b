// A commit goes to the disk, then to a copy of the graph that nobody is reading, and then to the
// index itself, while the readers are sent to that copy. The moment at which they are sent there is
// the moment at which the batch takes effect.

#include "dspc/live_index.hpp"

#include <mutex>
#include <tuple>

#include "live/journal_writer.hpp"
#include "live/signpost.hpp"
#include "storage/checkpoint.hpp"

namespace dspc {

using live::Signpost;
using Clock = std::chrono::steady_clock;

struct LiveIndex::State {
  State(const std::filesystem::path& path, const LiveOptions& options)
      : max_batches(options.max_batches) {
    file.emplace(path, options.on_wait, *options.files);
    const storage::Reader reader({path, IndexFile::Access::read, *options.files});
    storage::Journal journal;
    journal.read(reader);
    journal.require_sound(reader);
    static_cast<void>(reader.summary());

    const Clock::time_point start = Clock::now();
    index = storage::load_checkpoint(reader, options.index);
    load_time = Clock::now() - start;
    loaded_bytes = index->memory_bytes();
    journal.replay(reader, *index);
    replay_time = Clock::now() - start - load_time;
    copy = index->without_labels();

    const storage::Header& header = reader.header();
    const bool reordered = index->ranking().has_value();
    if (header.has_journal && header.has_labels == index->has_labels() && !reordered) {
      file->resume(header, journal.status());
      batches = journal.status().records;
    } else {
      checkpoint();
    }
  }

  [[nodiscard]] const Index& at(const Signpost::Visit& visit) const {
    if (visit.side() == Signpost::kClosed) throw UnusableIndex("the index is closed");
    return visit.side() == Signpost::kIndex ? *index : *copy;
  }

  /// A forked child shares the file with its parent, and lacks the threads that may hold the mutex.
  [[nodiscard]] bool is_inherited() const { return process != ::getpid(); }

  [[nodiscard]] std::unique_lock<std::mutex> lock() {
    if (is_inherited()) throw UnusableIndex("after a fork, the index must be opened again");
    std::unique_lock held(writing);
    if (!file) throw UnusableIndex("the index is closed");
    return held;
  }

  [[nodiscard]] std::unique_lock<std::mutex> lock_for_writing() {
    std::unique_lock held = lock();
    if (in_step && file->is_sound()) return held;
    throw UnusableIndex("after a failed update, the index must be opened again");
  }

  void send_readers_to_copy() {
    signpost.turn_to(Signpost::kCopy);
    signpost.wait_until_empty(Signpost::kIndex);
  }

  /// After a reorder, so that both show the same order.
  void renew_copy() {
    in_step = false;
    signpost.wait_until_empty(Signpost::kCopy);
    copy.reset();
    copy = index->without_labels();
    in_step = true;
  }

  void checkpoint() {
    // Also if it fails, so that the next attempt is not made at once.
    replay_time = {};
    batches = 0;
    file->replace(*index, /*with_journal=*/true);
  }

  [[nodiscard]] bool checkpoint_is_due() const {
    if (max_batches != 0) return batches >= max_batches;
    const double growth =
        static_cast<double>(index->memory_bytes()) / static_cast<double>(loaded_bytes);
    // For less than this time, the syncs of a checkpoint would not pay.
    return replay_time > 1.5 * growth * load_time + std::chrono::milliseconds(50);
  }

  const pid_t process = ::getpid();
  Signpost signpost;
  std::optional<Index> index;
  std::optional<Index> copy;
  /// What a search has lately taken.
  mutable std::atomic<Clock::duration> search_time{};

  // The rest is guarded by `writing`.
  std::mutex writing;
  std::optional<live::JournalWriter> file;  // None once closed.
  bool in_step = true;  // Whether file, index and copy have had the same batches.
  std::uint64_t max_batches;
  std::uint64_t batches = 0;  // Since the last attempt at a checkpoint.
  Clock::duration load_time{};
  std::size_t loaded_bytes = 0;
  Clock::duration replay_time{};  // What the batches in the journal took, at the most.
};

LiveIndex LiveIndex::open(const std::filesystem::path& path, const LiveOptions& options) {
  return LiveIndex(std::make_unique<State>(path, options));
}

LiveIndex::LiveIndex(std::unique_ptr<State> state) : state_(std::move(state)) {}
LiveIndex::LiveIndex(LiveIndex&& other) noexcept = default;

LiveIndex& LiveIndex::operator=(LiveIndex other) noexcept {
  state_.swap(other.state_);
  return *this;
}

LiveIndex::~LiveIndex() {
  // Another thread may have been changing it at the fork.
  if (state_ && state_->is_inherited()) std::ignore = state_.release();
  try {
    if (state_) close();
  } catch (...) {  // NOLINT(bugprone-empty-catch): the journal still has every batch.
  }
}

Answer LiveIndex::query(std::string_view source, std::string_view target) const {
  const State& s = *state_;
  if (s.signpost.side() == Signpost::kCopy) {
    // On roads most updates end before a search would, so it is worth waiting that long.
    const Clock::time_point deadline = Clock::now() + s.search_time.load();
    while (s.signpost.side() == Signpost::kCopy && Clock::now() < deadline) {
      if (deadline - Clock::now() > std::chrono::microseconds(200)) {
        std::this_thread::sleep_for(std::chrono::microseconds(50));
      }
    }
  }
  const Signpost::Visit visit(s.signpost);
  if (visit.side() != Signpost::kCopy) return s.at(visit).query(source, target);
  const Clock::time_point start = Clock::now();
  Answer answer = s.copy->query(source, target);
  s.search_time = (7 * s.search_time.load() + (Clock::now() - start)) / 8;
  return answer;
}

void LiveIndex::read(const std::function<void(const Index&)>& reader) const {
  const Signpost::Visit visit(state_->signpost);
  reader(state_->at(visit));
}

void LiveIndex::read_labels(const std::function<void(const Index&)>& reader) const {
  const auto lock = state_->lock();
  reader(*state_->index);
}

BatchReport LiveIndex::apply(std::span<const Update> batch) {
  State& s = *state_;
  const auto lock = s.lock_for_writing();
  BatchReport report = s.index->validate(batch);
  if (!report.work.changed) return report;
  s.file->append(batch);
  ++s.batches;

  s.in_step = false;
  s.signpost.wait_until_empty(Signpost::kCopy);
  s.copy->apply(batch);
  s.send_readers_to_copy();
  const Clock::time_point start = Clock::now();
  report = s.index->apply(batch);
  s.replay_time += Clock::now() - start;
  s.signpost.turn_to(Signpost::kIndex);
  s.in_step = true;

  try {
    if (report.work.reorders > 0) s.renew_copy();
    if (report.work.reorders > 0 || s.checkpoint_is_due()) s.checkpoint();
  } catch (...) {  // NOLINT(bugprone-empty-catch): the batch is safe, and must not seem to fail.
  }
  return report;
}

void LiveIndex::reorder(Ranking ranking) {
  State& s = *state_;
  const auto lock = s.lock_for_writing();
  s.send_readers_to_copy();
  try {
    s.index->reorder(ranking);
  } catch (...) {
    s.signpost.turn_to(Signpost::kIndex);
    throw;
  }
  s.signpost.turn_to(Signpost::kIndex);
  s.renew_copy();
  s.checkpoint();
}

void LiveIndex::checkpoint() {
  const auto lock = state_->lock_for_writing();
  state_->checkpoint();
}

void LiveIndex::close() {
  State& s = *state_;
  if (s.is_inherited()) return;
  const std::scoped_lock lock(s.writing);
  if (!s.file) return;
  std::exception_ptr failure;
  try {
    if (s.in_step && s.file->is_sound()) s.file->replace(*s.index, /*with_journal=*/false);
  } catch (...) {
    failure = std::current_exception();
  }
  s.file.reset();
  s.signpost.turn_to(Signpost::kClosed);
  for (const auto side : {Signpost::kIndex, Signpost::kCopy}) s.signpost.wait_until_empty(side);
  s.index.reset();
  s.copy.reset();
  if (failure) std::rethrow_exception(failure);
}

}  // namespace dspc
