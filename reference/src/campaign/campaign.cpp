#include "campaign/campaign.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <random>

namespace dspc::reference {
namespace {

constexpr std::uint64_t kDefaultGraphUpdates = 1000;
constexpr std::uint64_t kDefaultGeneratedUpdates = 50'000;
constexpr std::uint64_t kDefaultGeneratedCases = 5000;
constexpr double kDefaultSlowSeconds = 20;
constexpr std::uint64_t kFewCases = 100;
constexpr std::uint64_t kFewUpdates = 10'000;  // See tools/docs/finding-faults.md.

void validate_campaign(std::span<Subject* const> subjects, const CampaignOptions& options) {
  const auto refuse_if = [](bool wrong, const char* message) {
    if (wrong) throw std::invalid_argument(message);
  };
  const auto is_bad = [](std::optional<double> time) {
    return time && (std::isnan(*time) || *time < 0);
  };
  refuse_if(subjects.empty(), "there is no subject");
  refuse_if(options.graph && options.given_case, "--case holds its own graph: give it alone");
  refuse_if(options.all_kinds && (options.graph || options.given_case),
            "--all-kinds applies to generated cases alone");
  refuse_if(is_bad(options.seconds), "--seconds cannot be negative");
  refuse_if(is_bad(options.shrink_seconds), "--shrink-seconds cannot be negative");
  refuse_if(options.shard.index >= options.shard.count, "--shard K/N needs K below N");
}

std::string describe_input(const std::string& name, const Graph& graph) {
  return fmt::format("{} ({}, {} vertices, {} edges)", name, to_string(graph.kind()),
                     graph.vertex_count(), graph.edge_count());
}

}  // namespace

Campaign::Campaign(std::span<Subject* const> subjects, const CampaignOptions& options)
    : subjects_(subjects),
      options_(options),
      verdict_{.subject = options.subject_name,
               .statement = options.statement ? *options.statement : subjects[0]->statement(),
               .seed = options.seed,
               .shard = options.shard,
               .cases_by_subject = std::vector<std::uint64_t>(subjects.size())},
      slow_(options.slow || subjects[0]->needs_script()),
      next_number_(options.shard.index) {
  Statement& statement = verdict_.statement;
  statement.validate();
  // A user's own weights are what they are, and rounding them moves a distance only a little.
  if (!is_generated() && statement.tolerance > 0 && statement.answers == Answers::distances) {
    statement.rounded_weights = true;
  }
}

Verdict Campaign::run() && {
  try {
    if (!options_.failures.empty()) replay_failures();
    if (is_stopped()) {
      verdict_.input = "the saved failures in " + options_.failures;
    } else if (options_.given_case) {
      run_given(*options_.given_case);
    } else if (options_.graph) {
      run_random_updates(*options_.graph);
    } else {
      run_generated();
    }
  } catch (const Interrupted&) {
    verdict_.interrupted = true;
  }
  verdict_.seconds = searched();
  revise_hints();
  if (verdict_.passed()) warn_of_weak_pass();
  return std::move(verdict_);
}

void Campaign::warn_of_weak_pass() {
  const std::uint64_t judged = verdict_.cases - verdict_.skipped;
  const std::uint64_t updates = verdict_.compared.updates;
  const bool few_updates = updates > 0 && updates * options_.shard.count < kFewUpdates;
  if (is_generated() && (judged < kFewCases || few_updates)) {
    verdict_.warnings.push_back(fmt::format(
        "this pass rests on only {} case{}{}, and a rare fault can take {}; run for longer{}",
        judged, judged == 1 ? "" : "s", few_updates ? fmt::format(" and {} updates", updates) : "",
        few_updates ? fmt::format("{} updates", kFewUpdates) : "thousands",
        subject().needs_script() && !subject().is_persistent() ? ", or use --persistent" : ""));
  }
  if (verdict_.skipped > judged) {
    verdict_.warnings.emplace_back(
        "the subject skipped most cases; state its limits, and more will fit");
  }
}

void Campaign::run_generated() {
  set_limits(kDefaultGeneratedUpdates);
  const bool by_default = !options_.updates && !options_.seconds;
  if (slow_ && by_default) seconds_ = kDefaultSlowSeconds;
  verdict_.input = fmt::format("generated cases ({}{})",
                               options_.all_kinds ? "all four kinds" : to_string(options_.kind),
                               options_.edges_only ? ", edge updates only" : "");

  // Against the clock, large cases wait while they have had more than their share of the time.
  constexpr double kLargeShare = 0.25;
  constexpr std::size_t kMostWaiting = 1000;
  std::deque<std::uint64_t> waiting;
  double on_large = 0;
  do {
    if (seconds_ && is_large_case(next_number_, case_options(next_number_))) {
      if (waiting.size() < kMostWaiting) waiting.push_back(next_number_);
      next_number_ += options_.shard.count;
    }
    const double before = searched();
    const bool large = !waiting.empty() && on_large <= kLargeShare * before;
    std::uint64_t number = next_number_;
    if (large) {
      number = waiting.front();
      waiting.pop_front();
    } else {
      next_number_ += options_.shard.count;
    }

    CaseOptions wanted = case_options(number);
    wanted.most_updates = updates_ ? *updates_ - effort_ : UINT64_MAX;
    const Case input = generate_case(options_.seed, number, wanted, &verdict_.distribution);
    prepare(subject_for(number), input.graph);
    run_whole(input);
    if (large) on_large += searched() - before;
  } while (should_go_on() &&
           (!by_default || verdict_.cases * options_.shard.count < kDefaultGeneratedCases));
}

CaseOptions Campaign::case_options(std::uint64_t number) const {
  const std::uint64_t turn = number / options_.shard.count;
  return {.kind = options_.all_kinds ? Kind{turn % 2 == 1, turn % 4 >= 2} : options_.kind,
          .edges_only = options_.edges_only,
          .most_updates = UINT64_MAX,
          .statement = verdict_.statement,
          .swarm = true};
}

// A stream of its own, so that the subject goes with no property of the case.
std::size_t Campaign::subject_for(std::uint64_t number) const {
  return Random(~options_.seed, number).below(subjects_.size());
}

void Campaign::run_given(const Case& input) {
  verdict_.input = describe_input(
      options_.input_name.empty() ? "the given input" : options_.input_name, input.graph);
  seconds_ = options_.seconds;
  // Bad input is refused before any verdict, however late it comes.
  for (const Case& other : input.earlier) verdict_.statement.require(other);
  verdict_.statement.require(input);

  std::size_t length = 0;
  std::uint64_t updates = 0;
  for (const Operation& operation : input.operations) {
    if (!operation.is_query()) ++updates;
    if (updates <= options_.updates.value_or(updates)) ++length;
  }
  updates_ = std::min(updates, options_.updates.value_or(updates)) * subjects_.size();

  const std::uint64_t skipped_before = verdict_.skipped;
  std::size_t done = 0;
  const Source next = [&](const Graph& /*graph*/) {
    return done < length && has_time() ? std::optional(input.operations[done++]) : std::nullopt;
  };
  for (std::size_t i = 0; i < subjects_.size(); ++i) {
    prepare(i, input.graph);
    for (const Case& other : input.earlier) {
      if (!is_stopped()) run_whole(other);
    }
    run_options_.shard = options_.shard;
    Graph graph = input.graph;
    done = 0;
    // After a failure the subject is built again, on the graph as it then is.
    while (!is_stopped()) {
      const std::size_t before = done;
      run_steps(graph, next);
      if (done == length || verdict_.skipped > skipped_before || !has_time()) break;
      if (done == before) perform(input.operations[done++], graph);
    }
    if (is_stopped()) return;
    if (done < length) break;
  }
  if (done < input.operations.size() && verdict_.skipped == skipped_before) {
    verdict_.input +=
        fmt::format(", cut off after {} of {} operations", done, input.operations.size());
  }
}

void Campaign::run_random_updates(Graph graph) {
  set_limits(kDefaultGraphUpdates);
  verdict_.input =
      "random updates on " +
      describe_input(options_.input_name.empty() ? "the graph" : options_.input_name, graph);
  verdict_.statement.require({graph});
  UpdateGenerator generator(Random(options_.seed, options_.shard.index).next(), options_.edges_only,
                            verdict_.statement);
  if (verdict_.statement.allow != UpdateKinds::all()) {
    generator.enter(UpdateGenerator::Phase::revisit);
  }
  prepare(0, graph);

  // A script is written before the clock can say how long it should be, so time goes in rounds.
  constexpr std::uint64_t kRound = 100;
  const bool in_rounds = subject().needs_script() && seconds_;
  std::uint64_t drawn = 0;
  bool exhausted = false;
  for (std::uint64_t before = 1; std::exchange(before, drawn) != drawn;) {
    const std::uint64_t end =
        std::min(updates_.value_or(UINT64_MAX), in_rounds ? drawn + kRound : UINT64_MAX);
    const bool sound = run_steps(graph, [&](const Graph& current) -> std::optional<Operation> {
      if (drawn == end || !has_time()) return std::nullopt;
      ++drawn;
      std::optional<Operation> update = generator.next(current);
      exhausted = !update;
      return update;
    });
    if (exhausted || !should_go_on()) break;
    if (!sound) graph = *options_.graph;  // A new build on this one might fail at once.
  }
  verdict_.distribution += generator.distribution();
  if (exhausted && !verdict_.statement.allow.empty()) {
    verdict_.warnings.push_back(fmt::format(
        "the run ended early: no update was found that is possible after {}", drawn - 1));
  }
}

void Campaign::prepare(std::size_t subject, const Graph& graph) {
  current_ = subject;
  run_options_ = {.seed = options_.seed,
                  .statement = verdict_.statement,
                  .heartbeat = [this] { heartbeat(); },
                  .impatient = run_options_.impatient};
  // A rebuild's cost grows faster than a step's.
  run_options_.rebuild_interval = std::max<std::uint64_t>(100, graph.vertex_count() / 20);
  if (slow_) {
    // Every query is a line of text here, and may be a whole search.
    run_options_.small_up_to = 12;
    run_options_.end_targets = run_options_.targets = 12;
  }
}

bool Campaign::run_whole(const Case& input) {
  call_began_ = elapsed();
  RunResult run = run_case(subject(), input, run_options_);
  const bool failed = run.failure.has_value();
  absorb(std::move(run), input.update_count());
  if (!failed) remember(input);
  return !failed;
}

// Leaves in `graph` what the operations have made of it.
bool Campaign::run_steps(Graph& graph, const Source& source) {
  if (subject().needs_script()) {
    Case input{graph};
    while (const std::optional<Operation> operation = source(graph)) {
      heartbeat();
      perform(*operation, graph);
      input.operations.push_back(*operation);
    }
    return run_whole(input);
  }
  call_began_ = elapsed();
  Runner runner(subject(), std::move(graph), run_options_);
  try {
    while (runner.passed() && !runner.skipped()) {
      progress_.done = effort_ + runner.compared().updates;
      const std::optional<Operation> operation = source(runner.graph());
      if (!operation) break;
      call_began_ = elapsed();
      runner.step(*operation);
    }
    runner.finish();
  } catch (const Interrupted&) {
    verdict_.interrupted = true;
  }
  graph = runner.graph();
  absorb(runner.result(), runner.compared().updates);
  if (runner.passed()) remember(runner.history());
  return runner.passed();
}

void Campaign::absorb(RunResult run, std::uint64_t updates) {
  ++verdict_.cases;
  ++verdict_.cases_by_subject[current_];
  if (run.skipped) ++verdict_.skipped;
  verdict_.compared += run.compared;
  verdict_.exercised += run.exercised;
  effort_ += std::max<std::uint64_t>(updates, 1);
  progress_.done = effort_;
  add_evidence(run, verdict_.statement, worked_);
  if (!run.failure) return;
  // The wait for a first hang is no part of the search, or it could be all of it.
  if (!run_options_.impatient && run.failure->kind() == SubjectFailure::kTimeOut) {
    investigated_ += elapsed() - call_began_;
  }
  investigate(std::move(*run.failure));
}

void Campaign::set_limits(std::uint64_t default_updates) {
  seconds_ = options_.seconds;
  if (seconds_ && !options_.updates) return;
  const std::uint64_t total = options_.updates.value_or(default_updates);
  const auto [index, count] = options_.shard;
  updates_ = total / count + (index < total % count ? 1 : 0);
}

double Campaign::elapsed() const {
  return std::chrono::duration<double>(Clock::now() - start_).count();
}

bool Campaign::is_stopped() const {
  return verdict_.interrupted || (!verdict_.findings.empty() && !options_.keep_going);
}

bool Campaign::should_go_on() const {
  return !is_stopped() && has_time() && (!updates_ || effort_ < *updates_);
}

void Campaign::heartbeat() {
  if (options_.interrupted && options_.interrupted()) throw Interrupted();
  if (!options_.progress) return;
  if (!progress_.shrinking) progress_.total = updates_.value_or(0);
  progress_.overtime = progress_.shrinking && options_.seconds && elapsed() > *options_.seconds;
  options_.progress(progress_);
}

std::uint64_t random_seed() { return std::random_device()(); }

Verdict run_campaign(std::span<Subject* const> subjects, const CampaignOptions& options) {
  validate_campaign(subjects, options);
  return Campaign(subjects, options).run();
}

Verdict run_campaign(Subject& subject, const CampaignOptions& options) {
  return run_campaign(std::array{&subject}, options);
}

}  // namespace dspc::reference
