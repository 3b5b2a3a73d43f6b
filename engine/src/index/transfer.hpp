#pragma once

#include <memory>

#include "index/state.hpp"

// Between an index, and a Graph or IndexContents.

namespace dspc::detail {

/// Takes names and weights from the graph, and returns it numbered by handle.
Digraph take_graph(const Graph& graph, IndexState& state);

/// The index as it stands, counted in units of 10^-decimals.
std::unique_ptr<IndexContents> view_contents(const IndexState& state, unsigned decimals);

/// It trusts nothing, and throws DamagedIndex for a list that is ill-formed.
void read_list(const IndexContents& contents, Rank v, Way way,
               std::vector<IndexContents::Label>& labels);

}  // namespace dspc::detail
