#pragma once

#include <vector>

#include "graph/labelled_graph.hpp"
#include "pruned/labels/join.hpp"
#include "pruned/labels/label_table.hpp"

namespace dspc::detail {

/// A graph by rank, and its labels: what the algorithms work on.
///
/// A *leaf* of an undirected graph has one edge, to a vertex of higher rank, its
/// *anchor*. It is nobody's hub and lies inside no shortest path, and its labels are its anchor's,
/// that edge further away. So leaves are neither stored nor searched: the algorithms see only the
/// *core*, which is the rest. In real networks that can be a sixth of the vertices.
struct PrunedLabels {
  /// Splits off the leaves. There are no labels yet.
  explicit PrunedLabels(Digraph graph);

  [[nodiscard]] Kind kind() const { return core.kind(); }
  [[nodiscard]] Rank size() const { return core.size(); }
  [[nodiscard]] bool is_leaf(Rank v) const { return anchor[v] != v; }
  /// How many vertices show the labels of core vertex `v`.
  [[nodiscard]] std::size_t copies(Rank v) const { return 1 + leaf_edges.arcs().degree(v); }
  /// From `v` to its anchor.
  [[nodiscard]] Distance to_anchor(Rank v) const {
    return is_leaf(v) ? leaf_edges.arcs().weight_at(v, 0) : 0;
  }

  // These see the whole graph, leaves included.

  [[nodiscard]] std::size_t edge_count() const {
    return core.edge_count() + leaf_edges.edge_count();
  }
  [[nodiscard]] std::size_t degree(Rank v) const { return core.degree(v) + leaf_edges.degree(v); }
  [[nodiscard]] std::optional<Distance> weight(Rank from, Rank to) const;
  void arcs(Rank v, Way way, std::vector<IndexContents::Arc>& result) const;
  [[nodiscard]] Digraph whole() const;
  [[nodiscard]] Shortest query(Rank source, Rank target) const;
  [[nodiscard]] std::size_t memory_bytes() const;

  /// Calls visit(hub, distance, count) for each label of `v`.
  template <class Visit>
  void for_each_label(Rank v, Way way, Visit&& visit) const {
    labels[way][anchor[v]].for_each(
        [&, further = to_anchor(v)](Rank hub, Distance d, Count&& count) {
          visit(hub, d + further, std::move(count));
        });
    if (is_leaf(v)) visit(v, 0, Count(1));
  }

  /// Takes the core's labels, as they were built or read.
  void adopt(PerWay<LabelTable> tables, const Settings& settings);
  /// Changes the unit of every weight and distance, given as numbers of decimals.
  void rescale(unsigned from, unsigned to, const MemoryLimit& memory);
  /// Adds a vertex without edges, ranked last.
  Rank add_vertex();
  /// Moves the edge of `v` out of the core or back, and drops or writes out its labels.
  void fold_if_leaf(Rank v);
  void unfold(Rank v);
  /// Makes an end of the edge a leaf, or no longer one. It has no other edge.
  void attach(const Edge& edge);
  void detach(Rank leaf);

  Digraph core;
  Digraph leaf_edges;
  std::vector<Rank> anchor;  ///< A core vertex is its own.
  PerWay<LabelTable> labels;
  /// By hub, how many other core vertices hold it: the size of a search from it.
  PerWay<std::vector<Rank>> holders;
  std::uint64_t label_count = 0;  ///< Those of leaves included.
};

}  // namespace dspc::detail
