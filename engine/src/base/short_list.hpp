#pragma once

#include <algorithm>
#include <array>
#include <cassert>
#include <cstdint>
#include <span>
#include <type_traits>
#include <utility>

#include "base/memory.hpp"

namespace dspc::detail {

/// A vector for the lists that every vertex has. It takes 16 bytes, and keeps up to 8 bytes of
/// items in place of its pointer, where a std::vector would take 56.
template <class T>
class ShortList {
  static_assert(std::is_trivial_v<T> && sizeof(T) <= sizeof(std::uint64_t));

 public:
  ShortList() = default;
  explicit ShortList(std::span<const T> items) { assign(items); }
  ShortList(const ShortList& other) : ShortList(std::span<const T>(other)) {}
  ShortList(ShortList&& other) noexcept { swap(other); }
  ShortList& operator=(ShortList other) noexcept {
    swap(other);
    return *this;
  }
  ~ShortList() {
    if (on_heap()) delete[] items_.heap;
  }

  [[nodiscard]] std::size_t size() const { return size_; }
  [[nodiscard]] bool empty() const { return size_ == 0; }
  [[nodiscard]] const T* data() const { return on_heap() ? items_.heap : items_.in_place.data(); }
  [[nodiscard]] T* data() { return on_heap() ? items_.heap : items_.in_place.data(); }
  [[nodiscard]] const T* end() const { return data() + size_; }
  operator std::span<const T>() const { return {data(), size_}; }
  [[nodiscard]] const T& operator[](std::size_t i) const { return data()[i]; }
  [[nodiscard]] T& operator[](std::size_t i) { return data()[i]; }
  /// Beyond the list itself.
  [[nodiscard]] std::size_t memory_bytes() const {
    return on_heap() ? heap_bytes(capacity_ * sizeof(T)) : 0;
  }

  void reserve(std::size_t capacity) {
    if (capacity <= capacity_) return;
    T* const larger = new T[capacity];
    std::copy_n(data(), size_, larger);
    if (on_heap()) delete[] items_.heap;
    items_.heap = larger;
    capacity_ = static_cast<std::uint32_t>(capacity);
  }
  void insert(std::size_t i, T item) {
    assert(i <= size_);
    if (size_ == capacity_) reserve(size() + size() / 2 + 1);
    T* const items = data();
    std::copy_backward(items + i, items + size_, items + size_ + 1);
    items[i] = item;
    ++size_;
  }
  void push_back(T item) { insert(size_, item); }
  void truncate(std::size_t size) {
    assert(size <= size_);
    size_ = static_cast<std::uint32_t>(size);
  }
  void assign(std::span<const T> items) {
    size_ = 0;
    reserve(items.size());
    size_ = static_cast<std::uint32_t>(items.size());
    std::ranges::copy(items, data());
  }
  void erase(std::size_t i) {
    assert(i < size_);
    std::copy(data() + i + 1, data() + size_, data() + i);
    --size_;
  }

 private:
  static constexpr std::uint32_t kInPlace = 8 / sizeof(T);

  [[nodiscard]] bool on_heap() const { return capacity_ > kInPlace; }
  void swap(ShortList& other) noexcept {
    std::swap(items_, other.items_);
    std::swap(size_, other.size_);
    std::swap(capacity_, other.capacity_);
  }

  union Items {
    std::array<T, kInPlace> in_place;
    T* heap;
  } items_{};
  std::uint32_t size_ = 0;
  std::uint32_t capacity_ = kInPlace;
};

/// Where the item stands or would stand in a rising list.
inline std::size_t place_in(std::span<const std::uint32_t> sorted, std::uint32_t item) {
  return std::ranges::lower_bound(sorted, item) - sorted.begin();
}

}  // namespace dspc::detail
