#pragma once

#include <memory>

#include "graph/labelled_graph.hpp"

namespace dspc::detail {

/// Keeps a graph whose vertices are numbered by rank, and nothing else.
std::unique_ptr<LabelledGraph> keep_for_search(Digraph graph, const Settings& settings);

}  // namespace dspc::detail
