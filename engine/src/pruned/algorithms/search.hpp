#pragma once

#include <functional>
#include <limits>
#include <span>
#include <vector>

#include "base/parallel.hpp"
#include "pruned/algorithms/frontier.hpp"
#include "pruned/labels/label_table.hpp"

namespace dspc::detail {

/// The one search kernel: a pruned, counting search from any seeds, level by level.
///
/// Weights are positive, so the counts of a level are final before it is visited, and its vertices
/// can be visited in parallel. The visitor, Outcome(vertex, distance, count), may read and write
/// the labels of its own vertex alone.
class Search {
 public:
  static constexpr std::size_t kVisitCost = 32;

  /// Forgets the last search. This one keeps to the vertices that rank `first` or lower.
  /// `labels`, if given, is what the visitor will read.
  void start(const Adjacency& arcs, Rank first, const LabelTable* labels,
             const Parallelism& parallelism);

  /// Only before the first step.
  void seed(Rank v, Distance distance, const Count& count) { frontier_.seed(v, distance, count); }
  /// For a search that needs no counts, and so need not let them grow.
  void seed(Rank v, Distance distance) {
    counting_ = false;
    frontier_.seed(v, distance, 1);
  }

  /// Visits the next level. False if there was none.
  template <class Visitor>
  bool step(const Visitor& visit) {
    const std::span<const Rank> level = frontier_.next_level(kept().subspan(expanded_));
    expanded_ = kept_.size();
    horizon_ = level.empty() ? kUnreachable : frontier_.distance() + 1;
    if (level.empty()) return false;
    if (outcomes_.size() < level.size()) outcomes_.resize(level.size());
    const auto visit_range = [&, distance = frontier_.distance()](std::size_t i, std::size_t end) {
      for (std::size_t ahead = i; i < end; ++i) {
        for (; labels_ && ahead < std::min(i + kLookahead, end); ++ahead) {
          labels_->prefetch(level[ahead]);
        }
        outcomes_[i] = visit(level[i], distance, frontier_.count(level[i]));
      }
    };
    if (parallelism_->is_parallel(level.size())) {
      ++parallel_levels_;
      parallelism_->workers.for_each(level.size(), parallelism_->threshold / 4,
                                     std::ref(visit_range));
    } else {
      visit_range(0, level.size());
    }
    keep_unpruned(level);
    return true;
  }

  /// Steps to the end, or gives up with false rather than let cost() pass the budget.
  template <class Visitor>
  bool run(const Visitor& visit, std::size_t budget = std::numeric_limits<std::size_t>::max()) {
    while (cost() <= budget) {
      if (!step(visit)) return true;
    }
    return false;
  }

  /// The work so far and that of the next step, in units of scanning one arc.
  [[nodiscard]] std::size_t cost() const {
    return kVisitCost * visited() + scanned_arcs_ + kVisitCost / 4 * waiting_arcs_;
  }
  /// No vertex that is still to be visited is nearer than this.
  [[nodiscard]] Distance horizon() const { return horizon_; }
  /// The vertices that were not pruned, nearest first.
  [[nodiscard]] std::span<const Kept> kept() const { return kept_; }
  [[nodiscard]] std::size_t visited() const { return frontier_.reached().size(); }
  [[nodiscard]] std::size_t parallel_levels() const { return parallel_levels_; }
  [[nodiscard]] std::size_t memory_bytes() const {
    return frontier_.memory_bytes() + heap_bytes(outcomes_) + heap_bytes(kept_);
  }

 private:
  static constexpr std::size_t kLookahead = 8;

  void keep_unpruned(std::span<const Rank> level);

  const Adjacency* arcs_ = nullptr;
  const LabelTable* labels_ = nullptr;
  const Parallelism* parallelism_ = nullptr;
  bool counting_ = true;

  Frontier frontier_;
  std::vector<Outcome> outcomes_;
  std::vector<Kept> kept_;
  std::size_t expanded_ = 0;  // How many of kept_ have had their arcs scanned.
  std::size_t scanned_arcs_ = 0;
  std::size_t waiting_arcs_ = 0;  // Those of the others. Some will lead to a visit.
  Distance horizon_ = 0;
  std::size_t parallel_levels_ = 0;
};

}  // namespace dspc::detail
