// What a layout will cost, before it is built. A sample of searches gives the number of labels. The
// times follow from that by rules of thumb, fitted to the graphs of engine/docs/performance.md.

#include "index/forecast.hpp"

#include <sys/sysinfo.h>

#include <chrono>
#include <cmath>
#include <random>

#include "dspc/estimate.hpp"
#include "graph/elimination.hpp"
#include "index/layouts.hpp"
#include "index/transfer.hpp"
#include "search/two_sided.hpp"
#include "tree/tree_layout.hpp"

namespace dspc {
namespace detail {
namespace {

using Clock = std::chrono::steady_clock;

double seconds_since(Clock::time_point start) {
  return std::chrono::duration<double>(Clock::now() - start).count();
}

double per_list(const Digraph& graph, double labels) {
  return labels / static_cast<double>(std::max<std::size_t>(graph.size() * graph.ways().size(), 1));
}

double speedup(const Settings& settings) {
  return std::pow(settings.parallelism.workers.size(), 0.75);
}

Forecast forecast_pruned(const Digraph& graph, const LabelSample& sample,
                         const Settings& settings) {
  const double length = per_list(graph, sample.labels);
  const double lists = static_cast<double>(graph.size() * graph.ways().size());
  const double beside_list =
      graph.kind().weighted ? 120 : 120 + std::clamp(2 * length, 256.0, 1024.0);
  const double per_label = (graph.kind().weighted ? 3 : 1) * (100e-9 + 0.2e-9 * length);
  return {.layout = Layout::pruned,
          .memory_bytes = graph.memory_bytes() +
                          static_cast<std::size_t>(1.2 * sample.bytes + beside_list * lists),
          .build_seconds = sample.labels * per_label / speedup(settings),
          .query_seconds = 0.2e-6 + 3.5e-9 * length};
}

Forecast forecast_tree(const Digraph& graph, const Settings& settings) {
  const std::uint64_t entries = tree_entries(graph, numbering(graph.size()));
  const auto all = static_cast<double>(entries * graph.ways().size());
  return {.layout = Layout::tree,
          .memory_bytes = tree_bytes(graph.kind(), graph.size(), entries),
          .build_seconds = all * 20e-9 / speedup(settings),
          .query_seconds = 0.2e-6 + 1.5e-9 * per_list(graph, all)};
}

/// Times queries between random vertices, for about as long as it took to take in the graph.
Forecast forecast_search(const Digraph& graph, double build_seconds) {
  Forecast forecast{Layout::search, graph.memory_bytes(), build_seconds};
  if (graph.size() == 0) return forecast;
  std::minstd_rand random;
  const auto vertex = [&] { return static_cast<Rank>(random() % graph.size()); };
  search_answer(graph, 0, graph.size() - 1);  // This one allocates the scratch space.
  const Clock::time_point start = Clock::now();
  int queries = 0;
  for (; queries < 16 || (queries < 4096 && seconds_since(start) < build_seconds); ++queries) {
    search_answer(graph, vertex(), vertex());
  }
  forecast.query_seconds = seconds_since(start) / queries;
  return forecast;
}

std::size_t memory_of_machine() {
  struct sysinfo machine{};
  if (::sysinfo(&machine) != 0) return 0;
  return (std::size_t{machine.totalram} + machine.totalswap) * machine.mem_unit;
}

/// With two significant digits, and commas.
std::string roughly(double number) {
  const double unit =
      std::pow(10, std::max(std::floor(std::log10(std::max(number, 1.0))) - 1, 0.0));
  std::string text = std::to_string(std::llround(std::ceil(number / unit) * unit));
  for (auto i = std::ssize(text) - 3; i > 0; i -= 3) text.insert(i, ",");
  return text;
}

}  // namespace

void look_before_pruning(const Digraph& graph, const Settings& settings) {
  static const std::size_t machine = memory_of_machine();
  const auto fit = [&](double bytes) {
    const auto size = graph.memory_bytes() + static_cast<std::size_t>(std::min(bytes, 1e18));
    return settings.memory.allows(size) && MemoryLimit(machine).allows(size);
  };
  const bool is_asked = settings.options.forecast && graph.size() >= kLargeGraph;
  if (!is_asked && fit(8.0 * graph.size() * graph.size())) return;

  // The sample grows only while the outcome is in doubt, so most builds pay for a few searches.
  constexpr std::size_t kFewestToRefuse = 32;
  constexpr std::size_t kMostSearches = 512;
  const std::vector<Rank> order = numbering(graph.size());
  LabelSample sample;
  for (std::size_t searches = 8; searches <= kMostSearches; searches *= 4) {
    sample = sample_labels(graph, order, settings.parallelism.workers, {searches});
    if (searches >= kFewestToRefuse && !fit(sample.least_bytes)) {
      const auto bytes = static_cast<double>(forecast_pruned(graph, sample, settings).memory_bytes);
      throw MemoryLimitExceeded(
          "the labels would take about " + roughly(bytes) +
          " bytes, more than the memory that the index may use; the search layout needs none");
    }
    if (fit(searches < kFewestToRefuse ? 2 * sample.bytes : sample.bytes) ||
        searches >= graph.size())
      break;
  }
  if (is_asked) settings.options.forecast(forecast_pruned(graph, sample, settings));
}

}  // namespace detail

Estimate estimate(const Graph& graph, Options options) {
  using namespace detail;
  options.max_memory = 0;
  IndexState state(std::move(options));
  const Settings settings = state.settings_for_new(state.options);
  constexpr Effort kEffort{.searches = 32, .paths_when_large = false};

  Clock::time_point start = Clock::now();
  const Digraph by_handle = take_graph(graph, state);
  const double taking = seconds_since(start);
  const auto name = [&](Rank v) -> const std::string& { return graph.name(Vertex{v}); };
  Ranking chosen = Ranking::automatic;
  double ordering = 0;
  Digraph ranked(graph.kind(), 0);
  const auto rank_by = [&](Ranking ranking) {
    if (ranking == chosen) return;
    start = Clock::now();
    const Order order = choose_order(by_handle, name, ranking, settings, kEffort);
    if (order.ranking != std::exchange(chosen, order.ranking))
      ranked = by_handle.renumbered(order.vertices);
    ordering = std::max(ordering, seconds_since(start));
  };
  const auto in_all = [&](Forecast forecast) {
    forecast.memory_bytes += state.names.memory_bytes() + 2 * sizeof(Rank) * ranked.size();
    if (forecast.layout != Layout::search) forecast.build_seconds += taking + ordering;
    return forecast;
  };

  Estimate result;
  const Ranking asked = state.options.ranking;
  rank_by(ranking_for(Layout::search, asked));
  result.search = in_all(forecast_search(ranked, taking + ordering));

  rank_by(asked);
  const LabelSample sample =
      sample_labels(ranked, numbering(ranked.size()), settings.parallelism.workers, kEffort);
  result.labels = static_cast<std::uint64_t>(sample.labels);
  result.labelled = result.pruned = in_all(forecast_pruned(ranked, sample, settings));
  result.update_seconds = 20e-6 + 20e-9 * std::pow(per_list(ranked, sample.labels), 2);
  const bool prefers_tree = takes_tree(ranked, layout_for(Layout::automatic, chosen), settings);

  // To dissect a large graph with hubs takes long, and finds no small separators.
  constexpr std::size_t kFewEdges = 50'000;
  if (chosen != Ranking::dissection && ranked.edge_count() > kFewEdges) return result;
  rank_by(ranking_for(Layout::tree, asked));
  if (takes_tree(ranked, Layout::tree, settings))
    result.tree = in_all(forecast_tree(ranked, settings));
  if (prefers_tree) {
    result.labelled = *result.tree;
    result.update_seconds = 20e-6 + 5e-9 * ranked.size();
  }
  return result;
}

std::string Estimate::advice() const {
  const double saved = search.query_seconds - labelled.query_seconds;
  if (saved < labelled.query_seconds / 2) {
    return "Labels do not pay on this graph: the search layout answers about as quickly.";
  }
  return "Labels pay after about " + detail::roughly(labelled.build_seconds / saved) +
         " queries, if there are more than about " + detail::roughly(update_seconds / saved) +
         " queries for each update.";
}

}  // namespace dspc
