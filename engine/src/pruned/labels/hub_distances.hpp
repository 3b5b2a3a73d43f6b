#pragma once

#include <algorithm>
#include <span>
#include <vector>

#include "pruned/labels/label_list.hpp"

namespace dspc::detail {

/// The least distance to each hub over several lists. Clearing costs only what was touched.
class HubDistances {
 public:
  void clear(Rank vertices) {
    for (const Rank hub : hubs()) least_[hub] = kUnreachable;
    size_ = 0;
    if (hubs_.size() > vertices) return;
    least_.resize(vertices, kUnreachable);
    hubs_.resize(vertices + std::size_t{1});
  }

  /// Takes in a list, as seen from `further` away. Whether a hub is new cannot be predicted, so
  /// the code does not branch on it.
  void offer(const LabelList& list, Distance further) {
    Distance* const least = least_.data();
    Rank* end = hubs_.data() + size_;
    list.for_each([&](Rank hub, Distance distance, const Count&) {
      *end = hub;
      end += static_cast<int>(least[hub] == kUnreachable);
      least[hub] = std::min(least[hub], distance + further);
    });
    size_ = end - hubs_.data();
  }

  /// In the order in which they first came.
  [[nodiscard]] std::span<const Rank> hubs() const { return std::span(hubs_).first(size_); }
  [[nodiscard]] Distance operator[](Rank hub) const { return least_[hub]; }
  [[nodiscard]] std::size_t memory_bytes() const { return heap_bytes(least_) + heap_bytes(hubs_); }

 private:
  std::vector<Distance> least_;
  std::vector<Rank> hubs_;  // With room for every vertex, and one more.
  std::size_t size_ = 0;
};

}  // namespace dspc::detail
