#pragma once

#include <optional>
#include <span>
#include <vector>

#include "base/huge_pages.hpp"
#include "base/short_list.hpp"
#include "graph/digraph.hpp"

namespace dspc::detail {

/// A forest in which the two ends of every edge, and of every edge that there once was, are
/// ancestor and descendant, and ancestors rank higher. So the highest vertex of any path is an
/// ancestor of all the others.
class EliminationTree {
 public:
  explicit EliminationTree(const Digraph& graph);

  [[nodiscard]] Rank size() const { return static_cast<Rank>(nodes_.size()); }
  /// kNoRank at a root.
  [[nodiscard]] Rank parent(Rank v) const { return nodes_[v].parent; }
  /// 0 at a root.
  [[nodiscard]] std::uint32_t depth(Rank v) const { return nodes_[v].depth; }
  [[nodiscard]] std::uint64_t entries() const { return entries_; }
  [[nodiscard]] std::vector<Rank> roots() const;
  [[nodiscard]] std::size_t memory_bytes() const;

  /// Puts the children of `v` on the stack of a depth-first walk.
  void push_children(Rank v, std::vector<Rank>& stack) const {
    const auto first = std::ssize(stack);
    for (Rank c = nodes_[v].first_child; c != kNoRank; c = nodes_[c].next_sibling) {
      stack.push_back(c);
    }
    std::reverse(stack.begin() + first, stack.end());
  }

  /// How many ancestors the two have in common. A vertex counts as its own.
  [[nodiscard]] std::uint32_t shared(Rank s, Rank t) const {
    const std::span<const Segment> a = routes_[s];
    const std::span<const Segment> b = routes_[t];
    std::uint32_t length = 0;
    for (std::size_t i = 0; i < std::min(a.size(), b.size()) && a[i].head == b[i].head; ++i) {
      length = std::min(a[i].end, b[i].end);
    }
    return length;
  }
  void prefetch(Rank v) const { prefetch_line(&routes_[v]); }
  void prefetch_route(Rank v) const { prefetch_line(routes_[v].data()); }

  /// Adds a root, ranked last.
  void add_vertex();
  /// Makes room for these edges. Returns the vertices that gained ancestors, parents before
  /// children; or none, and is spoilt, if the rows would have more than `budget` entries.
  std::optional<std::vector<Rank>> join(std::span<const EdgeChange> edges, std::uint64_t budget,
                                        std::uint64_t& steps);

 private:
  struct Node {
    Rank parent = kNoRank;
    Rank first_child = kNoRank;
    Rank next_sibling = kNoRank;
    Rank previous_sibling = kNoRank;
    std::uint32_t depth = 0;
  };
  /// The tree is cut into chains, each going on through a first child. The route from a root to a
  /// vertex has a segment in each chain that it meets, and these are few.
  struct Segment {
    Rank head;          ///< Of the chain.
    std::uint32_t end;  ///< One more than the depth at which the route leaves it.
  };

  void set_parent(Rank v, Rank parent);
  void set_route(Rank v, bool continues_chain);
  bool merge_paths(Rank low, Rank high, std::uint64_t budget, std::vector<Rank>& adopted,
                   std::uint64_t& steps);

  std::vector<Node> nodes_;
  std::vector<ShortList<Segment>, HugePageAllocator<ShortList<Segment>>> routes_;
  std::uint64_t entries_ = 0;
  std::size_t route_bytes_ = 0;
};

}  // namespace dspc::detail
