#pragma once

#include <optional>
#include <vector>

#include "dspc/reference/statement.hpp"
#include "generators/shapes.hpp"

// Graphs that stay inside a statement, and graphs that go right up to its limits.

namespace dspc::reference {

/// The heaviest weight to draw: within the limits on weights and on distances. It is 0 if the
/// statement leaves none.
Decimal heaviest_weight(const Statement& statement);

/// Those of the weights that the statement admits, made whole or exact in a double if need be.
/// Never empty.
std::vector<Decimal> fit_weights(std::vector<Decimal> weights, const Statement& statement);

/// Drops the last vertices, and their edges.
void truncate(Shape& shape, Rank most_vertices);

/// Adds edges, with weights from `weights`, until each vertex reaches every other.
void connect(Graph& graph, std::span<const Decimal> weights, Random& random);

/// A case whose greatest count is `count`, if the statement admits one. It asks for that pair,
/// unless the answers are scores.
std::optional<Case> case_with_count(const Count& count, const Statement& statement, Kind kind);

enum class Limit { count, distance, weight, vertices, hops };

/// The limits that are stated, and that a graph of a modest size can reach.
std::vector<Limit> reachable_limits(const Statement& statement, Kind kind);

/// A shape with exactly the greatest count, distance, weight, or number of vertices or hops. Since
/// that may break another limit, each later `attempt` has less.
DrawnShape shape_at(Limit limit, const Statement& statement, Kind kind, unsigned attempt,
                    Random& random);

}  // namespace dspc::reference
