#pragma once

#include <memory>

#include "graph/labelled_graph.hpp"

namespace dspc::detail {

/// About the least memory that a tree with this many entries takes.
std::size_t tree_bytes(Kind kind, Rank vertices, std::uint64_t entries);

/// Computes the rows of a graph whose vertices are numbered by rank.
std::unique_ptr<LabelledGraph> build_tree(Digraph graph, const Settings& settings);

}  // namespace dspc::detail
