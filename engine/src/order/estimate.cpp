// One full search from a vertex tells which hubs it would hold in any order, so a few searches
// estimate the size of an index without building it.

#include <cmath>

#include "graph/plain_search.hpp"
#include "order/order.hpp"

namespace dspc::detail {
namespace {

struct List {
  std::size_t labels = 0;
  std::size_t bytes = 0;
};

class HubCounter {
 public:
  HubCounter(const Digraph& graph, std::span<const Rank> rank)
      : graph_(graph), rank_(rank), reached_(graph.size()) {}

  List list_of(Rank source, Way way) {
    List list;
    bool wide = false;
    reached_[source] = {kNoRank, 1};
    search_.run(
        OneWay{graph_.kind(), graph_.arcs(way)}, source,
        [&](Rank v) {
          if (rank_[v] > reached_[v].lowest_top) return;
          reached_[v].lowest_top = rank_[v];
          ++list.labels;
          wide = wide || search_.distance(v) >= 1 << 10 || reached_[v].paths >= 1 << 22;
        },
        [&](Rank v, Rank next, bool shorter) {
          Reached& known = reached_[next];
          if (shorter) known = {};
          known = {std::max(known.lowest_top, reached_[v].lowest_top),
                   known.paths + reached_[v].paths};
        });
    const bool is_leaf = !graph_.kind().directed && graph_.degree(source) == 1 && list.labels > 1;
    list.bytes = is_leaf ? 0 : list.labels * (wide ? 20 : 8);
    return list;
  }

 private:
  struct OneWay {
    Kind kind;
    const Adjacency& arcs;
    [[nodiscard]] Rank size() const { return arcs.size(); }
    template <class Visit>
    void for_each_arc(Rank v, Visit visit) const {
      arcs.for_each(v, 0, visit);
    }
  };
  struct Reached {
    Rank lowest_top = 0;  // Among the shortest paths to the vertex, the lowest highest rank.
    float paths = 0;
  };

  const Digraph& graph_;
  std::span<const Rank> rank_;
  std::vector<Reached> reached_;
  PlainSearch search_;
};

}  // namespace

LabelSample sample_labels(const Digraph& graph, std::span<const Rank> order, const Workers& workers,
                          Effort effort) {
  if (order.empty()) return {};
  const std::vector<Rank> rank = positions(order, graph.size());
  std::vector<List> lists(std::min(effort.searches, order.size()));
  const std::size_t grain = std::max<std::size_t>(lists.size() / workers.size() / 2, 1);
  workers.for_each(lists.size(), grain, [&](std::size_t begin, std::size_t end) {
    HubCounter counter(graph, rank);
    for (std::size_t i = begin; i < end; ++i) {
      // Evenly down the order, since lists lengthen along it.
      const Rank source = order[(2 * i + 1) * order.size() / (2 * lists.size())];
      for (const Way way : graph.ways()) {
        const List list = counter.list_of(source, way);
        lists[i] = {lists[i].labels + list.labels, lists[i].bytes + list.bytes};
      }
    }
  });

  const auto samples = static_cast<double>(lists.size());
  const auto vertices = static_cast<double>(order.size());
  double labels = 0;
  double bytes = 0;
  double narrow = 0;  // Whether a list is wide is only a guess.
  double squares = 0;
  for (const List& list : lists) {
    labels += static_cast<double>(list.labels);
    bytes += static_cast<double>(list.bytes);
    const auto least = static_cast<double>(std::min(list.bytes, 8 * list.labels));
    narrow += least / samples;
    squares += least * least / samples;
  }
  constexpr double kStandardErrors = 5;
  const double variance = std::max(squares - narrow * narrow, 0.0) * (1 - samples / vertices);
  const double least = narrow - kStandardErrors * std::sqrt(variance / samples);
  return {labels * vertices / samples, bytes * vertices / samples, std::max(least, 0.0) * vertices};
}

}  // namespace dspc::detail
