// Draws are made one to a statement: the order in which arguments are evaluated is not portable.

#include <algorithm>
#include <array>
#include <numeric>
#include <stdexcept>

#include "dspc/reference/generators.hpp"
#include "generators/histories.hpp"
#include "generators/limits.hpp"
#include "generators/shapes.hpp"

namespace dspc::reference {
namespace {

// Large cases come in rotation, so that no seed misses one, and so do those at a stated limit. The
// spacings are primes, so that shards and kinds that take turns all get their share.
constexpr std::uint64_t kLargeEvery = 41;
constexpr std::uint64_t kLimitEvery = 13;

// Labels get outdated only where there is a long path to cut short.
DrawnShape small_shape(Rank n, bool long_paths, Random& random) {
  constexpr std::array kWithLongPaths = {0, 1, 1, 3, 4};
  const Rank part = random.between(1, std::max<Rank>(n / 2, 1));
  switch (long_paths ? random.pick(kWithLongPaths) : random.below(11)) {
    case 0:
      return {"path", shapes::path(n)};
    case 1:
      return {"cycle", shapes::cycle(n)};
    case 2:
      return {"star", shapes::star(n)};
    case 3:
      return {"grid", shapes::grid(std::min<Rank>(part + 1, 4), n / std::min<Rank>(part + 1, 4))};
    case 4:
      return {"diamonds", shapes::diamonds(std::max<Rank>((n - 1) / 3, 1))};
    case 5:
      return {"clique", shapes::clique(std::min<Rank>(n, 9))};
    case 6:
      return {"bipartite", shapes::layers(std::array{part, std::min<Rank>(n - part, 8)})};
    case 7:
      return {"power-law", shapes::power_law(n, random.between(1, 2), random)};
    case 8:
      return {"components", shapes::components(n, n / 2 + 1, random)};
    case 9:
      return {"tree with chords", shapes::tree_with_chords(n, part - 1, random)};
    default:
      return {"uniform", shapes::uniform(n, random.below(2 * n), random)};
  }
}

// Each crosses a boundary that a packed label may have: 64 bits of count, 10 or 8 bits of distance,
// a table of the top hubs.
DrawnShape large_shape(std::uint64_t turn, Random& random) {
  switch (turn % 7) {
    case 0:
      return {"long diamonds", shapes::diamonds(random.between(66, 80))};
    case 1:
      return {"long layers", shapes::layers(std::vector<Rank>(random.between(44, 50), 3))};
    case 2:
      return {"long path", shapes::path(random.between(1040, 1100))};
    case 3:
      return {"long cycle", shapes::cycle(random.between(250, 560))};
    case 4:
      return {"large tree", shapes::tree_with_chords(random.between(100, 200), 20, random)};
    case 5:
      return {"large grid", shapes::grid(random.between(6, 12), 12)};
    default:
      return {"large power-law", shapes::power_law(random.between(260, 320), 2, random)};
  }
}

// A slow subject sees few cases, so a campaign's series opens with the smallest graphs that outgrow
// the usual number types. There are seven, so that each meets every kind of graph in four rounds.
constexpr std::uint64_t kExtremes = 7;

std::optional<std::uint64_t> extreme_in_turn(std::uint64_t number, const CaseOptions& options) {
  constexpr std::uint64_t kFirst = 5;
  constexpr std::uint64_t kEvery = 3;
  if (!options.large || !options.swarm || number < kFirst) return std::nullopt;
  const std::uint64_t turn = (number - kFirst) / kEvery;
  if ((number - kFirst) % kEvery != 0 || turn >= 4 * kExtremes) return std::nullopt;
  return turn % kExtremes;
}

// Layers of three give the most paths for their vertices, and odd counts, which a double rounds.
DrawnShape extreme_shape(std::uint64_t turn, Random& random) {
  const Rank extra = random.below(2U);
  switch (turn) {
    case 0:
      return {"distances past 255", shapes::path(random.between(258, 280))};
    case 1:
      return {"counts past 2^31", shapes::triples(21 + extra)};
    case 2:
      return {"counts past 2^64", shapes::triples(41 + extra)};
    case 3:
      return {"lopsided counts", shapes::lopsided(random.between(42, 46))};
    case 4:
      return {"counts past 2^53", shapes::triples(34 + extra)};
    case 5:
      return {"distances past 127", shapes::cycle(random.between(256, 270))};
    default:
      return {"square grid", shapes::grid(20, 20)};
  }
}

// Few values, so that paths tie.
std::vector<Decimal> draw_weights(const Statement& statement, Random& random, Distribution& tally) {
  if ((statement.max_weight || statement.max_distance) && random.one_in(4)) {
    tally.add("weights", "up to the limit");
    const Decimal top = heaviest_weight(statement);
    const Decimal half(top.units() / 2, top.decimals());
    return fit_weights({top, half, {top.units() - half.units(), top.decimals()}, 1}, statement);
  }
  constexpr std::uint64_t kWide = std::uint64_t{1} << 31;
  const std::array<std::pair<const char*, std::vector<Decimal>>, 6> palettes = {{
      {"1 or 2", {1, 2}},
      {"1 or 2", {1, 1, 1, 2}},
      {"1 to 4", {1, 2, 3, 4}},
      {"tenths", {{1, 1}, {2, 1}, {3, 1}}},
      {"1 to 1024", {1, 127, 128, 255, 256, 512, 1024}},
      {"past 2^32", {kWide, 2 * kWide, 3 * kWide}},
  }};
  auto [name, weights] = random.pick(palettes);
  std::vector<Decimal> fitted = fit_weights(weights, statement);
  tally.add("weights", fitted == weights ? name : "fitted to the statement");
  return fitted;
}

// Renames the shape's vertices so that rank and name agree.
Shape in_drawn_order(Shape shape, bool large, bool long_paths, Random& random,
                     Distribution& tally) {
  std::vector<Rank> order(shape.vertex_count);
  std::iota(order.begin(), order.end(), 0);
  random.shuffle(order);
  // Any order but a random one gives a long path quadratically many labels.
  unsigned choice = random.below(large ? 2U : 6U);
  // That suits a small one: the more labels, the more get outdated.
  if (!large && long_paths && random.one_in(2)) choice = 2;
  const char* name = "random";
  if (choice == 1) {
    name = "one end first";
    std::iter_swap(order.begin(), std::ranges::find(order, 0));
  } else if (choice == 2) {
    name = "as constructed";
    std::ranges::sort(order);
  } else if (choice == 3 || choice == 4) {
    name = choice == 3 ? "by degree" : "against degree";
    std::vector<int> degree(shape.vertex_count);
    for (const auto& [from, to] : shape.edges) ++degree[from], ++degree[to];
    const std::vector<Rank> tie_break = order;
    std::ranges::sort(order, {}, [&](Rank v) {
      return std::pair(choice == 3 ? -degree[v] : degree[v], tie_break[v]);
    });
  }
  tally.add("orders", name);

  std::vector<Rank> rank(order.size());
  for (Rank i = 0; i < order.size(); ++i) rank[order[i]] = i;
  for (auto& [from, to] : shape.edges) from = rank[from], to = rank[to];
  return shape;
}

std::optional<Limit> limit_in_turn(std::uint64_t number, const CaseOptions& options) {
  if (!options.large || number % kLimitEvery != kLimitEvery / 2) return std::nullopt;
  const std::vector<Limit> limits = reachable_limits(options.statement, options.kind);
  if (limits.empty()) return std::nullopt;
  // The second term keeps the limits out of step with the kinds of graph.
  const std::uint64_t turn = number / kLimitEvery;
  return limits[(turn + turn / 4) % limits.size()];
}

// The series starts small, so that a plain fault is met on a plain case, and a slow subject gets
// through many.
Rank draw_size(std::uint64_t number, bool swarm, bool long_paths, Random& random) {
  if (long_paths) return random.between(7, number < 100 || !random.one_in(4) ? 12 : 20);
  if (swarm && number < 100)
    return random.between(3, number < 10 ? 3 + static_cast<Rank>(number) / 3 : 9);
  if (number < 20 || !random.one_in(swarm ? 8 : 5)) return random.between(3, 10);
  return random.between(11, 30);
}

/// The graph that a case is built on.
struct Start {
  Graph graph;
  bool large = false;
  bool at_limit = false;
  Distribution tally;
};

// Each later attempt is more modest. Throws std::overflow_error if the weights are too heavy.
Start draw_start(std::uint64_t number, const CaseOptions& options, unsigned attempt,
                 Random& random) {
  constexpr unsigned kAttemptsAtLimit = 8;
  const Statement& statement = options.statement;
  const auto limit = attempt < kAttemptsAtLimit ? limit_in_turn(number, options) : std::nullopt;
  Start start{.graph = Graph(),
              .large = !limit && attempt == 0 && is_large_case(number, options),
              .at_limit = limit.has_value()};
  const bool long_paths = options.swarm && number >= 10 && !random.one_in(3);
  const Rank size =
      std::max(draw_size(number, options.swarm, long_paths, random) >> attempt / 4, 2U);
  const auto extreme = extreme_in_turn(number, options);
  auto [family, shape] = limit          ? shape_at(*limit, statement, options.kind, attempt, random)
                         : !start.large ? small_shape(size, long_paths, random)
                         : extreme      ? extreme_shape(*extreme, random)
                                        : large_shape(number / kLargeEvery, random);
  if (statement.max_vertices) truncate(shape, *statement.max_vertices);
  start.large = start.large ? shape.vertex_count > 30 : shape.vertex_count > 40;
  shape = in_drawn_order(std::move(shape), start.large, long_paths, random, start.tally);

  auto orientation = static_cast<Orientation>(random.below(start.large ? 2 : 3));
  if (limit) orientation = Orientation::forward;
  if (statement.connected && (limit || start.large)) orientation = Orientation::two_way;
  std::vector<Decimal> weights;
  if (options.kind.weighted) {
    weights = limit ? fit_weights({1}, statement) : draw_weights(statement, random, start.tally);
    if (start.large) weights.resize(1);  // Counts grow only where all paths tie.
  }
  start.graph = realize(shape, options.kind, orientation, weights, random);
  if (statement.connected) connect(start.graph, weights, random);
  start.tally.add("families", family);
  return start;
}

Start admitted_start(std::uint64_t number, const CaseOptions& options, Random& random) {
  constexpr unsigned kMostAttempts = 20;
  for (unsigned attempt = 0; attempt < kMostAttempts; ++attempt) {
    try {
      Start start = draw_start(number, options, attempt, random);
      if (!options.statement.objection(start.graph)) return start;
    } catch (const std::overflow_error&) {
      continue;
    }
  }
  return {Graph(options.kind, 1)};
}

// Leaves an edge to the first update, so that the limit is reached by an insertion, not a build.
void hold_back_an_edge(Case& input, const Statement& statement, Random& random) {
  if (input.graph.edge_count() == 0) return;
  const Graph::Edge edge = random.pick(input.graph.edges());
  Case held = input;
  held.graph.remove_edge(edge.from, edge.to);
  held.operations = {
      {Operation::Type::insert_edge, input.graph.name(edge.from), input.graph.name(edge.to)}};
  if (input.graph.kind().weighted) held.operations[0].weight = edge.weight;
  if (statement.admits(held)) input = std::move(held);
}

}  // namespace

bool is_large_case(std::uint64_t number, const CaseOptions& options) {
  return (options.large && (number + 1) % kLargeEvery == 0) || limit_in_turn(number, options) ||
         extreme_in_turn(number, options);
}

Case generate_case(std::uint64_t seed, std::uint64_t number, const CaseOptions& options,
                   Distribution* distribution) {
  options.statement.validate();
  Random random(seed, number);
  Start start = admitted_start(number, options, random);
  Case result{std::move(start.graph)};
  if (start.at_limit && options.most_updates > 0 && random.one_in(2)) {
    hold_back_an_edge(result, options.statement, random);
  }
  // The early large cases are there for their numbers, and an update of one may take a while.
  CaseOptions brief = options;
  if (start.large && extreme_in_turn(number, options)) {
    brief.most_updates = std::min<std::uint64_t>(options.most_updates, 2);
  }
  add_history(result, brief, start.large, random, start.tally);

  if (distribution != nullptr) {
    const Rank n = result.graph.vertex_count();
    start.tally.add("kinds", to_string(options.kind));
    start.tally.add("vertices", n <= 10 ? "1 to 10" : n <= 30 ? "11 to 30" : "over 30");
    *distribution += start.tally;
  }
  return result;
}

}  // namespace dspc::reference
