#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "dspc/contents.hpp"
#include "dspc/io/graph_file.hpp"
#include "parsing/arguments.hpp"

namespace dspc::cli {

/// The operand GRAPH.
Argument& declare_graph(Arguments& arguments, std::string& source);

/// Whether `source` is a spec, and no file.
bool is_generated(const std::string& source);
/// What messages call it.
std::string name_of_input(const std::string& source);

/// The graph in a file, on standard input for "-", or generated from a spec such as "grid:40x40".
/// A file of that name comes first, and a spec always means the same graph. Says on standard error
/// how it was read.
Graph load_source(const std::string& source, const io::ReadOptions& options = {},
                  io::ReadReport* report = nullptr);
Graph load_source(io::LineReader& input, const io::ReadOptions& options,
                  io::ReadReport* report = nullptr);
/// The same as plain lists, for a checker.
io::GraphFile resolve_graph(const std::string& source, const io::ReadOptions& options = {});

/// The graph of an index. Its handles are the ranks.
Graph stored_graph(const IndexContents& contents);

/// The names in an order file, highest first. They include every vertex of the graph.
std::vector<std::string> read_order_of(const Graph& graph, const std::string& path,
                                       const std::string& encoding);

}  // namespace dspc::cli
