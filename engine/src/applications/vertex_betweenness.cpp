// The betweenness of every vertex or edge: Brandes, "A faster algorithm for betweenness
// centrality", Journal of Mathematical Sociology 25(2), 2001. A search from each source counts
// paths, and a pass back from the farthest vertex adds up the fractions. Distances are integers, so
// ties are exact.

#include <algorithm>
#include <cmath>
#include <ranges>

#include "applications/flat_graph.hpp"
#include "applications/group.hpp"
#include "base/parallel.hpp"
#include "dspc/betweenness.hpp"
#include "graph/plain_search.hpp"

namespace dspc {
namespace applications {
namespace {

/// value × 2^exponent. Only ratios of counts are wanted, so doubles serve, and the exponent keeps
/// them from overflowing.
struct Scaled {
  double value = 0;
  int exponent = 0;

  [[nodiscard]] double in_units_of(int power) const {
    return power == exponent ? value : std::ldexp(value, exponent - power);
  }

  void add(Scaled other) {
    const int power = std::max(exponent, other.exponent);
    *this = {in_units_of(power) + other.in_units_of(power), power};
  }

  void normalize() {
    if (value > 0x1p256) *this = {in_units_of(exponent + 256), exponent + 256};
  }
};

/// A vertex to search from. The paths from one of its leaves are its own, one edge longer.
struct Source {
  Rank vertex;
  bool chosen;  ///< Itself, and not only for its leaves.
};

/// Sums, for each vertex or for each arc, its fraction of the paths from some of the sources.
template <bool kOfArcs>
class Dependencies {
 public:
  Dependencies(const FlatGraph& graph, const std::vector<bool>& folded)
      : graph_(graph),
        folded_(folded),
        paths_(graph.size()),
        sums_(kOfArcs ? graph.heads.size() : graph.size()) {}

  void add_source(Source source) {
    paths_[source.vertex] = {.value = 1};
    search_.run(
        graph_, source.vertex, [&](Rank v) { paths_[v].normalize(); },
        [&](Rank v, Rank next, bool shorter) {
          if (shorter) paths_[next] = {};
          paths_[next].add(paths_[v]);
        });
    const std::span<const Rank> targets = search_.settled().subspan(1);

    // A leaf's paths to all but its neighbour pass that neighbour, and the edge to it.
    double times = source.chosen ? 1 : 0;
    for (std::size_t arc = graph_.first[source.vertex]; arc < graph_.first[source.vertex + 1];
         ++arc) {
      if (!folded_[graph_.heads[arc]]) continue;
      times += 1;
      add(kOfArcs ? arc : source.vertex, static_cast<double>(targets.size() - 1));
    }
    for (const Rank v : std::views::reverse(targets)) pull_back(v, times);
    if constexpr (kOfArcs) pull_back(source.vertex, times);
  }

  /// Adds the sums to `totals`, and starts afresh.
  void move_into(std::vector<double>& totals) {
    for (const std::size_t i : touched_) totals[i] += std::exchange(sums_[i], 0);
    touched_.clear();
  }

 private:
  /// Adds the fractions of the paths to all vertices behind `v`. It replaces the vertex's count
  /// with what each path that arrives here is worth, which is all that nearer vertices need.
  void pull_back(Rank v, double times) {
    const Scaled paths = paths_[v];
    double worth = 0;
    std::size_t arc = graph_.first[v];
    graph_.for_each_arc(v, [&, here = search_.distance(v)](Rank next, Distance weight) {
      if (search_.distance(next) == here + weight) {
        const double onward = paths_[next].in_units_of(-paths.exponent);
        worth += onward;
        if constexpr (kOfArcs) add(arc, times * (paths.value * onward));
      }
      ++arc;
    });
    const double fraction = paths.value * worth;
    paths_[v] = {(1 + fraction) / paths.value, -paths.exponent};
    if constexpr (!kOfArcs) add(v, times * fraction);
  }

  void add(std::size_t i, double fraction) {
    if (fraction == 0) return;
    if (sums_[i] == 0) touched_.push_back(i);
    sums_[i] += fraction;
  }

