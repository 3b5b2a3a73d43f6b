#include "index/execute.hpp"

#include "index/layouts.hpp"
#include "index/upkeep.hpp"

namespace dspc::detail {
namespace {

/// Carries out a plan in an order in which the weights always fit.
class Execution {
 public:
  Execution(const Plan& plan, IndexState& state, BatchReport& report)
      : plan_(plan),
        state_(state),
        report_(report),
        first_added_(state.graph->size()),
        own_labels_(state.graph->has_labels() ? ways_of(state.graph->kind()).size() : 0),
        changes_(plan.changed_edges()) {}

  void run() {
    for (std::size_t i = 0; i < plan_.added_vertices().size(); ++i) state_.graph->add_vertex();
    if (plan_.total_weight().fits(state_.decimals)) {
      apply(/*old_weights=*/true, /*new_weights=*/true);
    } else {
      // No one unit need fit both the old weights and the new.
      apply(/*old_weights=*/true, /*new_weights=*/false);
      rescale(plan_.total_weight().decimals());
      apply(/*old_weights=*/false, /*new_weights=*/true);
    }
    settle_vertices();
    if (unlabelled_) rebuild();
  }

 private:
  void apply(bool old_weights, bool new_weights) {
    const auto in_unit = [&](bool wanted, const std::optional<Decimal>& weight) {
      return wanted && weight ? state_.distance(*weight) : kUnreachable;
    };
    std::vector<EdgeChange> steps;
    for (const auto& [from, to, before, after] : changes_) {
      const EdgeChange step{from, to, in_unit(old_weights, before), in_unit(new_weights, after)};
      if (step.before != step.after) steps.push_back(step);
    }
    if (steps.size() > 1) put_in_order(steps);
    if (steps.empty()) return;
    if (unlabelled_) return unlabelled_->apply_all(steps);
    unlabelled_ = state_.graph->apply(steps, state_.settings_for_update(), report_.work);
    if (!unlabelled_) return;
    // The old labels go now, so that two sets are never held at once.
    given_up_ = state_.graph->layout();
    state_.graph = nullptr;
  }

  static void put_in_order(std::vector<EdgeChange>& steps) {
    // Whatever lowers the sum of the weights goes first.
    const auto deletes = [](const EdgeChange& step) { return step.after == kUnreachable; };
    const auto rest = std::ranges::stable_partition(steps, deletes);
    std::ranges::stable_partition(rest, [](const EdgeChange& step) {
      return step.before != kUnreachable && step.after < step.before;
    });
    // Lowest ranks first: a vertex that loses all its edges then has few detours to try.
    std::reverse(steps.begin(), rest.begin());
  }

  void rescale(unsigned decimals) {
    if (unlabelled_) {
      unlabelled_->rescale(state_.decimals, decimals);
    } else {
      state_.graph->rescale(state_.decimals, decimals, state_.settings_for_update());
    }
    state_.decimals = decimals;
  }

  void rebuild() {
    Digraph whole = unlabelled_->renumbered(state_.ranks.used());
    unlabelled_.reset();
    report_.rebuilt = true;
    // The old labels are gone, so to cancel this build would be to lose the index.
    Options& options = state_.options;
    auto forecast = std::exchange(options.forecast, nullptr);
    auto progress = std::exchange(options.progress, nullptr);
    options.progress = [&, heard = bool(progress)](std::size_t done, std::size_t total) mutable {
      try {
        if (heard) progress(done, total);
      } catch (...) {
        heard = false;
      }
    };
    build_after_giving_up(state_, std::move(whole), given_up_, report_.work);
    options.forecast = std::move(forecast);
    options.progress = std::move(progress);
  }

  /// Frees the names that go before it gives out those that come: they may be the same.
  void settle_vertices() {
    const auto& added = plan_.added_vertices();
    std::vector<bool> stays(added.size(), true);
    for (const Rank v : plan_.removed_vertices()) {
      if (v >= first_added_) {
        stays[v - first_added_] = false;
        continue;
      }
      const Vertex vertex = state_.ranks.at(v);
      state_.names.remove(vertex);
      state_.ranks.remove(vertex);
      report_.work.removed += own_labels_;
    }
    for (std::size_t i = 0; i < added.size(); ++i) {
      if (stays[i]) {
        state_.ranks.append(state_.names.add(added[i]));
        report_.work.inserted += own_labels_;
      } else {
        state_.ranks.append_gap();
      }
    }
    state_.total_weight = plan_.total_weight();
  }

  const Plan& plan_;
  IndexState& state_;
  BatchReport& report_;
  Rank first_added_;
  std::size_t own_labels_;
  std::vector<Plan::EdgeChange> changes_;

  // Once the layout has given up: the graph so far, and which layout that was.
  std::optional<Digraph> unlabelled_;
  Layout given_up_ = Layout::pruned;
};

}  // namespace

void require_room(const Plan& plan, const IndexState& state) {
  // The last update may have finished past the limit. Then the index can still be made smaller.
  if (plan.only_removes()) return;
  const std::size_t least_for_vertex = state.graph->has_labels() ? 256 : 48;
  MemoryLimit(state.options.max_memory)
      .require(state.memory_bytes() + least_for_vertex * plan.added_vertices().size());
}

void execute(const Plan& plan, IndexState& state, BatchReport& report) {
  require_room(plan, state);
  Execution execution(plan, state, report);
  state.usable = false;
  execution.run();
  assert(state.graph->size() >= state.names.size());
  assert(state.total_weight.fits(state.decimals));
  state.usable = true;
  tidy_up(state, report);
}

}  // namespace dspc::detail
