#pragma once

#include <optional>
#include <vector>

#include "dspc/index.hpp"
#include "graph/labelled_graph.hpp"
#include "graph/names.hpp"
#include "graph/weights.hpp"
#include "order/order.hpp"

namespace dspc {
namespace detail {

/// Which vertex has which rank. A removed vertex leaves a gap, so that no label has to change.
class Ranks {
 public:
  Ranks() = default;
  explicit Ranks(std::span<const Vertex> order) {
    rank_of_.reserve(order.size());
    vertex_at_.reserve(order.size());
    for (const Vertex vertex : order) append(vertex);
  }

  [[nodiscard]] bool contains(Vertex vertex) const {
    return slot(vertex) < rank_of_.size() && rank_of_[slot(vertex)] != kNoRank;
  }
  [[nodiscard]] Rank operator[](Vertex vertex) const {
    assert(contains(vertex));
    return rank_of_[slot(vertex)];
  }
  [[nodiscard]] Vertex at(Rank rank) const { return vertex_at_[rank]; }
  /// The ranks in use, rising.
  [[nodiscard]] std::vector<Rank> used() const {
    std::vector<Rank> ranks;
    ranks.reserve(vertex_at_.size());
    for (Rank rank = 0; rank < vertex_at_.size(); ++rank) {
      if (at(rank) != kGap) ranks.push_back(rank);
    }
    return ranks;
  }
  [[nodiscard]] std::vector<Vertex> order() const {
    std::vector<Vertex> vertices;
    vertices.reserve(vertex_at_.size());
    for (const Vertex vertex : vertex_at_) {
      if (vertex != kGap) vertices.push_back(vertex);
    }
    return vertices;
  }
  [[nodiscard]] std::size_t memory_bytes() const {
    return touched_bytes(rank_of_) + touched_bytes(vertex_at_);
  }

  void append(Vertex vertex) {
    assert(!contains(vertex));
    if (slot(vertex) >= rank_of_.size()) rank_of_.resize(slot(vertex) + 1, kNoRank);
    rank_of_[slot(vertex)] = static_cast<Rank>(vertex_at_.size());
    vertex_at_.push_back(vertex);
  }
  void append_gap() { vertex_at_.push_back(kGap); }
  void remove(Vertex vertex) { vertex_at_[std::exchange(rank_of_[slot(vertex)], kNoRank)] = kGap; }

 private:
  static constexpr Vertex kGap{kNoRank};

  std::vector<Rank> rank_of_;
  std::vector<Vertex> vertex_at_;
};

/// Owns a LabelledGraph as a value.
struct OwnedGraph : std::unique_ptr<LabelledGraph> {
  OwnedGraph() = default;
  OwnedGraph(const OwnedGraph& other) : unique_ptr(other->clone()) {}
  using unique_ptr::operator=;
};

/// All that an Index is: a LabelledGraph, and what ties it to names and decimal weights.
struct IndexState {
  explicit IndexState(Options chosen);
  void adopt(Options chosen);

  /// Throw InvalidArgument for a vertex that is not there.
  [[nodiscard]] Rank rank(Vertex vertex) const {
    if (!ranks.contains(vertex)) throw InvalidArgument("unknown vertex handle");
    return ranks[vertex];
  }
  [[nodiscard]] Vertex vertex(std::string_view name) const;

  [[nodiscard]] Decimal decimal(Distance distance) const { return {distance, decimals}; }
  [[nodiscard]] Distance distance(Decimal weight) const {
    return static_cast<Distance>(in_units(weight, decimals));
  }
  [[nodiscard]] std::optional<Decimal> weight(Rank from, Rank to) const {
    const std::optional<Distance> found = graph->weight(from, to);
    return found ? std::optional(decimal(*found)) : std::nullopt;
  }
  [[nodiscard]] std::size_t memory_bytes() const;
  /// The layout counts an own label for each gap too.
  [[nodiscard]] std::uint64_t labels_of_gaps() const {
    if (!graph->has_labels()) return 0;
    return (graph->size() - names.size()) * ways_of(graph->kind()).size();
  }
  [[nodiscard]] std::uint64_t entry_count() const {
    return graph->entry_count() - labels_of_gaps();
  }
  /// The graph, numbered as ranks.order().
  [[nodiscard]] Digraph whole() const {
    if (graph->size() == names.size()) return graph->whole();
    return graph->whole().renumbered(ranks.used());
  }
  [[nodiscard]] Answer answer(Shortest paths) const {
    if (paths.distance == kUnreachable) return {};
    return {decimal(paths.distance), std::move(paths.count)};
  }
  /// Sets `total_weight` to that of this graph, which is counted in the present unit.
  void weigh(const Digraph& whole);

  /// For labels that are made beside the present ones, and for a change to those.
  [[nodiscard]] Settings settings_for_new(const Options& chosen) const;
  [[nodiscard]] Settings settings_for_update() const;
  [[nodiscard]] Order order_for(const Digraph& whole, std::span<const Vertex> vertices,
                                Ranking wanted, Effort effort = {}) const;

  // If one of these three throws, nothing has changed.

  /// Builds the labels of `whole`, whose vertex i is vertices[i], and takes them and that order
  /// in place of its own.
  void build(Digraph whole, std::span<const Vertex> vertices, Layout wanted);
  /// The same, in an order chosen for that graph.
  void build(Digraph whole, std::vector<Vertex> vertices, Order order, Layout wanted);
  /// Takes the present order without gaps between ranks, laid out for these options.
  void repack(const Options& chosen, Layout wanted);

  Options options;
  Parallelism parallelism;

  Names names;
  Ranks ranks;
  OwnedGraph graph;
  WeightTotal total_weight;
  unsigned decimals = 0;  ///< Of the unit of Distance. May be finer than the weights now need.
  std::optional<Ranking> ranking;

  bool usable = true;                   ///< False during an update, and after one that threw.
  std::uint64_t work_since_review = 0;  ///< Of the order.
  std::uint64_t entries_at_review = 0;  ///< 0 if the order was given or restored.
  std::size_t gaps_at_failure = 0;      ///< When there was last no memory to close them.
};

}  // namespace detail

struct Index::State : detail::IndexState {
  using IndexState::IndexState;
};

}  // namespace dspc
