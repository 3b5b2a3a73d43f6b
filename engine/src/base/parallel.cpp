#include "base/parallel.hpp"

#include <algorithm>
#include <atomic>

#ifdef DSPC_PLAIN_THREADS
#include <future>
#include <vector>
#else
#include <tbb/blocked_range.h>
#include <tbb/parallel_for.h>
#include <tbb/task_arena.h>
#include <unistd.h>
#endif

namespace dspc::detail {

void Workers::for_each(std::size_t count, std::size_t grain, const Body& body) const {
  if (parallel_ && count > grain) {
    run(count, std::max<std::size_t>(grain, 1), body);
  } else if (count > 0) {
    body(0, count);
  }
}

void Workers::for_each_by_thread(std::size_t count, const ThreadBody& body) const {
  const std::size_t threads = std::min<std::size_t>(size_, count);
  const std::size_t claim = std::clamp<std::size_t>(count / 16 / size_, 1, 64);
  std::atomic<std::size_t> next = 0;
  for_each(threads, 1, [&](std::size_t thread, std::size_t) {
    for (std::size_t begin = 0; (begin = next.fetch_add(claim)) < count;) {
      body(thread, begin, std::min(begin + claim, count));
    }
  });
}

#ifdef DSPC_PLAIN_THREADS

// ThreadSanitizer cannot see into a stock TBB, so its build runs the same bodies on std::thread.

Workers::Workers(unsigned threads)
    : parallel_(threads != 1), size_(threads == 0 ? 2 : std::min(threads, 8U)) {}

void Workers::run(std::size_t count, std::size_t /*grain*/, const Body& body) const {
  const std::size_t parts = std::min<std::size_t>(size_, count);
  std::vector<std::future<void>> others;
  others.reserve(parts);
  for (std::size_t i = 1; i < parts; ++i) {
    others.push_back(
        std::async(std::launch::async, std::ref(body), count * i / parts, count * (i + 1) / parts));
  }
  body(0, count / parts);
  for (auto& other : others) other.get();
}

#else

namespace {

std::atomic<pid_t> tbb_process = 0;  // The process that ran the first parallel loop.

/// The child of a fork has TBB's state but not its threads, which may have held its locks.
bool tbb_is_inherited() {
  const pid_t process = tbb_process;
  return process != 0 && process != ::getpid();
}

}  // namespace

struct Workers::Arena : tbb::task_arena {
  using task_arena::task_arena;
};

Workers::Workers(unsigned threads) : parallel_(threads != 1) {
  if (!parallel_) return;
  const auto cores = static_cast<unsigned>(tbb::this_task_arena::max_concurrency());
  size_ = threads == 0 ? cores : std::min(threads, cores);
  if (size_ == cores) return;
  arena_.reset(new Arena(static_cast<int>(size_)), [](const Arena* arena) {
    if (!tbb_is_inherited()) delete arena;
  });
}

void Workers::run(std::size_t count, std::size_t grain, const Body& body) const {
  if (tbb_is_inherited()) return body(0, count);
  if (tbb_process == 0) tbb_process = ::getpid();
  using Range = tbb::blocked_range<std::size_t>;
  const auto loop = [&] {
    // In the caller's group, a failure of some unrelated task would skip our bodies in silence.
    tbb::task_group_context own_group(tbb::task_group_context::isolated);
    // While it waits, this thread must not take up the caller's other tasks: they may want a lock
    // that it holds.
    tbb::this_task_arena::isolate([&] {
      tbb::parallel_for(
          Range(0, count, grain), [&](Range part) { body(part.begin(), part.end()); }, own_group);
    });
  };
  if (arena_) {
    arena_->execute(loop);
  } else {
    loop();
  }
}

#endif

}  // namespace dspc::detail
