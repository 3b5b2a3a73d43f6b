#pragma once

#include <bit>
#include <memory>
#include <span>
#include <vector>

#include "base/huge_pages.hpp"
#include "base/prefetch.hpp"
#include "tree/block.hpp"
#include "tree/elimination_tree.hpp"

namespace dspc::detail {

/// A vertex's entries, by the depth of their ancestor: the shortest among the paths between the two
/// on which the ancestor is highest. The last entry is the vertex's own.
class Row {
 public:
  [[nodiscard]] std::uint32_t size() const { return size_; }
  [[nodiscard]] const Block* blocks() const { return blocks_; }
  [[nodiscard]] Block* blocks() { return blocks_; }
  /// Whether it has its place, but no values yet.
  [[nodiscard]] bool is_blank() const { return blank_; }
  /// Ends that, with no paths in any entry.
  void clear();

  [[nodiscard]] Distance distance(std::uint32_t i) const {
    const std::uint32_t narrow = blocks_[i / Block::kLanes].distances[i % Block::kLanes];
    if (narrow < Block::kFar) return narrow;
    return narrow == Block::kNone ? kUnreachable : (*exact_)[i].distance;
  }
  [[nodiscard]] Count count(std::uint32_t i) const {
    const Block& block = blocks_[i / Block::kLanes];
    const std::uint32_t lane = i % Block::kLanes;
    return block.saturated(lane) ? (*exact_)[i].count : Count(block.counts[lane]);
  }
  [[nodiscard]] Shortest operator[](std::uint32_t i) const { return {distance(i), count(i)}; }
  /// How many entries have paths.
  [[nodiscard]] std::uint32_t filled() const;

  /// Takes any value. Returns by how much the row's memory grew, which may be less than nothing.
  std::ptrdiff_t set(std::uint32_t i, Shortest paths);

  /// Starts to fetch the entries that far pairs share.
  void prefetch() const {
    for (std::size_t line = 0; line < 4; ++line) {
      prefetch_line(reinterpret_cast<const char*>(blocks_) + 64 * line);
    }
  }
  /// Starts to fetch some of the first 64 blocks, given by a bit for each.
  void prefetch(std::uint64_t which) const {
    for (; which != 0 && std::countr_zero(which) * Block::kLanes < size_; which &= which - 1) {
      const Block& block = blocks_[std::countr_zero(which)];
      prefetch_line(&block.distances);
      prefetch_line(&block.counts.back());
    }
  }

 private:
  friend class Rows;
  [[nodiscard]] std::size_t exact_bytes() const;

  Block* blocks_ = nullptr;
  // The values of the saturated entries, at their own places. It ends soon after the last of them:
  // the large values are those of the far ancestors, which come first.
  std::unique_ptr<std::vector<Shortest>> exact_;
  std::uint32_t size_ = 0;
  bool blank_ = true;
};

/// The shortest paths through the first `length` ancestors, from one row's vertex to the other's.
Shortest meet(const Row& from, const Row& to, std::uint32_t length, bool vectors);
/// Their length alone.
Distance least_distance(const Row& from, const Row& to, std::uint32_t length, bool vectors);

/// Every vertex's row for one way. Threads may write different rows at once.
class Rows {
 public:
  Rows() = default;
  Rows(const Rows& other);
  Rows(Rows&& other) noexcept = default;
  Rows& operator=(const Rows& other) = delete;
  Rows& operator=(Rows&& other) noexcept = default;
  ~Rows() = default;

  /// About what the rows of this many vertices take, if no entry is saturated.
  static std::size_t bytes_for(Rank vertices, std::uint64_t entries) {
    return vertices * (sizeof(Row) + sizeof(Block) / 2) + entries * sizeof(Block) / Block::kLanes;
  }

  [[nodiscard]] const Row& operator[](Rank v) const { return rows_[v]; }
  [[nodiscard]] Row& operator[](Rank v) { return rows_[v]; }
  [[nodiscard]] std::size_t memory_bytes() const;
  /// The bytes in places that rows have left.
  [[nodiscard]] std::size_t waste() const { return (held_ - used_) * sizeof(Block); }

  /// Gives these vertices blank rows, side by side, of the length that the tree now asks for.
  void lay(std::span<const Rank> vertices, const EliminationTree& tree);
  /// Books what Row::set() returned.
  void grew(std::ptrdiff_t bytes) { exact_bytes_ += bytes; }

 private:
  struct Release {
    std::size_t size;
    void operator()(Block* blocks) const { HugePageAllocator<Block>().deallocate(blocks, size); }
  };
  Block* allocate(std::size_t blocks);

  std::vector<Row, HugePageAllocator<Row>> rows_;
  std::vector<std::unique_ptr<Block, Release>> chunks_;
  std::size_t held_ = 0;  // Blocks in the chunks, and those of them that are in rows.
  std::size_t used_ = 0;
  std::size_t exact_bytes_ = 0;
};

}  // namespace dspc::detail
