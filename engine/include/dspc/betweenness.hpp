#pragma once

#include <cstddef>
#include <cstdint>
#include <functional>
#include <span>
#include <vector>

#include "dspc/index.hpp"

// Group betweenness: over all pairs of distinct vertices outside the group, the sum of the fraction
// of their shortest paths that pass through the group. It is not normalized. Pairs are unordered
// if the graph is undirected, and a pair with no path adds nothing.
//
// All functions use index.options().threads, and their results do not depend on it. A repeated
// member counts once. An unknown handle throws InvalidArgument.

namespace dspc {

/// Told on the calling thread how much is done, and of how much. It may throw to cancel.
using BetweennessProgress = std::function<void(std::size_t done, std::size_t total)>;

/// Takes every pair into account, by at most one search from each vertex. Counts may have any
/// size; the only error is that of floating-point rounding.
[[nodiscard]] double group_betweenness(const Index& index, std::span<const Vertex> group,
                                       const BetweennessProgress& progress = {});

struct VertexBetweenness {
  Vertex vertex;
  double value = 0;
  friend bool operator==(const VertexBetweenness&, const VertexBetweenness&) = default;
};

/// The betweenness of each vertex as a group of one, in the order of index.order(). It takes one
/// search from each vertex, and is as exact as group_betweenness().
[[nodiscard]] std::vector<VertexBetweenness> vertex_betweenness(
    const Index& index, const BetweennessProgress& progress = {});

struct EdgeBetweenness {
  Vertex from;
  Vertex to;
  double value = 0;
  friend bool operator==(const EdgeBetweenness&, const EdgeBetweenness&) = default;
};

/// For each edge, the sum over all pairs, its own ends included, of the fraction of their shortest
/// paths that use it. Edges are sorted by the places of `from` and `to` in index.order(), and an
/// undirected one comes once, with the earlier vertex first.
[[nodiscard]] std::vector<EdgeBetweenness> edge_betweenness(
    const Index& index, const BetweennessProgress& progress = {});

// The same three over the paths that start at one of `sources`. An undirected pair adds half from
// each end, so the results for any split of the vertices sum to the whole. A repeated source counts
// once.

[[nodiscard]] double group_betweenness_from(const Index& index, std::span<const Vertex> sources,
                                            std::span<const Vertex> group,
                                            const BetweennessProgress& progress = {});
[[nodiscard]] std::vector<VertexBetweenness> vertex_betweenness_from(
    const Index& index, std::span<const Vertex> sources, const BetweennessProgress& progress = {});
[[nodiscard]] std::vector<EdgeBetweenness> edge_betweenness_from(
    const Index& index, std::span<const Vertex> sources, const BetweennessProgress& progress = {});

struct BetweennessSampling {
  std::uint64_t samples = 10'000;  ///< Pairs to draw; at least 1.
  std::uint64_t seed = 0;
  double confidence = 0.95;  ///< Strictly between 0 and 1.
};

struct BetweennessEstimate {
  double value = 0;  ///< Unbiased.
  /// Holds the exact value with at least the confidence asked for, on any graph and for any
  /// number of samples, even if none of them hits.
  double low = 0;
  double high = 0;
  std::uint64_t pairs = 0;    ///< All pairs outside the group.
  std::uint64_t samples = 0;  ///< Pairs drawn: as asked, or 0 if there are none.
  std::uint64_t hits = 0;     ///< Those with a shortest path through the group.
};

/// Estimates from pairs drawn uniformly, with replacement, and answered by the labels.
[[nodiscard]] BetweennessEstimate estimate_group_betweenness(
    const Index& index, std::span<const Vertex> group, const BetweennessSampling& sampling = {},
    const BetweennessProgress& progress = {});

}  // namespace dspc
