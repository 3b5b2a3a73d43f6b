#include "tree/sweep.hpp"

#include <bit>

#include "base/avx2.hpp"

namespace dspc::detail {
namespace {

constexpr std::uint64_t kAllBlocks = ~std::uint64_t{0};

constexpr std::uint64_t first_blocks(std::uint32_t blocks) {
  return blocks >= 64 ? kAllBlocks : (std::uint64_t{1} << blocks) - 1;
}

/// Counts the lanes that changed, by how. False if there are none.
bool tally(const BlockChange& change, unsigned lanes, UpdateReport& report) {
  // Without a processor named at compile time, std::popcount is a library call.
  static constexpr auto kBits = [] {
    std::array<std::uint8_t, 256> bits{};
    for (unsigned i = 0; i < bits.size(); ++i) bits[i] = std::uint8_t(std::popcount(i));
    return bits;
  }();
  lanes &= change.new_distance | change.new_count;
  const unsigned kept = lanes & change.had_path & change.has_path;
  report.inserted += kBits[lanes & ~change.had_path];
  report.removed += kBits[lanes & ~change.has_path];
  report.renewed_distance += kBits[kept & change.new_distance];
  report.renewed_count += kBits[kept & ~change.new_distance];
  return lanes != 0;
}

}  // namespace

Sweep::Sweep(const EliminationTree& tree, const Shortcuts& shortcuts, Way way, Rows& rows,
             VertexMap<Blocks>& marks, const Settings& settings, UpdateReport& report)
    : tree_(tree),
      shortcuts_(shortcuts),
      way_(way),
      rows_(rows),
      marks_(marks),
      settings_(settings),
      vectors_(settings.options.vectorize && has_avx2()),
      report_(report) {
  marks_.clear(tree.size());
}

void Sweep::compute_all() { descend(tree_.roots(), 0); }

void Sweep::update(std::span<const Shortcuts::Changed> changed, std::span<const Rank> blank) {
  std::vector<Rank> starts;
  const auto mark = [&](Rank v, std::uint64_t stale) {
    if (!marks_.contains(v)) starts.push_back(v);
    marks_.set(v, {marks(v).stale | stale, 0});
  };
  for (const auto [v, ancestor] : changed) {
    mark(v, first_blocks(Block::needed_for(tree_.depth(ancestor) + 1)));
  }
  for (const Rank v : blank) {
    if (!rows_[tree_.parent(v)].is_blank()) mark(v, kAllBlocks);
  }
  std::ranges::sort(starts);
  for (const Rank v : starts) {
    if (marks(v).stale != 0) descend({v}, 0);  // Else it was met below an earlier one.
  }
}

/// Walks the subtrees on the stack. Once they have proved to be much work, it runs them in
/// parallel.
void Sweep::descend(std::vector<Rank> stack, unsigned splits) {
  // Separators halve the graph, so this many nested splits leave no large piece.
  constexpr unsigned kMaxSplits = 10;
  const auto& [workers, threshold] = settings_.parallelism;
  const bool may_split = workers.parallel() && splits < kMaxSplits;
  Task task;
  for (std::size_t visits = 0; !stack.empty(); ++visits) {
    if (may_split && visits >= threshold / 4 && stack.size() > 1) {
      ++task.report.parallel_levels;
      workers.for_each(stack.size(), 1, [&](std::size_t begin, std::size_t end) {
        descend({stack.data() + begin, stack.data() + end}, splits + 1);
      });
      break;
    }
    // Only before a row, so that an update which is complete is never stopped.
    if (visits == 0 || task.grown > 1 << 16) settings_.memory.require(book(task));
    const Rank v = stack.back();
    stack.pop_back();
    if (visit(v, task)) tree_.push_children(v, stack);
  }
  book(task);
}

/// False if the subtree can be left alone.
bool Sweep::visit(Rank v, Task& task) {
  std::uint64_t stale = rows_[v].is_blank() ? kAllBlocks : marks(v).stale;
  for (const Rank ancestor : shortcuts_.above(v)) stale |= marks(ancestor).changed;
  if (stale == 0) return false;
  // In an order by dissection, the next rank is nearly always next here, and stale in the same
  // blocks.
  if (v + 1 < tree_.size()) rows_[v + 1].prefetch(stale);
  marks_.set(v, {0, recompute(v, stale, task)});
  return true;
}

/// Returns the blocks that changed.
std::uint64_t Sweep::recompute(Rank v, std::uint64_t stale, Task& task) {
  const std::span<const Rank> ancestors = shortcuts_.above(v);
  const std::span<const Shortest> paths = shortcuts_.paths(way_, v);
  task.sources.clear();
  for (std::size_t i = ancestors.size(); i-- > 0;) {
    if (paths[i].distance == kUnreachable) continue;
    const Row& source = rows_[ancestors[i]];
    task.sources.push_back({source.blocks(), Block::needed_for(source.size()),
                            saturate(paths[i].distance, Block::kFar),
                            saturate(paths[i].count, Block::kMany)});
  }

  Row& row = rows_[v];
  const std::uint32_t own = row.size() - 1;
  if (row.is_blank()) {
    row.clear();
    row.set(own, {0, 1});
    ++task.report.inserted;
  }
  ++task.report.visited;

  std::uint64_t changed = 0;
  for (std::uint32_t i = Block::needed_for(own); i-- > 0;) {
    const std::uint64_t bit = std::uint64_t{1} << i % 64;
    if ((stale & bit) == 0) continue;
    Block& held = row.blocks()[i];
    Block fresh;
    const BlockChange change = combine(task.sources, i, held, fresh, vectors_);
    const std::uint32_t first = i * Block::kLanes;
    const std::uint32_t lanes = std::min(own - first, Block::kLanes);
    if (tally(change, ~change.saturated & ((1U << lanes) - 1), task.report)) changed |= bit;

    if (change.saturated == 0 && lanes == Block::kLanes) {
      held = fresh;
      continue;
    }
    for (std::uint32_t at = 0; at < lanes; ++at) {
      if ((change.saturated >> at & 1) == 0) {
        held.distances[at] = fresh.distances[at];
        held.counts[at] = fresh.counts[at];
      } else if (recompute_exactly(v, first + at, task)) {
        changed |= bit;
      }
    }
  }
  return changed;
}

/// True if the entry changed.
bool Sweep::recompute_exactly(Rank v, std::uint32_t i, Task& task) {
  const std::span<const Rank> ancestors = shortcuts_.above(v);
  const std::span<const Shortest> paths = shortcuts_.paths(way_, v);
  Shortest best;
  for (std::size_t k = ancestors.size(); k-- > 0;) {
    const Row& source = rows_[ancestors[k]];
    if (i >= source.size()) break;
    const Distance distance = series(paths[k].distance, source.distance(i));
    if (distance <= best.distance) best.offer(distance, paths[k].count * source.count(i));
  }
  const Shortest old = rows_[v][i];
  const BlockChange change{old.count != 0, best.count != 0, old.distance != best.distance,
                           old.count != best.count};
  if (!tally(change, 1, task.report)) return false;
  task.grown += rows_[v].set(i, std::move(best));
  return true;
}

/// Returns the memory that the rows take now.
std::size_t Sweep::book(Task& task) {
  const std::scoped_lock lock(booking_);
  report_ += std::exchange(task.report, {});
  rows_.grew(std::exchange(task.grown, 0));
  return rows_.memory_bytes();
}

}  // namespace dspc::detail
