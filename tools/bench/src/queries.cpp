#include "experiments.hpp"

namespace dspc::bench {
namespace {

constexpr std::size_t kTurns = 4;
/// A search is slow, so it takes one pair in this many.
constexpr std::size_t kPairsPerSearch = 200;

/// Times each query by itself, which adds the clock's own time to every contestant.
template <class Query>
auto time_each(Times& times, std::span<const Pair> pairs, Query query) {
  std::vector<decltype(query(0, 0))> answers(pairs.size());
  for (std::size_t i = 0; i < pairs.size(); ++i) {
    times.seconds.push_back(
        seconds_for([&] { answers[i] = query(pairs[i].first, pairs[i].second); }));
  }
  return answers;
}

}  // namespace

std::vector<Answer> time_one_by_one(Times& times, std::span<const Pair> pairs, const Index& index) {
  std::vector<Answer> answers(pairs.size());
  times.add_mean(pairs.size(), seconds_for([&] {
                   for (std::size_t i = 0; i < pairs.size(); ++i) {
                     answers[i] = index.query(Vertex{pairs[i].first}, Vertex{pairs[i].second});
                   }
                 }));
  return answers;
}

void time_rival(Bench& bench, Times& times, std::span<const Pair> pairs, BidirectionalSearch& rival,
                std::span<const Answer> expected) {
  std::vector<BidirectionalSearch::Answer> answers(pairs.size());
  times.add_mean(pairs.size(), seconds_for([&] {
                   for (std::size_t i = 0; i < pairs.size(); ++i)
                     answers[i] = rival.query(pairs[i]);
                 }));
  for (std::size_t i = 0; i < pairs.size(); ++i)
    bench.check(rival.name(), pairs[i], answers[i], expected[i]);
}

std::vector<Answer> time_batch(Times& times, std::span<const Pair> pairs, const Index& index) {
  std::vector<std::pair<Vertex, Vertex>> handles;
  for (const auto& [source, target] : pairs) handles.emplace_back(Vertex{source}, Vertex{target});
  std::vector<Answer> answers;
  times.add_mean(pairs.size(), seconds_for([&] { answers = index.query(handles); }));
  return answers;
}

void measure_queries(Bench& bench, const Indexes& indexes, const std::string& experiment) {
  const Index& engine = indexes.engine;
  Index serial = engine;
  serial.set_options({.threads = 1});
  const reference::Graph& graph = indexes.published.graph();
  BidirectionalSearch search(graph);
  Workload workload = bench.workload(Experiment::query);

  Times merge{"published, merge join"};
  Times single{kOneThread};
  Times batch_one{"dspc, batch, one thread"};
  Times batch{"dspc, batch"};
  const Index unlabelled = serial.without_labels();
  Times searched{kSearchLayout};
  Times rival{search.name()};
  for (std::size_t turn = 0; turn < kTurns; ++turn) {
    const std::vector<Pair> pairs = workload.pairs((bench.settings.queries + turn) / kTurns);
    if (pairs.empty()) continue;
    const auto expected =
        time_each(merge, pairs, [&](Rank s, Rank t) { return indexes.published.query(s, t); });
    const auto check = [&](const Times& times, const std::vector<Answer>& found) {
      for (std::size_t i = 0; i < found.size(); ++i) {
        bench.check(times.contestant, pairs[i], adapter::to_reference(found[i]), expected[i]);
      }
    };
    check(single, time_each(single, pairs,
                            [&](Rank s, Rank t) { return engine.query(Vertex{s}, Vertex{t}); }));
    check(batch_one, time_batch(batch_one, pairs, serial));
    check(batch, time_batch(batch, pairs, engine));

    const auto few = std::span(pairs).first(pairs.size() / kPairsPerSearch);
    const std::vector<Answer> found = time_one_by_one(searched, few, unlabelled);
    check(searched, found);
    time_rival(bench, rival, few, search, found);
  }
  for (const Times* times : {&merge, &single, &batch_one, &batch}) {
    bench.report(times->row(experiment, &merge));
  }
  if (searched.seconds.empty()) return;
  for (const Times* times : {&searched, &rival}) bench.report(times->row(experiment, &merge));
}

}  // namespace dspc::bench
