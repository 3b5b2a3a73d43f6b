#pragma once

#include <optional>

#include "bidirectional_search.hpp"
#include "dspc/adapter.hpp"
#include "dspc/bench.hpp"
#include "dspc/reference/published.hpp"
#include "measure.hpp"
#include "workload.hpp"

namespace dspc::bench {

inline constexpr auto kEngine = "dspc";
inline constexpr auto kOneThread = "dspc, one thread";
inline constexpr auto kSearchLayout = "dspc, search layout";
inline constexpr auto kPublished = "published";

/// The two indexes of one graph in one order.
struct Indexes {
  Index engine;  ///< Its handles are the graph's ranks.
  reference::PublishedIndex published;
};

/// What the experiments share.
struct Bench {
  const Settings& settings;
  const std::function<void(const Row&)>& report;
  reference::Graph graph;
  Layout layout = Layout::automatic;
  std::uint64_t answers_checked = 0;

  [[nodiscard]] bool wants(Experiment experiment) const {
    return settings.only.empty() ? experiment < Experiment::layouts
                                 : settings.only.contains(experiment);
  }
  /// The same for an experiment whichever others run.
  [[nodiscard]] Workload workload(Experiment experiment) const {
    return {graph, reference::Random(settings.seed, static_cast<std::uint64_t>(experiment))};
  }
  /// Throws WrongAnswer unless the two are equal.
  void check(std::string_view contestant, Pair pair, const reference::Answer& found,
             const reference::Answer& expected);
  /// The same for the rival, whose counts wrap.
  void check(const char* rival, Pair pair, BidirectionalSearch::Answer found,
             const Answer& expected);
};

// Contestants take turns throughout, so that a change in the machine's speed meets all alike.

/// Also times saving, loading and checking.
Indexes measure_builds(Bench& bench);
void measure_queries(Bench& bench, const Indexes& indexes, const std::string& experiment);
void measure_updates(Bench& bench, const Indexes& fresh);
/// Labels and the search layout, beside a plain search. Each layout takes its own order.
void measure_layouts(Bench& bench);
/// A LiveIndex in the temporary folder, beside an Index.
void measure_live(Bench& bench);

/// These give each pair the mean of them all, since a clock takes a tenth as long as a query.
std::vector<Answer> time_one_by_one(Times& times, std::span<const Pair> pairs, const Index& index);
std::vector<Answer> time_batch(Times& times, std::span<const Pair> pairs, const Index& index);
/// Also checks its answers.
void time_rival(Bench& bench, Times& times, std::span<const Pair> pairs, BidirectionalSearch& rival,
                std::span<const Answer> expected);

}  // namespace dspc::bench
