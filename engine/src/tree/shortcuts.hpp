#pragma once

#include <span>
#include <vector>

#include "base/short_list.hpp"
#include "graph/digraph.hpp"

namespace dspc::detail {

/// A shortcut joins a vertex to an ancestor, and stands for the shortest among the paths between
/// them whose inner vertices rank below both. Going forward, those paths start at the ancestor.
///
/// Such a path is an edge, or has a highest inner vertex, and so is two shortcuts from that vertex:
/// a *lower triangle*. (Dibbelt, Strasser and Wagner, "Customizable contraction hierarchies",
/// 2016.)
class Shortcuts {
 public:
  struct Changed {
    Rank vertex;
    Rank ancestor;
  };

  Shortcuts(const Digraph& graph, const MemoryLimit& memory);

  /// The ancestors to which `v` has a shortcut, highest first, and the paths of each.
  [[nodiscard]] std::span<const Rank> above(Rank v) const { return above_[v]; }
  [[nodiscard]] std::span<const Shortest> paths(Way way, Rank v) const { return paths_[way][v]; }
  [[nodiscard]] std::size_t memory_bytes() const;

  void add_vertex();
  /// Adds the shortcuts that the new edges need, as yet without paths.
  void connect(std::span<const EdgeChange> changes, std::uint64_t& steps);
  /// Follows changes that the graph has made, and returns the shortcuts that changed, for each way.
  /// It takes at most about twice the steps of computing them all.
  PerWay<std::vector<Changed>> update(const Digraph& graph, std::span<const EdgeChange> changes,
                                      std::uint64_t& steps);
  void rescale(unsigned from, unsigned to);

 private:
  [[nodiscard]] std::span<const Rank> below(Rank v) const { return below_[v]; }
  [[nodiscard]] std::size_t place(Rank v, Rank ancestor) const {
    return place_in(above(v), ancestor);
  }
  void compute_all(const Digraph& graph, Rank v, std::vector<std::uint32_t>& places);
  void recompute_from(const Digraph& graph, Rank lowest, PerWay<std::vector<Changed>>& changed);
  void widen(Rank v, std::span<const Rank> ancestors);
  /// What compute_all() takes for all vertices.
  [[nodiscard]] std::uint64_t steps_for_all() const { return above_.size() + triangles_; }
  [[nodiscard]] Shortest compute(const Digraph& graph, Way way, Rank v, Rank ancestor,
                                 std::uint64_t& steps) const;
  template <class Suspect>
  void check_triangles(Way way, Rank v, std::size_t i, Distance distance, Suspect suspect) const;

  std::vector<ShortList<Rank>> above_;
  std::vector<ShortList<Rank>> below_;  // The reverse, highest first.
  PerWay<std::vector<std::vector<Shortest>>> paths_;
  std::size_t count_ = 0;
  std::uint64_t triangles_ = 0;  // With each shortcut as one more.
};

}  // namespace dspc::detail
