#include "generators/limits.hpp"

#include <algorithm>
#include <array>

#include "dspc/reference/oracles.hpp"
#include "statement/magnitudes.hpp"

namespace dspc::reference {
namespace {

constexpr std::size_t kMostCountBits = 300;

// The greatest value up to `limit` that could be a weight, were there no limit on weights.
Decimal round_down(Decimal limit, Statement statement) {
  statement.max_weight.reset();
  limit =
      std::min<Decimal>(limit, statement.allowed_error() ? Distance{1} << 53 : kDistanceLimit - 1);
  if (limit.units() < kDistanceLimit && statement.admits_weight(limit)) return limit;
  std::uint64_t whole = limit.units();
  for (unsigned i = 0; i < limit.decimals(); ++i) whole /= 10;
  if (whole > 0 || statement.integer_weights) return whole;
  Decimal half = 1;
  while (half > limit && half.decimals() < Decimal::kMaxDecimals) {
    half = {half.units() * 5, half.decimals() + 1};
  }
  return half <= limit ? half : 0;
}

// Layers of two vertices double the count, and a path beside them adds one for each bit that is
// set. It joins only one vertex of a layer, which keeps the other pairs' counts below that of the
// ends.
Shape with_count(std::vector<bool> bits) {
  bits = {bits.rbegin(), bits.rend()};
  if (bits.size() <= 3) {
    Rank width = 0;
    for (const bool bit : bits) width = 2 * width + (bit ? 1 : 0);
    return shapes::layers(std::array<Rank, 3>{1, width, 1});
  }
  std::vector<Rank> widths(bits.size() + 1, 2);
  widths.front() = widths.back() = 1;
  if (bits[1]) widths[1] = 3;
  Shape shape = shapes::layers(widths);
  Rank beside = 0;
  Rank first = 1 + widths[1];  // Of layer i.
  for (std::size_t i = 2;
       std::find(bits.begin() + static_cast<std::ptrdiff_t>(i), bits.end(), true) != bits.end();
       ++i, first += 2) {
    shape.edges.emplace_back(beside, shape.vertex_count);
    beside = shape.vertex_count++;
    if (bits[i]) shape.edges.emplace_back(beside, first);
  }
  return shape;
}

// The weights of a path that is as long as the statement allows, in at least `least` edges where
// whole weights permit. Empty if that takes too many.
std::vector<Decimal> longest_path(const Statement& statement, Kind kind, Rank least) {
  Statement rounding = statement;
  if (!kind.weighted) rounding.integer_weights = true;
  const Decimal length = round_down(*statement.max_distance, rounding);
  Decimal step = 1;
  if (kind.weighted) {
    const Decimal share = round_down(length, {.integer_weights = true}).units() / least;
    step = std::min(heaviest_weight(statement), std::max<Decimal>(share, 1));
  }
  const unsigned decimals = std::max(length.decimals(), step.decimals());
  const std::uint64_t total = length.in_units(decimals).value_or(0);
  const std::uint64_t each = step.in_units(decimals).value_or(0);
  if (each == 0 || total / each + 1 >= Statement::kAllPairsUpTo) return {};
  std::vector<Decimal> weights(total / each, step);
  if (total % each != 0) weights.emplace_back(total % each, decimals);
  return weights;
}

Shape weighted_path(std::vector<Decimal> weights) {
  Shape shape = shapes::path(static_cast<Rank>(weights.size()) + 1);
  shape.weights = std::move(weights);
  return shape;
}

}  // namespace

Decimal heaviest_weight(const Statement& statement) {
  return round_down(std::min(statement.max_weight.value_or(kDistanceLimit),
                             statement.max_distance.value_or(kDistanceLimit)),
                    statement);
}

std::vector<Decimal> fit_weights(std::vector<Decimal> weights, const Statement& statement) {
  const Decimal heaviest = heaviest_weight(statement);
  for (Decimal& weight : weights) {
    if (weight.decimals() == 0 || statement.admits_weight(weight)) continue;
    // Tenths become units or quarters, and tie as before.
    weight = statement.integer_weights ? Decimal(weight.units()) : Decimal(weight.units() * 25, 2);
  }
  std::erase_if(weights, [&](Decimal w) { return w > heaviest || !statement.admits_weight(w); });
  if (weights.empty()) weights = {heaviest == 0 ? 1 : heaviest};
  return weights;
}

void truncate(Shape& shape, Rank most_vertices) {
  if (shape.vertex_count <= most_vertices) return;
  shape.vertex_count = most_vertices;
  std::erase_if(shape.edges,
                [&](auto edge) { return std::max(edge.first, edge.second) >= most_vertices; });
}

void connect(Graph& graph, std::span<const Decimal> weights, Random& random) {
  for (const Direction direction : directions(graph.kind())) {
    std::vector<bool> reached = reachable(graph, 0, direction);
    for (Rank v = 1; v < graph.vertex_count(); ++v) {
      if (reached[v]) continue;
      const Rank other = random.below(v);
      const Decimal weight = graph.kind().weighted ? random.pick(weights) : 1;
      const bool out = direction == Direction::out;
      graph.add_edge(out ? other : v, out ? v : other, weight);
      reached = reachable(graph, 0, direction);
    }
  }
}

std::optional<Case> case_with_count(const Count& count, const Statement& statement, Kind kind) {
  const std::vector<bool> bits = bits_of(count);
  if (bits.size() > kMostCountBits) return std::nullopt;
  Random random(0);
  const auto orientation = statement.connected ? Orientation::two_way : Orientation::forward;
  Case input{realize(with_count(bits), kind, orientation, fit_weights({1}, statement), random)};
  if (!is_score(statement.answers)) {
    const std::vector<Count> counts = NaiveCounter(input.graph).search(0).count;
    const auto end = static_cast<Rank>(std::ranges::max_element(counts) - counts.begin());
    input.operations = {Operation::query_of({input.graph.name(0), input.graph.name(end)})};
  }
  return statement.admits(input) ? std::optional(std::move(input)) : std::nullopt;
}

std::vector<Limit> reachable_limits(const Statement& statement, Kind kind) {
  std::vector<Limit> limits;
  if (statement.max_count) limits.push_back(Limit::count);
  if (statement.max_distance && !longest_path(statement, kind, 1).empty()) {
    limits.push_back(Limit::distance);
  }
  if (statement.max_weight && kind.weighted) limits.push_back(Limit::weight);
  if (statement.max_vertices && *statement.max_vertices <= Statement::kAllPairsUpTo) {
    limits.push_back(Limit::vertices);
  }
  if (statement.max_hops && *statement.max_hops < Statement::kAllPairsUpTo) {
    limits.push_back(Limit::hops);
  }
  return limits;
}

DrawnShape shape_at(Limit limit, const Statement& statement, Kind kind, unsigned attempt,
                    Random& random) {
  if (limit == Limit::count) {
    std::vector<bool> bits = bits_of(*statement.max_count);
    std::size_t kept = std::min(bits.size(), kMostCountBits);
    for (unsigned i = 0; i < attempt; ++i) kept -= (kept + 2) / 4;
    bits.erase(bits.begin(), bits.end() - static_cast<std::ptrdiff_t>(kept));
    return {"greatest count", with_count(std::move(bits))};
  }
  if (limit == Limit::distance) {
    const Rank least = attempt == 0 ? random.between(1, 6) : 1;
    return {"greatest distance", weighted_path(longest_path(statement, kind, least))};
  }
  if (limit == Limit::weight) {
    const Rank edges = attempt == 0 ? random.between(1, 4) : 1;
    return {"greatest weight", weighted_path(std::vector(edges, heaviest_weight(statement)))};
  }
  if (limit == Limit::hops)
    return {"most hops", shapes::path((*statement.max_hops >> attempt) + 1)};
  // A star has the least distances and counts.
  const Rank n = *statement.max_vertices;
  return {"most vertices",
          attempt == 0 ? shapes::tree_with_chords(n, std::min(n, 20U), random) : shapes::star(n)};
}

}  // namespace dspc::reference
