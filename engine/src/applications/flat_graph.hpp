#pragma once

#include <algorithm>
#include <vector>

#include "dspc/contents.hpp"
#include "graph/plain_search.hpp"

namespace dspc::applications {

using detail::Distance;
using detail::kUnreachable;
using detail::NearestFirst;
using detail::PlainSearch;

/// A copy of the out-edges by rank, in flat arrays, for work that searches the graph many times.
struct FlatGraph {
  explicit FlatGraph(const IndexContents& contents)
      : kind(contents.kind()), decimals(contents.decimals()), first{0} {
    std::vector<IndexContents::Arc> arcs;
    for (Rank v = 0; v < contents.vertex_count(); ++v) {
      contents.arcs(v, Direction::out, arcs);
      for (const auto [head, weight] : arcs) {
        heads.push_back(head);
        if (kind.weighted) weights.push_back(weight);
      }
      first.push_back(heads.size());
    }
  }

  [[nodiscard]] Rank size() const { return static_cast<Rank>(first.size() - 1); }
  [[nodiscard]] std::size_t degree(Rank v) const { return first[v + 1] - first[v]; }
  [[nodiscard]] bool is_leaf(Rank v) const { return !kind.directed && degree(v) == 1; }

  /// The place in `heads` of an arc that is there.
  [[nodiscard]] std::size_t arc(Rank from, Rank to) const {
    const Rank* const all = heads.data();
    return static_cast<std::size_t>(std::lower_bound(all + first[from], all + first[from + 1], to) -
                                    all);
  }

  template <class Visit>
  void for_each_arc(Rank v, Visit visit) const {
    for (std::size_t i = first[v], end = first[v + 1]; i < end; ++i) {
      visit(heads[i], kind.weighted ? weights[i] : 1);
    }
  }

  Kind kind;
  unsigned decimals;
  std::vector<std::size_t> first;
  std::vector<Rank> heads;
  std::vector<detail::Distance> weights;
};

}  // namespace dspc::applications
