#pragma once

#include <memory>
#include <span>
#include <vector>

#include "base/memory.hpp"
#include "base/prefetch.hpp"
#include "base/types.hpp"

namespace dspc::detail {

/// Paths from a hub, as a search brings them to a vertex.
struct Arrival {
  Rank hub;
  std::uint32_t seed;  ///< The hub's number in that search.
  Distance distance;
  Count count;

  // What the vertex's list made of them.
  std::uint32_t place = 0;
  Outcome outcome = Outcome::passed;
};

/// One vertex's labels, by rising hub.
///
/// Hubs have an array of their own, for searching and for vector compares. Beside each lies a
/// narrow cell that packs distance and count into 32 bits. The first value that does not fit
/// widens this list alone, so a rare large count costs the other vertices nothing.
///
/// A label with count zero is dead. An update kills labels in place and sweeps once at its end:
/// most of them come back at another distance, and then nothing has to move.
class LabelList {
 public:
  /// Either array may be read this far past its last label.
  static constexpr std::uint32_t kOverread = 8;

  struct NarrowCells {
    static constexpr unsigned kDistanceBits = 10;
    static constexpr std::uint32_t kMaxDistance = (1U << kDistanceBits) - 1;
    static constexpr std::uint32_t kMaxCount = ~0U >> kDistanceBits;

    const std::uint32_t* cells;
    [[nodiscard]] Distance distance(std::size_t i) const { return cells[i] & kMaxDistance; }
    [[nodiscard]] std::uint64_t small_count(std::size_t i) const {
      return cells[i] >> kDistanceBits;
    }
    [[nodiscard]] Count count(std::size_t i) const { return small_count(i); }
    [[nodiscard]] bool live(std::size_t i) const { return cells[i] > kMaxDistance; }
  };

  struct WideCells {
    const Shortest* cells;
    [[nodiscard]] Distance distance(std::size_t i) const { return cells[i].distance; }
    [[nodiscard]] Count count(std::size_t i) const { return cells[i].count; }
    [[nodiscard]] bool live(std::size_t i) const { return cells[i].count != 0; }
  };

  LabelList() = default;
  explicit LabelList(std::span<const IndexContents::Label> labels);
  LabelList(const LabelList& other);
  LabelList(LabelList&& other) noexcept = default;
  LabelList& operator=(const LabelList& other) { return *this = LabelList(other); }
  LabelList& operator=(LabelList&& other) noexcept = default;
  ~LabelList() = default;

  /// Dead labels included.
  [[nodiscard]] std::uint32_t size() const { return size_; }
  [[nodiscard]] const Rank* hubs() const { return words_.get(); }
  [[nodiscard]] bool is_narrow() const { return !wide_; }
  [[nodiscard]] NarrowCells narrow() const { return {words_.get() + capacity_}; }

  /// Calls `use` with the cells in their own layout, so that a loop asks only once which it is.
  template <class Use>
  decltype(auto) with_cells(Use&& use) const {
    return wide_ ? use(WideCells{wide_->cells.data()}) : use(narrow());
  }
  [[nodiscard]] Distance distance(std::size_t i) const {
    return with_cells([i](auto cells) { return cells.distance(i); });
  }
  [[nodiscard]] Count count(std::size_t i) const {
    return with_cells([i](auto cells) { return cells.count(i); });
  }
  [[nodiscard]] bool live(std::size_t i) const {
    return with_cells([i](auto cells) { return cells.live(i); });
  }

  /// Calls visit(hub, distance, count) for each live label.
  template <class Visit>
  void for_each(Visit&& visit) const {
    with_cells([&, hubs = hubs(), size = size_](auto cells) {
      for (std::size_t i = 0; i < size; ++i) {
        if (cells.live(i)) visit(hubs[i], cells.distance(i), cells.count(i));
      }
    });
  }

