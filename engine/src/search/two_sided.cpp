#include "search/two_sided.hpp"

#include <unordered_map>

#include "search/breadth_first.hpp"
#include "search/dijkstra.hpp"

namespace dspc::detail {
namespace {

/// One way of a stored graph. It reads a row when the search first asks for it.
class StoredArcs {
 public:
  StoredArcs(const IndexContents& contents, Direction direction)
      : contents_(contents), direction_(direction) {}

  [[nodiscard]] std::size_t degree(Rank v) const { return row(v).heads.size(); }
  [[nodiscard]] std::span<const Rank> heads(Rank v) const { return row(v).heads; }
  [[nodiscard]] const Distance* weights(Rank v) const { return row(v).weights.data(); }
  void prefetch_entries(Rank /*v*/) const {}
  void prefetch_row(Rank /*v*/) const {}

 private:
  struct Row {
    std::vector<Rank> heads;
    std::vector<Distance> weights;
  };

  const Row& row(Rank v) const {
    const auto [place, is_new] = rows_.try_emplace(v);
    if (!is_new) return place->second;
    contents_.arcs(v, direction_, arcs_);
    for (const auto [head, weight] : arcs_) {
      place->second.heads.push_back(head);
      if (contents_.kind().weighted) place->second.weights.push_back(weight);
    }
    return place->second;
  }

  const IndexContents& contents_;
  Direction direction_;
  mutable std::unordered_map<Rank, Row> rows_;
  mutable std::vector<IndexContents::Arc> arcs_;
};

struct StoredGraph {
  [[nodiscard]] Kind kind() const { return contents.kind(); }
  [[nodiscard]] Rank size() const { return contents.vertex_count(); }
  [[nodiscard]] const StoredArcs& arcs(Way way) const { return way == kForward ? out : in; }

  const IndexContents& contents;
  StoredArcs out{contents, Direction::out};
  StoredArcs in{contents, Direction::in};
};

struct SearchSpace {
  BreadthFirst breadth_first;
  Dijkstra dijkstra;
  PathCounter counter;
};
thread_local SearchSpace own_space;

template <class AnyGraph>
std::span<const Waypoint> search_any(const AnyGraph& graph, const Question& question) {
  const Rank source = question.source;
  const Rank target = question.target;
  assert(std::max(source, target) < graph.size());
  if (std::ranges::any_of(question.avoid, [&](Rank v) { return v == source || v == target; }))
    return {};
  SearchSpace& space = own_space;
  try {
    space.counter.clear();
    if (source == target) {
      space.counter.start(graph.size(), target);
    } else if (graph.kind().weighted) {
      space.dijkstra.run(graph, question, space.counter);
    } else {
      space.breadth_first.run(graph, question, space.counter);
    }
  } catch (...) {
    space = {};  // It still has this search's marks.
    throw;
  }
  return space.counter.waypoints();
}

}  // namespace

std::span<const Waypoint> search_paths(const Digraph& graph, Rank source, Rank target,
                                       std::span<const Rank> avoid) {
  const std::span<const Waypoint> found = search_any(graph, {source, target, avoid, true});
  assert(found.empty() || found.back().vertex == source);
  return found;
}

Shortest search_answer(const Digraph& graph, Rank source, Rank target) {
  return from_source(search_any(graph, {source, target, {}, false}));
}

Shortest search_answer(const IndexContents& contents, Rank source, Rank target) {
  return from_source(search_any(StoredGraph{contents}, {source, target, {}, false}));
}

}  // namespace dspc::detail
