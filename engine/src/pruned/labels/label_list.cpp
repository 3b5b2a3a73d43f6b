#include "pruned/labels/label_list.hpp"

#include <algorithm>

namespace dspc::detail {

LabelList::LabelList(std::span<const IndexContents::Label> labels) {
  reallocate(static_cast<std::uint32_t>(labels.size()));
  size_ = capacity_;
  if (set_narrow(labels)) return;
  for (std::size_t i = 0; i < labels.size(); ++i) set(i, labels[i].distance, labels[i].count);
}

bool LabelList::set_narrow(std::span<const IndexContents::Label> labels) {
  std::uint32_t* const hubs = words_.get();
  std::uint32_t* const cells = hubs + capacity_;
  std::uint64_t any_distance = 0;
  std::uint64_t any_count = 0;
  for (std::size_t i = 0; i < labels.size(); ++i) {
    const std::uint64_t count = labels[i].count.to_uint64().value_or(UINT64_MAX);
    hubs[i] = labels[i].hub;
    cells[i] = static_cast<std::uint32_t>(count << NarrowCells::kDistanceBits | labels[i].distance);
    any_distance |= labels[i].distance;
    any_count |= count;
  }
  return any_distance <= NarrowCells::kMaxDistance && any_count <= NarrowCells::kMaxCount;
}

LabelList::LabelList(const LabelList& other) : dead_(other.dead_) {
  if (other.capacity_ == 0) return;
  reallocate(other.capacity_);
  size_ = other.size_;
  std::copy_n(other.words_.get(), 2 * std::size_t{capacity_}, words_.get());
  if (!other.wide_) return;
  wide_ = std::make_unique<Wide>(Wide{other.wide_->cells});
  for (const Shortest& cell : wide_->cells) wide_->count_bytes += cell.count.memory_bytes();
}

void LabelList::insert(std::uint32_t i, Rank hub, Distance distance, const Count& count) {
  make_room(1);
  if (wide_) wide_->cells.emplace(wide_->cells.begin() + i);
  for (std::uint32_t* array : {words_.get(), words_.get() + capacity_}) {
    std::copy_backward(array + i, array + size_, array + size_ + 1);
  }
  ++size_;
  words_[i] = hub;
  set(i, distance, count);
}

void LabelList::insert(std::span<const Arrival> arrivals, std::uint32_t fresh) {
  make_room(fresh);
  std::uint32_t unmoved = size_;
  size_ += fresh;
  if (wide_) wide_->cells.resize(size_);
  // From the back, so that each label moves once.
  for (auto arrival = arrivals.rbegin(); fresh > 0; ++arrival) {
    if (arrival->outcome != Outcome::inserted) continue;
    const auto shift = [&](auto* array) {
      std::move_backward(array + arrival->place, array + unmoved, array + unmoved + fresh);
    };
    shift(words_.get());
    wide_ ? shift(wide_->cells.data()) : shift(words_.get() + capacity_);
    unmoved = arrival->place;
    words_[unmoved + --fresh] = arrival->hub;
    set(unmoved + fresh, arrival->distance, arrival->count);
  }
}

void LabelList::sweep() {
  if (std::exchange(dead_, 0) == 0) return;
  std::uint32_t* const hubs = words_.get();
  std::uint32_t* const narrow_cells = hubs + capacity_;
  size_ = with_cells([&, size = size_](auto cells) {
    std::uint32_t kept = 0;
    while (cells.live(kept)) ++kept;
    for (std::uint32_t i = kept; i < size; ++i) {
      const bool live = cells.live(i);
      hubs[kept] = hubs[i];
      narrow_cells[kept] = narrow_cells[i];
      kept += static_cast<std::uint32_t>(live);
    }
    return kept;
  });
  if (wide_) std::erase_if(wide_->cells, [](const Shortest& cell) { return cell.count == 0; });
  if (size_ < capacity_ / 4) reallocate(2 * size_);
}

void LabelList::reallocate(std::uint32_t capacity) {
  assert(capacity >= size_);
  auto words = std::make_unique<std::uint32_t[]>(2 * std::size_t{capacity} + kOverread);
  std::copy_n(words_.get(), size_, words.get());
  std::copy_n(words_.get() + capacity_, size_, words.get() + capacity);
  if (wide_) {
    if (capacity < capacity_) wide_->cells.shrink_to_fit();
    wide_->cells.reserve(capacity);
  }
  words_ = std::move(words);
  capacity_ = capacity;
}

void LabelList::grow(std::uint32_t more) {
  reallocate(std::max(size_ + more, capacity_ == 0 ? 0 : capacity_ + capacity_ / 4 + 8));
}

void LabelList::set_wide(std::size_t i, Distance distance, const Count& count) {
  if (!wide_) {
    auto wide = std::make_unique<Wide>();
    wide->cells.reserve(capacity_);
    for (std::size_t j = 0; j < size_; ++j) {
      wide->cells.push_back({narrow().distance(j), narrow().count(j)});
    }
    wide_ = std::move(wide);
  }
  Shortest& cell = wide_->cells[i];
  const std::size_t before = cell.count.memory_bytes();
  cell = {distance, count};
  wide_->count_bytes += cell.count.memory_bytes() - before;
}

}  // namespace dspc::detail
