#pragma once

#include <mutex>
#include <span>
#include <vector>

#include "base/vertex_map.hpp"
#include "graph/labelled_graph.hpp"
#include "tree/rows.hpp"
#include "tree/shortcuts.hpp"

namespace dspc::detail {

/// Brings the rows of one way up to date, from the top down, each at most once.
///
/// A path from an ancestor to a vertex ends with a shortcut, from its last vertex that ranks
/// higher. So a row is the entry-wise best of shortcut plus row, over the ancestors that it has
/// shortcuts to. If none of their rows changed, neither did any row in the subtree, for its other
/// shortcuts to the outside all lead to these same ancestors.
class Sweep {
 public:
  /// Sets of blocks in a row. Bit b stands for the blocks b, b + 64, and so on.
  struct Blocks {
    std::uint64_t stale = 0;
    std::uint64_t changed = 0;
  };

  /// `marks` is scratch.
  Sweep(const EliminationTree& tree, const Shortcuts& shortcuts, Way way, Rows& rows,
        VertexMap<Blocks>& marks, const Settings& settings, UpdateReport& report);

  /// All rows are blank.
  void compute_all();
  /// These shortcuts have changed, and these subtrees' rows are blank.
  void update(std::span<const Shortcuts::Changed> changed, std::span<const Rank> blank);

 private:
  /// What one task has of its own.
  struct Task {
    std::vector<Source> sources;
    UpdateReport report;
    std::ptrdiff_t grown = 0;
  };

  void descend(std::vector<Rank> stack, unsigned splits);
  bool visit(Rank v, Task& task);
  std::uint64_t recompute(Rank v, std::uint64_t stale, Task& task);
  bool recompute_exactly(Rank v, std::uint32_t i, Task& task);
  std::size_t book(Task& task);
  [[nodiscard]] Blocks marks(Rank v) const { return marks_.contains(v) ? marks_[v] : Blocks{}; }

  const EliminationTree& tree_;
  const Shortcuts& shortcuts_;
  Way way_;
  Rows& rows_;
  VertexMap<Blocks>& marks_;
  const Settings& settings_;
  bool vectors_;

  std::mutex booking_;
  UpdateReport& report_;
};

}  // namespace dspc::detail
