#pragma once

#include <optional>
#include <string>
#include <vector>

#include "dspc/reference/graph.hpp"

// Measures of numbers and of graphs: what a statement limits.

namespace dspc::reference {

/// Least significant first, without leading zeros.
std::vector<bool> bits_of(const Count& value);
/// 2^bits - 1.
Count all_ones(std::size_t bits);

/// If `found` looks like `expected` in a field that is too narrow, wrapped or saturated: the most
/// bits that the field can have.
std::optional<std::size_t> overflow_width(const Count& found, const Count& expected);
std::optional<std::size_t> overflow_width(Decimal found, Decimal expected);

/// The nearest double.
double to_double(const Count& value);
double to_double(Decimal value);
/// As C, Python, Java and Julia print one.
std::optional<double> read_double(const std::string& text);

/// The value times the least power of two that makes it whole, and that power; if there is one.
struct Dyadic {
  std::uint64_t numerator;
  unsigned shift;
};
std::optional<Dyadic> as_dyadic(Decimal value);

struct Weights {
  Distance total = 0;  ///< In the graph's units, as are the others.
  Distance heaviest = 0;
  Distance lightest = kDistanceLimit;
};
Weights weigh(const Graph& graph);
/// Whether the graph can take one more edge of this weight.
bool has_room_for(const Graph& graph, Decimal weight);

/// The vertices that `root` reaches (`out`), or that reach it.
std::vector<bool> reachable(const Graph& graph, Rank root, Direction direction);
/// Strongly, if it is directed. An empty graph is not.
bool is_connected(const Graph& graph);
/// Whether all that `start` reaches without the edge to `other`, ignoring directions, is a small
/// part that lacks `other`.
bool is_cut_off(const Graph& graph, Rank start, Rank other);

/// The longest distance and the greatest count of any pair, or of the pairs from a few sources if
/// the graph has more than Statement::kAllPairsUpTo vertices.
Answer greatest_answer(const Graph& graph);
/// The most edges on a shortest path, among the same pairs.
Rank most_hops(const Graph& graph);

}  // namespace dspc::reference
