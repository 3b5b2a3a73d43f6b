#pragma once

#include <array>
#include <vector>

#include "pruned/algorithms/workspace.hpp"
#include "pruned/pruned_labels.hpp"

namespace dspc::detail {

/// The edge as a search meets it: going `way`, from `near` to `far`.
struct Crossing {
  Way way;
  Rank near;
  Rank far;
  Distance weight;

  [[nodiscard]] Crossing reversed() const { return {opposite(way), far, near, weight}; }
  static std::array<Crossing, 2> both(const Edge& edge) {
    const Crossing forward{kForward, edge.from, edge.to, edge.weight};
    return {forward, forward.reversed()};
  }
};

/// One edge update under way: what its algorithms share, and the account of what they changed.
class Repair {
 public:
  Repair(PrunedLabels& index, Workspace& scratch, const Settings& allowed);

  [[nodiscard]] LabelTable& labels(Way way) const { return graph.labels[way]; }

  [[nodiscard]] bool has_room_for(std::size_t bytes) const {
    return settings.memory.allows(graph.memory_bytes() + bytes);
  }

  /// Starts a search over the vertices that rank `first` or lower.
  Search& start(Search& search, Way way, Rank first) const {
    settings.memory.require(graph.memory_bytes());
    search.start(graph.core.arcs(way), first, &labels(way), for_levels_);
    return search;
  }
  /// The same with one of the workspace's.
  Search& search(Way way, Rank first, std::size_t which = 0) {
    return start(workspace.searches[which], way, first);
  }
  /// One of the workspace's probes, aimed at paths that leave `source` going `way`.
  const Probe& probe(Way way, Rank source, std::size_t which = 0, Rank end = kNoRank) {
    Probe& probe = workspace.probes[which];
    probe.aim(labels(opposite(way)), source, labels(way), end);
    return probe;
  }

  /// The workspace's joint search, started for these hubs as they reach the far end.
  JointSearch& joint_search(const Crossing& crossing, std::vector<IndexContents::Label> hubs);

  /// Calls visit(thread, v) for the joint search's present level, as rewrite() would. The visit
  /// returns the arrivals that go on, with their outcomes.
  template <class Visit>
  void visit_level(Way way, Visit visit) {
    JointSearch& search = workspace.joint_search;
    const std::span<const Rank> level = search.level();
    settings.memory.require(graph.memory_bytes() + search.memory_bytes());
    report.visited += level.size() + search.level_arrivals() / kVisitCost;
    visit_all(
        way, level.size(), kVisitCost * level.size() + search.level_arrivals(),
        [&](std::size_t i) { return level[i]; },
        [&](ThreadState& thread, std::size_t i) {
          const std::span<Arrival> kept = visit(thread, level[i]);
          for (const Arrival& one : kept)
            thread.changes.push_back({level[i], one.hub, one.outcome});
          search.send_on(i, kept);
        });
  }

  /// Calls visit(thread, item) for each item, in parallel if that pays, and books the threads'
  /// changes. A visit may change the labels of its item's vertex alone.
  template <class Items, class Visit>
  void rewrite(Way way, const Items& items, Visit visit) {
    if (items.empty()) return;
    const LabelTable& table = labels(way);
    const std::size_t each = kVisitCost + table[items.back().vertex].size() / kLabelsPerCost;
    visit_all(
        way, items.size(), items.size() * each, [&](std::size_t i) { return items[i].vertex; },
        [&](ThreadState& thread, std::size_t i) { visit(thread, items[i]); });
  }

  /// Calls search(thread, i) for each i below `count`, in parallel if that pays. None changes a
  /// label.
  template <class Body>
  void search_on_threads(std::size_t count, Body search) {
    on_threads(count, count * kSearchCost,
               [&](std::size_t thread, std::size_t begin, std::size_t end) {
                 for (std::size_t i = begin; i < end; ++i) search(workspace.threads[thread], i);
               });
  }

  /// Keeps the items that pass a test of about the cost of a visit. Tests may run in parallel.
  template <class Item, class Test>
  void keep_if(std::vector<Item>& items, Test test) const {
    std::vector<std::uint8_t> passed(items.size());
    const std::size_t grain =
        for_levels_.is_parallel(items.size()) ? for_levels_.threshold / 4 : items.size();
    for_levels_.workers.for_each(items.size(), grain, [&](std::size_t begin, std::size_t end) {
      for (std::size_t i = begin; i < end; ++i) passed[i] = test(items[i]);
    });
    std::size_t kept = 0;
    for (std::size_t i = 0; i < items.size(); ++i) {
      if (passed[i] != 0) std::swap(items[kept++], items[i]);
    }
    items.resize(kept);
  }

  /// Books the threads' changes, which are to the labels of this way.
  void record_threads(Way way);
  /// Books a change to v's label for this hub.
  void record(Way way, Rank v, Rank hub, Outcome outcome);
  /// Books a hub's search and all that it changed.
  void record(Way way, Rank hub, const Search& search);
  /// Books the work of a search that changed nothing.
  void record(const Search& search);
  /// Drops the dead labels, and says what changed.
  UpdateReport finish();

  PrunedLabels& graph;
  Workspace& workspace;
  const Settings& settings;
  UpdateReport report{.changed = true};

 private:
  // In the unit of Parallelism::threshold, which is about what one arrival of a hub costs.
  static constexpr std::size_t kVisitCost = 8;
  static constexpr std::size_t kSearchCost = 256;
  static constexpr std::size_t kLabelsPerCost = 8;  // In a pass over a list.

  struct List {
    Rank vertex;
  };

  template <class VertexAt, class Visit>
  void visit_all(Way way, std::size_t count, std::size_t work, VertexAt vertex_at, Visit visit) {
    const LabelTable& table = labels(way);
    on_threads(count, work, [&](std::size_t thread, std::size_t begin, std::size_t end) {
      for (std::size_t i = begin; i < end; ++i) {
        if (i + 4 < count) table.prefetch(vertex_at(i + 4));
        visit(workspace.threads[thread], i);
      }
    });
    record_threads(way);
  }

  template <class Body>
  void on_threads(std::size_t count, std::size_t work, const Body& body) {
    if (!settings.parallelism.is_parallel(work)) return body(0, 0, count);
    ++report.parallel_levels;
    settings.parallelism.workers.for_each_by_thread(count, std::ref(body));
  }

  Parallelism for_levels_;                             // With its threshold in visits.
  std::array<std::vector<List>, 2> with_dead_labels_;  // By way.
};

}  // namespace dspc::detail
