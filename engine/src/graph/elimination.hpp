#pragma once

#include <span>
#include <vector>

#include "dspc/options.hpp"
#include "graph/digraph.hpp"

// The shape of the elimination tree that an order gives a graph, without building its rows.

namespace dspc::detail {

/// The parent of each place in `order`, as a place, or kNoRank at a root. It takes nearly linear
/// time, however deep the tree (Liu, "The role of elimination trees in sparse factorization",
/// 1990).
std::vector<Rank> elimination_parents(const Digraph& graph, std::span<const Rank> order);

/// The entries of all rows, for one way: each vertex has one for itself and each of its ancestors.
std::uint64_t tree_entries(const Digraph& graph, std::span<const Rank> order);

/// The most entries that the rows of this many vertices may have, for one way.
inline std::uint64_t tree_budget(Rank vertices, const Options& options) {
  return std::uint64_t{vertices} * options.tree_entries;
}

}  // namespace dspc::detail
