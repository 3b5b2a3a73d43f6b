#pragma once

#include <string>
#include <utility>
#include <vector>

#include "dspc/reference/case.hpp"

// The vertices and edges of a case, in orders that keep neighbours together. Ranks are often
// random, and a run of those is scattered over the graph: to drop it would cut every long path.

namespace dspc::reference {

using Names = std::vector<std::string>;
using NamePairs = std::vector<std::pair<std::string, std::string>>;

/// Every vertex, those nearest to the updates first; or to the queries, if there is no update.
Names around_updates(const Case& input);
/// Every vertex, those nearest to the shortest paths of the last query first.
Names around_paths(const Case& input);
/// Every vertex, in a breadth-first sweep from one end of the graph.
Names from_end_to_end(const Case& input);

/// A spanning forest's edges that no update touches, depth first, so that a chain is a run.
NamePairs along_chains(const Case& input);
/// For each breadth-first level around the last operation, an edge from each of its vertices to the
/// level before. Contracting a level shortens all paths across it alike, so that ties survive.
std::vector<NamePairs> by_level(const Case& input);

}  // namespace dspc::reference
