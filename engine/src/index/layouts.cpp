#include "index/layouts.hpp"

#include <atomic>

#include "graph/elimination.hpp"
#include "index/forecast.hpp"
#include "index/transfer.hpp"
#include "pruned/pruned_layout.hpp"
#include "search/search_layout.hpp"
#include "tree/tree_layout.hpp"

namespace dspc::detail {
namespace {

bool has_same_labels(const LabelledGraph& graph, const LabelSource& stored,
                     const Workers& workers) {
  std::atomic<bool> same = true;
  workers.for_each(graph.size(), 256, [&](std::size_t begin, std::size_t end) {
    std::vector<IndexContents::Label> ours;
    std::vector<IndexContents::Label> theirs;
    for (auto v = static_cast<Rank>(begin); v < end && same; ++v) {
      for (const Way way : ways_of(graph.kind())) {
        graph.labels(v, way, ours);
        stored(v, way, theirs);
        if (ours != theirs) same = false;
      }
    }
  });
  return same;
}

}  // namespace

Ranking ranking_for(Layout wanted, Ranking ranking) {
  if (ranking != Ranking::automatic) return ranking;
  // By degree, the vertices that a search meets most often share cache lines.
  return wanted == Layout::tree     ? Ranking::dissection
         : wanted == Layout::search ? Ranking::degree
                                    : ranking;
}

Layout layout_for(Layout wanted, std::optional<Ranking> chosen) {
  return wanted == Layout::automatic && chosen != Ranking::dissection ? Layout::pruned : wanted;
}

Layout layout_to_keep(const IndexState& state) {
  return state.graph && !state.graph->has_labels() ? Layout::search : state.options.layout;
}

Layout layout_after(const IndexState& state, const Options& options) {
  const bool is_named =
      options.layout != state.options.layout && options.layout != Layout::automatic;
  return is_named ? options.layout : state.graph->layout();
}

bool takes_tree(const Digraph& graph, Layout wanted, const Settings& settings) {
  if (wanted == Layout::pruned || wanted == Layout::search) return false;
  const std::uint64_t entries = tree_entries(graph, numbering(graph.size()));
  return (wanted == Layout::tree || tree_pays(graph, entries)) &&
         entries <= tree_budget(graph.size(), settings.options) &&
         settings.memory.allows(tree_bytes(graph.kind(), graph.size(), entries));
}

std::unique_ptr<LabelledGraph> build_layout(Digraph graph, Layout wanted,
                                            const Settings& settings) {
  if (wanted == Layout::search) return keep_for_search(std::move(graph), settings);
  if (!takes_tree(graph, wanted, settings)) {
    look_before_pruning(graph, settings);
    return build_pruned(std::move(graph), settings);
  }
  const std::size_t vertices = graph.size();
  std::unique_ptr<LabelledGraph> tree = build_tree(std::move(graph), settings);
  if (settings.options.progress) settings.options.progress(vertices, vertices);
  return tree;
}

std::unique_ptr<LabelledGraph> read_layout(const IndexContents& contents, Digraph graph,
                                           Layout wanted, const Settings& settings) {
  if (wanted == Layout::search || !contents.has_labels()) {
    return build_layout(std::move(graph), wanted, settings);
  }
  const LabelSource stored = [&](Rank v, Way way, std::vector<IndexContents::Label>& labels) {
    read_list(contents, v, way, labels);
  };
  if (takes_tree(graph, wanted, settings)) {
    std::unique_ptr<LabelledGraph> tree = build_tree(std::move(graph), settings);
    if (has_same_labels(*tree, stored, settings.parallelism.workers)) return tree;
    graph = tree->whole();  // Rows cannot hold wrong labels, and a checker must get to see them.
  }
  return copy_pruned(std::move(graph), stored, settings);
}

Layout layout_for_stored(const IndexContents& contents, const Digraph& graph,
                         const Settings& settings, const std::function<std::uint64_t()>& labels) {
  // An order made for pruning can have a shallow tree too, but with several entries to a label.
  constexpr std::uint64_t kEntriesPerLabel = 3;
  if (settings.options.layout != Layout::automatic) return settings.options.layout;
  if (!contents.has_labels()) return Layout::search;
  if (!is_large_and_even(graph)) return Layout::pruned;
  const std::uint64_t entries = tree_entries(graph, numbering(graph.size()));
  const bool pays =
      tree_pays(graph, entries) && entries * graph.ways().size() <= kEntriesPerLabel * labels();
  return pays ? Layout::tree : Layout::pruned;
}

void build_after_giving_up(IndexState& state, Digraph whole, Layout before, UpdateReport& report) {
  ++report.rebuilds;
  std::vector<Vertex> vertices = state.ranks.order();
  if (before != Layout::tree) return state.build(std::move(whole), vertices, before);
  // The old tree had room for edges that are gone, and a fresh one has not.
  if (takes_tree(whole, before, state.settings_for_new(state.options))) {
    try {
      return state.build(whole, vertices, before);
    } catch (const MemoryLimitExceeded&) {  // NOLINT(bugprone-empty-catch): pruned labels may fit.
    }
  }
  ++report.relayouts;
  if (!state.options.auto_reorder) return state.build(std::move(whole), vertices, Layout::pruned);
  const Layout wanted = state.options.layout;
  Order fresh = state.order_for(whole, vertices, ranking_for(wanted, state.options.ranking));
  // A tree that barely fits would be outgrown again at once.
  const bool has_room =
      4 * tree_entries(whole, fresh.vertices) <= 3 * tree_budget(whole.size(), state.options);
  state.build(std::move(whole), std::move(vertices), std::move(fresh),
              has_room ? wanted : Layout::pruned);
  ++report.reorders;
}

}  // namespace dspc::detail
