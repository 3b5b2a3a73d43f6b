// Greedy shrinking: try an edit, keep it if the case got cheaper and still fails, and go round all
// the kinds of edit until none helps. A run of the subject may be slow, so bold edits go first:
// lists are cut into a few pieces, and into more only once no such piece can go.

#include "dspc/reference/shrink.hpp"

#include <algorithm>
#include <cmath>
#include <tuple>
#include <unordered_set>
#include <utility>

#include "runner/crash_guard.hpp"
#include "runner/draft.hpp"
#include "runner/failure.hpp"
#include "runner/halving.hpp"
#include "runner/outline.hpp"

namespace dspc::reference {
namespace {

// Every accepted edit lowers this, so shrinking ends.
auto cost_of(const Case& input) {
  const Draft draft(input);
  std::vector<Decimal> weights;
  for (const auto* lines : {&draft.edges, &draft.operations}) {
    for (const Operation& line : *lines) {
      if (line.weight) weights.push_back(*line.weight);
    }
  }
  std::vector<std::pair<unsigned, std::uint64_t>> digits;
  digits.reserve(weights.size());
  for (const Decimal weight : weights) digits.emplace_back(weight.decimals(), weight.units());
  std::ranges::sort(digits, std::greater());
  std::size_t named = 0;
  for (const Operation& line : input.operations) named += line.vertices().size();
  return std::tuple(draft.names().size(), input.size(), input.operations.size(), named, digits);
}

bool is_numbered(const Case& input) {
  Draft draft(input);
  const std::vector<std::string> names = draft.names();
  draft.renumber();
  return draft.names() == names;
}

class Shrinker {
 public:
  /// Gives the part of a case that fails, if any does.
  using Trial = std::function<std::optional<Case>(const Case&)>;

  Shrinker(Case input, Trial trial, std::chrono::milliseconds budget)
      : best_(std::move(input)),
        draft_(best_),
        cost_(cost_of(best_)),
        numbered_(is_numbered(best_)),
        trial_(std::move(trial)),
        deadline_(std::chrono::steady_clock::now() + budget) {}

  Case run() && {
    while (in_time()) {
      const std::size_t before = successes_;
      build_later();
      drop_lines(&Draft::operations);
      rescale_weights();
      if (vertex_count() > kFewVertices) cut_down();
      drop_vertices();
      drop_lines(&Draft::edges);
      if (draft_.edges.size() <= pieces_) merge_neighbours();
      if (draft_.operations.size() <= pieces_) hoist_insertions();
      if (before != successes_) continue;
      if (pieces_ < best_.size() + best_.operations.size()) {
        pieces_ *= 4;
        continue;
      }
      // The edits that cost most and help least wait until the others are stuck.
      thin_group();
      lighten_weights();
      if (before == successes_) merge_any();
      if (before == successes_) spell_out_removals();
      if (before == successes_) break;
    }
    return std::move(best_);
  }

 private:
  static constexpr std::size_t kFewVertices = 10;

  [[nodiscard]] bool in_time() const { return std::chrono::steady_clock::now() < deadline_; }
  [[nodiscard]] std::size_t vertex_count() const { return std::get<0>(cost_); }

  template <class Edit>
  bool attempt(Edit edit) {
    if (!in_time()) return false;
    Draft draft = draft_;
    edit(draft);
    return adopt(draft.to_case());
  }

  bool adopt(Case candidate) {
    if (numbered_) {
      Draft draft(candidate);
      draft.renumber();
      candidate = draft.to_case();
    }
    if (cost_of(candidate) >= cost_) return false;
    if (!tried_.insert(std::hash<std::string>()(candidate.to_string())).second) return false;
    std::optional<Case> failing = trial_(candidate);
    if (!failing || cost_of(*failing) >= cost_) return false;
    best_ = std::move(*failing);
    draft_ = Draft(best_);
    cost_ = cost_of(best_);
    ++successes_;
    return true;
  }

  // Bisects for the least value above `low` with which `edit(draft, value)` still fails, to within
  // `precision`. The present case stands for `high`. Far apart, the two are halved by their ratio.
  template <class Edit>
  void bisect(std::uint64_t low, std::uint64_t high, std::uint64_t precision, Edit edit) {
    const Draft start = draft_;
    while (high > low + precision) {
      const double mean = std::sqrt(static_cast<double>(low) * static_cast<double>(high));
      const auto middle =
          low < high / 4 ? static_cast<std::uint64_t>(mean) : low + (high - low) / 2;
      const bool fails = attempt([&](Draft& draft) { edit(draft = start, middle); });
      (fails ? high : low) = middle;
    }
  }

