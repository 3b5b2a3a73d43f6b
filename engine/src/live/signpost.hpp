#pragma once

#include <array>
#include <atomic>
#include <chrono>
#include <thread>

namespace dspc::live {

/// Sends readers to one of two copies, and lets a writer wait until the other has none left.
/// Readers never wait, and share no cache line while there are fewer than 32 of them
/// (Ramalhete and Correia, "Left-Right", 2015).
class Signpost {
 public:
  enum Side : std::uint8_t { kIndex, kCopy, kClosed };

  /// One reader's stay on the side that the signpost showed.
  class Visit {
   public:
    explicit Visit(const Signpost& post) {
      static std::atomic<unsigned> threads = 0;
      thread_local const unsigned own = threads++ % kCounters;
      // Either the writer sees this count, or we see that it has turned the signpost.
      for (side_ = post.side_;; side_ = post.side_) {
        count_ = &post.counters_[own].readers[side_];
        ++*count_;
        if (post.side_ == side_) return;
        --*count_;
      }
    }
    Visit(const Visit&) = delete;
    Visit& operator=(const Visit&) = delete;
    ~Visit() { count_->fetch_sub(1, std::memory_order_release); }

    [[nodiscard]] Side side() const { return side_; }

   private:
    Side side_;
    std::atomic<unsigned>* count_;
  };

  [[nodiscard]] Side side() const { return side_; }
  void turn_to(Side side) { side_ = side; }

  /// The signpost must show another side.
  void wait_until_empty(Side side) const {
    for (const Counter& counter : counters_) {
      for (int tries = 0; counter.readers[side] != 0; ++tries) {
        if (tries > 1000) std::this_thread::sleep_for(std::chrono::microseconds(50));
      }
    }
  }

 private:
  static constexpr unsigned kCounters = 32;
  struct alignas(128) Counter {
    std::array<std::atomic<unsigned>, 3> readers{};
  };

  std::atomic<Side> side_ = kIndex;
  mutable std::array<Counter, kCounters> counters_;
};

}  // namespace dspc::live