  const FlatGraph& graph_;
  const std::vector<bool>& folded_;  // The chosen leaves that their neighbours stand for.
  PlainSearch search_;
  std::vector<Scaled> paths_;
  std::vector<double> sums_;
  std::vector<std::size_t> touched_;
};

/// How many sources a thread takes at a time: some milliseconds' worth, from the graph alone.
std::size_t block_size(const FlatGraph& graph, std::size_t sources) {
  constexpr std::size_t kSteps = std::size_t{1} << 23;
  return 1 + std::min(sources / 16, kSteps / (1 + graph.size() + graph.heads.size()));
}

/// Over the ordered pairs that start at a member of `chosen`.
template <bool kOfArcs>
std::vector<double> sum_fractions(const FlatGraph& graph, const Group& chosen, unsigned threads,
                                  const BetweennessProgress& progress) {
  std::vector<bool> folded(graph.size());
  std::vector<bool> searched(graph.size());
  for (const Rank v : chosen.members) {
    folded[v] = graph.is_leaf(v) && !graph.is_leaf(graph.heads[graph.first[v]]);
    searched[folded[v] ? graph.heads[graph.first[v]] : v] = graph.degree(v) > 0;
  }
  std::vector<Source> sources;
  for (Rank v = 0; v < graph.size(); ++v) {
    if (searched[v] && (kOfArcs || !graph.is_leaf(v))) sources.push_back({v, chosen.is_member[v]});
  }

  // The blocks are fixed, and are added up in order, so that threads do not change the rounding.
  const std::size_t block = block_size(graph, sources.size());
  const detail::Workers workers(threads);
  std::vector parts(workers.size(), Dependencies<kOfArcs>(graph, folded));
  std::vector<double> totals(kOfArcs ? graph.heads.size() : graph.size());
  for (std::size_t done = 0; done < sources.size();) {
    const std::size_t last = std::min(done + parts.size() * block, sources.size());
    workers.for_each(parts.size(), 1, [&](std::size_t begin, std::size_t end) {
      for (std::size_t i = done + begin * block; i < std::min(done + end * block, last); ++i) {
        parts[(i - done) / block].add_source(sources[i]);
      }
    });
    for (Dependencies<kOfArcs>& part : parts) part.move_into(totals);
    done = last;
    if (progress) progress(done, sources.size());
  }
  return totals;
}

}  // namespace
}  // namespace applications

std::vector<VertexBetweenness> vertex_betweenness_from(const Index& index,
                                                       std::span<const Vertex> sources,
                                                       const BetweennessProgress& progress) {
  const applications::Group chosen(index, sources);
  const applications::FlatGraph graph(*index.contents());
  const std::vector<double> totals =
      applications::sum_fractions<false>(graph, chosen, index.options().threads, progress);
  std::vector<VertexBetweenness> result;
  result.reserve(totals.size());
  for (const Vertex vertex : chosen.vertices) {
    result.push_back({vertex, totals[result.size()] / (graph.kind.directed ? 1 : 2)});
  }
  return result;
}

std::vector<EdgeBetweenness> edge_betweenness_from(const Index& index,
                                                   std::span<const Vertex> sources,
                                                   const BetweennessProgress& progress) {
  const applications::Group chosen(index, sources);
  const applications::FlatGraph graph(*index.contents());
  const std::vector<double> totals =
      applications::sum_fractions<true>(graph, chosen, index.options().threads, progress);
  std::vector<EdgeBetweenness> result;
  for (Rank v = 0; v < graph.size(); ++v) {
    for (std::size_t arc = graph.first[v]; arc < graph.first[v + 1]; ++arc) {
      const Rank head = graph.heads[arc];
      if (!graph.kind.directed && head < v) continue;
      result.push_back(
          {chosen.vertices[v], chosen.vertices[head],
           graph.kind.directed ? totals[arc] : (totals[arc] + totals[graph.arc(head, v)]) / 2});
    }
  }
  return result;
}

std::vector<VertexBetweenness> vertex_betweenness(const Index& index,
                                                  const BetweennessProgress& progress) {
  return vertex_betweenness_from(index, index.order(), progress);
}

std::vector<EdgeBetweenness> edge_betweenness(const Index& index,
                                              const BetweennessProgress& progress) {
  return edge_betweenness_from(index, index.order(), progress);
}

}  // namespace dspc