  // Offers runs of the items that `list` makes of the best case to `drop(draft, run)`.
  template <class List, class Drop>
  void drop_runs(List list, Drop drop) {
    auto items = list(best_);
    drop_halving(
        pieces_, [&] { return in_time() ? items.size() : 0; },
        [&](auto first, auto last) {
          const std::span run(items.begin() + first, items.begin() + last);
          if (!attempt([&](Draft& draft) { drop(draft, run); })) return false;
          items = list(best_);
          return true;
        });
  }

  void drop_lines(std::vector<Operation> Draft::* member) {
    drop_halving(
        pieces_, [&] { return in_time() ? (draft_.*member).size() : 0; },
        [&](auto first, auto last) {
          return attempt([&](Draft& draft) {
            auto& lines = draft.*member;
            lines.erase(lines.begin() + first, lines.begin() + last);
          });
        });
  }

  void drop_vertices() {
    drop_runs(from_end_to_end,
              [](Draft& draft, auto run) { draft.drop_vertices({run.begin(), run.end()}); });
  }

  // Most faults are local, or need only a part of a long graph.
  void cut_down() {
    keep_first(around_updates(best_));
    keep_first(around_paths(best_));
    keep_first(from_end_to_end(best_));
    drop_runs(by_level, [](Draft& draft, auto levels) {
      NamePairs edges;
      for (const NamePairs& level : levels) edges.insert(edges.end(), level.begin(), level.end());
      draft.contract(edges);
    });
    drop_runs(along_chains,
              [](Draft& draft, auto run) { draft.contract({run.begin(), run.end()}); });
  }

  void keep_first(const Names& names) {
    const std::size_t precision = std::max<std::size_t>(names.size() / pieces_ / 4, 1);
    bisect(3, names.size(), precision, [&](Draft& draft, std::uint64_t kept) {
      draft.drop_vertices({names.begin() + static_cast<std::ptrdiff_t>(kept), names.end()});
    });
  }

  // Most faults do not need the history: build on the graph that the first operations lead to.
  void build_later() {
    for (std::size_t kept = 0; kept < best_.operations.size() && in_time();) {
      Case later{best_.graph};
      const std::span<const Operation> all = best_.operations;
      for (const Operation& operation : all.first(all.size() - kept))
        perform(operation, later.graph);
      later.operations.assign(all.last(kept).begin(), all.last(kept).end());
      if (adopt(std::move(later))) return;
      kept += 1 + kept / 2;
    }
  }

  // Moves an added vertex or edge into the graph that is built.
  void hoist_insertions() {
    for (std::size_t i = 0; i < draft_.operations.size(); ++i) {
      const Operation::Type type = draft_.operations[i].type;
      if (type != Operation::Type::insert_edge && type != Operation::Type::add_vertex) continue;
      attempt([&](Draft& draft) {
        draft.edges.push_back(draft.operations[i]);
        draft.operations.erase(draft.operations.begin() + static_cast<std::ptrdiff_t>(i));
      });
    }
  }

  bool merge_either_way(const std::string& a, const std::string& b) {
    return attempt([&](Draft& draft) { draft.merge(a, b); }) ||
           attempt([&](Draft& draft) { draft.merge(b, a); });
  }

  // Shortens paths and cycles, from which no vertex can simply be dropped.
  void merge_neighbours() {
    for (std::size_t i = 0; i < draft_.edges.size() && in_time();) {
      const Operation edge = draft_.edges[i];
      if (!merge_either_way(edge.from, edge.to)) ++i;
    }
  }

  void merge_any() {
    constexpr std::size_t kMostVertices = 20;
    const std::vector<std::string> names = draft_.names();
    if (names.size() > kMostVertices) return;
    for (std::size_t i = 0; i < names.size(); ++i) {
      for (std::size_t j = 0; j < i; ++j) {
        if (merge_either_way(names[i], names[j])) return;
      }
    }
  }

