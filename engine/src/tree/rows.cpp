#include "tree/rows.hpp"

namespace dspc::detail {

void Row::clear() {
  std::fill_n(blocks_, Block::needed_for(size_), Block::empty());
  blank_ = false;
}

std::uint32_t Row::filled() const {
  std::uint32_t entries = 0;
  for (const Block& block : std::span(blocks_, Block::needed_for(size_))) {
    for (const std::uint16_t count : block.counts) entries += count != 0 ? 1 : 0;
  }
  return entries;
}

std::ptrdiff_t Row::set(std::uint32_t i, Shortest paths) {
  assert(i < size_ && !blank_);
  Block& block = blocks_[i / Block::kLanes];
  const std::uint32_t lane = i % Block::kLanes;
  block.distances[lane] = paths.count == 0 ? Block::kNone : saturate(paths.distance, Block::kFar);
  block.counts[lane] = saturate(paths.count, Block::kMany);

  std::size_t grown = 0;
  if (!exact_ || exact_->size() <= i) {
    if (!block.saturated(lane)) return 0;
    if (!exact_) exact_ = std::make_unique<std::vector<Shortest>>();
    grown -= heap_bytes(*exact_);
    const std::size_t size = std::size_t{Block::needed_for(i + 1)} * Block::kLanes;
    exact_->reserve(size);
    exact_->resize(size);
    grown += heap_bytes(*exact_);
  }
  grown += paths.count.memory_bytes() - (*exact_)[i].count.memory_bytes();
  (*exact_)[i] = std::move(paths);
  return static_cast<std::ptrdiff_t>(grown);
}

std::size_t Row::exact_bytes() const {
  if (!exact_) return 0;
  std::size_t bytes = heap_bytes(*exact_);
  for (const Shortest& paths : *exact_) bytes += paths.count.memory_bytes();
  return bytes;
}

Shortest meet(const Row& from, const Row& to, std::uint32_t length, bool vectors) {
  assert(length <= std::min(from.size(), to.size()));
  const std::uint32_t least = least_sum(from.blocks(), to.blocks(), length, vectors);
  if (least >= Block::kNone) return {};
  if (least < Block::kFar) {
    const auto paths = count_ties(from.blocks(), to.blocks(), length, least, vectors);
    if (paths) return {least, *paths};
  }
  Shortest best;
  for (std::uint32_t i = 0; i < length; ++i) {
    const Distance distance = series(from.distance(i), to.distance(i));
    if (distance <= best.distance) best.offer(distance, from.count(i) * to.count(i));
  }
  return best;
}

Distance least_distance(const Row& from, const Row& to, std::uint32_t length, bool vectors) {
  const std::uint32_t narrow = least_sum(from.blocks(), to.blocks(), length, vectors);
  if (narrow < Block::kFar) return narrow;
  Distance least = kUnreachable;
  for (std::uint32_t i = 0; i < length && narrow < Block::kNone; ++i) {
    least = std::min(least, series(from.distance(i), to.distance(i)));
  }
  return least;
}

Rows::Rows(const Rows& other) : rows_(other.rows_.size()), used_(other.used_) {
  Block* next = allocate(used_);
  for (std::size_t v = 0; v < rows_.size(); ++v) {
    const Row& original = other.rows_[v];
    Row& row = rows_[v];
    row.blocks_ = next;
    row.size_ = original.size_;
    row.blank_ = original.blank_;
    next = std::copy_n(original.blocks_, Block::needed_for(row.size_), next);
    if (original.exact_) row.exact_ = std::make_unique<std::vector<Shortest>>(*original.exact_);
    exact_bytes_ += row.exact_bytes();
  }
}

std::size_t Rows::memory_bytes() const {
  return touched_bytes(rows_) + touched_bytes(chunks_) + held_ * sizeof(Block) +
         chunks_.size() * 64 + exact_bytes_;
}

void Rows::lay(std::span<const Rank> vertices, const EliminationTree& tree) {
  rows_.resize(tree.size());
  std::size_t blocks = 0;
  for (const Rank v : vertices) blocks += Block::needed_for(tree.depth(v) + 1);
  Block* next = allocate(blocks);
  used_ += blocks;
  for (const Rank v : vertices) {
    Row& row = rows_[v];
    used_ -= Block::needed_for(row.size_);
    exact_bytes_ -= row.exact_bytes();
    row = {};
    row.blocks_ = next;
    row.size_ = tree.depth(v) + 1;
    next += Block::needed_for(row.size_);
  }
}

// The memory is not touched here, so that the threads which fill it share the page faults.
Block* Rows::allocate(std::size_t blocks) {
  if (blocks == 0) return nullptr;
  std::unique_ptr<Block, Release> chunk(HugePageAllocator<Block>().allocate(blocks), {blocks});
  held_ += blocks;
  return chunks_.emplace_back(std::move(chunk)).get();
}

}  // namespace dspc::detail
