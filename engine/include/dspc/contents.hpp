#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include "dspc/graph.hpp"

namespace dspc {

/// A place in the order; 0 is highest.
using Rank = std::uint32_t;

/// Everything that an index holds, by rank and in plain numbers. It depends on graph and order
/// alone, and is what passes between an index, its file, and whoever checks either.
/// Every call is safe from many threads.
class IndexContents {
 public:
  struct Arc {
    Rank neighbour;
    std::uint64_t weight;
    friend bool operator==(const Arc&, const Arc&) = default;
  };
  struct Label {
    Rank hub;
    std::uint64_t distance;
    Count count;
    friend bool operator==(const Label&, const Label&) = default;
  };

  virtual ~IndexContents() = default;

  [[nodiscard]] virtual Kind kind() const = 0;
  /// Weights and distances count in units of 10^-decimals(), the coarsest that fits every weight.
  [[nodiscard]] virtual unsigned decimals() const = 0;
  [[nodiscard]] virtual Rank vertex_count() const = 0;
  [[nodiscard]] virtual std::string name(Rank vertex) const = 0;
  /// Replaces `result` with the vertex's edges, by rising rank. Unweighted edges weigh 1.
  virtual void arcs(Rank vertex, Direction direction, std::vector<Arc>& result) const = 0;
  /// Replaces `result` with the vertex's labels, by rising rank, so that its own comes last.
  /// In-labels count paths from the hub, out-labels paths to it.
  virtual void labels(Rank vertex, Direction direction, std::vector<Label>& result) const = 0;
  /// False for the search layout, whose labels() throws NoLabels.
  [[nodiscard]] virtual bool has_labels() const { return true; }
};

}  // namespace dspc
