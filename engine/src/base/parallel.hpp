#pragma once

#include <cstddef>
#include <functional>
#include <memory>

namespace dspc::detail {

/// Every parallel loop of the engine goes through here. Copies share their threads.
class Workers {
 public:
  using Body = std::function<void(std::size_t begin, std::size_t end)>;
  using ThreadBody = std::function<void(std::size_t thread, std::size_t begin, std::size_t end)>;

  /// 0 means one thread for each core.
  explicit Workers(unsigned threads = 0);

  /// How many bodies can run at once.
  [[nodiscard]] unsigned size() const { return size_; }
  /// False if just one thread was asked for.
  [[nodiscard]] bool parallel() const { return parallel_; }

  /// Covers [0, count) with calls of about `grain` items or more, and waits for them. An exception
  /// from one of them reaches the caller.
  void for_each(std::size_t count, std::size_t grain, const Body& body) const;
  /// The same for items of uneven cost, which threads claim a few at a time. Each call is told its
  /// thread, as a number below size(), so that each thread can have scratch space.
  void for_each_by_thread(std::size_t count, const ThreadBody& body) const;

 private:
  struct Arena;
  void run(std::size_t count, std::size_t grain, const Body& body) const;

  bool parallel_;
  unsigned size_ = 1;
  std::shared_ptr<Arena> arena_;  // None where the caller's own arena serves.
};

/// When a piece of work runs in parallel, and on which threads.
struct Parallelism {
  Workers workers{1};
  std::size_t threshold = 0;

  /// Whether this much work runs in parallel. Its unit is the cheapest visit of a vertex.
  [[nodiscard]] bool is_parallel(std::size_t work) const {
    return work >= threshold && workers.parallel();
  }
};

}  // namespace dspc::detail
