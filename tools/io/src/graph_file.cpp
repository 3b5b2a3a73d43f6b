#include "dspc/io/graph_file.hpp"

#include <fmt/format.h>

#include "formats/formats.hpp"
#include "text.hpp"

namespace dspc::io {
namespace {

void read_as(Format format, GraphBuilder& graph) {
  graph.declare_format(format);
  switch (format) {
    case Format::edge_list:
    case Format::csv:
    case Format::tsv:
      return read_table(graph, format);
    case Format::konect:
      return read_konect(graph);
    case Format::matrix_market:
      return read_matrix_market(graph);
    case Format::metis:
      return read_metis(graph);
    case Format::dimacs:
      return read_dimacs(graph);
    case Format::pajek:
      return read_pajek(graph);
    case Format::gml:
      return read_gml(graph);
    case Format::graphml:
      return read_graphml(graph);
    case Format::adjacency_list:
      return read_adjacency_list(graph);
    case Format::adjacency_matrix:
      return read_adjacency_matrix(graph);
    case Format::lgl:
      return read_lgl(graph);
    case Format::sif:
      return read_sif(graph);
    case Format::gexf:
      return read_gexf(graph);
    case Format::node_link:
      return read_node_link(graph);
  }
}

// Takes the lines that --skip-lines names, and Excel's "sep=;", which is as good as --delimiter.
void skip_preamble(LineReader& input, ReadOptions& options) {
  for (std::size_t skipped = 0; skipped < options.skip_lines; ++skipped) {
    if (!input.next()) input.fail_at(0, "the file has fewer lines than --skip-lines passes over");
  }
  const std::string_view line = input.peek().value_or("");
  if (line.size() != 5 || !line.starts_with("sep=") || !parse_delimiter(line.substr(4))) return;
  if (!options.delimiter) options.delimiter = line[4];
  input.next();
}

// Says what was guessed, and passes over the title that the guess found.
void announce(const Recognition& found, GraphBuilder& graph) {
  LineReader& input = graph.input();
  if (found.by_shape) {
    input.note(fmt::format(
        "the lines have the shape of the format '{}' ({}), and are read so; --format names another",
        format_keyword(found.format), format_name(found.format)));
  }
  if (found.rival) {
    graph.doubt(
        fmt::format("read as a list of edges, but the lines also fit another format ({}); --format "
                    "{} or --format edgelist settles it",
                    format_name(*found.rival), format_keyword(*found.rival)));
  }
  if (found.title_lines == 0) return;
  input.note(fmt::format("skipped {} at the top, starting with {}",
                         counted(found.title_lines, "line"), excerpt(*input.peek())));
  for (std::size_t line = 0; line < found.title_lines; ++line) input.next();
}

std::string hint_after_error(const Recognition& found) {
  if (found.rival)
    return fmt::format(" (the lines also fit --format {})", format_keyword(*found.rival));
  if (found.certain) return {};
  return fmt::format(" (read as {}; --format names another format)", format_name(found.format));
}

GraphBuilder::Result read_file(LineReader& input, ReadOptions options, bool distrust_engine) {
  skip_preamble(input, options);
  const Recognition found =
      options.format ? Recognition{*options.format} : recognize(input, options);
  GraphBuilder graph(input, options, distrust_engine);
  announce(found, graph);
  const std::string hint = hint_after_error(found);
  try {
    read_as(found.format, graph);
  } catch (const InputError& error) {
    throw InputError(error.file(), error.line(), error.cause() + hint);
  }
  if (graph.vertex_count() == 0) input.note("the file holds no edges, so the graph is empty");
  return std::move(graph).finish();
}

std::string summary_line(Kind kind, std::size_t vertices, std::size_t edges,
                         const ReadReport& report) {
  return fmt::format("{}, {}directed, {}weighted: {}, {}, {} dropped, {} merged",
                     format_name(report.format), kind.directed ? "" : "un",
                     kind.weighted ? "" : "un", counted(vertices, "vertex", "vertices"),
                     counted(edges, "edge"), counted(report.loops_dropped, "loop"),
                     counted(report.repeats_merged, "repeat"));
}

}  // namespace

Graph load_graph(const std::string& path, const ReadOptions& options, ReadReport* report) {
  LineReader input(path, options.encoding, options.member);
  return load_graph(input, options, report);
}

Graph load_graph(LineReader& input, const ReadOptions& options, ReadReport* report) {
  return read_file(input, options, /*distrust_engine=*/false).graph(report);
}

std::string summary(const Graph& graph, const ReadReport& report) {
  return summary_line(graph.kind(), graph.vertex_count(), graph.edges().size(), report);
}

GraphFile read_graph(const std::string& path, const ReadOptions& options) {
  LineReader input(path, options.encoding, options.member);
  return read_graph(input, options);
}

GraphFile read_graph(LineReader& input, const ReadOptions& options) {
  auto [vertices, kind, edges, report] = read_file(input, options, /*distrust_engine=*/true);
  GraphFile file{.format = report.format,
                 .kind = kind,
                 .edges_listed = report.edges_listed,
                 .loops_dropped = report.loops_dropped,
                 .repeats_merged = report.repeats_merged,
                 .notes = std::move(report.notes),
                 .read_as = std::move(report.read_as),
                 .edges_skipped = report.edges_skipped,
                 .infinite_edges = report.infinite_edges.size()};
  file.names.reserve(vertices.vertex_count());
  for (std::uint32_t vertex = 0; vertex < vertices.vertex_count(); ++vertex) {
    file.names.push_back(vertices.name(Vertex{vertex}));
  }
  file.edges.reserve(edges.size());
  for (const auto& [from, to, weight] : edges) {
    file.edges.push_back(
        {static_cast<std::uint32_t>(from), static_cast<std::uint32_t>(to), weight});
  }
  return file;
}

std::string summary(const GraphFile& file) {
  return summary_line(file.kind, file.names.size(), file.edges.size(),
                      {file.format, file.edges_listed, file.loops_dropped, file.repeats_merged});
}

Graph to_graph(const GraphFile& file) {
  Graph graph(file.kind);
  for (const std::string& name : file.names) graph.add_vertex(name);
  for (const auto& [from, to, weight] : file.edges)
    graph.add_edge(Vertex{from}, Vertex{to}, weight);
  return graph;
}

}  // namespace dspc::io
