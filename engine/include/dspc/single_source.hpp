#pragma once

#include <span>
#include <vector>

#include "dspc/index.hpp"

// Distances and counts from one vertex to many. With Direction::in, the paths run the other way:
// from the many to the one. An unknown handle throws InvalidArgument.

namespace dspc {

/// An answer for each target, in their order. Labels give them in parallel. Without labels, many
/// targets share one search.
[[nodiscard]] std::vector<Answer> query_targets(const Index& index, Vertex source,
                                                std::span<const Vertex> targets,
                                                Direction direction = Direction::out);

/// A vertex with its shortest paths. `Id` is a handle or a rank.
template <class Id>
struct Reached {
  Id vertex;
  Decimal distance;
  Count count;
  friend bool operator==(const Reached&, const Reached&) = default;
};

/// Every vertex that the source reaches, nearest first, so that the source itself leads.
/// It takes one search of the graph.
[[nodiscard]] std::vector<Reached<Vertex>> query_all(const Index& index, Vertex source,
                                                     Direction direction = Direction::out);
/// The same by rank. It reads no labels, so an IndexFile need not be loaded for it.
[[nodiscard]] std::vector<Reached<Rank>> query_all(const IndexContents& contents, Rank source,
                                                   Direction direction = Direction::out);

}  // namespace dspc
