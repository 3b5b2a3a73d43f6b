#include "runner/outline.hpp"

#include <algorithm>

#include "dspc/reference/oracles.hpp"
#include "runner/draft.hpp"
#include "runner/failure.hpp"

namespace dspc::reference {
namespace {

constexpr Rank kNoLevel = UINT32_MAX;

/// Every vertex and edge that a case ever has, without directions or weights.
class Outline {
 public:
  explicit Outline(const Case& input) {
    const Draft draft(input);
    for (const std::string& name : draft.names()) graph_.add_vertex(name);
    for (const auto* lines : {&draft.edges, &draft.operations}) {
      for (const Operation& line : *lines) {
        if (line.type != Operation::Type::insert_edge) continue;
        graph_.add_edge(*graph_.find(line.from), *graph_.find(line.to));
      }
    }
  }

  [[nodiscard]] const Graph& graph() const { return graph_; }
  [[nodiscard]] std::span<const Arc> arcs(Rank v) const { return graph_.arcs(v, Direction::out); }

  /// Those that the queries name, or those that the updates do.
  [[nodiscard]] std::vector<Rank> named_by(std::span<const Operation> lines, bool queries) const {
    std::vector<Rank> named;
    for (const Operation& line : lines) {
      if (line.is_query() != queries) continue;
      for (const std::string& name : line.vertices()) named.push_back(*graph_.find(name));
    }
    return named;
  }

  struct Sweep {
    std::vector<Rank> order;  // Of all that the roots reach.
    std::vector<Rank> level;
  };
  [[nodiscard]] Sweep sweep(std::span<const Rank> roots) const {
    Sweep result{.level = std::vector(graph_.vertex_count(), kNoLevel)};
    const auto reach = [&](Rank v, Rank level) {
      if (result.level[v] != kNoLevel) return;
      result.level[v] = level;
      result.order.push_back(v);
    };
    for (const Rank root : roots) reach(root, 0);
    for (std::size_t done = 0; done < result.order.size();) {
      const Rank v = result.order[done++];
      for (const Arc& arc : arcs(v)) reach(arc.neighbour, result.level[v] + 1);
    }
    return result;
  }

  [[nodiscard]] Names around(std::span<const Rank> roots) const {
    const auto [order, level] = sweep(roots);
    Names names;
    for (const Rank v : order) names.push_back(graph_.name(v));
    for (Rank v = 0; v < graph_.vertex_count(); ++v) {
      if (level[v] == kNoLevel) names.push_back(graph_.name(v));
    }
    return names;
  }

  /// Where the failure shows. The case has a vertex.
  [[nodiscard]] Rank focus(const Case& input) const {
    return input.operations.empty() ? 0 : *graph_.find(input.operations.back().from);
  }

 private:
  Graph graph_;
};

}  // namespace

Names around_updates(const Case& input) {
  const Outline outline(input);
  return outline.around(outline.named_by(input.operations, input.update_count() == 0));
}

Names around_paths(const Case& input) {
  const Outline outline(input);
  std::vector<Rank> roots = outline.named_by(input.operations, false);
  if (input.operations.empty() || !input.operations.back().is_query()) return outline.around(roots);

  const std::vector<Rank> asked = outline.named_by(std::span(input.operations).last(1), true);
  roots.insert(roots.end(), asked.begin(), asked.end());
  const Graph last = last_graph_of(input);
  const Rank source = *last.find(outline.graph().name(asked.front()));
  const Rank target = *last.find(outline.graph().name(asked.back()));
  const NaiveCounter counter(last);
  const std::vector<Distance> from = counter.search(source).distance;
  const std::vector<Distance> to = counter.search(target, Direction::in).distance;
  if (from[target] == kUnreachable) return outline.around(roots);

  // One path is enough for a distance, so one goes before the rest.
  const auto add = [&](Rank v) { roots.push_back(*outline.graph().find(last.name(v))); };
  for (Rank v = source; v != target; add(v)) {
    v = std::ranges::find_if(last.arcs(v, Direction::out), [&](const Arc& arc) {
          return arc.weight <= to[v] && to[arc.neighbour] == to[v] - arc.weight;
        })->neighbour;
  }
  for (Rank v = 0; v < last.vertex_count(); ++v) {
    if (from[v] <= from[target] && to[v] == from[target] - from[v]) add(v);
  }
  return outline.around(roots);
}

Names from_end_to_end(const Case& input) {
  const Outline outline(input);
  if (outline.graph().vertex_count() == 0) return {};
  return outline.around(std::array{outline.sweep(std::array{outline.focus(input)}).order.back()});
}

NamePairs along_chains(const Case& input) {
  const Outline outline(input);
  const Graph& graph = outline.graph();
  std::vector<bool> seen(graph.vertex_count());
  for (const Rank v : outline.named_by(input.operations, false)) seen[v] = true;
  NamePairs edges;
  for (const std::string& name : around_updates(input)) {
    const Rank root = *graph.find(name);
    for (std::vector<std::pair<Rank, Rank>> stack = {{root, root}}; !stack.empty();) {
      const auto [parent, v] = stack.back();
      stack.pop_back();
      if (seen[v]) continue;
      seen[v] = true;
      if (v != root) edges.emplace_back(graph.name(parent), graph.name(v));
      for (const Arc& arc : outline.arcs(v)) stack.emplace_back(v, arc.neighbour);
    }
  }
  return edges;
}

std::vector<NamePairs> by_level(const Case& input) {
  const Outline outline(input);
  const Graph& graph = outline.graph();
  if (graph.vertex_count() == 0) return {};
  const Outline::Sweep sweep = outline.sweep(std::array{outline.focus(input)});
  std::vector<NamePairs> levels(sweep.level[sweep.order.back()]);
  std::vector<Rank> children(graph.vertex_count());
  for (const Rank v : std::span(sweep.order).subspan(1)) {
    // The parent with the fewest children, so that parallel paths stay apart.
    const auto merit = [&](const Arc& arc) {
      return std::pair(sweep.level[arc.neighbour], children[arc.neighbour]);
    };
    const Rank parent = std::ranges::min(outline.arcs(v), {}, merit).neighbour;
    ++children[parent];
    levels[sweep.level[parent]].emplace_back(graph.name(parent), graph.name(v));
  }
  return levels;
}

}  // namespace dspc::reference
