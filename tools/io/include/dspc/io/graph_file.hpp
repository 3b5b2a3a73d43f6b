#pragma once

#include <cstdint>
#include <string>
#include <utility>
#include <vector>

#include "dspc/graph.hpp"
#include "dspc/io/line_reader.hpp"
#include "dspc/io/read_options.hpp"

/// Graphs from files. Calls on different files may run at the same time.
namespace dspc::io {

/// How a file was read.
struct ReadReport {
  Format format = Format::edge_list;
  std::uint64_t edges_listed = 0;  ///< In the file, with its loops and repeats.
  std::uint64_t loops_dropped = 0;
  std::uint64_t repeats_merged = 0;
  /// Each guess, and all that was left out or rounded: a line for each, to show to the user.
  std::vector<std::string> notes;
  /// The columns taken and the first edge as read, to show with the summary:
  /// "source column 1, target column 2; first edge 'a' -> 'b'". Empty if there is neither.
  std::string read_as;
  std::uint64_t edges_skipped = 0;  ///< Listed, but incomplete, or overruled later in a log.
  /// Those of infinite weight, which are no edges of the graph.
  std::vector<std::pair<Vertex, Vertex>> infinite_edges;
  /// With ReadOptions::keep_lines: for each edge of the graph, the line that first lists it.
  std::vector<std::uint64_t> lines;
};

/// The graph in the file at `path`, or on standard input for "-". It has no self-loops or repeated
/// edges, and its weights fit an index. The file may be in any Format, compressed or in an archive.
/// Fills `report`, if one is given. Throws InputError.
Graph load_graph(const std::string& path, const ReadOptions& options = {},
                 ReadReport* report = nullptr);
/// As above; the encoding and the member are those that `input` was opened with.
Graph load_graph(LineReader& input, const ReadOptions& options = {}, ReadReport* report = nullptr);

/// "CSV, undirected, weighted: 187 vertices, 684 edges, 0 loops dropped, 0 repeats merged"
std::string summary(const Graph& graph, const ReadReport& report);

/// The same graph and report as plain lists, for a checker, which must not rely on the engine.
struct GraphFile {
  struct Edge {
    std::uint32_t from;  ///< A place in `names`.
    std::uint32_t to;
    Decimal weight;  ///< 1 in an unweighted graph.
  };

  Format format = Format::edge_list;
  Kind kind;
  std::vector<std::string> names;
  std::vector<Edge> edges;
  std::uint64_t edges_listed = 0;  ///< In the file, with its loops and repeats.
  std::uint64_t loops_dropped = 0;
  std::uint64_t repeats_merged = 0;
  std::vector<std::string> notes;
  std::string read_as;
  std::uint64_t edges_skipped = 0;
  std::uint64_t infinite_edges = 0;
};

/// Reads as load_graph() does.
GraphFile read_graph(const std::string& path, const ReadOptions& options = {});
GraphFile read_graph(LineReader& input, const ReadOptions& options = {});
std::string summary(const GraphFile& file);

/// The graph to build an index from. Vertex i is names[i].
Graph to_graph(const GraphFile& file);

}  // namespace dspc::io
