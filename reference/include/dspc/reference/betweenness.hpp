#pragma once

#include <functional>
#include <span>
#include <string>
#include <vector>

#include "dspc/reference/graph.hpp"

// The oracles for betweenness: over all pairs of distinct vertices, the sum of the share of their
// shortest paths that pass through something. Pairs are unordered if the graph is undirected.

namespace dspc::reference {

struct Score {
  long double value = 0;
  /// The exact value in lowest terms, such as "7/3" or "2". Empty if it was rounded on the way.
  std::string fraction;
};

struct ScoreOptions {
  /// A path also passes through its two ends.
  bool endpoints = false;
  /// Computes in `long double` and not in rationals, whose denominators can grow to millions of
  /// digits on a large graph. A value that is finite is within rounding_bound() of the exact one.
  bool rounded = false;
  /// Called before each search. What it throws passes on.
  std::function<void()> heartbeat;
};

/// By rank.
std::vector<Score> score_vertices(const Graph& graph, const ScoreOptions& options = {});
/// In the order of Graph::edges().
std::vector<Score> score_edges(const Graph& graph, const ScoreOptions& options = {});
/// A path that meets several members counts once. Without `endpoints`, a pair that holds a member
/// adds nothing.
Score score_group(const Graph& graph, std::span<const Rank> group,
                  const ScoreOptions& options = {});

/// The greatest relative error of a rounded score.
long double rounding_bound(const Graph& graph);

}  // namespace dspc::reference
