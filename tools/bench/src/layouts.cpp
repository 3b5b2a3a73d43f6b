// Whether labels pay: what each layout costs to build, to ask and to change.

#include <algorithm>
#include <list>

#include "contestant.hpp"
#include "dspc/estimate.hpp"
#include "experiments.hpp"

namespace dspc::bench {
namespace {

struct Entrant {
  Entrant(const std::string& name, Index built)
      : index(std::move(built)), single{name}, batch{name}, updates{name} {}

  Index index;
  Times single;
  Times batch;
  Times updates;
};

std::list<Entrant> build_layouts(Bench& bench) {
  const Graph graph = adapter::to_engine(bench.graph);
  const Settings& settings = bench.settings;
  std::optional<Estimate> expected;
  const double seconds =
      seconds_for([&] { expected = estimate(graph, {.threads = settings.threads}); });
  bench.report(Times{kEngine, {seconds}}.row("estimate", nullptr));

  std::list<Entrant> entrants;
  for (const Layout layout : {Layout::search, settings.layout}) {
    if (layout == Layout::search && !entrants.empty()) break;
    const std::string name = layout == Layout::search ? kSearchLayout : "dspc, labels";
    Times build{name, {seconds_for([&] {
                  entrants.emplace_back(
                      name, Index::build(graph, {.threads = settings.threads, .layout = layout}));
                })}};
    const Index& index = entrants.back().index;
    const Forecast forecast = !index.has_labels()              ? expected->search
                              : index.layout() == Layout::tree ? expected->tree.value_or(Forecast{})
                                                               : expected->pruned;
    build.figures = {{"edges", index.edge_count()},
                     {"bytes", index.memory_bytes()},
                     {"expected bytes", forecast.memory_bytes},
                     {"expected seconds", forecast.build_seconds},
                     {"expected query us", forecast.query_seconds * 1e6}};
    bench.report(build.row("layouts: build", nullptr));
  }
  return entrants;
}

/// Turns grow until they are long enough to time, and the last ends once the rival has had its
/// time.
void race_queries(Bench& bench, std::list<Entrant>& entrants) {
  constexpr double kSecondsOfRival = 1;
  BidirectionalSearch search(bench.graph);
  Times rival{search.name()};
  Workload workload = bench.workload(Experiment::query);
  double spent = 0;
  for (std::size_t turn = 16;
       spent < kSecondsOfRival && rival.seconds.size() < bench.settings.queries;) {
    const std::vector<Pair> pairs =
        workload.pairs(std::min(turn, bench.settings.queries - rival.seconds.size()));
    const std::vector<Answer> expected =
        time_one_by_one(entrants.front().single, pairs, entrants.front().index);
    time_rival(bench, rival, pairs, search, expected);
    const std::vector<Answer> found =
        time_batch(entrants.front().batch, pairs, entrants.front().index);
    Times unused;
    const std::vector<Answer> labelled =
        entrants.size() > 1 ? time_batch(unused, pairs, entrants.back().index) : found;
    for (std::size_t i = 0; i < pairs.size(); ++i) {
      for (const Answer& answer : {found[i], labelled[i]}) {
        bench.check(kEngine, pairs[i], adapter::to_reference(answer),
                    adapter::to_reference(expected[i]));
      }
    }
    const double seconds = rival.seconds.back() * static_cast<double>(pairs.size());
    spent += seconds;
    if (seconds < kSecondsOfRival / 10) turn *= 2;
  }
  // Labels need more pairs than the rival has time for, and pairs that are not in the cache yet.
  if (Entrant& labels = entrants.back(); labels.index.has_labels()) {
    time_one_by_one(labels.single, workload.pairs(bench.settings.queries), labels.index);
    time_batch(labels.batch, workload.pairs(bench.settings.queries), labels.index);
  }
  bench.report(rival.row("layouts: query", nullptr));
  for (const Entrant& one : entrants) bench.report(one.single.row("layouts: query", &rival));
  for (const Entrant& one : entrants)
    bench.report(one.batch.row("layouts: span of queries", &one.single));
}

void race_updates(Bench& bench, std::list<Entrant>& entrants) {
  const Settings& settings = bench.settings;
  Workload workload = bench.workload(Experiment::layouts);
  // Edges between far vertices are not what the tree is for.
  std::vector<EdgeUpdate> series = entrants.back().index.layout() == Layout::tree
                                       ? workload.nearby_insertions(settings.insertions)
                                       : workload.insertions(settings.insertions);
  std::ranges::copy(workload.deletions(settings.deletions), std::back_inserter(series));
  for (Entrant& one : entrants) {
    for (const EdgeUpdate& update : series) {
      const Update named = to_engine(update, bench.graph);
      one.updates.seconds.push_back(seconds_for([&] { one.index.apply(named); }));
    }
    Row row = one.updates.row("layouts: update", nullptr);
    const auto mean = [](const Times& times) { return Summary::of(times.seconds).mean; };
    const double saved = mean(entrants.front().single) - mean(one.single);
    if (saved > 0)
      row.figures.emplace_back("queries for each update to pay", row.time.mean / saved);
    bench.report(row);
  }
  for (const Pair& pair : workload.pairs(20)) {
    const auto ask = [&](const Entrant& one) {
      return adapter::to_reference(one.index.query(Vertex{pair.first}, Vertex{pair.second}));
    };
    bench.check(kEngine, pair, ask(entrants.back()), ask(entrants.front()));
  }
}

}  // namespace

void measure_layouts(Bench& bench) {
  std::list<Entrant> entrants = build_layouts(bench);
  race_queries(bench, entrants);
  race_updates(bench, entrants);
}

}  // namespace dspc::bench
