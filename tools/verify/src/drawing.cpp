#include "drawing.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <map>
#include <set>
#include <system_error>

#include "dspc/reference/process.hpp"

namespace dspc::verify {
namespace {

/// Every vertex and edge of any frame. Each picture holds them all, the absent ones invisible, so
/// that nothing moves from one step to the next.
struct Cast {
  explicit Cast(const std::vector<Frame>& frames) {
    std::map<std::string, std::size_t> ids;
    for (const Frame& frame : frames) {
      const reference::Graph& graph = frame.graph;
      for (reference::Rank v = 0; v < graph.vertex_count(); ++v) {
        if (ids.try_emplace(graph.name(v), names.size()).second) names.push_back(graph.name(v));
      }
      for (const auto& edge : graph.edges()) {
        std::pair ends(ids[graph.name(edge.from)], ids[graph.name(edge.to)]);
        if (!graph.kind().directed && ends.second < ends.first) std::swap(ends.first, ends.second);
        edges.insert(ends);
      }
    }
  }

  std::vector<std::string> names;
  std::set<std::pair<std::size_t, std::size_t>> edges;
};

// Graphviz reads both backslash escapes and HTML entities in a label.
std::string dot_text(const std::string& text) {
  std::string result;
  for (const char c : text) {
    if (c == '"' || c == '\\') result += '\\';
    result += c == '&' ? "&amp;" : std::string(1, c);
  }
  return result;
}

std::string vertex_style(const Frame& frame, const std::string& name) {
  const bool updated =
      frame.update && !frame.update->has_two_vertices() && frame.update->from == name;
  if (!frame.graph.find(name)) {
    return updated ? fmt::format(R"(style=dashed color="{0}" fontcolor="{0}")", kUpdateColour)
                   : "style=invis";
  }
  const bool differs = std::ranges::any_of(
      frame.labels, [&](const LabelRow& row) { return row.differs && row.vertex == name; });
  std::string fill = fmt::format(R"(fillcolor="{}")", differs ? kDiffersColour : "white");
  const auto& wrong = frame.wrong_answer;
  const bool in_pair = wrong && (wrong->vertex == name || wrong->other == name ||
                                 std::ranges::count(wrong->asked, name) > 0);
  if (!in_pair && !updated) return fill;
  return fmt::format(R"({} penwidth=3.5 color="{}")", fill, in_pair ? kWrongColour : kUpdateColour);
}

std::string edge_style(const Frame& frame, const std::string& from, const std::string& to) {
  const reference::Kind kind = frame.graph.kind();
  const auto& update = frame.update;
  const bool updated = update && update->has_two_vertices() &&
                       ((update->from == from && update->to == to) ||
                        (!kind.directed && update->from == to && update->to == from));
  const auto a = frame.graph.find(from);
  const auto b = frame.graph.find(to);
  const auto weight = a && b ? frame.graph.weight(*a, *b) : std::nullopt;
  std::string style = weight ? "" : updated ? "style=dashed" : "style=invis";
  if (updated) style += fmt::format(R"( color="{}" penwidth={})", kUpdateColour, weight ? 3 : 1);
  if (weight && kind.weighted) style += fmt::format(R"( label=" {} ")", weight->to_string());
  return style;
}

std::string to_dot(const Frame& frame, const Cast& cast) {
  std::size_t longest = 0;
  for (const std::string& name : cast.names) longest = std::max(longest, display_name(name).size());
  std::string dot = fmt::format(
      "digraph step {{\n"
      "layout=neato overlap=scale splines=true bgcolor=transparent pad=0.1 size=\"12,8\"\n"
      "node [fontname=\"Helvetica\" fontsize=13 width=0.4 height=0.4 margin=0.03 style=filled]\n"
      "edge [fontname=\"Helvetica\" fontsize=11 arrowsize=0.7 len={} dir={}]\n",
      longest > 8 || frame.graph.kind().weighted ? 1.6 : 0.95,
      frame.graph.kind().directed ? "forward" : "none");
  for (std::size_t v = 0; v < cast.names.size(); ++v) {
    dot += fmt::format("{} [label=\"{}\" {}]\n", v, dot_text(display_name(cast.names[v])),
                       vertex_style(frame, cast.names[v]));
  }
  for (const auto& [from, to] : cast.edges) {
    dot += fmt::format("{} -> {} [{}]\n", from, to,
                       edge_style(frame, cast.names[from], cast.names[to]));
  }
  return dot + "}\n";
}

// The <svg> element alone, without the comments and tool-tips that give Graphviz's own numbers.
std::string bare_svg(std::string_view document) {
  std::string svg;
  document.remove_prefix(std::min(document.find("<svg"), document.size()));
  while (!document.empty()) {
    const std::string_view line = document.substr(0, document.find('\n'));
    if (!line.starts_with("<!--") && !line.starts_with("<title>")) svg.append(line) += '\n';
    document.remove_prefix(std::min(line.size() + 1, document.size()));
  }
  return svg;
}

// Gives the cause if it fails.
std::string draw_frames(std::vector<Frame>& frames) {
  const Cast cast(frames);
  for (Frame& frame : frames) {
    const auto process = reference::run_process("dot -Tsvg", to_dot(frame, cast),
                                                std::chrono::seconds(20), std::size_t{1} << 24);
    if (process.not_found()) return "Graphviz is not installed (no `dot` on the PATH)";
    if (process.succeeded()) frame.picture = bare_svg(process.output);
    if (frame.picture.empty()) return "Graphviz failed: " + reference::excerpt(process.errors);
  }
  return "";
}

}  // namespace

void draw(Storyboard& story) {
  try {
    story.undrawn = draw_frames(story.frames);
  } catch (const std::system_error& error) {
    story.undrawn = std::string("Graphviz could not be started: ") + error.what();
  }
}

}  // namespace dspc::verify
