#pragma once

#include <array>
#include <vector>

#include "search/path_counter.hpp"
#include "search/radix_queue.hpp"

namespace dspc::detail {

/// The two-sided search with weights. A side's *radius* is the least key in its queue, and the
/// search ends when the two radii sum to the best distance found.
///
/// On any shortest path, take the first vertex whose arcs the forward side did not read. It lies at
/// least the forward radius from the source, and so at most the backward radius from the target:
/// both sides know its true distance. So every shortest path has a vertex at which the two
/// distances sum to the best. From those *meetings*, the arcs that fit a side's distances exactly
/// lead back to its start.
class Dijkstra {
 public:
  template <class AnyGraph>
  void run(const AnyGraph& graph, const Question& question, PathCounter& counter) {
    if (distances_.size() < graph.size()) distances_.resize(graph.size(), kUnknown);
    for (const Rank v : question.avoid) distances_[v] = {0, 0};  // No path improves on that.
    meet(graph, question.source, question.target);
    for (const Rank v : question.avoid) distances_[v] = kUnknown;
    if (best_ < kDistanceLimit) count(graph, question.target, counter);
    for (const Rank v : reached_) distances_[v] = kUnknown;
  }

 private:
  using Distances = std::array<Distance, 2>;  // By way.
  static constexpr Distances kUnknown = {kDistanceLimit, kDistanceLimit};

  template <class AnyGraph>
  void meet(const AnyGraph& graph, Rank source, Rank target) {
    best_ = kDistanceLimit;
    meetings_.clear();
    reached_ = {source, target};
    for (const Way way : {kForward, kBackward}) {
      distances_[reached_[way]][way] = 0;
      queues_[way].clear();
      queues_[way].push(0, reached_[way]);
    }
    Distances radii = {0, 0};
    while (true) {
      const Way way = Way(queues_[kBackward].size() < queues_[kForward].size());
      const auto& arcs = graph.arcs(way);
      RadixQueue& queue = queues_[way];
      // A few at a time, or the choice of a side would be a branch that cannot be predicted.
      for (std::size_t turn = std::min<std::size_t>(queue.size() / 16, 16) + 1; turn > 0; --turn) {
        if (radii[kForward] + radii[kBackward] >= best_) return;
        const Rank v = queue.pop();
        if (distances_[v][way] == radii[way]) relax(arcs, way, v, radii[opposite(way)]);
        radii[way] = queue.least([&](Rank soon) { arcs.prefetch_row(soon); });
      }
    }
  }

  template <class Arcs>
  void relax(const Arcs& arcs, Way way, Rank v, Distance their_radius) {
    const Distance base = distances_[v][way];
    const Distance* weight = arcs.weights(v);
    for (const Rank head : arcs.heads(v)) {
      const Distance length = base + *weight++;
      Distances& known = distances_[head];
      if (length >= known[way]) continue;
      known[way] = length;
      reached_.push_back(head);
      if (const Distance whole = length + known[opposite(way)]; whole <= best_) {
        if (whole < std::exchange(best_, whole)) meetings_.clear();
        meetings_.push_back(head);
      }
      // A vertex that fails this test would come up only after the search has ended.
      if (length + their_radius < best_) {
        queues_[way].push(length, head);
        arcs.prefetch_entries(head);
      }
    }
  }

  template <class AnyGraph>
  void count(const AnyGraph& graph, Rank target, PathCounter& counter) {
    // A vertex on a shortest path is known by its two distances, which sum to the best.
    const auto on_path = [&](Rank v) { return distances_[v][0] + distances_[v][1] == best_; };
    std::vector<Rank>& vertices = meetings_;
    for (std::size_t i = 0; i < vertices.size(); ++i) {
      const Rank v = vertices[i];
      for (const Way way : {kForward, kBackward}) {
        const auto& back = graph.arcs(opposite(way));
        const Distance* weight = back.weights(v);
        for (const Rank u : back.heads(v)) {
          if (distances_[u][way] + *weight++ != distances_[v][way] || on_path(u)) continue;
          distances_[u][opposite(way)] = best_ - distances_[u][way];
          vertices.push_back(u);
        }
      }
    }

    std::ranges::sort(vertices, {}, [&](Rank v) { return distances_[v][kBackward]; });
    counter.start(graph.size(), target);
    const auto& arcs = graph.arcs(kForward);
    for (const Rank v : vertices) {
      const Distance* weight = arcs.weights(v);
      for (const Rank head : arcs.heads(v)) {
        const Edge arc{v, head, *weight++};
        if (distances_[head][kBackward] + arc.weight == distances_[v][kBackward]) counter.add(arc);
      }
    }
  }

  std::vector<Distances> distances_;  // All unknown between searches.
  std::array<RadixQueue, 2> queues_;
  std::vector<Rank> reached_;
  std::vector<Rank> meetings_;
  Distance best_ = kDistanceLimit;
};

}  // namespace dspc::detail
