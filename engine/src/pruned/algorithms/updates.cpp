// Keeps the leaves out of the core as edges come and go. A leaf's edge needs no search at all: that
// is the paper's leaf shortcut, with the rank test that it lacks.

#include "pruned/algorithms/updates.hpp"

namespace dspc::detail {
namespace {

UpdateReport insert_edge(Repair repair, const Edge& edge) {
  PrunedLabels& graph = repair.graph;
  const auto [high, low] = std::minmax(edge.from, edge.to);
  graph.unfold(high);
  graph.unfold(low);
  if (!graph.kind().directed && graph.degree(low) == 0) {
    graph.attach({high, low, edge.weight});
    repair.report.inserted = graph.labels[kForward][high].size();
  } else {
    shorten_edge(repair, {edge.from, edge.to, kUnreachable, edge.weight});
  }
  return repair.finish();
}

UpdateReport delete_edge(Repair repair, const Edge& edge, Deletion method) {
  PrunedLabels& graph = repair.graph;
  const auto [high, low] = std::minmax(edge.from, edge.to);
  if (graph.is_leaf(low)) {
    graph.detach(low);
    repair.report.removed = graph.labels[kForward][high].size();
  } else if (method == Deletion::local) {
    lengthen_edge(repair, {edge.from, edge.to, edge.weight, kUnreachable});
  } else {
    delete_by_decspc(repair, edge);
  }
  const UpdateReport report = repair.finish();
  graph.fold_if_leaf(high);
  graph.fold_if_leaf(low);
  return report;
}

}  // namespace

UpdateReport change_edge(Repair repair, const EdgeChange& change) {
  const auto [from, to, before, after] = change;
  const Deletion method = repair.settings.options.deletion;
  const bool stays_in_core =
      before != kUnreachable && after != kUnreachable && !repair.graph.is_leaf(std::max(from, to));
  if (stays_in_core && method == Deletion::local) {
    (after < before ? shorten_edge : lengthen_edge)(repair, change);
    return repair.finish();
  }
  UpdateReport report;
  if (before != kUnreachable) report += delete_edge(repair, {from, to, before}, method);
  if (after != kUnreachable) report += insert_edge(repair, {from, to, after});
  return report;
}

}  // namespace dspc::detail
