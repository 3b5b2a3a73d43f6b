#include "pruned/algorithms/repair.hpp"

namespace dspc::detail {

Repair::Repair(PrunedLabels& index, Workspace& scratch, const Settings& allowed)
    : graph(index),
      workspace(scratch),
      settings(allowed),
      for_levels_{allowed.parallelism.workers, allowed.parallelism.threshold / kVisitCost} {
  workspace.threads.resize(allowed.parallelism.workers.size());
}

JointSearch& Repair::joint_search(const Crossing& crossing,
                                  std::vector<IndexContents::Label> hubs) {
  report.hubs_searched += hubs.size();
  workspace.joint_search.start(graph.core, crossing.way, crossing.far, std::move(hubs));
  return workspace.joint_search;
}

void Repair::record(Way way, Rank v, Rank hub, Outcome outcome) {
  if (outcome == Outcome::passed) return;
  const std::size_t copies = graph.copies(v);
  Rank& holders = graph.holders[way][hub];
  if (outcome == Outcome::inserted) {
    report.inserted += copies;
    ++holders;
  } else if (outcome == Outcome::removed) {
    report.removed += copies;
    --holders;
    std::vector<List>& lists = with_dead_labels_[graph.kind().directed ? way : kForward];
    if (lists.empty() || lists.back().vertex != v) lists.push_back({v});
  } else if (outcome == Outcome::revived) {
    report.removed -= copies;
    report.renewed_distance += copies;
    ++holders;
  } else {
    (outcome == Outcome::renewed_count ? report.renewed_count : report.renewed_distance) += copies;
  }
}

void Repair::record(Way way, Rank hub, const Search& search) {
  for (const Kept& kept : search.kept()) record(way, kept.vertex, hub, kept.outcome);
  ++report.hubs_searched;
  record(search);
}

void Repair::record(const Search& search) {
  report.visited += search.visited();
  report.parallel_levels += search.parallel_levels();
}

void Repair::record_threads(Way way) {
  constexpr std::size_t kChangesKept = std::size_t{1} << 20;
  for (ThreadState& thread : workspace.threads) {
    for (const auto [v, hub, outcome] : thread.changes) record(way, v, hub, outcome);
    thread.changes.clear();
    if (thread.changes.capacity() > kChangesKept) thread.changes.shrink_to_fit();
  }
}

UpdateReport Repair::finish() {
  for (const Way way : graph.labels.ways()) {
    std::vector<List>& lists = with_dead_labels_[way];
    std::erase_if(lists, [&](List list) { return !labels(way)[list.vertex].has_dead(); });
    std::ranges::sort(lists, {}, &List::vertex);
    lists.erase(std::ranges::unique(lists, {}, &List::vertex).begin(), lists.end());
    rewrite(way, lists, [&](ThreadState&, List list) { labels(way).sweep(list.vertex); });
  }
  for (ThreadState& thread : workspace.threads) report += std::exchange(thread.work, {});
  graph.label_count += report.inserted - report.removed;
  return report;
}

}  // namespace dspc::detail
