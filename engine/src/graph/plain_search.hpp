#pragma once

#include <functional>
#include <queue>
#include <span>
#include <utility>
#include <vector>

#include "base/types.hpp"

namespace dspc::detail {

using NearestFirst = std::priority_queue<std::pair<Distance, Rank>,
                                         std::vector<std::pair<Distance, Rank>>, std::greater<>>;

/// Breadth-first search or Dijkstra's algorithm, with no help from the labels. It finds the
/// distances, and leaves counting to its caller.
class PlainSearch {
 public:
  /// Calls settle(v) once all shortest paths to v are known. Then it calls extend(v, next, shorter)
  /// for each arc that reaches `next` as quickly as any so far, or, if `shorter`, more quickly.
  template <class AnyGraph, class Settle, class Extend>
  void run(const AnyGraph& graph, Rank source, Settle settle, Extend extend) {
    for (const Rank v : settled_) distances_[v] = kUnreachable;
    distances_.resize(graph.size(), kUnreachable);
    distances_[source] = 0;
    settled_.clear();

    const auto visit = [&](Rank v, auto enqueue) {
      settle(v);
      graph.for_each_arc(v, [&, distance = distances_[v]](Rank next, Distance weight) {
        const Distance length = distance + weight;
        if (length > distances_[next]) return;
        const bool shorter = length < std::exchange(distances_[next], length);
        if (shorter) enqueue(next);
        extend(v, next, shorter);
      });
    };
    if (graph.kind.weighted) {
      NearestFirst heap;
      for (heap.emplace(0, source); !heap.empty();) {
        const auto [distance, v] = heap.top();
        heap.pop();
        if (distance != distances_[v]) continue;
        settled_.push_back(v);
        visit(v, [&](Rank next) { heap.emplace(distances_[next], next); });
      }
    } else {
      settled_.push_back(source);
      for (std::size_t done = 0; done < settled_.size();) {
        visit(settled_[done++], [&](Rank next) { settled_.push_back(next); });
      }
    }
  }

  /// The vertices that the last run reached, nearest first.
  [[nodiscard]] std::span<const Rank> settled() const { return settled_; }
  [[nodiscard]] Distance distance(Rank v) const { return distances_[v]; }

 private:
  std::vector<Distance> distances_;
  std::vector<Rank> settled_;
};

}  // namespace dspc::detail
