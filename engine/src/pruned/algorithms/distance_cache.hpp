#pragma once

#include <atomic>
#include <span>
#include <vector>

#include "base/memory.hpp"
#include "base/types.hpp"

namespace dspc::detail {

/// Distances that several threads compute on demand, and share. Clearing costs what was set.
class DistanceCache {
 public:
  void clear(Rank vertices) {
    for (const Rank v : std::span(known_).first(size_)) distances_[v] = 0;
    size_ = 0;
    if (distances_.size() >= vertices) return;
    distances_.resize(vertices);
    known_.resize(vertices);
  }

  /// The distance, or 0 while it is unknown.
  [[nodiscard]] Distance at_least(Rank v) {
    return std::atomic_ref(distances_[v]).load(std::memory_order_relaxed);
  }
  void set(Rank v, Distance distance) {
    assert(distance != 0);
    if (std::atomic_ref(distances_[v]).exchange(distance, std::memory_order_relaxed) == 0) {
      known_[size_.fetch_add(1, std::memory_order_relaxed)] = v;
    }
  }

  [[nodiscard]] std::size_t memory_bytes() const {
    return touched_bytes(distances_) + touched_bytes(known_);
  }

 private:
  std::vector<Distance> distances_;
  std::vector<Rank> known_;
  alignas(64) std::atomic<std::size_t> size_ = 0;
};

}  // namespace dspc::detail
