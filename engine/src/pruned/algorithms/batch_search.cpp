#include "pruned/algorithms/batch_search.hpp"

#include <atomic>
#include <bit>

#include "base/avx2.hpp"

namespace dspc::detail {
namespace {

template <class Visit>
void for_each_bit(std::uint64_t bits, Visit visit) {
  for (; bits != 0; bits &= bits - 1) visit(static_cast<Rank>(std::countr_zero(bits)));
}

#ifdef DSPC_AVX2
/// The same code, with the processor's own instruction for counting bits.
template <class Work>
DSPC_AVX2 [[gnu::flatten]] std::size_t with_avx2(Work work) {
  note_use(Kernel::batch);
  return work();
}
#endif

}  // namespace

BatchSearch::BatchSearch(const Digraph& graph, Way way, std::size_t chunk_size)
    : arcs_(&graph.arcs(way)),
      backward_(&graph.arcs(opposite(way))),
      chunk_size_(static_cast<Rank>(std::clamp<std::size_t>(chunk_size, kGroup, kMaxChunk)) /
                  kGroup * kGroup),
      canonical_(graph.size()),
      reached_(graph.size()),
      settled_(graph.size()),
      last_hubs_(graph.size()),
      last_counts_(graph.size()),
      waiting_(graph.size() / kGroup + 1),
      chunks_(graph.size() / chunk_size_ + 1) {}

void BatchSearch::start(const PrunedLabels& graph, Rank first, Rank end) {
  first_ = first;
  end_ = end;
  within_.assign(end, 0);
  for (Rank hub = first; hub < end; ++hub) {
    // No hub reaches one that ranks above it.
    reached_[hub] = settled_[hub] = ~HubSet{0} << (hub - first);
    if (graph.is_leaf(hub)) continue;
    Level& level = chunks_[hub / chunk_size_].at(0);
    level.visits.push_back({hub, HubSet{1} << (hub - first)});
    level.counts.emplace_back(1);
  }
}

void BatchSearch::expand(std::size_t chunk, unsigned distance) {
  const Level& level = chunks_[chunk].at(distance);
  const Count* counts = level.counts.data();
  for (std::size_t i = 0; i < level.visits.size(); ++i) {
    if (i + 4 < level.visits.size()) arcs_->prefetch(level.visits[i + 4].vertex);
    const Rank tail = level.visits[i].vertex;
    const HubSet hubs = level.visits[i].hubs;
    last_hubs_[tail] = hubs;
    last_counts_[tail] = counts;
    counts += std::popcount(hubs);
    arcs_->for_each(tail, first_, [&](Rank v, Distance) {
      const std::atomic_ref reached(reached_[v]);
      if ((hubs & ~reached.load(std::memory_order_relaxed)) == 0) return;
      reached.fetch_or(hubs, std::memory_order_relaxed);
      const std::atomic_ref waiting(waiting_[v / kGroup]);
      if (waiting.load(std::memory_order_relaxed) == 0) waiting.store(1, std::memory_order_relaxed);
    });
  }
}

void BatchSearch::note_hubs_within(unsigned distance, const NearLabels& own) {
  within_.resize(within_.size() + end_);
  HubSet* const row = &within_[std::size_t{distance} * end_];
  std::copy_n(row - end_, end_, row);
  for (Rank hub = first_; hub < end_; ++hub) {
    for (const NearLabels::Label label : own.all(hub)) {
      if (NearLabels::distance_of(label) != distance) continue;
      row[NearLabels::hub_of(label)] |= HubSet{1} << (hub - first_);
    }
  }
}

std::size_t BatchSearch::visit(std::size_t index, unsigned distance,
                               [[maybe_unused]] bool vectors) {
#ifdef DSPC_AVX2
  if (vectors) return with_avx2([&] { return label_waiting(index, distance); });
#endif
  return label_waiting(index, distance);
}

std::size_t BatchSearch::label_waiting(std::size_t index, unsigned distance) {
  std::array<Rank, kMaxChunk> room;
  const std::span<const Rank> waiting = take_waiting(index, room);
  Level& level = chunks_[index].at(distance);
  const std::size_t before = level.memory_bytes();
  std::vector<Rank> scratch;
  for (std::size_t i = 0; i < waiting.size(); ++i) {
    if (i + 4 < waiting.size()) canonical_.prefetch(waiting[i + 4]);
    const Rank v = waiting[i];
    const HubSet arrived = reached_[v] ^ std::exchange(settled_[v], reached_[v]);
    const auto [closer, as_close] = test(v, distance, arrived);
    const HubSet hubs = arrived & ~closer;
    if (hubs == 0) continue;
    level.visits.push_back({v, hubs});
    count_paths(v, hubs, level, scratch);
    for_each_bit(hubs & ~as_close, [&](Rank bit) { canonical_.add(v, first_ + bit, distance); });
  }
  level_bytes_.book(before, level.memory_bytes());
  return level.visits.size();
}

std::span<const Rank> BatchSearch::take_waiting(std::size_t index,
                                                std::array<Rank, kMaxChunk>& room) {
  const auto [begin, end] = bounds_of(index);
  std::size_t size = 0;
  for (Rank first = begin; first < end; first += kGroup) {
    if (waiting_[first / kGroup] == 0) continue;
    waiting_[first / kGroup] = 0;
    for (Rank v = first; v < std::min(first + kGroup, end); ++v) {
      room[size] = v;
      size += static_cast<std::size_t>(reached_[v] != settled_[v]);
    }
  }
  return std::span(room).first(size);
}

/// The hubs that higher ones bring closer to `v` than this, and those that they bring as close.
auto BatchSearch::test(Rank v, unsigned distance, HubSet arrived) const
    -> std::pair<HubSet, HubSet> {
  HubSet closer = 0;
  HubSet as_close = 0;
  const auto take_in = [&, within = within_.data(),
                        row = std::size_t{end_}](NearLabels::Label label) {
    const HubSet* const tie =
        within + (distance - NearLabels::distance_of(label)) * row + NearLabels::hub_of(label);
    as_close |= *tie;
    closer |= *(tie - row);
  };
  const NearLabels::Label too_long = distance << NearLabels::kHubBits;
  for (const NearLabels::Label label : canonical_.sorted(v)) {
    if (label >= too_long) break;
    take_in(label);
    if ((arrived & ~closer) == 0) return {closer, as_close};
  }
  for (const NearLabels::Label label : canonical_.unsorted(v)) {
    if (label < too_long) take_in(label);
  }
  return {closer, as_close};
}

/// A neighbour whose last visit was before the last level has none of these hubs: they would have
/// come sooner.
void BatchSearch::count_paths(Rank v, HubSet hubs, Level& level, std::vector<Rank>& scratch) const {
  const std::size_t first = level.counts.size();
  level.counts.resize(first + std::popcount(hubs));
  const auto place = [](HubSet set, Rank bit) { return std::popcount(set & ~(~HubSet{0} << bit)); };
  Count* const counts = &level.counts[first];
  // Which neighbours have some cannot be predicted, so the code does not branch on it.
  if (scratch.size() < backward_->degree(v) + 1) scratch.resize(backward_->degree(v) + 1);
  Rank* end = scratch.data();
  backward_->for_each(v, first_, [&](Rank neighbour, Distance) {
    *end = neighbour;
    end += static_cast<int>((hubs & last_hubs_[neighbour]) != 0);
  });
  const std::span tails(scratch.data(), end);
  for (const Rank tail : tails) prefetch_line(last_counts_[tail]);
  for (const Rank tail : tails) {
    for_each_bit(hubs & last_hubs_[tail],
                 [&, has = last_hubs_[tail], from = last_counts_[tail]](Rank bit) {
                   counts[place(hubs, bit)] += from[place(has, bit)];
                 });
  }
  for (const Count& count : std::span(level.counts).subspan(first))
    level.big_bytes += count.memory_bytes();
}

std::size_t BatchSearch::finish(std::size_t index, LabelTable& lists) {
  struct Cursor {
    const Visit* visit;
    const Visit* end;
    const Count* count;
    Distance distance;
  };
  std::vector<Cursor> cursors;
  std::vector<Level>& levels = chunks_[index].levels;
  std::size_t labels = 0;
  for (std::size_t distance = 0; distance < levels.size(); ++distance) {
    const auto& [visits, counts, big_bytes] = levels[distance];
    if (visits.empty()) continue;
    cursors.push_back({visits.data(), visits.data() + visits.size(), counts.data(), distance});
    labels += counts.size();
  }

  const auto [first, end] = bounds_of(index);
  for (Rank v = first; v < end; ++v) {
    if (v + 4 < end && reached_[v + 4] != 0) lists[v + 4].prefetch_end();
    reached_[v] = settled_[v] = 0;
    if (std::exchange(last_hubs_[v], 0) == 0) continue;
    std::array<std::pair<Distance, const Count*>, kMaxHubs> found;
    HubSet hubs = 0;
    for (Cursor& at : cursors) {
      if (at.visit == at.end || at.visit->vertex != v) continue;
      hubs |= at.visit->hubs;
      for_each_bit(at.visit++->hubs, [&](Rank bit) { found[bit] = {at.distance, at.count++}; });
    }
    lists.append(v, static_cast<std::uint32_t>(std::popcount(hubs)), [&](LabelList& list) {
      for_each_bit(
          hubs, [&](Rank bit) { list.append(first_ + bit, found[bit].first, *found[bit].second); });
    });
  }
  for (Level& level : levels) {
    level_bytes_.book(std::exchange(level.big_bytes, 0), 0);
    level.visits.clear();
    level.counts.clear();
  }
  return labels;
}

}  // namespace dspc::detail
