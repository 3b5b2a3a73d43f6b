#include "campaign/triage.hpp"

#include <algorithm>

#include "campaign/scale_hint.hpp"
#include "dspc/reference/shrink.hpp"
#include "generators/limits.hpp"
#include "runner/crash_guard.hpp"
#include "runner/failure.hpp"
#include "runner/halving.hpp"
#include "statement/magnitudes.hpp"

namespace dspc::reference {
namespace {

constexpr int kShortSearch = 60;       // Cases.
constexpr std::size_t kReadable = 25;  // Lines.

// Ends a trial that is still running when the time for shrinking is up.
struct OutOfTime : Interrupted {};

// `action` ends early if it throws OutOfTime.
template <class Action>
void until_out_of_time(Action action) {
  try {
    action();
  } catch (const OutOfTime&) {
    return;
  }
}

}  // namespace

Triage::Triage(Subject& subject, const CampaignOptions& campaign, RunOptions options, Fault finding,
               Exercised& worked, std::function<void(const Fault&)> changed)
    : subject_(subject),
      campaign_(campaign),
      options_(std::move(options)),
      statement_(statement_for(subject, options_)),
      worked_(worked),
      changed_(std::move(changed)),
      finding_(std::move(finding)) {
  adopt(finding_.failure);
}

void Triage::adopt(Failure failure) {
  if (!is_leak()) finding_.kind = failure.kind();
  best_ = std::move(failure);
  finding_.shrunk = best_;
  // The saved case should bring down the command by itself, without our asking the queries.
  if ((best_.error || is_leak()) && subject_.needs_script()) {
    RunOptions whole = options_;
    whole.shard = {};
    Case& script = finding_.shrunk.input = with_queries(best_.input, whole);
    for (const Case& other : best_.input.earlier) {
      script.earlier.push_back(with_queries(other, whole));
    }
  }
  changed_(finding_);
}

void Triage::reduce(Duration budget) {
  // Two shortcuts make this quick, and either can mislead: a process that goes on from one trial to
  // the next, and a short time limit for a hang.
  const Failure original = best_;
  RunOptions quick = options_;
  quick.impatient = quick.impatient || hangs();
  search(quick, budget);
  const Duration left = time_left();
  const bool trimmed = budget.count() > 0 && drop_needless_queries(quick);
  if (!hangs() && !subject_.is_persistent()) return;
  if ((best_.input == original.input && !trimmed) || recurs(trimmed)) return;

  minimal_ = false;
  adopt(finding_.failure = original);
  // What ends given time is slow, not hung, and each further trial would take the whole limit.
  if (hangs() && is_large(original.input)) return;
  RunOptions careful = options_;
  careful.restart = true;
  search(careful, std::max(left, budget / 2));
  if (budget.count() > 0 && !hangs()) drop_needless_queries(careful);
}

void Triage::search(const RunOptions& options, Duration budget) {
  const auto may_be_slow = [&] { return hangs() && is_large(best_.input); };
  const auto find_step = [&] {
    if (best_.step_known || may_be_slow()) return false;
    adopt(locate(subject_, best_, options));
    add_evidence({.failure = best_}, statement_, worked_);
    return true;
  };
  if (find_step()) finding_.failure = best_;

  RunOptions timed = options;
  timed.heartbeat = [&] {
    options.heartbeat();
    if (time_left().count() == 0) throw OutOfTime();
  };
  start_clock(budget);
  until_out_of_time([&] {
    // Most faults that a large case meets show on small ones too, and those shrink far sooner.
    if (is_generated() && is_large(best_.input) && try_small_cases(timed)) return;
    bisect_counts(timed);
    shrink_best(timed);
  });
  find_step();
  if (best_.hint.empty()) finding_.shrunk.hint = best_.hint = scale_hint(subject_, best_, options);
  if (!campaign_.shrink_seconds) start_clock(budget);
  until_out_of_time([&] {
    test_hints(timed);
    look_further(timed);
  });
  find_step();
}

// Says whether one of them fails alike, and shrinks to less than the best case.
bool Triage::try_small_cases(const RunOptions& options) {
  if (finding_.kind == kCountOverflow) return false;
  const std::size_t before = best_.input.size();
  const auto end = Clock::now() + time_left() / 3;
  for (int i = 0; i < kShortSearch && best_.input.size() == before && Clock::now() < end; ++i) {
    std::optional<Failure> other =
        try_case(small_case(statement_.allow, UINT64_MAX), options).failure;
    if (other && is_alike(*other, options)) shrink_from(std::move(*other), options);
  }
  return best_.input.size() < before;
}

// No edit turns a grid into the smallest graph with as many paths, so that graph is tried outright.
// This also finds how many bits of a count work.
void Triage::bisect_counts(const RunOptions& options) {
  constexpr std::size_t kFewestBits = 7;
  options.heartbeat();
  std::size_t good = bits_of(worked_.count + 1).size() - 1;
  std::size_t bad = bits_of(greatest_answer(last_graph_of(best_.input)).count).size() + 1;
  if (bad <= kFewestBits) return;
  // The most bits go first: if they work, the failure has another cause.
  for (std::size_t bits = bad - 1; bits > good; bits = (good + bad) / 2) {
    const auto probe = case_with_count(all_ones(bits), statement_, best_.input.graph.kind());
    const RunResult run = probe ? try_case(*probe, options) : RunResult{.skipped = true};
    const bool passed = !run.failure && !run.skipped;
    // Scores rest on every count of the graph, though only a sample is noted.
    if (passed && is_score(statement_.answers)) worked_ += {.count = all_ones(bits)};
    (passed ? good : bad) = bits;
    const std::optional<Failure>& other = run.failure;
    if (other && other->input.size() < best_.input.size() && is_alike(*other, options))
      adopt(*other);
  }
}

// Some faults depend on so much of a long case that hardly any edit keeps them, so shrinking takes
// turns with a search for a better start.
void Triage::shrink_best(const RunOptions& options) {
  constexpr int kRunsInTurn = 100;
  struct Overtaken {};
  int runs = 0;
  try {
    shrink_from(best_, options, [&] {
      if (++runs % kRunsInTurn != 0 || best_.input.size() <= kReadable) return;
      any_wrong_answer_ = !campaign_.keep_going;
      if (!looks_like_limit() && try_small_cases(options)) throw Overtaken();
    });
  } catch (const Overtaken&) {
    return;
  }
}

void Triage::shrink_from(Failure start, const RunOptions& options,
                         const std::function<void()>& after_pass) {
  bool leads = start.input == best_.input;
  const auto improved = [&](const Failure& smaller) {
    leads = leads || smaller.input.size() < best_.input.size();
    if (!leads) return;
    minimal_ = false;
    adopt(smaller);
  };
  const auto passed = [&](const RunResult& run) {
    add_evidence(run, statement_, worked_);
    if (after_pass) after_pass();
  };
  if (!leads) improved(start);
  shrink(subject_, std::move(start), options, time_left(), improved, passed);
  if (leads) minimal_ = time_left().count() > 0;
}

// A failure early in a run looks like a limit, since little has had the chance to work. These cases
// have one update each, so that a fault which is merely common lets some of them pass.
void Triage::test_hints(const RunOptions& options) {
  constexpr int kRounds = 3;
  constexpr int kCasesInRound = 10;
  const UpdateKinds suspects = UpdatesMade(best_.input, statement_).last;
  for (int round = 0; round < kRounds && best_.hint.empty() && looks_like_limit(); ++round) {
    for (int i = 0; i < kCasesInRound; ++i) try_case(small_case(suspects, 1), options);
  }
}

// Shrinking can get stuck well above the smallest case, which another failure then leads to. A
// user's own case is given up only if it has stayed too long to read.
void Triage::look_further(const RunOptions& options) {
  constexpr int kMostTurns = 16;
  if (hangs() || looks_like_limit()) return;
  const std::size_t small_enough = is_generated() ? 14 : kReadable;
  for (int turn = 0; turn < kMostTurns && best_.input.size() > small_enough; ++turn) {
    try_small_cases(options);
  }
}

Case Triage::small_case(UpdateKinds allow, std::uint64_t most_updates) {
  constexpr std::uint64_t kPastAnySeries = std::uint64_t{1} << 48;
  CaseOptions wanted{.kind = best_.input.graph.kind(),
                     .edges_only = campaign_.edges_only,
                     .large = false,
                     .most_updates = most_updates,
                     .statement = statement_,
                     .swarm = true};
  wanted.statement.allow = allow;
  return generate_case(options_.seed, kPastAnySeries + small_cases_++, wanted);
}

RunResult Triage::try_case(const Case& input, RunOptions options) {
  options.heartbeat();
  options.impatient = options.impatient || !hangs();  // A hang is not what we are looking for.
  options.shard = {};
  RunResult run = run_case(subject_, input, options);
  add_evidence(run, statement_, worked_);
  return run;
}

bool Triage::is_alike(const Failure& other, const RunOptions& options) const {
  const auto is_plain = [](std::string_view kind) {
    return kind == kWrongDistance || kind == kWrongCount;
  };
  if (any_wrong_answer_ && is_plain(other.kind()) && is_plain(finding_.kind)) return true;
  return other.kind() == finding_.kind &&
         CrashGuard(subject_, finding_.failure, options).admits(other.input);
}

// From the saved script of a command that fails as a whole. Says whether any went.
bool Triage::drop_needless_queries(const RunOptions& options) {
  if (!best_.error || !subject_.needs_script() || (hangs() && is_large(best_.input))) return false;
  Case& script = finding_.shrunk.input;
  const std::size_t before = script.operations.size();
  int runs_left = 60;
  const auto query_count = [&] {
    return runs_left > 0 ? script.operations.size() - script.update_count() : 0;
  };
  drop_halving(before + 1, query_count, [&](std::ptrdiff_t first, std::ptrdiff_t last) {
    --runs_left;
    Case fewer{script.graph};
    for (std::ptrdiff_t query = -1; const Operation& line : script.operations) {
      if (line.is_query()) ++query;
      if (!line.is_query() || query < first || query >= last) fewer.operations.push_back(line);
    }
    if (!script_fails(fewer, options)) return false;
    script = std::move(fewer);
    return true;
  });
  return script.operations.size() < before;
}

bool Triage::script_fails(const Case& script, const RunOptions& options) const {
  if (options.restart) subject_.restart();
  try {
    subject_.run_script(script, options);
  } catch (const SubjectFailure& failure) {
    return failure.kind() == finding_.kind;
  } catch (const Interrupted&) {
    throw;
  } catch (const std::exception&) {
    return false;
  }
  return false;
}

// In a fresh process, and with the whole time limit.
bool Triage::recurs(bool as_script) const {
  RunOptions fresh = options_;
  fresh.restart = true;
  fresh.impatient = options_.impatient && !hangs();
  fresh.shard = {};
  if (as_script) return script_fails(finding_.shrunk.input, fresh);
  const auto again = run_case(subject_, best_.input, fresh).failure;
  return again && again->kind() == finding_.kind;
}

std::vector<std::string> Triage::hints() const {
  return hints_for(best_, statement_, worked_, minimal_);
}

Fault Triage::conclude(bool stopped) && {
  using Shrinking = Fault::Shrinking;
  finding_.shrinking = minimal_  ? Shrinking::complete
                       : stopped ? Shrinking::interrupted
                                 : Shrinking::out_of_time;
  if (!is_leak() && finding_.kind != Fault::kFlaky) {
    finding_.hints = hints();
  }
  return std::move(finding_);
}

void Triage::start_clock(Duration budget) {
  deadline_ = Clock::now() + std::chrono::ceil<Clock::duration>(std::min(budget, Duration(1e8)));
}

std::chrono::milliseconds Triage::time_left() const {
  return std::chrono::ceil<std::chrono::milliseconds>(
      std::max(deadline_ - Clock::now(), Clock::duration()));
}

}  // namespace dspc::reference
