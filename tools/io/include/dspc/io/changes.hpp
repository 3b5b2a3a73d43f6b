#pragma once

#include <cstdint>
#include <vector>

#include "dspc/io/graph_file.hpp"
#include "dspc/update.hpp"

/// Updates that come as a table of edges, such as a traffic feed or a day's snapshot.
namespace dspc::io {

/// What to do with the table's edges. No vertex is ever removed.
enum class Change {
  insert,   ///< Insert them, and add the table's vertices.
  remove,   ///< Delete them.
  weights,  ///< Give them the table's weights. An infinite one deletes its edge.
  match,    ///< Make them the only edges, by the fewest updates, and add the table's vertices.
};

struct Changes {
  std::vector<Update> batch;         ///< For Index::apply(), which judges it.
  std::vector<std::uint64_t> lines;  ///< By update: its line in the table, or 0 if none is known.
};

/// `present` is the index's graph; only Change::match looks at more than its kind. `report` tells
/// how `table` was read. An undirected edge stands for both arcs of a directed index, and a table
/// without weights leaves those of existing edges alone. Throws InvalidArgument if the table's kind
/// does not suit the index.
Changes plan_changes(Change change, const Graph& present, const Graph& table,
                     const ReadReport& report = {});

}  // namespace dspc::io
