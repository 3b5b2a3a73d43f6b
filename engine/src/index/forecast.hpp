#pragma once

#include "graph/labelled_graph.hpp"

namespace dspc::detail {

/// Before pruned labels are built for a graph that is numbered by rank: throws MemoryLimitExceeded
/// if they clearly cannot fit, and tells Options::forecast what they will cost.
void look_before_pruning(const Digraph& graph, const Settings& settings);

}  // namespace dspc::detail
