// Group betweenness from a sample of pairs, each answered exactly by the labels.

#include <algorithm>
#include <cmath>

#include "applications/group.hpp"
#include "applications/random.hpp"
#include "base/parallel.hpp"
#include "dspc/betweenness.hpp"

namespace dspc {
namespace applications {
namespace {

/// Whether two parts add up to a shortest path.
bool joins(const Answer& first, const Answer& second, const Answer& whole) {
  return first.distance && second.distance && *first.distance + *second.distance == whole.distance;
}

/// The shortest paths that pass through the group, each counted at the first member that it meets.
Count paths_through(const Index& index, const Group& group, Vertex source, Vertex target,
                    const Answer& whole) {
  struct Waypoint {
    Vertex member;
    Answer arriving;  // Its count ends as that of the paths that met no member before.
    Count leaving;
  };
  std::vector<Waypoint> waypoints;
  for (const Rank rank : group.members) {
    const Vertex member = group.vertices[rank];
    Answer arriving = index.query(source, member);
    if (!arriving.distance || arriving.distance >= whole.distance) continue;
    Answer leaving = index.query(member, target);
    if (!joins(arriving, leaving, whole)) continue;
    waypoints.push_back({member, std::move(arriving), std::move(leaving.count)});
  }
  std::ranges::sort(waypoints, {}, [](const Waypoint& point) { return *point.arriving.distance; });

  Count through;
  for (Waypoint& point : waypoints) {
    for (const Waypoint& earlier : waypoints) {
      if (earlier.arriving.distance == point.arriving.distance) break;
      const Answer between = index.query(earlier.member, point.member);
      if (!joins(earlier.arriving, between, point.arriving)) continue;
      point.arriving.count -= earlier.arriving.count * between.count;
    }
    through += point.arriving.count * point.leaving;
  }
  return through;
}

/// The relative entropy of a coin with bias `seen` from one with bias `truth`.
double divergence(double seen, double truth) {
  const auto term = [](double p, double q) { return p > 0 ? p * std::log(p / q) : 0; };
  return term(seen, truth) + term(1 - seen, 1 - truth);
}

/// The mean furthest toward `edge` (0 or 1) that the sample does not rule out. By Hoeffding's
/// inequality, n terms in [0, 1] stray this far to one side with a chance of at most
/// exp(-n divergence). A normal approximation would be narrower, but fractions are mostly zero, and
/// then it misses far more often than it says.
double confidence_limit(double mean, double edge, const BetweennessSampling& sampling) {
  const double allowed =
      std::log(2 / (1 - sampling.confidence)) / static_cast<double>(sampling.samples);
  double inside = mean;
  double outside = edge;
  for (int step = 0; step < 100; ++step) {
    const double middle = (inside + outside) / 2;
    (divergence(mean, middle) <= allowed ? inside : outside) = middle;
  }
  return outside;
}

}  // namespace
}  // namespace applications

BetweennessEstimate estimate_group_betweenness(const Index& index, std::span<const Vertex> group,
                                               const BetweennessSampling& sampling,
                                               const BetweennessProgress& progress) {
  if (sampling.samples == 0) throw InvalidArgument("an estimate needs at least one sample");
  const bool is_probability = sampling.confidence > 0 && sampling.confidence < 1;
  if (!is_probability) throw InvalidArgument("the confidence must lie between 0 and 1");
  const applications::Group divided(index, group);
  const std::uint64_t outsiders = divided.outsiders.size();
  if (outsiders < 2) return {};

  struct Pair {
    Vertex source;
    Vertex target;
    bool hit = false;
    double fraction = 0;
  };
  applications::Random random(sampling.seed);
  const auto draw = [&] {
    const std::uint64_t source = random.below(outsiders);
    const std::uint64_t target = (source + 1 + random.below(outsiders - 1)) % outsiders;
    return Pair{divided.vertices[divided.outsiders[source]],
                divided.vertices[divided.outsiders[target]]};
  };

  // Pairs are drawn and added up on this thread, so that the others change nothing but the time.
  constexpr std::uint64_t kRound = 16384;
  const detail::Workers workers(index.options().threads);
  BetweennessEstimate estimate;
  double sum = 0;
  while (estimate.samples < sampling.samples) {
    std::vector<Pair> pairs(std::min(kRound, sampling.samples - estimate.samples));
    std::ranges::generate(pairs, draw);
    workers.for_each(pairs.size(), 256, [&](std::size_t begin, std::size_t end) {
      for (Pair& pair : std::span(pairs).subspan(begin, end - begin)) {
        const Answer whole = index.query(pair.source, pair.target);
        if (!whole.distance) continue;
        const Count through =
            applications::paths_through(index, divided, pair.source, pair.target, whole);
        pair.hit = through != 0;
        pair.fraction = ratio(through, whole.count);
      }
    });
    for (const Pair& pair : pairs) {
      sum += pair.fraction;
      estimate.hits += pair.hit ? 1 : 0;
    }
    estimate.samples += pairs.size();
    if (progress) progress(estimate.samples, sampling.samples);
  }

  estimate.pairs = outsiders * (outsiders - 1) / (index.kind().directed ? 1 : 2);
  const auto scale = static_cast<double>(estimate.pairs);
  const double mean = sum / static_cast<double>(estimate.samples);
  estimate.value = scale * mean;
  estimate.low = scale * applications::confidence_limit(mean, 0, sampling);
  estimate.high = scale * applications::confidence_limit(mean, 1, sampling);
  return estimate;
}

}  // namespace dspc
