#pragma once

#include <stdexcept>
#include <string>
#include <vector>

#include "dspc/adapter.hpp"
#include "tiny_graph.hpp"

namespace dspc::exhaustive {

/// An index that is compared with the Truth after each update: all labels, all answers, and the
/// update's report. A difference throws, with a case that shows it.
class Walker {
 public:
  Walker(const TinyGraph& start, const Options& options)
      : graph_(start),
        truth_(graph_),
        index_(adapter::build_index(graph_.to_reference(), options)) {}

  [[nodiscard]] const TinyGraph& graph() const { return graph_; }
  [[nodiscard]] Layout layout() const { return index_.layout(); }

  void change(const Change& edge) {
    using enum Update::Operation;
    Update update{insert_edge, name(edge.from), name(edge.to)};
    if (graph_.weight[edge.from][edge.to] != 0) {
      update.operation = edge.weight == 0 ? delete_edge : set_weight;
    }
    if (edge.weight != 0 && graph_.kind.weighted) update.weight = edge.weight;

    TinyGraph after = graph_;
    after.set(edge.from, edge.to, edge.weight);
    const Truth truth(after);
    const bool in_tree = layout() == Layout::tree;
    const UpdateReport report = index_.apply(update);
    require_truth(index_, truth, after.size, update);
    // In pruned labels a change of weight is two updates, and reports their sum. In the tree a new
    // edge may lengthen rows, which report only what they gain.
    const bool exact = update.operation != (in_tree ? insert_edge : set_weight);
    const auto kept = in_tree ? &Truth::entry : &Truth::label;
    if (report.rebuilds == 0 && index_.has_labels() &&
        !is_difference(report, truth_.*kept, truth.*kept, exact)) {
      fail("report", update);
    }
    graph_ = after;
    truth_ = truth;
  }

  // These two work on a copy, since no update gives a vertex its rank back.

  void try_removing(Rank vertex) {
    try_on_copy({Update::Operation::remove_vertex, name(vertex)}, graph_.without(vertex));
  }
  /// With an edge, if one of `edge`'s ends is the new vertex; alone, if both are.
  void try_adding(const Change& edge) {
    TinyGraph after = graph_;
    ++after.size;
    if (edge.from == edge.to) {
      try_on_copy({Update::Operation::add_vertex, name(edge.from)}, after);
    } else {
      after.set(edge.from, edge.to, edge.weight);
      try_on_copy({Update::Operation::insert_edge, name(edge.from), name(edge.to), edge.weight},
                  after);
    }
  }

 private:
  static std::string name(Rank vertex) { return {static_cast<char>('0' + vertex)}; }

  void try_on_copy(const Update& update, const TinyGraph& after) {
    Index copy = index_;
    copy.apply(update);
    require_truth(copy, Truth(after), after.size, update);
  }

  void require_truth(const Index& index, const Truth& truth, Rank size, const Update& update) {
    const std::vector<Vertex> order = index.order();
    if (order.size() != size) fail("number of vertices", update);
    const auto contents = index.contents();
    for (Rank v = 0; v < size; ++v) {
      if (index.has_labels() &&
          (!has_labels(*contents, truth, v, Direction::in) ||
           (graph_.kind.directed && !has_labels(*contents, truth, v, Direction::out)))) {
        fail("labels at rank " + name(v), update);
      }
      for (Rank t = graph_.kind.directed || !index.has_labels() ? 0 : v; t < size; ++t) {
        const Answer found = index.query(order[v], order[t]);
        const Paths right = truth.answer[v][t];
        if (!index.has_labels()) {
          // A search counts in another way when it lists the vertices on the paths.
          const auto on_paths = index.waypoints(order[v], order[t]);
          if (found != (on_paths.empty() ? Answer() : on_paths.back().onward))
            fail("waypoints", update);
        }
        if (found.count != right.count || found.distance.has_value() != bool(right) ||
            found.distance.value_or(0) != right.distance) {
          fail("answer from rank " + name(v) + " to rank " + name(t), update);
        }
      }
    }
  }

  bool has_labels(const IndexContents& contents, const Truth& truth, Rank v, Direction side) {
    contents.labels(v, side, labels_);
    auto found = labels_.begin();
    for (Rank hub = 0; hub <= v; ++hub) {
      const Paths right = truth.label_of(v, hub, side == Direction::in);
      if (!right) continue;
      const IndexContents::Label expected{hub, right.distance, right.count};
      if (found == labels_.end() || *found++ != expected) return false;
    }
    return found == labels_.end();
  }

  [[nodiscard]] bool is_difference(UpdateReport rest, const Matrix<Paths>& before,
                                   const Matrix<Paths>& after, bool exact) const {
    for (Rank s = 0; s < graph_.size; ++s) {
      for (Rank t = graph_.kind.directed ? 0 : s; t < graph_.size; ++t) {
        const Paths old = before[s][t];
        const Paths now = after[s][t];
        if (old == now) continue;
        --(!old                           ? rest.inserted
           : !now                         ? rest.removed
           : old.distance != now.distance ? rest.renewed_distance
                                          : rest.renewed_count);
      }
    }
    if (!exact) return rest.changed && rest.inserted == rest.removed;
    return rest.changed &&
           (rest.inserted | rest.removed | rest.renewed_distance | rest.renewed_count) == 0;
  }

  [[noreturn]] void fail(const std::string& what, const Update& update) const {
    const reference::Case step{graph_.to_reference(),
                               {adapter::to_reference(update)},
                               {"Wrong " + what + ". Replay with dspc verify --case."}};
    throw std::runtime_error('\n' + step.to_string());
  }

  TinyGraph graph_;
  Truth truth_;
  Index index_;
  std::vector<IndexContents::Label> labels_;
};

}  // namespace dspc::exhaustive
