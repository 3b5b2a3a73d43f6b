#include "statement/magnitudes.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cstdlib>
#include <limits>
#include <locale>
#include <numeric>
#include <set>
#include <sstream>

#include "dspc/reference/oracles.hpp"
#include "dspc/reference/statement.hpp"

namespace dspc::reference {
namespace {

// From every vertex or, on a large graph, to a few and from the farthest of each.
template <class Visit>
void search_widely(const Graph& graph, Visit visit) {
  constexpr Rank kSampledSources = 4;
  const NaiveCounter counter(graph);
  if (graph.vertex_count() <= Statement::kAllPairsUpTo) {
    for (Rank v = 0; v < graph.vertex_count(); ++v) visit(counter.search(v), Direction::out);
    return;
  }
  for (Rank i = 0; i < kSampledSources; ++i) {
    const PathCounts paths =
        counter.search(graph.vertex_count() / kSampledSources * i, Direction::in);
    visit(paths, Direction::in);
    visit(counter.search(paths.farthest()), Direction::out);
  }
}

}  // namespace

std::vector<bool> bits_of(const Count& value) {
  std::vector<Count> powers;
  for (Count power = 1; power <= value; power = power * 2) powers.push_back(power);
  std::vector<bool> bits(powers.size());
  Count taken = 0;
  for (std::size_t i = bits.size(); i-- > 0;) {
    bits[i] = taken + powers[i] <= value;
    if (bits[i]) taken += powers[i];
  }
  return bits;
}

Count all_ones(std::size_t bits) {
  Count value = 0;
  for (std::size_t i = 0; i < bits; ++i) value = value * 2 + 1;
  return value;
}

std::optional<std::size_t> overflow_width(const Count& found, const Count& expected) {
  constexpr std::size_t kNarrowest = 7;
  if (found >= expected || expected < 1 << kNarrowest) return std::nullopt;
  std::vector<bool> have = bits_of(found);
  const std::size_t length = have.size();
  if (length >= kNarrowest && found == all_ones(length)) return length;

  const std::vector<bool> want = bits_of(expected);
  have.resize(want.size());
  const auto alike = static_cast<std::size_t>(std::ranges::mismatch(have, want).in1 - have.begin());
  const auto zeros = static_cast<std::size_t>(std::ranges::find(have, true) - have.begin());
  // Lose half the paths through a chain of diamonds, and the low bits still agree, being zero.
  const bool telling =
      found == 0 || zeros + kNarrowest <= alike || (length <= alike && alike % 32 == 0);
  return alike >= kNarrowest && telling ? std::optional(alike) : std::nullopt;
}

std::optional<std::size_t> overflow_width(Decimal found, Decimal expected) {
  if (found.decimals() + expected.decimals() > 0) return std::nullopt;
  return overflow_width(Count(found.units()), Count(expected.units()));
}

// Neither text has a decimal point, which would depend on the locale.
double to_double(const Count& value) { return std::strtod(value.to_string().c_str(), nullptr); }

double to_double(Decimal value) {
  return std::strtod(fmt::format("{}e-{}", value.units(), value.decimals()).c_str(), nullptr);
}

std::optional<double> read_double(const std::string& text) {
  for (const char* word : {"inf", "Inf", "+Inf", "INF", "infinity", "Infinity"}) {
    if (text == word) return std::numeric_limits<double>::infinity();
  }
  std::istringstream stream(text);
  stream.imbue(std::locale::classic());
  double value = 0;
  return stream >> value && stream.eof() ? std::optional(value) : std::nullopt;
}

std::optional<Dyadic> as_dyadic(Decimal value) {
  std::uint64_t numerator = value.units();
  for (unsigned i = 0; i < value.decimals(); ++i, numerator /= 5) {
    if (numerator % 5 != 0) return std::nullopt;
  }
  return Dyadic{numerator, value.decimals()};
}

Weights weigh(const Graph& graph) {
  Weights weights;
  for (Rank v = 0; v < graph.vertex_count(); ++v) {
    for (const Arc& arc : graph.arcs(v, Direction::out)) {
      weights.total += arc.weight;
      weights.heaviest = std::max(weights.heaviest, arc.weight);
      weights.lightest = std::min(weights.lightest, arc.weight);
    }
  }
  if (!graph.kind().directed) weights.total /= 2;
  return weights;
}

std::vector<bool> reachable(const Graph& graph, Rank root, Direction direction) {
  std::vector<bool> seen(graph.vertex_count());
  seen[root] = true;
  for (std::vector<Rank> stack = {root}; !stack.empty();) {
    const Rank v = stack.back();
    stack.pop_back();
    for (const Arc& arc : graph.arcs(v, direction)) {
      if (!seen[arc.neighbour]) stack.push_back(arc.neighbour);
      seen[arc.neighbour] = true;
    }
  }
  return seen;
}

bool is_connected(const Graph& graph) {
  return graph.vertex_count() > 0 &&
         std::ranges::all_of(directions(graph.kind()), [&](Direction direction) {
           return std::ranges::count(reachable(graph, 0, direction), false) == 0;
         });
}

bool is_cut_off(const Graph& graph, Rank start, Rank other) {
  constexpr std::size_t kMostArcs = 2000;
  std::set<Rank> seen = {start};
  std::vector<Rank> stack = {start};
  for (std::size_t scanned = 0; !stack.empty();) {
    const Rank v = stack.back();
    stack.pop_back();
    for (const Direction direction : directions(graph.kind())) {
      for (const Arc& arc : graph.arcs(v, direction)) {
        if (v == start && arc.neighbour == other) continue;
        if (arc.neighbour == other || ++scanned > kMostArcs) return false;
        if (seen.insert(arc.neighbour).second) stack.push_back(arc.neighbour);
      }
    }
  }
  return true;
}

bool has_room_for(const Graph& graph, Decimal weight) {
  const unsigned decimals = std::max(graph.decimals(), weight.decimals());
  const auto old_units = Decimal(weigh(graph).total, graph.decimals()).in_units(decimals);
  const auto new_units = weight.in_units(decimals);
  return old_units && new_units && *old_units < kDistanceLimit &&
         *new_units < kDistanceLimit - *old_units;
}

Answer greatest_answer(const Graph& graph) {
  Distance longest = 0;
  Count most = 0;
  search_widely(graph, [&](const PathCounts& paths, Direction /*direction*/) {
    for (Rank v = 0; v < graph.vertex_count(); ++v) {
      if (paths.distance[v] == kUnreachable) continue;
      longest = std::max(longest, paths.distance[v]);
      if (paths.count[v] > most) most = paths.count[v];
    }
  });
  return {Decimal(longest, graph.decimals()), most};
}

Rank most_hops(const Graph& graph) {
  Rank most = 0;
  std::vector<Rank> order(graph.vertex_count());
  std::iota(order.begin(), order.end(), 0);
  search_widely(graph, [&](const PathCounts& paths, Direction direction) {
    const std::vector<Distance>& distance = paths.distance;
    std::ranges::sort(order, {}, [&](Rank v) { return distance[v]; });
    std::vector<Rank> hops(order.size());
    for (const Rank v : order) {
      if (distance[v] == kUnreachable) break;
      most = std::max(most, hops[v]);
      for (const auto [next, weight] : graph.arcs(v, direction)) {
        if (distance[v] + weight == distance[next]) hops[next] = std::max(hops[next], hops[v] + 1);
      }
    }
  });
  return most;
}

}  // namespace dspc::reference
