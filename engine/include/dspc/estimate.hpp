#pragma once

#include <cstdint>
#include <optional>
#include <string>

#include "dspc/graph.hpp"
#include "dspc/options.hpp"

namespace dspc {

/// What each layout would cost on a graph. Sizes come from a sample of searches. The search
/// layout's times are measured. The others follow from rules of thumb, and can be several times
/// off.
struct Estimate {
  Forecast search;
  Forecast pruned;
  /// None for a large graph without small separators, or if the rows would pass
  /// Options::tree_entries.
  std::optional<Forecast> tree;

  /// What Layout::automatic would come to: `pruned` or `tree`.
  Forecast labelled;
  std::uint64_t labels = 0;
  /// The mean time to insert or delete an edge in that layout. The search needs microseconds.
  double update_seconds = 0;

  /// A sentence that says when labels pay.
  [[nodiscard]] std::string advice() const;
};

/// It builds no labels, and takes a few times as long as reading the graph from a file.
[[nodiscard]] Estimate estimate(const Graph& graph, Options options = {});

}  // namespace dspc
