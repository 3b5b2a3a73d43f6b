#include "files/graph_source.hpp"

#include <fmt/format.h>

#include <filesystem>

#include "dspc/adapter.hpp"
#include "dspc/io/vertex_lists.hpp"
#include "dspc/reference/generators.hpp"
#include "output/console.hpp"
#include "output/wording.hpp"

namespace dspc::cli {
namespace {

io::GraphFile generate(const std::string& spec, const io::ReadOptions& options) {
  const Kind kind{options.directed.value_or(false), options.weighted.value_or(false)};
  reference::Graph graph;
  try {
    graph = reference::generate_graph(spec, adapter::to_reference(kind));
  } catch (const reference::InputError& error) {
    throw io::InputError(spec, 0, error.what());
  }
  io::GraphFile file = {.kind = kind, .names = adapter::order_of(graph)};
  for (const auto& [from, to, weight] : graph.edges()) {
    file.edges.push_back({from, to, adapter::to_engine(weight)});
  }
  file.edges_listed = file.edges.size();
  note(fmt::format("{}: generated, {}: {}, {}", spec, describe(kind),
                   counted(file.names.size(), "vertex", "vertices"),
                   counted(file.edges.size(), "edge")));
  return file;
}

void note_reading(const io::LineReader& input, const std::string& summary,
                  const std::string& read_as) {
  note(input.name() + ": " + summary);
  if (!read_as.empty()) note(input.name() + ": " + read_as);
  notes(input.notes());
}

}  // namespace

Argument& declare_graph(Arguments& arguments, std::string& source) {
  return arguments.operand("GRAPH", arguments.input(source),
                           fmt::format("A file, - for standard input, or a graph to generate: {}.",
                                       reference::kGraphSpecs));
}

bool is_generated(const std::string& source) {
  return reference::is_graph_spec(source) && !std::filesystem::exists(source);
}

std::string name_of_input(const std::string& source) {
  return source == "-" ? "standard input" : source;
}

Graph load_source(const std::string& source, const io::ReadOptions& options,
                  io::ReadReport* report) {
  if (is_generated(source)) return io::to_graph(generate(source, options));
  io::LineReader input(source, options.encoding, options.member);
  return load_source(input, options, report);
}

Graph load_source(io::LineReader& input, const io::ReadOptions& options, io::ReadReport* report) {
  io::ReadReport found;
  Graph graph = io::load_graph(input, options, &found);
  note_reading(input, io::summary(graph, found), found.read_as);
  if (report != nullptr) *report = std::move(found);
  return graph;
}

io::GraphFile resolve_graph(const std::string& source, const io::ReadOptions& options) {
  if (is_generated(source)) return generate(source, options);
  io::LineReader input(source, options.encoding, options.member);
  io::GraphFile file = io::read_graph(input, options);
  note_reading(input, io::summary(file), file.read_as);
  return file;
}

Graph stored_graph(const IndexContents& contents) {
  const unsigned decimals = contents.decimals();
  Graph graph(contents.kind());
  for (Rank v = 0; v < contents.vertex_count(); ++v) graph.add_vertex(contents.name(v));
  std::vector<IndexContents::Arc> arcs;
  for (Rank v = 0; v < graph.vertex_count(); ++v) {
    contents.arcs(v, Direction::out, arcs);
    for (const auto [head, units] : arcs) {
      if (!graph.kind().directed && head < v) continue;
      graph.add_edge(Vertex{v}, Vertex{head}, Decimal(units, decimals));
    }
  }
  return graph;
}

std::vector<std::string> read_order_of(const Graph& graph, const std::string& path,
                                       const std::string& encoding) {
  io::LineReader input(path, encoding);
  std::vector<std::string> order =
      io::read_order(input, [&](std::string_view name) { return graph.find(name).has_value(); });
  notes(input.notes());

  std::vector<bool> named(graph.vertex_count());
  for (const std::string& name : order) {
    if (const std::optional<Vertex> vertex = graph.find(name)) named[Rank(*vertex)] = true;
  }
  for (Rank v = 0; v < named.size(); ++v) {
    if (named[v]) continue;
    input.fail_at(0, "the order lacks vertex " + reference::excerpt(graph.name(Vertex{v})));
  }
  return order;
}

}  // namespace dspc::cli
