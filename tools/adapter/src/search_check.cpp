#include "dspc/search_check.hpp"

#include <algorithm>
#include <numeric>
#include <random>

#include "dspc/adapter.hpp"
#include "dspc/reference/oracles.hpp"

namespace dspc::adapter {
namespace {

/// Gives each vertex its own label alone, which is the least that the checkers find well formed.
class BareGraph final : public IndexContents {
 public:
  explicit BareGraph(const IndexContents& graph) : graph_(graph) {}

  [[nodiscard]] Kind kind() const override { return graph_.kind(); }
  [[nodiscard]] unsigned decimals() const override { return graph_.decimals(); }
  [[nodiscard]] Rank vertex_count() const override { return graph_.vertex_count(); }
  [[nodiscard]] std::string name(Rank vertex) const override { return graph_.name(vertex); }
  void arcs(Rank vertex, Direction direction, std::vector<Arc>& result) const override {
    graph_.arcs(vertex, direction, result);
  }
  void labels(Rank vertex, Direction /*direction*/, std::vector<Label>& result) const override {
    result = {{vertex, 0, 1}};
  }

 private:
  const IndexContents& graph_;
};

void compare_answers(const reference::Labelling& graph, const Index& index,
                     const reference::CheckOptions& options, reference::CheckReport& report) {
  constexpr std::ptrdiff_t kTargets = 100;  // Each costs a search.
  const bool small = graph.vertex_count() <= options.all_sources_up_to;
  if (!small && options.sources == 0) return;
  std::vector<Rank> all(graph.vertex_count());
  std::iota(all.begin(), all.end(), 0);
  std::mt19937_64 random(options.seed);
  const auto draw = [&](std::ptrdiff_t count) {
    std::vector<Rank> drawn;
    std::ranges::sample(all, std::back_inserter(drawn), small ? std::ssize(all) : count, random);
    return drawn;
  };

  using Extent = reference::Coverage::Extent;
  reference::Coverage& coverage = report.espc;
  coverage.extent = !small                     ? Extent::sampled
                    : options.shard.count == 1 ? Extent::complete
                                               : Extent::shard;
  const reference::NaiveCounter oracle(graph);
  const std::vector<Rank> sources = draw(options.sources);
  for (std::size_t i = options.shard.index; i < sources.size(); i += options.shard.count) {
    const std::string source = graph.name(sources[i]);
    const reference::PathCounts right = oracle.search(sources[i]);
    std::vector<Rank> targets = draw(kTargets - 1);
    if (!small) targets.push_back(right.farthest());
    for (const Rank target : targets) {
      const std::string name = graph.name(target);
      const reference::Answer found = to_reference(index.query(source, name));
      if (found == right.answer(target) || ++coverage.violations > options.max_violations) continue;
      report.violations.push_back(
          reference::wrong_answer(source, name, found, right.answer(target)));
    }
    ++coverage.vertices;
    coverage.items += targets.size();
    if (options.progress) options.progress(reference::Invariant::espc, i + 1, sources.size());
  }
}

}  // namespace

reference::CheckReport check_search(const IndexContents& graph, const Index& index,
                                    const reference::CheckOptions& options) {
  const BareGraph bare(graph);
  const std::unique_ptr<reference::Labelling> labelling = labelling_of(bare);
  reference::CheckOptions structure = options;
  structure.canonicity = structure.espc = false;
  reference::CheckReport report = reference::check(*labelling, structure);
  report.structure.items = 0;
  if (report.passed()) compare_answers(*labelling, index, options, report);
  return report;
}

}  // namespace dspc::adapter
