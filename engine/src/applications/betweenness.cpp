// Exact group betweenness, source by source. A target adds to the sum only if it lies in the
// group's shadow: behind a member, on a shortest path from the source. Most shadows are small, and
// the labels trace them without a look at the rest of the graph. Where that would take too many
// queries, one plain search from the source is cheaper.

#include "dspc/betweenness.hpp"

#include <cmath>
#include <numeric>
#include <optional>
#include <unordered_map>

#include "applications/flat_graph.hpp"
#include "applications/group.hpp"
#include "base/parallel.hpp"
#include "base/units.hpp"
#include "graph/plain_search.hpp"

namespace dspc {
namespace applications {
namespace {

/// Paths, and those among them through the group, in units of 2^exponent. Only their ratio is
/// wanted, so doubles serve, and the exponent keeps them from overflowing.
struct Flow {
  double all = 0;
  double through = 0;
  int exponent = 0;

  [[nodiscard]] Flow in_units_of(int power) const {
    return {std::ldexp(all, exponent - power), std::ldexp(through, exponent - power), power};
  }

  void add(Flow other) {
    if (exponent < other.exponent) *this = in_units_of(other.exponent);
    if (other.exponent < exponent) other = other.in_units_of(exponent);
    all += other.all;
    through += other.through;
  }

  void normalize() {
    if (all > 0x1p256) *this = in_units_of(exponent + 256);
  }
};

/// For one source, the sum over all targets of the fraction of paths that pass through the group.
class SourceFractions {
 public:
  SourceFractions(const Index& index, const FlatGraph& graph, const Group& group)
      : index_(index), graph_(graph), group_(group) {}

  double operator()(Rank source) {
    const std::optional<double> sum = by_labels(source);
    return sum ? *sum : by_search(source);
  }

 private:
  struct Reached {
    Distance distance = kUnreachable;
    Count count;
    bool shaded = false;
    double fraction = 0;
  };

  /// As many queries as cost a fraction of a search.
  [[nodiscard]] std::size_t query_budget() const {
    if (!index_.has_labels()) return 0;  // Each query would be a search of its own.
    const std::size_t vertices = group_.vertices.size();
    const std::size_t query_cost = 200 + 2 * index_.label_count() / vertices;
    return 32 + (vertices + graph_.heads.size()) / query_cost;
  }

  /// Gives up when the budget is spent.
  [[nodiscard]] std::optional<double> by_labels(Rank source) const {
    const std::size_t budget = query_budget();
    std::size_t spent = group_.members.size();
    if (spent > budget) return std::nullopt;

    std::unordered_map<Rank, Reached> known;
    const auto reach = [&](Rank v) -> Reached& {
      const auto [entry, is_new] = known.try_emplace(v);
      if (is_new) entry->second = query(source, v);
      return entry->second;
    };
    NearestFirst shadow;
    const auto shade = [&](Rank v, Reached& state) {
      if (!std::exchange(state.shaded, true)) shadow.emplace(state.distance, v);
    };
    for (const Rank member : group_.members) {
      if (Reached& state = reach(member); state.distance != kUnreachable) shade(member, state);
    }

    double sum = 0;
    while (!shadow.empty()) {
      const Rank v = shadow.top().second;
      shadow.pop();
      spent += graph_.degree(v);
      if (spent > budget) return std::nullopt;
      const Reached& from = reach(v);
      const double fraction = group_.is_member[v] ? 1 : from.fraction;
      sum += group_.is_member[v] ? 0 : fraction;
      graph_.for_each_arc(v, [&](Rank next, Distance weight) {
        Reached& to = reach(next);
        if (to.distance != from.distance + weight) return;
        to.fraction += fraction * ratio(from.count, to.count);
        shade(next, to);
      });
    }
    return sum;
  }

  [[nodiscard]] Reached query(Rank source, Rank target) const {
    Answer answer = index_.query(group_.vertices[source], group_.vertices[target]);
    if (!answer.distance) return {};
    return {static_cast<Distance>(detail::in_units(*answer.distance, graph_.decimals)),
            std::move(answer.count)};
  }

  double by_search(Rank source) {
    flows_.resize(graph_.size());
    flows_[source] = {.all = 1};
    double sum = 0;
    search_.run(
        graph_, source,
        [&](Rank v) {
          Flow& flow = flows_[v];
          flow.normalize();
          if (group_.is_member[v]) {
            flow.through = flow.all;
          } else {
            sum += flow.through / flow.all;
          }
        },
        [&](Rank v, Rank next, bool shorter) {
          if (shorter) flows_[next] = {};
          flows_[next].add(flows_[v]);
        });
    return sum;
  }

  const Index& index_;
  const FlatGraph& graph_;
  const Group& group_;
  PlainSearch search_;
  std::vector<Flow> flows_;
};

struct WeightedSource {
  Rank vertex;
  Rank stands_for;
};

/// An undirected leaf has the sum of the vertex it hangs on, unless that is a member.
std::vector<WeightedSource> fold_leaves(const FlatGraph& graph, const Group& group,
                                        const Group& chosen) {
  std::vector<Rank> weights(group.vertices.size());
  for (const Rank v : chosen.members) {
    if (group.is_member[v]) continue;
    const Rank anchor = graph.is_leaf(v) ? graph.heads[graph.first[v]] : v;
    ++weights[group.is_member[anchor] ? v : anchor];
  }
  std::vector<WeightedSource> sources;
  for (const Rank v : group.outsiders) {
    if (weights[v] > 0) sources.push_back({v, weights[v]});
  }
  return sources;
}

}  // namespace
}  // namespace applications

double group_betweenness(const Index& index, std::span<const Vertex> group,
                         const BetweennessProgress& progress) {
  return group_betweenness_from(index, index.order(), group, progress);
}

double group_betweenness_from(const Index& index, std::span<const Vertex> sources,
                              std::span<const Vertex> group, const BetweennessProgress& progress) {
  const applications::Group divided(index, group);
  const applications::FlatGraph graph(*index.contents());
  const auto folded = applications::fold_leaves(graph, divided, {index, sources});
  const detail::Workers workers(index.options().threads);

  // Rounds leave room to report progress, and adding in order makes the rounding repeatable.
  constexpr std::size_t kRound = 1024;
  double sum = 0;
  for (std::size_t done = 0; done < folded.size();) {
    std::vector<double> terms(std::min(kRound, folded.size() - done));
    workers.for_each(terms.size(), 16, [&](std::size_t begin, std::size_t end) {
      applications::SourceFractions fractions(index, graph, divided);
      for (std::size_t i = begin; i < end; ++i) {
        const auto [vertex, stands_for] = folded[done + i];
        terms[i] = fractions(vertex) * stands_for;
      }
    });
    sum = std::accumulate(terms.begin(), terms.end(), sum);
    done += terms.size();
    if (progress) progress(done, folded.size());
  }
  return graph.kind.directed ? sum : sum / 2;
}

}  // namespace dspc
