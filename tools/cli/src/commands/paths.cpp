#include "dspc/paths.hpp"

#include <fmt/format.h>

#include "command.hpp"
#include "dspc/io/writers.hpp"
#include "files/index_or_graph.hpp"
#include "files/vertex_names.hpp"
#include "output/console.hpp"
#include "output/json.hpp"

namespace dspc::cli {
namespace {

/// For the inside of a quoted label, in which Graphviz reads both escapes and HTML entities.
std::string dot_text(std::string_view name) {
  std::string escaped;
  for (const char c : io::tab_field(name)) {
    if (c == '"' || c == '\\') escaped += '\\';
    escaped += c;
    if (c == '&') escaped += "amp;";
  }
  return escaped;
}

void print_dot(const Index& index, const PathDag& dag) {
  print("digraph shortest_paths {\n  rankdir=LR;\n  node [shape=box, style=rounded];\n");
  for (std::size_t i = 0; i < dag.nodes.size(); ++i) {
    const PathDag::Node& node = dag.nodes[i];
    const bool is_end = i == 0 || i + 1 == dag.nodes.size();
    print(fmt::format("  n{} [label=\"{}\\n{} path{}\"{}];\n", i, dot_text(index.name(node.vertex)),
                      node.from_source.to_string(), node.from_source == 1 ? "" : "s",
                      is_end ? ", penwidth=2" : ""));
  }
  for (const auto& [from, to, weight] : dag.edges) {
    const std::string label =
        index.kind().weighted ? " [label=\"" + weight.to_string() + "\"]" : "";
    print(fmt::format("  n{} -> n{}{};\n", from, to, label));
  }
  print("}\n");
}

class PathsCommand final : public Command {
 public:
  void declare(Arguments& arguments) override {
    input_.declare_operand(arguments);
    arguments.operand("S", text(source_), "The vertex where paths start.");
    arguments.operand("T", text(target_), "The vertex where they end.");
    arguments.option("--limit", "N", whole(limit_), "Stop after N paths.");
    arguments
        .option("--sample", "N", whole(samples_),
                "Draw N paths, independently and uniformly, so that one may come twice.")
        .excludes("--limit");
    arguments.option("--seed", "S", whole(seed_), "Decides the draws. The default is 0.")
        .needs("--sample");
    arguments
        .flag("--dot", dot_,
              "Print all the paths as one Graphviz graph, in which each vertex shows how many "
              "reach it from S.")
        .excludes("--limit")
        .excludes("--sample");
    declare_avoid(arguments, avoid_);
    input_.declare_reading(arguments);
    settings_.declare(arguments);
  }

  Exit run() override {
    if (dot_ && settings_.json) throw UsageError("--dot excludes --json");
    const Index index = input_.load_without_labels(settings_);
    const Vertex source = vertex_named(index, source_);
    const Vertex target = vertex_named(index, target_);
    const std::vector<Vertex> avoid = vertices_named(index, avoid_);
    // The total comes first, since the list may be far too long to wait for.
    const Answer answer = index.query(source, target, avoid);
    note(answer.distance ? fmt::format("{} shortest path{} of length {}", answer.count.to_string(),
                                       answer.count == 1 ? "" : "s", answer.distance->to_string())
                         : "no path");
    if (dot_) {
      print_dot(index, shortest_path_dag_avoiding(index, source, target, avoid));
    } else if (!samples_) {
      PathEnumerator paths(index, source, target, avoid);
      for (std::uint64_t i = 0; i < limit_ && paths.next(); ++i) print_path(index, paths.path());
    } else if (answer.distance) {
      PathSampler sampler(index, source, target, seed_, avoid);
      for (std::uint64_t i = 0; i < *samples_; ++i) print_path(index, sampler.draw());
    }
    return Exit::ok;
  }

 private:
  void print_path(const Index& index, std::span<const Vertex> path) const {
    if (settings_.json) {
      Json names = Json::array();
      for (const Vertex vertex : path) names.push_back(json_name(index.name(vertex)));
      print_json({{"path", std::move(names)}});
      return;
    }
    for (const Vertex vertex : path) {
      print(io::tab_field(index.name(vertex)));
      print(vertex == path.back() ? "\n" : "\t");
    }
  }

  IndexOrGraph input_;
  std::string source_;
  std::string target_;
  std::vector<std::string> avoid_;
  std::uint64_t limit_ = std::numeric_limits<std::uint64_t>::max();
  std::optional<std::uint64_t> samples_;
  std::uint64_t seed_ = 0;
  bool dot_ = false;
  Settings settings_;
};

}  // namespace

extern const CommandType kPaths = {
    .name = "paths",
    .summary = "List, sample or draw the shortest paths of a pair",
    .description =
        "Prints the shortest paths from S to T, one a line, with tabs between the vertices. They "
        "are found as they are printed, so the first come at once however many there are.",
    .examples =
        "dspc paths friends.dspc ann bob --limit 10\n"
        "dspc paths friends.txt ann dan --avoid bob\n"
        "dspc paths friends.dspc ann bob --sample 3 --seed 7\n"
        "dspc paths friends.dspc ann bob --dot | dot -Tsvg > paths.svg",
    .make = make_command<PathsCommand>};

}  // namespace dspc::cli
