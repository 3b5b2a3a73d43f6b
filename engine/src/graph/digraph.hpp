#pragma once

#include <array>
#include <ranges>
#include <span>
#include <vector>

#include "graph/adjacency.hpp"

namespace dspc::detail {

/// With the arcs, or against them. Paths from a hub run forward and give in-labels.
enum Way : std::uint8_t { kForward, kBackward };

constexpr Way opposite(Way way) { return way == kForward ? kBackward : kForward; }
constexpr Way way_of_arcs(Direction d) { return d == Direction::out ? kForward : kBackward; }
constexpr Way way_of_labels(Direction d) { return d == Direction::in ? kForward : kBackward; }

/// The ways that differ.
inline std::span<const Way> ways_of(Kind kind) {
  static constexpr std::array<Way, 2> kWays{kForward, kBackward};
  return std::span(kWays).first(kind.directed ? 2 : 1);
}

/// One T for each way. An undirected graph is the case in which both are the same object.
template <class T>
class PerWay {
 public:
  PerWay(bool directed, const T& each) : items_(directed ? 2 : 1, each) {}

  T& operator[](Way way) { return way == kForward ? items_.front() : items_.back(); }
  const T& operator[](Way way) const { return way == kForward ? items_.front() : items_.back(); }

  /// The ways that differ, and their objects.
  [[nodiscard]] std::span<const Way> ways() const {
    return ways_of({.directed = items_.size() > 1});
  }
  auto begin() { return items_.begin(); }
  auto end() { return items_.end(); }
  [[nodiscard]] auto begin() const { return items_.begin(); }
  [[nodiscard]] auto end() const { return items_.end(); }
  [[nodiscard]] std::size_t memory_bytes() const {
    std::size_t bytes = 0;
    for (const T& item : items_) bytes += item.memory_bytes();
    return bytes;
  }

 private:
  std::vector<T> items_;
};

/// An edge's weight before and after. kUnreachable says that there is no edge.
struct EdgeChange {
  Rank from;
  Rank to;
  Distance before;
  Distance after;
};

/// A graph of any kind, walkable both ways.
class Digraph {
 public:
  Digraph(Kind kind, Rank vertices);
  /// Keeps the lightest of repeated edges. It reads the range twice, and makes no copy of it.
  Digraph(Kind kind, Rank vertices, const std::ranges::forward_range auto& edges)
      : Digraph(kind, vertices) {
    PerWay degrees(kind.directed, std::vector<std::size_t>(vertices));
    for (const Edge edge : edges) {
      assert(edge.from != edge.to && std::max(edge.from, edge.to) < vertices);
      ++degrees[kForward][edge.from];
      ++degrees[kBackward][edge.to];
    }
    for (const Way way : ways()) {
      for (Rank v = 0; v < vertices; ++v) arcs_[way].reserve(v, degrees[way][v]);
    }
    for (const Edge edge : edges) {
      arcs_[kForward].append(edge.from, edge.to, edge.weight);
      arcs_[kBackward].append(edge.to, edge.from, edge.weight);
    }
    sort_rows();
  }
  /// Each arc must have its reverse in the opposite way.
  Digraph(Kind kind, PerWay<Adjacency> arcs);

  [[nodiscard]] Kind kind() const { return kind_; }
  [[nodiscard]] Rank size() const { return arcs_[kForward].size(); }
  [[nodiscard]] std::size_t edge_count() const { return edge_count_; }
  [[nodiscard]] std::span<const Way> ways() const { return arcs_.ways(); }
  [[nodiscard]] const Adjacency& arcs(Way way = kForward) const { return arcs_[way]; }
  /// Edges in and out.
  [[nodiscard]] std::size_t degree(Rank v) const;
  /// Calls visit(edge) once for each edge.
  template <class Visit>
  void for_each_edge(Visit visit) const {
    for (Rank v = 0; v < size(); ++v) {
      const std::span<const Rank> heads = arcs().heads(v);
      for (std::size_t i = kind_.directed ? 0 : place_in(heads, v); i < heads.size(); ++i) {
        visit(Edge{v, heads[i], arcs().weight_at(v, i)});
      }
    }
  }
  [[nodiscard]] std::vector<Edge> edges() const;
  /// The same graph with order[i] as its vertex i. Only vertices without edges may be left out.
  [[nodiscard]] Digraph renumbered(std::span<const Rank> order) const;
  [[nodiscard]] std::size_t memory_bytes() const { return arcs_.memory_bytes(); }

  void resize(Rank vertices);
  void insert(const Edge& edge) { apply({edge.from, edge.to, kUnreachable, edge.weight}); }
  void erase(const Edge& edge) { apply({edge.from, edge.to, edge.weight, kUnreachable}); }
  void apply(const EdgeChange& change);
  /// Each changes a different edge. However many meet at a vertex, its row is rewritten once.
  void apply_all(std::span<const EdgeChange> changes);
  /// Changes the unit of the weights, given as numbers of decimals.
  void rescale(unsigned from, unsigned to);

 private:
  void sort_rows();
  void count_edges();
  void tally(const EdgeChange& change);

  Kind kind_;
  PerWay<Adjacency> arcs_;
  std::size_t edge_count_ = 0;
};

/// 0, 1, 2 and so on.
std::vector<Rank> numbering(Rank vertices);
/// Where each of `vertices` stands in `order`, or kNoRank.
std::vector<Rank> positions(std::span<const Rank> order, Rank vertices);

}  // namespace dspc::detail
