#pragma once

#include <span>
#include <string_view>
#include <utility>
#include <vector>

#include "dspc/reference/graph.hpp"
#include "dspc/reference/random.hpp"

namespace dspc::reference {

/// A graph before it has directions, weights or an order. Loops and repeats are dropped later.
struct Shape {
  Rank vertex_count = 0;
  std::vector<std::pair<Rank, Rank>> edges;
  std::vector<Decimal> weights;  ///< Of the edges, where they are not left to chance.
};

struct DrawnShape {
  const char* family;
  Shape shape;
};

namespace shapes {

Shape path(Rank vertices);
Shape cycle(Rank vertices);
Shape star(Rank vertices);
Shape clique(Rank vertices);
Shape grid(Rank rows, Rank columns);
/// Each layer is joined completely to the next, so that counts multiply.
Shape layers(std::span<const Rank> widths);
/// 2^count shortest paths from end to end.
Shape diamonds(Rank count);
/// 3^count shortest paths from end to end.
Shape triples(Rank count);
/// The same with a plain path as long beside it, so that counts at one distance differ hugely.
Shape lopsided(Rank count);
Shape tree_with_chords(Rank vertices, Rank chords, Random& random);
Shape uniform(Rank vertices, std::size_t edges, Random& random);
/// Each new vertex links to `links` earlier ones, drawn in proportion to their degrees.
Shape power_law(Rank vertices, Rank links, Random& random);
/// Paths, cycles, stars and trees of at most `largest` vertices, side by side.
Shape components(Rank vertices, Rank largest, Random& random);

}  // namespace shapes

/// How the edges of a shape become arcs, in a directed graph.
enum class Orientation {
  forward,        ///< As the shape has them, so that long paths survive.
  often_two_way,  ///< Forward, and half of them backward too.
  any,            ///< Forward, backward or both.
  two_way,        ///< Both.
};

/// In a weighted graph each edge draws from `weights`.
Graph realize(const Shape& shape, Kind kind, Orientation orientation,
              std::span<const Decimal> weights, Random& random);

}  // namespace dspc::reference