  // Deletes one of a vertex's edges in place of the vertex. That alone is no cheaper, so it is
  // tried together with the loss of each other vertex.
  void spell_out_removals() {
    const std::vector<std::string> names = draft_.names();
    for (std::size_t i = 0; i < draft_.operations.size(); ++i) {
      if (draft_.operations[i].type != Operation::Type::remove_vertex) continue;
      for (const std::string& neighbour : names) {
        for (const std::string& lost : names) {
          const auto edit = [&](Draft& draft) {
            draft.operations[i].type = Operation::Type::delete_edge;
            draft.operations[i].to = neighbour;
            draft.drop_vertices({lost});
          };
          if (!in_time() || names.size() > kFewVertices || attempt(edit)) return;
        }
      }
    }
  }

  void thin_group() {
    if (draft_.operations.empty() || draft_.operations.back().more.empty()) return;
    for (const std::string& member : draft_.operations.back().vertices()) {
      const auto edit = [&](Draft& draft) {
        Names members = draft.operations.back().vertices();
        std::erase(members, member);
        if (!members.empty()) draft.operations.back() = Operation::query_of(std::move(members));
      };
      if (attempt(edit)) return;
    }
  }

  void rescale_weights() {
    if (!draft_.kind.weighted) return;
    if (!attempt(std::mem_fn(&Draft::cancel_common_factor))) {
      attempt(std::mem_fn(&Draft::shift_decimal_point));
    }
    for (const auto member : {&Draft::edges, &Draft::operations}) {
      attempt([&](Draft& draft) {
        for (Operation& line : draft.*member) {
          if (line.weight) line.weight = 1;
        }
      });
    }
  }

  void lighten_weights() {
    for (const auto member : {&Draft::edges, &Draft::operations}) {
      for (std::size_t i = 0; i < (draft_.*member).size() && in_time(); ++i) lighten(member, i);
    }
  }

  void lighten(std::vector<Operation> Draft::* member, std::size_t i) {
    const std::optional<Decimal> weight = (draft_.*member)[i].weight;
    if (!weight) return;
    const auto reweigh = [&](Decimal other) {
      return other != 0 && attempt([&](Draft& draft) { (draft.*member)[i].weight = other; });
    };
    if (reweigh(1) || reweigh(2) || reweigh(3)) return;
    // A weight that must tie cannot change at all, and is not worth a bisection.
    const std::size_t size = best_.size();
    for (const std::uint64_t less : {weight->units() / 2, weight->units() - 1}) {
      if (!reweigh({less, weight->decimals()})) continue;
      if (best_.size() < size || i >= (draft_.*member).size()) return;
      bisect(1, less, 1, [&](Draft& draft, std::uint64_t units) {
        (draft.*member)[i].weight = {units, weight->decimals()};
      });
      return;
    }
  }

  Case best_;
  Draft draft_;
  decltype(cost_of(best_)) cost_;
  bool numbered_;
  Trial trial_;
  std::chrono::steady_clock::time_point deadline_;
  std::size_t successes_ = 0;
  std::size_t pieces_ = 8;
  std::unordered_set<std::size_t> tried_;  // Hashes. Rounds repeat themselves; runs need not.
};

}  // namespace

Case shrink(Case input, const std::function<bool(const Case&)>& fails,
            std::chrono::milliseconds budget) {
  const auto trial = [&](const Case& candidate) {
    return fails(candidate) ? std::optional(candidate) : std::nullopt;
  };
  return Shrinker(std::move(input), trial, budget).run();
}

Failure shrink(Subject& subject, Failure failure, const RunOptions& options,
               std::chrono::milliseconds budget,
               const std::function<void(const Failure&)>& improved,
               const std::function<void(const RunResult&)>& passed) {
  const Statement statement = statement_for(subject, options);
  RunOptions quick = options;
  quick.max_history = 0;
  quick.shard = {};
  CrashGuard guard(subject, failure, quick);
  const auto trial = [&](const Case& candidate) -> std::optional<Case> {
    if (options.heartbeat) options.heartbeat();
    if (!statement.admits(candidate)) return std::nullopt;
    quick.every_step = candidate.graph.vertex_count() <= options.small_up_to;
    RunResult run = run_case(subject, candidate, quick);
    if (!quick.every_step) run.exercised.updates = {};  // Not each of them was judged.
    std::optional<Failure>& found = run.failure;
    if (!found && passed) passed(run);
    if (!found || !is_like(*found, failure.kind()) ||
        cost_of(found->input) >= cost_of(failure.input) || !guard.admits(found->input)) {
      return std::nullopt;
    }
    failure = std::move(*found);
    if (improved) improved(failure);
    return failure.input;
  };
  Shrinker(failure.input, trial, budget).run();
  return failure;
}

}  // namespace dspc::reference
