// Labels as pruned lists: each vertex holds its defined labels and no others. It takes any graph.

#include "pruned/pruned_layout.hpp"

#include "pruned/algorithms/build.hpp"
#include "pruned/algorithms/updates.hpp"

namespace dspc::detail {
namespace {

class PrunedLayout final : public LabelledGraph {
 public:
  explicit PrunedLayout(PrunedLabels graph) : graph_(std::move(graph)) {}

  [[nodiscard]] std::unique_ptr<LabelledGraph> clone() const override {
    return std::make_unique<PrunedLayout>(graph_);
  }
  [[nodiscard]] Layout layout() const override { return Layout::pruned; }
  [[nodiscard]] std::size_t memory_bytes() const override {
    return graph_.memory_bytes() + workspace_.memory_bytes();
  }

  [[nodiscard]] const Digraph& core() const override { return graph_.core; }
  [[nodiscard]] Rank anchor(Rank v) const override { return graph_.anchor[v]; }
  [[nodiscard]] std::size_t edge_count() const override { return graph_.edge_count(); }
  [[nodiscard]] std::optional<Distance> weight(Rank from, Rank to) const override {
    return graph_.weight(from, to);
  }
  void arcs(Rank v, Way way, std::vector<IndexContents::Arc>& result) const override {
    graph_.arcs(v, way, result);
  }
  [[nodiscard]] Digraph whole() const override { return graph_.whole(); }

  [[nodiscard]] Shortest query(Rank source, Rank target) const override {
    return graph_.query(source, target);
  }
  void prefetch_queries(Pair sooner, Pair later) const override {
    graph_.labels[kBackward].prefetch(graph_.anchor[later.first]);
    graph_.labels[kForward].prefetch(graph_.anchor[later.second]);
    graph_.labels[kBackward].prefetch_list(graph_.anchor[sooner.first]);
    graph_.labels[kForward].prefetch_list(graph_.anchor[sooner.second]);
  }
  void labels(Rank v, Way way, std::vector<IndexContents::Label>& result) const override {
    result.resize(graph_.labels[way][graph_.anchor[v]].size() + (graph_.is_leaf(v) ? 1 : 0));
    auto next = result.begin();
    graph_.for_each_label(v, way, [&](Rank hub, Distance distance, Count count) {
      *next++ = {hub, distance, std::move(count)};
    });
  }
  [[nodiscard]] std::uint64_t label_count(const Workers& /*workers*/) const override {
    return graph_.label_count;
  }
  [[nodiscard]] std::uint64_t entry_count() const override { return graph_.label_count; }
  [[nodiscard]] std::uint64_t rebuild_cost() const override {
    const std::uint64_t per_vertex = graph_.label_count / std::max<Rank>(size(), 1);
    return per_vertex * (size() - graph_.leaf_edges.edge_count()) + 4 * edge_count();
  }

  void add_vertex() override { graph_.add_vertex(); }
  void rescale(unsigned from, unsigned to, const Settings& settings) override {
    graph_.rescale(from, to, settings.memory);
  }

  std::optional<Digraph> apply(std::span<const EdgeChange> changes, const Settings& settings,
                               UpdateReport& report) override {
    for (std::size_t done = 0; done < changes.size(); ++done) {
      if (rebuild_is_cheaper(cost_of(report), done, changes.size() - done)) {
        Digraph changed = whole();
        changed.apply_all(changes.subspan(done));
        return changed;
      }
      settings.memory.require(graph_.memory_bytes());
      const EdgeChange& change = changes[done];
      // Even a change that needs no search shifts the rest of a row, which at a hub is long.
      constexpr std::size_t kArcsPerVisit = 256;
      report.visited += (graph_.degree(change.from) + graph_.degree(change.to)) / kArcsPerVisit;
      report += change_edge(Repair(graph_, workspace_, settings), change);
    }
    return std::nullopt;
  }

 private:
  /// Judges by the mean of the changes so far, once they are a fair sample. Cheap changes may hide
  /// costly ones in that mean, so it also gives up when they have cost a rebuild already.
  [[nodiscard]] bool rebuild_is_cheaper(std::uint64_t spent, std::size_t done,
                                        std::size_t left) const {
    constexpr std::uint64_t kAnyRebuild = 256;  // Even a tiny one allocates all its tables.
    const std::uint64_t rebuild = rebuild_cost();
    if (done == 0) return false;
    return spent > rebuild + kAnyRebuild ||
           (done >= 8 && spent >= rebuild / 16 && spent / done * left > rebuild);
  }

  PrunedLabels graph_;
  Workspace workspace_;
};

}  // namespace

std::unique_ptr<LabelledGraph> build_pruned(Digraph graph, const Settings& settings) {
  PrunedLabels result(std::move(graph));
  result.adopt(build_lists(result, settings), settings);
  return std::make_unique<PrunedLayout>(std::move(result));
}

std::unique_ptr<LabelledGraph> copy_pruned(Digraph graph, const LabelSource& source,
                                           const Settings& settings) {
  PrunedLabels result(std::move(graph));
  PerWay tables(result.kind().directed, LabelTable(settings.options));
  for (LabelTable& table : tables) table.resize(result.size());
  const MemoryLimit memory = settings.memory.beside(result.memory_bytes());
  settings.parallelism.workers.for_each(result.size(), 256, [&](auto begin, auto end) {
    std::vector<IndexContents::Label> labels;
    for (auto v = static_cast<Rank>(begin); v < end; ++v) {
      for (const Way way : tables.ways()) {
        source(v, way, labels);
        if (!result.is_leaf(v)) tables[way].assign(v, LabelList(labels));
      }
      memory.require(tables.memory_bytes());
    }
  });
  result.adopt(std::move(tables), settings);
  return std::make_unique<PrunedLayout>(std::move(result));
}

}  // namespace dspc::detail
