// Vertices and edges are scored as in Brandes, "A faster algorithm for betweenness centrality",
// Journal of Mathematical Sociology 25(2), 2001. A group's paths are counted beside all paths.

#include "dspc/reference/betweenness.hpp"

#include <gmpxx.h>

#include <algorithm>
#include <limits>
#include <queue>

namespace dspc::reference {
namespace {

using Rational = mpq_class;

/// The arcs that lie on shortest paths from one source. Those into a vertex come before those out.
class PathArcs {
 public:
  struct Step {
    Rank from;
    Rank to;
    std::size_t arc;  ///< Its place among all arcs, sorted by `from` and `to`.
  };

  explicit PathArcs(const Graph& graph) : first_{0} {
    for (Rank v = 0; v < graph.vertex_count(); ++v) {
      const std::span<const Arc> out = graph.arcs(v, Direction::out);
      arcs_.insert(arcs_.end(), out.begin(), out.end());
      first_.push_back(arcs_.size());
    }
  }

  void search(Rank source) {
    find_distances(source);
    steps.clear();
    for (const Rank v : reached) {
      for (std::size_t i = first_[v]; i < first_[v + 1]; ++i) {
        const auto [next, weight] = arcs_[i];
        if (distance_[v] + weight == distance_[next]) steps.push_back({v, next, i});
      }
    }
  }

  std::vector<Rank> reached;  ///< Nearest first.
  std::vector<Step> steps;

 private:
  void find_distances(Rank source) {
    using Entry = std::pair<Distance, Rank>;
    std::priority_queue<Entry, std::vector<Entry>, std::greater<>> heap;
    distance_.assign(first_.size() - 1, kUnreachable);
    reached.clear();
    for (heap.emplace(distance_.at(source) = 0, source); !heap.empty();) {
      const auto [distance, v] = heap.top();
      heap.pop();
      if (distance != distance_[v]) continue;
      reached.push_back(v);
      for (std::size_t i = first_[v]; i < first_[v + 1]; ++i) {
        const auto [next, weight] = arcs_[i];
        if (distance + weight >= distance_[next]) continue;
        heap.emplace(distance_[next] = distance + weight, next);
      }
    }
  }

  std::vector<std::size_t> first_;
  std::vector<Arc> arcs_;
  std::vector<Distance> distance_;
};

/// Calls `visit(source, arcs, paths)` for each source, with the number of paths to each vertex.
template <class Number, class Visit>
void for_each_source(const Graph& graph, const ScoreOptions& options, Visit visit) {
  PathArcs arcs(graph);
  std::vector<Number> paths(graph.vertex_count());
  for (Rank source = 0; source < graph.vertex_count(); ++source) {
    if (options.heartbeat) options.heartbeat();
    arcs.search(source);
    for (const Rank v : arcs.reached) paths[v] = v == source ? 1 : 0;
    for (const PathArcs::Step& step : arcs.steps) paths[step.to] += paths[step.from];
    visit(source, arcs, paths);
  }
}

// Both take a sum over ordered pairs.
Score to_score(long double sum, Kind kind) { return {kind.directed ? sum : sum / 2}; }

Score to_score(Rational sum, Kind kind) {
  if (!kind.directed) sum /= 2;
  const double head = sum.get_d();
  const Rational rest = sum - head;
  return {static_cast<long double>(head) + rest.get_d(), sum.get_str()};
}

template <class Number>
struct Shares {
  Shares(const Graph& graph, const ScoreOptions& options)
      : of_vertex(graph.vertex_count()), of_arc(2 * graph.edge_count()), kind(graph.kind()) {
    std::vector<Number> beyond(graph.vertex_count());  // Its share of the paths that go on from it.
    Number share = 0;
    for_each_source<Number>(graph, options, [&](Rank source, const auto& arcs, const auto& paths) {
      for (const Rank v : arcs.reached) beyond[v] = 0;
      for (auto step = arcs.steps.rbegin(); step != arcs.steps.rend(); ++step) {
        share = paths[step->from] / paths[step->to] * (1 + beyond[step->to]);
        beyond[step->from] += share;
        of_arc[step->arc] += share;
      }
      for (const Rank v : arcs.reached) {
        if (v != source || options.endpoints) of_vertex[v] += beyond[v];
        if (v != source && options.endpoints) of_vertex[v] += 1;
      }
    });
  }

  [[nodiscard]] std::vector<Score> vertices() const {
    std::vector<Score> scores;
    scores.reserve(of_vertex.size());
    for (const Number& sum : of_vertex) scores.push_back(to_score(sum, kind));
    return scores;
  }

  // One of the two arcs of an undirected edge carries each unordered pair once.
  [[nodiscard]] std::vector<Score> edges(const Graph& graph) const {
    std::vector<Score> scores;
    std::size_t place = 0;
    for (Rank v = 0; v < graph.vertex_count(); ++v) {
      for (const Arc& arc : graph.arcs(v, Direction::out)) {
        const Number& sum = of_arc[place++];
        if (kind.directed || v < arc.neighbour) scores.push_back(to_score(sum, {.directed = true}));
      }
    }
    return scores;
  }

  std::vector<Number> of_vertex;
  std::vector<Number> of_arc;
  Kind kind;
};

template <class Number>
Score group_share(const Graph& graph, std::span<const Rank> group, const ScoreOptions& options) {
  std::vector<bool> is_member(graph.vertex_count());
  for (const Rank v : group) is_member.at(v) = true;
  std::vector<Number> through(graph.vertex_count());  // The paths that have met the group.
  Number sum = 0;
  for_each_source<Number>(graph, options, [&](Rank source, const auto& arcs, const auto& paths) {
    if (is_member[source] && !options.endpoints) return;
    for (const Rank v : arcs.reached) through[v] = is_member[v] ? paths[v] : Number(0);
    for (const PathArcs::Step& step : arcs.steps) {
      if (!is_member[step.to]) through[step.to] += through[step.from];
    }
    Number from_here = 0;
    for (const Rank v : arcs.reached) {
      if (v != source && (options.endpoints || !is_member[v])) from_here += through[v] / paths[v];
    }
    sum += from_here;
  });
  return to_score(sum, graph.kind());
}

}  // namespace

std::vector<Score> score_vertices(const Graph& graph, const ScoreOptions& options) {
  return options.rounded ? Shares<long double>(graph, options).vertices()
                         : Shares<Rational>(graph, options).vertices();
}

std::vector<Score> score_edges(const Graph& graph, const ScoreOptions& options) {
  return options.rounded ? Shares<long double>(graph, options).edges(graph)
                         : Shares<Rational>(graph, options).edges(graph);
}

Score score_group(const Graph& graph, std::span<const Rank> group, const ScoreOptions& options) {
  return options.rounded ? group_share<long double>(graph, group, options)
                         : group_share<Rational>(graph, group, options);
}

// Nothing is subtracted, so the errors of a chain of operations at most add up. The counts along a
// path cancel but for the first and the last, and each of those has met an edge at most once.
long double rounding_bound(const Graph& graph) {
  const auto steps = static_cast<long double>(graph.vertex_count() + graph.edge_count());
  return 8 * steps * std::numeric_limits<long double>::epsilon();
}

}  // namespace dspc::reference
