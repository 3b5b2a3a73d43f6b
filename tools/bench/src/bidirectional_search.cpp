#include "bidirectional_search.hpp"

#include <algorithm>

namespace dspc::bench {

BidirectionalSearch::BidirectionalSearch(const reference::Graph& graph)
    : weighted_(graph.kind().weighted),
      directed_(graph.kind().directed),
      in_new_level_(graph.vertex_count()) {
  const Rank size = graph.vertex_count();
  for (Side& side : sides_) {
    side.seen.resize(size);
    side.count.resize(size);
    if (weighted_) side.distance.resize(size, reference::kUnreachable);
    const bool is_first = &side == sides_.data();
    if (!is_first && !directed_) continue;
    for (Rank v = 0; v < size; ++v) {
      const auto& arcs =
          graph.arcs(v, is_first ? reference::Direction::out : reference::Direction::in);
      if (weighted_) {
        side.arcs.emplace_back(arcs.begin(), arcs.end());
      } else {
        std::ranges::transform(arcs, side.heads.emplace_back(arcs.size()).begin(),
                               &reference::Arc::neighbour);
      }
    }
  }
}

BidirectionalSearch::Answer BidirectionalSearch::query(Pair pair) {
  if (pair.first == pair.second) return {0, 1};
  sides_[0].reached = {pair.first};
  sides_[1].reached = {pair.second};
  for (Side& side : sides_) side.count[side.reached[0]] = 1;
  const Answer answer = weighted_ ? dijkstra() : breadth_first();
  for (Side& side : sides_) {
    for (const Rank v : side.reached) {
      side.seen[v] = false;
      if (weighted_) side.distance[v] = reference::kUnreachable;
    }
  }
  return answer;
}

template <class Visit>
void BidirectionalSearch::for_each_arc(Side& side, Visit visit) const {
  const auto& heads = (directed_ ? side : sides_[0]).heads;
  for (std::size_t i = side.level, end = side.reached.size(); i < end; ++i) {
    if (i + 4 < end) __builtin_prefetch(heads[side.reached[i + 4]].data());
    const Rank tail = side.reached[i];
    for (const Rank head : heads[tail]) visit(tail, head);
  }
}

BidirectionalSearch::Answer BidirectionalSearch::breadth_first() {
  const auto enter_level = [&](Side& side, std::size_t begin) {
    side.level = begin;
    side.arcs_ahead = 0;
    for (const Rank v : std::span(side.reached).subspan(begin)) {
      side.arcs_ahead += (directed_ ? side : sides_[0]).heads[v].size();
      in_new_level_[v] = false;
    }
  };
  for (Side& side : sides_) {
    side.seen[side.reached[0]] = true;
    enter_level(side, 0);
  }
  for (Distance distance = 1; sides_[0].arcs_ahead > 0 && sides_[1].arcs_ahead > 0; ++distance) {
    const bool second = sides_[1].arcs_ahead < sides_[0].arcs_ahead;
    Side& side = sides_[second ? 1 : 0];
    const Side& other = sides_[second ? 0 : 1];
    bool met = false;
    std::uint64_t paths = 0;
    for_each_arc(side, [&](Rank tail, Rank head) {
      if (!other.seen[head]) return;
      met = true;
      paths += side.count[tail] * other.count[head];
    });
    if (met) return {distance, paths};

    const std::size_t begin = side.reached.size();
    for_each_arc(side, [&](Rank tail, Rank head) {
      if (!side.seen[head]) {
        side.seen[head] = in_new_level_[head] = true;
        side.count[head] = side.count[tail];
        side.reached.push_back(head);
      } else if (in_new_level_[head]) {
        side.count[head] += side.count[tail];
      }
    });
    enter_level(side, begin);
  }
  return {};
}

// A path is counted at its first vertex that the forward side has not settled.
BidirectionalSearch::Answer BidirectionalSearch::dijkstra() {
  auto& [forward, backward] = sides_;
  for (Side& side : sides_) {
    side.distance[side.reached[0]] = 0;
    side.heap = {};
    side.heap.emplace(0, side.reached[0]);
  }
  Answer best;
  const Rank target = backward.reached[0];
  while (!forward.heap.empty() && !backward.heap.empty() &&
         forward.heap.top().first + backward.heap.top().first <= best.distance) {
    const bool second = backward.heap.size() < forward.heap.size();
    Side& side = second ? backward : forward;
    const Side& other = second ? forward : backward;
    const auto [distance, tail] = side.heap.top();
    side.heap.pop();
    if (distance != side.distance[tail]) continue;
    side.seen[tail] = tail != target;
    for (const auto [head, weight] : (directed_ ? side : forward).arcs[tail]) {
      const Distance length = distance + weight;
      if (length == side.distance[head]) side.count[head] += side.count[tail];
      if (length >= side.distance[head]) continue;
      if (side.distance[head] == reference::kUnreachable) side.reached.push_back(head);
      side.distance[head] = length;
      side.count[head] = side.count[tail];
      side.heap.emplace(length, head);
      if (other.distance[head] != reference::kUnreachable) {
        best.distance = std::min(best.distance, length + other.distance[head]);
      }
    }
  }
  for (const Rank v : forward.reached) {
    if (forward.seen[v] || backward.distance[v] == reference::kUnreachable) continue;
    if (forward.distance[v] + backward.distance[v] == best.distance) {
      best.count += forward.count[v] * backward.count[v];
    }
  }
  return best;
}

}  // namespace dspc::bench
