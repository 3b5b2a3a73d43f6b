// Each chore here costs time in proportion to the index, and waits until the updates have earned
// it.

#include "index/upkeep.hpp"

#include "graph/elimination.hpp"
#include "index/layouts.hpp"

namespace dspc::detail {
namespace {

/// Runs a chore that changes nothing if it throws, and tells whether it was done. The update is
/// complete by now, so no exception may suggest otherwise: not even one from the user's callbacks.
template <class Chore>
bool attempt(Chore chore) {
  try {
    chore();
    return true;
  } catch (...) {
    return false;
  }
}

void close_gaps(IndexState& state) {
  const std::size_t gaps = state.graph->size() - state.names.size();
  if (gaps <= state.names.size() / 2 || gaps <= 2 * state.gaps_at_failure) return;
  const bool closed = attempt([&] { state.repack(state.options, state.graph->layout()); });
  state.gaps_at_failure = closed ? 0 : gaps;
}

/// Takes a fresh order if that would save a tenth of the entries.
void review_order(IndexState& state, UpdateReport& report) {
  Digraph whole = state.whole();
  std::vector<Vertex> vertices = state.ranks.order();
  const Layout wanted = state.options.layout;
  Order fresh = state.order_for(whole, vertices, ranking_for(wanted, state.options.ranking));
  const std::uint64_t entries =
      takes_tree(whole.renumbered(fresh.vertices), layout_for(wanted, fresh.ranking),
                 state.settings_for_new(state.options))
          ? tree_entries(whole, fresh.vertices) * whole.ways().size()
          : estimate_labels(whole, fresh.vertices, state.parallelism.workers);
  if (10 * entries >= 9 * state.entry_count()) return;
  state.build(std::move(whole), std::move(vertices), std::move(fresh), wanted);
  ++report.reorders;
}

}  // namespace

void tidy_up(IndexState& state, BatchReport& report) {
  close_gaps(state);

  // The order is reviewed when the updates have cost as much as several rebuilds, or have made the
  // index half as large again.
  constexpr std::uint64_t kRebuildsOfWork = 8;
  if (!state.options.auto_reorder || !state.graph->has_labels() || report.work.reorders > 0) return;
  state.work_since_review += cost_of(report.work);
  const bool due = state.work_since_review > kRebuildsOfWork * state.graph->rebuild_cost();
  const bool grown = 2 * state.entry_count() > 3 * state.entries_at_review;
  if (!due && !grown && !report.rebuilt) return;
  state.work_since_review = 0;
  state.entries_at_review = state.entry_count();
  attempt([&] { review_order(state, report.work); });
}

}  // namespace dspc::detail