  /// Where the hub stands or would stand.
  [[nodiscard]] std::uint32_t place(Rank hub) const {
    // No early exit, so that the number of rounds can be predicted.
    std::uint32_t first = 0;
    for (std::uint32_t span = size_; span > 1; span -= span / 2) {
      first += hubs()[first + span / 2 - 1] < hub ? span / 2 : 0;
    }
    return first + static_cast<std::uint32_t>(size_ > 0 && hubs()[first] < hub);
  }
  /// The same for a hub that is not far beyond the i-th.
  [[nodiscard]] std::uint32_t place_from(std::uint32_t i, Rank hub) const {
    // The processor runs ahead through these loops, so their cache misses overlap.
    constexpr std::uint32_t kLeap = 64;
    constexpr std::uint32_t kStride = 8;
    while (i + kLeap <= size_ && hubs()[i + kLeap - 1] < hub) i += kLeap;
    while (i + kStride <= size_ && hubs()[i + kStride - 1] < hub) i += kStride;
    std::uint32_t before = 0;
    for (std::uint32_t k = 0; k < kStride && i < size_; ++k) {
      before += static_cast<std::uint32_t>(i + k < size_) & (hubs()[i + k] < hub ? 1U : 0U);
    }
    return i + before;
  }
  [[nodiscard]] bool has_at(std::size_t i, Rank hub) const { return i < size_ && hubs()[i] == hub; }

  void set(std::size_t i, Distance distance, const Count& count) {
    if (!wide_ && distance <= NarrowCells::kMaxDistance && count <= NarrowCells::kMaxCount) {
      const std::uint64_t cell = *count.to_uint64() << NarrowCells::kDistanceBits | distance;
      words_[capacity_ + i] = static_cast<std::uint32_t>(cell);
    } else {
      set_wide(i, distance, count);
    }
  }
  void make_room(std::uint32_t more) {
    if (size_ + more > capacity_) grow(more);
  }
  void append(Rank hub, Distance distance, const Count& count) {
    make_room(1);
    if (wide_) wide_->cells.emplace_back();
    words_[size_] = hub;
    set(size_++, distance, count);
  }
  void insert(std::uint32_t i, Rank hub, Distance distance, const Count& count);
  /// Inserts, each at its place, the arrivals whose outcome is `inserted`. There are this many.
  void insert(std::span<const Arrival> arrivals, std::uint32_t fresh);
  void kill(std::size_t i) {
    assert(i < size() && live(i));
    set(i, 0, 0);
    ++dead_;
  }
  /// Replaces the i-th label, live or dead, and says what that changed.
  Outcome renew(std::size_t i, Distance distance, const Count& count) {
    const Outcome outcome = !live(i)                        ? Outcome::revived
                            : this->distance(i) != distance ? Outcome::renewed_distance
                            : this->count(i) != count       ? Outcome::renewed_count
                                                            : Outcome::passed;
    dead_ -= static_cast<std::uint32_t>(outcome == Outcome::revived);
    set(i, distance, count);
    return outcome;
  }
  [[nodiscard]] bool has_dead() const { return dead_ > 0; }
  /// Drops the dead labels.
  void sweep();
  /// Makes room for exactly this many labels, at least size().
  void reallocate(std::uint32_t capacity);

  /// Starts to fetch the labels from the i-th on, so that their cache misses overlap.
  void prefetch(std::size_t i) const {
    for (; i < size_; i += 16) {
      prefetch_line(hubs() + i);
      prefetch_line(narrow().cells + i);
    }
  }

  /// The same for the place where labels are appended.
  void prefetch_end() const {
    prefetch_line(hubs() + size_);
    prefetch_line(narrow().cells + size_);
  }

  /// Beyond the list itself.
  [[nodiscard]] std::size_t memory_bytes() const {
    if (capacity_ == 0) return 0;
    const std::size_t words = heap_bytes((2 * std::size_t{capacity_} + kOverread) * sizeof(Rank));
    if (!wide_) return words;
    return words + heap_bytes(sizeof(Wide)) + heap_bytes(wide_->cells) + wide_->count_bytes;
  }

 private:
  struct Wide {
    std::vector<Shortest> cells;
    std::size_t count_bytes = 0;
  };

  void grow(std::uint32_t more);
  /// Fills every place. False if some value did not fit.
  bool set_narrow(std::span<const IndexContents::Label> labels);
  void set_wide(std::size_t i, Distance distance, const Count& count);

  // capacity_ hubs, capacity_ narrow cells, and kOverread spare words.
  std::unique_ptr<std::uint32_t[]> words_;
  std::unique_ptr<Wide> wide_;  // If present, replaces the narrow cells.
  std::uint32_t size_ = 0;
  std::uint32_t capacity_ = 0;
  std::uint32_t dead_ = 0;
};

}  // namespace dspc::detail
