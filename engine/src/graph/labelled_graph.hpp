#pragma once

#include <memory>
#include <optional>
#include <span>
#include <vector>

#include "base/memory.hpp"
#include "base/parallel.hpp"
#include "dspc/options.hpp"
#include "dspc/update.hpp"
#include "graph/digraph.hpp"

namespace dspc::detail {

/// What a build or an update may use.
struct Settings {
  const Options& options;
  const Parallelism& parallelism;
  MemoryLimit memory;

  /// The same, when this many bytes are held elsewhere.
  [[nodiscard]] Settings beside(std::size_t bytes) const {
    return {options, parallelism, memory.beside(bytes)};
  }
};

/// A graph by rank, and whatever one layout keeps to answer its queries. Only index/layouts.cpp
/// acts on which layout that is.
class LabelledGraph {
 public:
  using Pair = std::pair<Rank, Rank>;

  virtual ~LabelledGraph() = default;
  [[nodiscard]] virtual std::unique_ptr<LabelledGraph> clone() const = 0;
  [[nodiscard]] virtual Layout layout() const = 0;
  /// It takes constant time.
  [[nodiscard]] virtual std::size_t memory_bytes() const = 0;

  // The graph.

  /// A layout may keep leaves apart, since no shortest path passes through one. This is the rest,
  /// in which those have no edge. Such a layout overrides the five calls after it.
  [[nodiscard]] virtual const Digraph& core() const = 0;
  /// The neighbour of a leaf that is kept apart. Any other vertex is its own.
  [[nodiscard]] virtual Rank anchor(Rank v) const { return v; }
  [[nodiscard]] virtual std::size_t edge_count() const { return core().edge_count(); }
  [[nodiscard]] virtual std::optional<Distance> weight(Rank from, Rank to) const {
    return core().arcs().weight(from, to);
  }
  virtual void arcs(Rank v, Way way, std::vector<IndexContents::Arc>& result) const {
    result.clear();
    core().arcs(way).append_to(result, v);
  }
  [[nodiscard]] virtual Digraph whole() const { return core(); }

  [[nodiscard]] Kind kind() const { return core().kind(); }
  [[nodiscard]] Rank size() const { return core().size(); }

  // Queries and labels.

  [[nodiscard]] virtual Shortest query(Rank source, Rank target) const = 0;
  /// Where a vertex's labels lie is known only once its entry has come, so a pair is fetched in two
  /// stages: first as `later`, then as `sooner`.
  virtual void prefetch_queries(Pair sooner, Pair later) const = 0;
  /// If not, labels() throws NoLabels, and the counts below are 0.
  [[nodiscard]] virtual bool has_labels() const { return true; }
  /// The defined labels of `v`, by rising hub.
  virtual void labels(Rank v, Way way, std::vector<IndexContents::Label>& result) const = 0;
  /// It may take a pass over the index.
  [[nodiscard]] virtual std::uint64_t label_count(const Workers& workers) const = 0;
  /// The labels, and any other entries that the layout keeps with them. It takes constant time.
  [[nodiscard]] virtual std::uint64_t entry_count() const = 0;
  /// What a rebuild costs, in the vertices that updates visit in the same time.
  [[nodiscard]] virtual std::uint64_t rebuild_cost() const = 0;

  // Updates. If one throws, the object is only fit to be destroyed.

  /// Adds a vertex without edges, ranked last.
  virtual void add_vertex() = 0;
  /// Changes the unit of every weight and distance, given as numbers of decimals.
  virtual void rescale(unsigned from, unsigned to, const Settings& settings) = 0;
  /// Makes the changes, each to a different edge. If a rebuild would be cheaper, or the layout is
  /// outgrown, it gives up: it returns the graph with all changes made, and is of no further use.
  virtual std::optional<Digraph> apply(std::span<const EdgeChange> changes,
                                       const Settings& settings, UpdateReport& report) = 0;
};

/// The work in a report, in the unit of LabelledGraph::rebuild_cost().
inline std::uint64_t cost_of(const UpdateReport& work) {
  constexpr std::uint64_t kPerSearch = 4;
  return work.visited + kPerSearch * work.hubs_searched;
}

}  // namespace dspc::detail
