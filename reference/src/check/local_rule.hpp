#pragma once

#include <atomic>
#include <vector>

#include "check/label_cache.hpp"
#include "check/structure.hpp"
#include "dspc/reference/check.hpp"
#include "hub_table.hpp"
#include "merge_join.hpp"

namespace dspc::reference {

/// What higher hubs say about the paths between one holder and its hubs. For one thread.
class Detours {
 public:
  Detours(LabelCache& cache, Rank vertex_count) : hubs_(cache), size_(vertex_count) {}

  void start(Rank holder, Direction side, const PackedLabels& labels) {
    side_ = side;
    held_.spread(labels, size_, holder);
  }

  [[nodiscard]] bool holds(Rank hub) const { return held_.holds(hub); }

  /// Whether the way between hub and holder through some higher hub is shorter than `length`.
  bool shorter_than(Rank hub, Distance length) {
    return held_.beats(length, hubs_.get(hub, opposite(side_), LabelCache::Role::hub), hub);
  }

  /// A label is canonical unless a higher hub lies on a path as short as its own.
  Canonical flag(Rank hub, Distance length) {
    return shorter_than(hub, length + 1) ? Canonical::no : Canonical::yes;
  }

 private:
  LabelCache::Reader hubs_;
  Rank size_;
  Direction side_ = Direction::in;
  HubTable held_;
};

/// Checks one vertex's labels against its neighbours' and its hubs', with no search. Only the
/// defined labelling passes at every vertex; reference/proof proves that of the rule, and
/// proptests/proof compares this code with it. For one thread.
class LocalRule {
 public:
  /// Adds the stale labels that it allows to `stale`.
  LocalRule(const Labelling& labelling, const Adjacency& adjacency, LabelCache& cache,
            const CheckOptions& options, Findings& findings, std::atomic<std::uint64_t>& stale);

  /// Returns the number of labels checked.
  std::size_t check(Rank vertex, Direction side);

 private:
  void gather_candidates(Rank vertex, Direction side);
  /// Whether higher hubs leave no use for a label of this hub and length.
  bool is_needless(Rank hub, Distance length);

  const Adjacency& adjacency_;
  const CheckOptions& options_;
  Findings& findings_;
  std::atomic<std::uint64_t>& stale_;
  unsigned decimals_;
  LabelCache::Reader lists_;
  Detours detours_;
  std::vector<Paths> candidates_;  // By hub.
  std::vector<Rank> offered_;      // The hubs that have a candidate.
};

/// Puts the rule's first findings to the naive counter, and appends those labels that are indeed
/// wrong. The rest are right labels beside wrong ones; they are appended if there is nothing else
/// to show, as happens in a shard.
void report_confirmed(const Findings& findings, const Labelling& labelling,
                      const CheckOptions& options, std::vector<Violation>& violations);

}  // namespace dspc::reference
