#pragma once

#include <cstddef>
#include <cstdint>
#include <memory>
#include <span>
#include <vector>

#include "dspc/index.hpp"

// The shortest paths themselves. A path is its vertices from source to target, and a vertex has
// one path to itself. An unknown handle throws InvalidArgument. With `avoid`, they are the
// shortest among the paths that meet none of those vertices.

namespace dspc {

/// Lists the shortest paths one at a time. With labels, it explores only what those paths need.
/// Where two paths part, the one through the higher-ranked vertex comes first.
/// The index must outlive the enumerator, unchanged.
///
///     for (PathEnumerator paths(index, s, t); paths.next();) use(paths.path());
class PathEnumerator {
 public:
  PathEnumerator(const Index& index, Vertex source, Vertex target,
                 std::span<const Vertex> avoid = {});
  PathEnumerator(PathEnumerator&& other) noexcept;
  PathEnumerator& operator=(PathEnumerator&& other) noexcept;
  ~PathEnumerator();

  /// Moves to the next path, or at first to the first. False when none is left.
  bool next();
  /// Valid until the next call of next().
  [[nodiscard]] std::span<const Vertex> path() const;

 private:
  struct State;
  std::unique_ptr<State> state_;
};

/// Draws shortest paths independently and exactly uniformly, however many there are. Graph, order
/// and seed determine the draws. The index must outlive the sampler, unchanged.
class PathSampler {
 public:
  PathSampler(const Index& index, Vertex source, Vertex target, std::uint64_t seed,
              std::span<const Vertex> avoid = {});
  PathSampler(PathSampler&& other) noexcept;
  PathSampler& operator=(PathSampler&& other) noexcept;
  ~PathSampler();

  /// Empty if the target is unreachable.
  [[nodiscard]] std::vector<Vertex> draw();

 private:
  struct State;
  std::unique_ptr<State> state_;
};

/// The union of the shortest paths between two vertices. Empty if there are none.
struct PathDag {
  struct Node {
    Vertex vertex;
    Decimal distance;   ///< From the source.
    Count from_source;  ///< Shortest paths from the source to here.
    Count to_target;    ///< And on from here. The product of the two pass through this vertex.
  };
  struct Edge {
    std::size_t from;  ///< A place in `nodes`.
    std::size_t to;
    Decimal weight;
  };

  std::vector<Node> nodes;  ///< By rising distance: the source first, the target last.
  std::vector<Edge> edges;  ///< By rising `from`.
};

[[nodiscard]] PathDag shortest_path_dag(const Index& index, Vertex source, Vertex target);
[[nodiscard]] PathDag shortest_path_dag_avoiding(const Index& index, Vertex source, Vertex target,
                                                 std::span<const Vertex> avoid);

}  // namespace dspc
