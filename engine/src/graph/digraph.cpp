#include "graph/digraph.hpp"

#include <numeric>

#include "base/units.hpp"

namespace dspc::detail {

Digraph::Digraph(Kind kind, Rank vertices)
    : kind_(kind), arcs_(kind.directed, Adjacency(kind.weighted)) {
  resize(vertices);
}

Digraph::Digraph(Kind kind, PerWay<Adjacency> arcs) : kind_(kind), arcs_(std::move(arcs)) {
  count_edges();
}

void Digraph::sort_rows() {
  std::vector<Adjacency::Arc> scratch;
  for (Adjacency& arcs : arcs_) {
    for (Rank v = 0; v < size(); ++v) arcs.sort(v, scratch);
  }
  count_edges();
}

void Digraph::count_edges() {
  std::size_t ends = 0;
  for (Rank v = 0; v < size(); ++v) ends += degree(v);
  edge_count_ = ends / 2;
}

std::size_t Digraph::degree(Rank v) const {
  std::size_t sum = 0;
  for (const Adjacency& arcs : arcs_) sum += arcs.degree(v);
  return sum;
}

std::vector<Edge> Digraph::edges() const {
  std::vector<Edge> all;
  all.reserve(edge_count_);
  for_each_edge([&](const Edge& edge) { all.push_back(edge); });
  return all;
}

Digraph Digraph::renumbered(std::span<const Rank> order) const {
  const std::vector<Rank> position = positions(order, size());
  Digraph result(kind_, static_cast<Rank>(order.size()));
  for (const Way way : ways()) {
    const Adjacency& old = arcs_[way];
    for (Rank v = 0; v < order.size(); ++v) {
      if (v + 8 < order.size()) old.prefetch_entries(order[v + 8]);
      if (v + 4 < order.size()) old.prefetch_row(order[v + 4]);
      const std::span<const Rank> heads = old.heads(order[v]);
      result.arcs_[way].reserve(v, heads.size());
      for (std::size_t i = 0; i < heads.size(); ++i) {
        result.arcs_[way].append(v, position[heads[i]], old.weight_at(order[v], i));
      }
    }
  }
  result.sort_rows();
  assert(result.edge_count() == edge_count());
  return result;
}

void Digraph::resize(Rank vertices) {
  for (Adjacency& arcs : arcs_) arcs.resize(vertices);
}

void Digraph::tally(const EdgeChange& change) {
  assert(arcs().weight(change.from, change.to).value_or(kUnreachable) == change.before);
  if (change.before != kUnreachable) --edge_count_;
  if (change.after != kUnreachable) ++edge_count_;
}

void Digraph::apply(const EdgeChange& change) {
  tally(change);
  arcs_[kForward].set(change.from, change.to, change.after);
  arcs_[kBackward].set(change.to, change.from, change.after);
}

void Digraph::apply_all(std::span<const EdgeChange> changes) {
  if (changes.size() == 1) return apply(changes.front());
  PerWay<std::vector<Edge>> changed(kind_.directed, {});
  for (const EdgeChange& change : changes) {
    tally(change);
    changed[kForward].push_back({change.from, change.to, change.after});
    changed[kBackward].push_back({change.to, change.from, change.after});
  }
  for (const Way way : ways()) {
    std::ranges::sort(changed[way]);
    for (auto row = changed[way].begin(), end = row; row != changed[way].end(); row = end) {
      while (end != changed[way].end() && end->from == row->from) ++end;
      arcs_[way].set({row, end});
    }
  }
}

void Digraph::rescale(unsigned from, unsigned to) {
  std::vector<Edge> all = edges();
  for (Edge& edge : all) edge.weight = rescaled(edge.weight, from, to);
  *this = {kind_, size(), all};
}

std::vector<Rank> numbering(Rank vertices) {
  std::vector<Rank> ranks(vertices);
  std::iota(ranks.begin(), ranks.end(), 0);
  return ranks;
}

std::vector<Rank> positions(std::span<const Rank> order, Rank vertices) {
  std::vector<Rank> position(vertices, kNoRank);
  for (Rank i = 0; i < order.size(); ++i) position[order[i]] = i;
  return position;
}

}  // namespace dspc::detail
