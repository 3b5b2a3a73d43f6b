#include "tree/elimination_tree.hpp"

#include "graph/elimination.hpp"

namespace dspc::detail {

EliminationTree::EliminationTree(const Digraph& graph)
    : nodes_(graph.size()), routes_(graph.size()) {
  const std::vector<Rank> parents = elimination_parents(graph, numbering(graph.size()));
  // The highest child comes first, as it is likely to have the largest subtree.
  for (Rank v = size(); v-- > 0;) {
    if (parents[v] != kNoRank) set_parent(v, parents[v]);
  }
  for (Rank v = 0; v < size(); ++v) {
    const bool is_root = parent(v) == kNoRank;
    nodes_[v].depth = is_root ? 0 : depth(parent(v)) + 1;
    entries_ += depth(v) + 1;
    set_route(v, !is_root && nodes_[parent(v)].first_child == v);
  }
}

std::vector<Rank> EliminationTree::roots() const {
  std::vector<Rank> found;
  for (Rank v = 0; v < size(); ++v) {
    if (parent(v) == kNoRank) found.push_back(v);
  }
  return found;
}

std::size_t EliminationTree::memory_bytes() const {
  return touched_bytes(nodes_) + touched_bytes(routes_) + route_bytes_;
}

void EliminationTree::add_vertex() {
  nodes_.emplace_back();
  routes_.emplace_back();
  set_route(size() - 1, false);
  ++entries_;
}

std::optional<std::vector<Rank>> EliminationTree::join(std::span<const EdgeChange> edges,
                                                       std::uint64_t budget, std::uint64_t& steps) {
  std::vector<Rank> adopted;
  for (const EdgeChange& edge : edges) {
    if (edge.before != kUnreachable) continue;
    const auto [high, low] = std::minmax(edge.from, edge.to);
    if (!merge_paths(low, high, budget, adopted, steps)) return std::nullopt;
  }

  std::ranges::sort(adopted);
  std::vector<Rank> moved;
  std::vector<bool> continues_chain;
  for (const Rank top : adopted) {
    if (depth(top) == depth(parent(top)) + 1) continue;  // It lies below an earlier one.
    for (std::vector<Rank> stack = {top}; !stack.empty();) {
      const Rank v = stack.back();
      stack.pop_back();
      const std::uint32_t deeper = depth(parent(v)) + 1;
      entries_ += deeper - std::exchange(nodes_[v].depth, deeper);
      moved.push_back(v);
      // A sibling of the top has not moved, and may be in its parent's chain already.
      continues_chain.push_back(nodes_[parent(v)].first_child == v &&
                                (v != top || nodes_[v].next_sibling == kNoRank));
      push_children(v, stack);
    }
  }
  if (!moved.empty() && entries_ > budget) return std::nullopt;
  for (std::size_t i = 0; i < moved.size(); ++i) set_route(moved[i], continues_chain[i]);
  return moved;
}

/// Zips the paths from the two vertices to their roots into one, by rank.
bool EliminationTree::merge_paths(Rank low, Rank high, std::uint64_t budget,
                                  std::vector<Rank>& adopted, std::uint64_t& steps) {
  for (std::uint64_t length = 0; low != high && high != kNoRank; ++length, ++steps) {
    if (length * length / 2 > budget) return false;  // This path's rows alone are too many.
    const Rank next = parent(low);
    if (next != kNoRank && next >= high) {
      low = next;
    } else {
      set_parent(low, high);
      adopted.push_back(low);
      low = std::exchange(high, next);
    }
  }
  return true;
}

void EliminationTree::set_parent(Rank v, Rank parent) {
  Node& node = nodes_[v];
  assert(parent < v);
  if (node.next_sibling != kNoRank) {
    nodes_[node.next_sibling].previous_sibling = node.previous_sibling;
  }
  if (node.previous_sibling != kNoRank) {
    nodes_[node.previous_sibling].next_sibling = node.next_sibling;
  } else if (node.parent != kNoRank) {
    nodes_[node.parent].first_child = node.next_sibling;
  }
  node.parent = parent;
  node.previous_sibling = kNoRank;
  node.next_sibling = std::exchange(nodes_[parent].first_child, v);
  if (node.next_sibling != kNoRank) nodes_[node.next_sibling].previous_sibling = v;
}

void EliminationTree::set_route(Rank v, bool continues_chain) {
  assert(depth(v) == (parent(v) == kNoRank ? 0 : depth(parent(v)) + 1));
  std::span<const Segment> above;
  if (parent(v) != kNoRank) above = routes_[parent(v)];
  ShortList<Segment> route;
  route.reserve(above.size() + (continues_chain ? 0 : 1));
  for (const Segment segment : above) route.push_back(segment);
  if (!continues_chain) route.push_back({v, 0});
  route[route.size() - 1].end = depth(v) + 1;
  route_bytes_ += route.memory_bytes() - routes_[v].memory_bytes();
  routes_[v] = std::move(route);
}

}  // namespace dspc::detail
