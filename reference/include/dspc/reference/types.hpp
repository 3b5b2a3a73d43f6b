#pragma once

#include <cstdint>
#include <iosfwd>
#include <limits>
#include <optional>
#include <span>
#include <string>

#include "dspc/reference/count.hpp"
#include "dspc/reference/decimal.hpp"

namespace dspc::reference {

/// A vertex, known by its place in the order; 0 is highest.
using Rank = std::uint32_t;

/// A weight or a distance, in units of 10^-decimals() of the graph or labelling that it is from.
using Distance = std::uint64_t;
/// The weights of a graph sum to less than this, so a few distances add up without overflow.
inline constexpr Distance kDistanceLimit = Distance{1} << 62;
inline constexpr Distance kUnreachable = std::numeric_limits<Distance>::max();

struct Kind {
  bool directed = false;
  bool weighted = false;
  friend bool operator==(Kind, Kind) = default;
};

/// Edges and paths that enter a vertex, or that leave it. Alike in an undirected graph.
enum class Direction { in, out };

constexpr Direction opposite(Direction direction) {
  return direction == Direction::in ? Direction::out : Direction::in;
}

/// The directions that differ: both in a directed graph, else `in` alone.
inline std::span<const Direction> directions(Kind kind) {
  static constexpr Direction kBoth[] = {Direction::in, Direction::out};
  return {kBoth, kind.directed ? 2U : 1U};
}

/// The place of a direction in directions(), for indexing arrays.
constexpr std::size_t slot(Kind kind, Direction direction) {
  return kind.directed && direction == Direction::out ? 1 : 0;
}

/// An edge, seen from one end. Unweighted edges weigh 1.
struct Arc {
  Rank neighbour = 0;
  Distance weight = 1;
  friend bool operator==(const Arc&, const Arc&) = default;
};

/// Whether a label counts all the shortest paths between its hub and its holder.
enum class Canonical : std::uint8_t { unstated, yes, no };

/// The shortest paths between a hub and the label's holder on which the hub ranks highest.
/// In-labels count paths from the hub, out-labels paths to it.
struct Label {
  Label() = default;
  Label(Rank hub_rank, Distance length, Count paths, Canonical flag = Canonical::unstated)
      : hub(hub_rank), canonical(flag), distance(length), count(std::move(paths)) {}

  Rank hub = 0;
  Canonical canonical = Canonical::unstated;
  Distance distance = 0;
  Count count;

  /// The flag is a remark on the label and no part of its value.
  friend bool operator==(const Label& a, const Label& b) {
    return a.hub == b.hub && a.distance == b.distance && a.count == b.count;
  }
  friend std::ostream& operator<<(std::ostream& out, const Label& label);
};

/// What a subject gives: one part of an Answer or both, or another of kAnswerKinds.
enum class Answers {
  both,
  distances,
  counts,
  betweenness,
  edge_betweenness,
  group_betweenness,
  paths
};

/// The shortest paths between two vertices. Where there are none, there is no distance.
struct Answer {
  std::optional<Decimal> distance;
  Count count;

  /// "distance 3, count 2", or "no path".
  [[nodiscard]] std::string to_string() const;
  /// The same of one part: "distance 3", or "count 2".
  [[nodiscard]] std::string to_string(Answers part) const;
  friend bool operator==(const Answer&, const Answer&) = default;
  friend std::ostream& operator<<(std::ostream& out, const Answer& answer);
};

}  // namespace dspc::reference
