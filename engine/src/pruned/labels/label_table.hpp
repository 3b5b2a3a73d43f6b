#pragma once

#include <vector>

#include "base/parallel.hpp"
#include "base/prefetch.hpp"
#include "dspc/options.hpp"
#include "pruned/labels/dense_rows.hpp"
#include "pruned/labels/label_list.hpp"

namespace dspc::detail {

/// Every vertex's labels for one way, with their dense rows kept in step.
/// Threads may read and write at once as long as each keeps to its own vertices.
class LabelTable {
 public:
  /// Empty, and without dense rows.
  explicit LabelTable(const Options& options);
  /// Gives a table without dense rows some, for this many hubs.
  void add_rows(Rank hubs, const MemoryLimit& memory, const Workers& workers);

  /// Whether the kernels that read this table are the vector ones.
  [[nodiscard]] bool uses_vectors() const { return uses_vectors_; }

  void resize(Rank vertices) {
    entries_.resize(vertices);
    rows_.resize(vertices);
  }
  [[nodiscard]] Rank size() const { return static_cast<Rank>(entries_.size()); }
  [[nodiscard]] const LabelList& operator[](Rank v) const { return entries_[v].list; }
  [[nodiscard]] const DenseRows& rows() const { return rows_; }
  /// Where the labels begin that the dense row does not repeat.
  [[nodiscard]] std::uint32_t tail(Rank v) const { return entries_[v].tail; }

  /// The distance in v's label for this hub, or kUnreachable.
  [[nodiscard]] Distance distance(Rank v, Rank hub) const {
    if (hub < rows_.hubs()) {
      const std::uint8_t byte = rows_[v][hub];
      if (byte != DenseRows::kFar) return byte == DenseRows::kAbsent ? kUnreachable : byte;
    }
    const LabelList& list = (*this)[v];
    const std::uint32_t i = list.place(hub);
    return list.has_at(i, hub) && list.live(i) ? list.distance(i) : kUnreachable;
  }
  [[nodiscard]] bool holds(Rank v, Rank hub) const { return distance(v, hub) != kUnreachable; }
  /// The label must exist.
  [[nodiscard]] Count count(Rank v, Rank hub) const {
    return (*this)[v].count((*this)[v].place(hub));
  }

  /// From a hub that has a byte in the rows to `v`, as DenseRows::least_sum gives it. `targets` has
  /// the labels of the other way.
  [[nodiscard]] Distance least_in_rows(Rank hub, const LabelTable& targets, Rank v,
                                       Distance enough) const {
    return DenseRows::least_sum(rows_[hub], targets.rows_[v],
                                std::min(DenseRows::padded(hub + 1), rows_.width()), enough,
                                uses_vectors_);
  }

  /// Makes (hub, distance, count) v's label.
  Outcome put(Rank v, Rank hub, Distance distance, const Count& count);
  /// Like put() for each, but a label at the same distance keeps its own paths too. Arrivals come
  /// by rising hub, and leave with their outcomes.
  void add(Rank v, std::span<Arrival> arrivals);
  /// Takes their paths from the labels at the same distance, and drops the other arrivals. A label
  /// is removed with its last path.
  void subtract(Rank v, std::vector<Arrival>& arrivals);
  /// The label stays in the list, dead, until sweep().
  Outcome remove(Rank v, Rank hub) {
    assert(holds(v, hub));
    return remove_at(v, (*this)[v].place(hub));
  }
  /// The same for the labels, from the hub `first` down, for which goes(hub, distance).
  template <class Goes>
  void remove_if(Rank v, Rank first, Goes goes) {
    const LabelList& list = (*this)[v];
    list.with_cells([&, hubs = list.hubs(), size = list.size()](auto cells) {
      for (std::uint32_t i = first == 0 ? 0 : list.place(first); i < size; ++i) {
        if (goes(hubs[i], cells.distance(i))) remove_at(v, i);
      }
    });
  }
  void sweep(Rank v);

  void append(Rank v, Rank hub, Distance distance, const Count& count) {
    assert((*this)[v].size() == 0 || (*this)[v].hubs()[(*this)[v].size() - 1] < hub);
    change(v, [&](LabelList& list) { list.append(hub, distance, count); });
    entries_[v].tail += static_cast<std::uint32_t>(hub < rows_.hubs());
    rows_.set(v, hub, distance);
  }
  /// The same for this many labels, which append(list) adds. The table has no dense rows.
  template <class Append>
  void append(Rank v, std::uint32_t labels, Append append) {
    change(v, [&](LabelList& list) {
      list.make_room(labels);
      append(list);
    });
  }
  /// Replaces all of v's labels.
  void assign(Rank v, LabelList list);

  /// Starts to fetch what a query or a pruning test reads first.
  void prefetch(Rank v) const {
    prefetch_line(&entries_[v]);
    for (Rank i = 0; i < std::min<Rank>(rows_.width(), 256); i += 64) {
      prefetch_line(rows_[v] + i);
    }
  }
  /// Starts to fetch what a query reads next: the counts of the top hubs, and the tail.
  void prefetch_list(Rank v) const {
    const auto& [list, tail] = entries_[v];
    for (std::size_t i = 0; i < std::min(tail, 48U); i += 16) {
      prefetch_line(list.narrow().cells + i);
    }
    list.prefetch(tail);
  }

  [[nodiscard]] std::size_t memory_bytes() const {
    return touched_bytes(entries_) + rows_.memory_bytes() + list_bytes_.bytes();
  }

 private:
  struct Entry {
    [[no_unique_address]] LabelList list;
    std::uint32_t tail = 0;
  };

  /// Every change to a list goes through here, so that its memory is booked.
  template <class Change>
  void change(Rank v, Change make) {
    LabelList& list = entries_[v].list;
    const std::size_t before = list.memory_bytes();
    make(list);
    list_bytes_.book(before, list.memory_bytes());
  }
  void fill_row(Rank v);
  Outcome remove_at(Rank v, std::uint32_t i);

  std::vector<Entry, HugePageAllocator<Entry>> entries_;
  DenseRows rows_;
  bool uses_vectors_;
  ByteTally list_bytes_;
};

}  // namespace dspc::detail
