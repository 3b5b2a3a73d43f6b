// No labels: an update changes two rows of the graph, and a query searches it.

#include "search/search_layout.hpp"

#include "search/two_sided.hpp"

namespace dspc::detail {
namespace {

class SearchLayout final : public LabelledGraph {
 public:
  explicit SearchLayout(Digraph graph) : graph_(std::move(graph)) {}

  [[nodiscard]] std::unique_ptr<LabelledGraph> clone() const override {
    return std::make_unique<SearchLayout>(graph_);
  }
  [[nodiscard]] Layout layout() const override { return Layout::search; }
  [[nodiscard]] std::size_t memory_bytes() const override { return graph_.memory_bytes(); }
  [[nodiscard]] const Digraph& core() const override { return graph_; }

  [[nodiscard]] Shortest query(Rank source, Rank target) const override {
    return search_answer(graph_, source, target);
  }
  void prefetch_queries(Pair sooner, Pair later) const override {
    graph_.arcs(kForward).prefetch_entries(later.first);
    graph_.arcs(kBackward).prefetch_entries(later.second);
    graph_.arcs(kForward).prefetch_row(sooner.first);
    graph_.arcs(kBackward).prefetch_row(sooner.second);
  }

  [[nodiscard]] bool has_labels() const override { return false; }
  void labels(Rank /*v*/, Way /*way*/,
              std::vector<IndexContents::Label>& /*result*/) const override {
    throw NoLabels();
  }
  [[nodiscard]] std::uint64_t label_count(const Workers& /*workers*/) const override { return 0; }
  [[nodiscard]] std::uint64_t entry_count() const override { return 0; }
  [[nodiscard]] std::uint64_t rebuild_cost() const override { return size() + edge_count(); }

  void add_vertex() override { graph_.resize(size() + 1); }
  void rescale(unsigned from, unsigned to, const Settings& /*settings*/) override {
    graph_.rescale(from, to);
  }
  std::optional<Digraph> apply(std::span<const EdgeChange> changes, const Settings& settings,
                               UpdateReport& /*report*/) override {
    graph_.apply_all(changes);
    settings.memory.require(memory_bytes());
    return std::nullopt;
  }

 private:
  Digraph graph_;
};

}  // namespace

std::unique_ptr<LabelledGraph> keep_for_search(Digraph graph, const Settings& settings) {
  settings.memory.require(graph.memory_bytes());
  return std::make_unique<SearchLayout>(std::move(graph));
}

}  // namespace dspc::detail
