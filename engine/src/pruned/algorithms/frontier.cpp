#include "pruned/algorithms/frontier.hpp"

#include <algorithm>
#include <bit>
#include <functional>

namespace dspc::detail {
namespace {

/// Ties need no order, and one comparison needs no branch.
constexpr auto kFarther = [](const auto& a, const auto& b) { return a.first > b.first; };

}  // namespace

void Frontier::start(const Adjacency& arcs, Rank first) {
  for (const Rank v : reached()) counts_[v] = 0;
  touched_ = 0;
  seeds_.clear();
  heap_.clear();
  arcs_ = &arcs;
  first_ = first;
  if (queue_.size() <= arcs.size()) {
    counts_.resize(arcs.size());
    if (arcs.weighted()) tentative_.resize(arcs.size());
    queue_.resize(arcs.size() + std::size_t{1});
    fresh_.resize(arcs.size() / kBits + 1);
  }
}

void Frontier::seed(Rank v, Distance distance, const Count& count) {
  if (v < first_) return;
  if (arcs_->weighted()) {
    relax(v, distance, count);
  } else {
    seeds_.push_back({distance, v, count});
  }
}

/// Whether a head is new cannot be predicted, so the code does not branch on it: note(head, is_new)
/// is called for all. Every head takes the paths, since one from an earlier level has no more use
/// for its count.
template <class Note>
void Frontier::expand(std::span<const Kept> last, Note note) {
  Count* const counts = counts_.data();
  const Rank first = first_;
  for (std::size_t i = 0; i < last.size(); ++i) {
    if (i + 8 < last.size()) arcs_->prefetch_entry(last[i + 8].vertex);
    if (i + 4 < last.size()) arcs_->prefetch(last[i + 4].vertex);
    const Count paths = last[i].count;
    const std::span<const Rank> heads = arcs_->heads(last[i].vertex);
    for (auto head = heads.rbegin(); head != heads.rend() && *head >= first; ++head) {
      const Rank v = *head;
      note(v, counts[v] == 0);
      counts[v] += paths;
    }
  }
}

void Frontier::expand_by_queue(std::span<const Kept> last) {
  Rank* end = queue_.data() + touched_;
  expand(last, [&](Rank v, bool is_new) {
    *end = v;
    end += static_cast<int>(is_new);
  });
  touched_ = end - queue_.data();
}

/// A wide level comes out in the order of the ranks, and so of the arrays that its visits read.
void Frontier::expand_by_bits(std::span<const Kept> last) {
  expand(last, [fresh = fresh_.data()](Rank v, bool is_new) {
    fresh[v / kBits] |= std::uint64_t{is_new} << v % kBits;
  });
  Rank* end = queue_.data() + touched_;
  for (Rank word = first_ / kBits; word < fresh_.size(); ++word) {
    for (std::uint64_t bits = std::exchange(fresh_[word], 0); bits != 0; bits &= bits - 1) {
      *end++ = word * kBits + std::countr_zero(bits);
    }
  }
  touched_ = end - queue_.data();
}

std::span<const Rank> Frontier::next_breadth(std::span<const Kept> last) {
  if (touched_ == 0) std::ranges::sort(seeds_, std::greater{}, &Waiting::distance);
  const std::size_t begin = touched_;

  if (last.size() * kWordsPerTail >= fresh_.size()) {
    expand_by_bits(last);
  } else {
    expand_by_queue(last);
  }
  ++distance_;

  for (; !seeds_.empty(); seeds_.pop_back()) {
    const Waiting& seed = seeds_.back();
    if (touched_ > begin && seed.distance > distance_) break;
    distance_ = seed.distance;
    if (counts_[seed.vertex] == 0) queue_[touched_++] = seed.vertex;
    counts_[seed.vertex] += seed.count;
  }
  return std::span(queue_).subspan(begin, touched_ - begin);
}

std::span<const Rank> Frontier::next_batch(std::span<const Kept> last) {
  for (const Kept& tail : last) {
    arcs_->for_each(tail.vertex, first_,
                    [&](Rank head, Distance w) { relax(head, tail.distance + w, tail.count); });
  }
  batch_.clear();
  while (!heap_.empty() && (batch_.empty() || heap_.front().first == distance_)) {
    std::ranges::pop_heap(heap_, kFarther);
    const auto [distance, v] = heap_.back();
    heap_.pop_back();
    distance_ = distance;
    if (tentative_[v] == distance) batch_.push_back(v);  // Else a shorter path came since.
  }
  return batch_;
}

void Frontier::relax(Rank v, Distance distance, const Count& count) {
  const bool is_new = counts_[v] == 0;
  if (is_new) queue_[touched_++] = v;
  if (is_new || distance < tentative_[v]) {
    tentative_[v] = distance;
    counts_[v] = count;
    heap_.emplace_back(distance, v);
    std::ranges::push_heap(heap_, kFarther);
  } else if (distance == tentative_[v]) {
    counts_[v] += count;
  }
}

}  // namespace dspc::detail
