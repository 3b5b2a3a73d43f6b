#include "experiments.hpp"

namespace dspc::bench {

void Bench::check(std::string_view contestant, Pair pair, const reference::Answer& found,
                  const reference::Answer& expected) {
  ++answers_checked;
  if (found == expected) return;
  throw WrongAnswer("from " + graph.name(pair.first) + " to " + graph.name(pair.second) + ", " +
                    std::string(contestant) + " found " + found.to_string() + "; expected " +
                    expected.to_string());
}

void Bench::check(const char* rival, Pair pair, BidirectionalSearch::Answer found,
                  const Answer& expected) {
  reference::Answer wrapped = adapter::to_reference(expected);
  if (expected.distance) wrapped.count = expected.count.to_words().front();
  if (found.distance == reference::kUnreachable) return check(rival, pair, {}, wrapped);
  check(rival, pair, {reference::Decimal(found.distance, graph.decimals()), found.count}, wrapped);
}

std::uint64_t run(const Graph& graph, const Settings& settings,
                  const std::function<void(const Row&)>& report) {
  if (graph.vertex_count() == 0) throw InvalidArgument("the graph has no vertices to measure");
  const Options asked = {
      .ranking = settings.ranking, .threads = settings.threads, .layout = settings.layout};
  Bench bench{settings, report, adapter::to_reference(graph, Index::choose_order(graph, asked))};
  if (bench.wants(Experiment::layouts)) measure_layouts(bench);
  if (bench.wants(Experiment::live)) measure_live(bench);
  if (!settings.only.empty() && *settings.only.begin() >= Experiment::layouts)
    return bench.answers_checked;
  if (settings.layout == Layout::search) {
    throw InvalidArgument(
        "the paper's experiments need labels; the search layout has `layouts` and `live`");
  }

  // The engine is given its order, and would then never take the tree by itself.
  const bool may_choose = asked.layout == Layout::automatic && asked.ranking == Ranking::dissection;
  bench.layout = may_choose ? Index::build(graph, asked).layout() : asked.layout;
  const Indexes fresh = measure_builds(bench);
  if (bench.wants(Experiment::query)) measure_queries(bench, fresh, "query");
  measure_updates(bench, fresh);
  return bench.answers_checked;
}

}  // namespace dspc::bench
