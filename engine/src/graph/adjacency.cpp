#include "graph/adjacency.hpp"

namespace dspc::detail {

void Adjacency::set(Rank from, Rank to, Distance weight) {
  assert(from != to && std::max(from, to) < size() && weight > 0);
  const std::span<const Rank> row = heads(from);
  const std::size_t at = row.empty() || row.back() < to ? row.size() : place_in(row, to);
  if (at == row.size() || row[at] != to) {
    assert(weight != kUnreachable);
    row_bytes_ -= bytes_of(from);
    heads_[from].insert(at, to);
    if (weighted_) weights_[from].insert(at, weight);
    row_bytes_ += bytes_of(from);
  } else if (weight == kUnreachable) {
    heads_[from].erase(at);
    if (weighted_) weights_[from].erase(at);
  } else if (weighted_) {
    weights_[from][at] = weight;
  }
}

void Adjacency::set(std::span<const Edge> arcs) {
  const Rank v = arcs.front().from;
  // Each of these shifts the row's end, which is far quicker than a merge.
  if (arcs.size() <= std::min<std::size_t>(degree(v) / 2 + 1, 16)) {
    for (const Edge& arc : arcs) set(v, arc.to, arc.weight);
    return;
  }
  std::vector<Arc> merged;
  const std::span<const Rank> row = heads(v);
  std::size_t i = 0;
  for (const Edge& arc : arcs) {
    for (; i < row.size() && row[i] <= arc.to; ++i) {
      if (row[i] < arc.to) merged.push_back({row[i], weight_at(v, i)});
    }
    if (arc.weight != kUnreachable) merged.push_back({arc.to, arc.weight});
  }
  for (; i < row.size(); ++i) merged.push_back({row[i], weight_at(v, i)});
  assign(v, merged);
}

void Adjacency::assign(Rank v, std::span<const Arc> arcs) {
  heads_[v].truncate(0);
  if (weighted_) weights_[v].truncate(0);
  reserve(v, arcs.size());
  for (const auto [head, weight] : arcs) append(v, head, weight);
}

void Adjacency::reserve(Rank v, std::size_t arcs) {
  row_bytes_ -= bytes_of(v);
  heads_[v].reserve(arcs);
  if (weighted_) weights_[v].reserve(arcs);
  row_bytes_ += bytes_of(v);
}

void Adjacency::sort(Rank v, std::vector<Arc>& scratch) {
  const std::span row(heads_[v].data(), degree(v));
  if (std::ranges::adjacent_find(row, std::greater_equal{}) == row.end()) return;
  if (!weighted_) {
    std::ranges::sort(row);
    heads_[v].truncate(row.size() - std::ranges::unique(row).size());
    return;
  }
  scratch.clear();
  append_to(scratch, v);
  std::ranges::sort(scratch, {}, [](Arc arc) { return std::pair(arc.neighbour, arc.weight); });
  assign(v, {scratch.begin(), std::ranges::unique(scratch, {}, &Arc::neighbour).begin()});
}

}  // namespace dspc::detail
