#pragma once

#include <array>
#include <bit>
#include <cassert>
#include <vector>

#include "base/types.hpp"

namespace dspc::detail {

/// A priority queue for keys that never fall below the last one taken, as in Dijkstra's algorithm
/// (Denardo and Fox, "Shortest-route methods: 1. Reaching, pruning, and buckets", 1979).
///
/// Keys are read as digits in base 64. An entry waits in the bucket of the highest digit in which
/// it differs from that last key. So a push takes constant time, and an entry moves only a few
/// times.
class RadixQueue {
 public:
  void clear() {
    entries_.clear();
    filled_ = {};
    least_ = 0;
    size_ = 0;
  }
  [[nodiscard]] std::size_t size() const { return size_; }

  void push(Distance key, Rank v) {
    assert(key >= least_ && key < kDistanceLimit);
    entries_.push_back({key, v, 0});
    file(static_cast<std::uint32_t>(entries_.size() - 1));
    ++size_;
  }

  /// The least key, or kDistanceLimit if there is none. No smaller one may be pushed from then on.
  /// It calls soon(vertex) for entries that come near the front.
  template <class Soon>
  Distance least(Soon soon) {
    if (size_ == 0) return kDistanceLimit;
    while (filled_[0] == 0) {
      unsigned place = 1;
      while (filled_[place] == 0) ++place;
      const unsigned digit = std::countr_zero(filled_[place]);
      filled_[place] &= filled_[place] - 1;
      const unsigned shift = kBits * place;
      least_ = ((least_ >> shift & ~kDigit) | digit) << shift;
      for (std::uint32_t i = firsts_[place][digit]; i != kEnd;) {
        soon(entries_[i].vertex);
        file(std::exchange(i, entries_[i].next));
      }
    }
    return least_ = (least_ & ~kDigit) | std::countr_zero(filled_[0]);
  }

  /// Takes an entry with the key that least() has just given.
  Rank pop() {
    std::uint32_t& first = firsts_[0][least_ & kDigit];
    const Entry& entry = entries_[first];
    first = entry.next;
    filled_[0] ^= std::uint64_t{first == kEnd} << (least_ & kDigit);
    --size_;
    return entry.vertex;
  }

 private:
  static constexpr unsigned kBits = 6;
  static constexpr Distance kDigit = 63;
  static constexpr unsigned kPlaces = 11;
  static constexpr std::uint32_t kEnd = ~std::uint32_t{0};

  struct Entry {
    Distance key;
    Rank vertex;
    std::uint32_t next;
  };

  void file(std::uint32_t i) {
    Entry& entry = entries_[i];
    const unsigned place = (63 - std::countl_zero((entry.key ^ least_) | 1)) / kBits;
    const unsigned digit = entry.key >> (kBits * place) & kDigit;
    const std::uint32_t first = std::exchange(firsts_[place][digit], i);
    entry.next = (filled_[place] >> digit & 1) != 0 ? first : kEnd;
    filled_[place] |= std::uint64_t{1} << digit;
  }

  std::vector<Entry> entries_;
  std::array<std::uint64_t, kPlaces> filled_{};  // A bit for each bucket that has entries.
  std::array<std::array<std::uint32_t, kDigit + 1>, kPlaces> firsts_{};
  Distance least_ = 0;
  std::size_t size_ = 0;
};

}  // namespace dspc::detail
