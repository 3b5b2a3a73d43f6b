#include "dspc/reference/runner.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <exception>
#include <utility>

#include "answers/examiner.hpp"
#include "dspc/reference/check.hpp"
#include "dspc/reference/generators.hpp"
#include "runner/failure.hpp"
#include "runner/probes.hpp"
#include "statement/magnitudes.hpp"

namespace dspc::reference {
namespace {

// What a subject threw, as distinct from a fault of the oracles or a lack of memory in them.
struct SubjectError {
  std::string message;
  std::string kind;
  std::string hint;

  void describe(Failure& failure) const {
    failure.error = message;
    failure.error_kind = kind;
    failure.hint = hint;
  }
};

template <class Call>
auto call_subject(Call call) {
  try {
    return call();
  } catch (const CannotStart&) {
    throw;
  } catch (const Skip&) {
    throw;
  } catch (const Interrupted&) {
    throw;
  } catch (const SubjectFailure& error) {
    throw SubjectError{error.what(), error.kind(), error.hint()};
  } catch (const BadAnswer& error) {
    throw SubjectError{error.what(), "", error.hint()};
  } catch (const std::exception& error) {
    throw SubjectError{error.what()};
  } catch (...) {
    throw SubjectError{"an exception of unknown type"};
  }
}

// The graph in the labelling's order, if that is another order of the same vertices.
std::optional<Graph> in_order_of(const Labelling& labelling, const Graph& graph) {
  if (labelling.vertex_count() != graph.vertex_count()) return std::nullopt;
  std::vector<Rank> order;
  order.reserve(graph.vertex_count());
  std::vector<bool> seen(graph.vertex_count());
  for (Rank v = 0; v < graph.vertex_count(); ++v) {
    const auto rank = graph.find(labelling.name(v));
    if (!rank || seen[*rank]) return std::nullopt;
    seen[*rank] = true;
    order.push_back(*rank);
  }
  if (std::ranges::is_sorted(order)) return std::nullopt;
  return reranked(graph, order);
}

// The first way in which the labelling's ranked graph is not `graph`.
std::optional<Violation> graph_difference(const Labelling& found, const Graph& graph) {
  const auto difference = [](std::string vertex, std::string problem) {
    return Violation{.vertex = std::move(vertex), .problem = std::move(problem)};
  };
  const Rank count = graph.vertex_count();
  if (found.vertex_count() > count) return difference(found.name(count), "one vertex too many");
  const auto same_arc = [&](const Arc& a, const Arc& b) {
    return a.neighbour == b.neighbour &&
           Decimal(a.weight, found.decimals()) == Decimal(b.weight, graph.decimals());
  };
  std::vector<Arc> arcs;
  for (Rank v = 0; v < count; ++v) {
    if (v == found.vertex_count() || found.name(v) != graph.name(v)) {
      return difference(graph.name(v), fmt::format("missing from its rank, {}", v));
    }
    for (const Direction direction : directions(graph.kind())) {
      found.arcs(v, direction, arcs);
      if (!std::ranges::equal(arcs, graph.arcs(v, direction), same_arc)) {
        return difference(graph.name(v), "its edges are not the graph's");
      }
    }
  }
  return std::nullopt;
}

}  // namespace

Compared& Compared::operator+=(const Compared& other) {
  updates += other.updates;
  answers += other.answers;
  labels += other.labels;
  rebuilds += other.rebuilds;
  complete_states += other.complete_states;
  sampled_states += other.sampled_states;
  wide_counts += other.wide_counts;
  long_distances += other.long_distances;
  return *this;
}

Exercised& Exercised::operator+=(const Exercised& other) {
  for (std::size_t i = 0; i < kinds.size(); ++i) kinds[i] = kinds[i] || other.kinds[i];
  updates = updates + other.updates;
  no_path = no_path || other.no_path;
  fractional_weights = fractional_weights || other.fractional_weights;
  count = std::max(count, other.count);
  distance = std::max(distance, other.distance);
  weight = std::max(weight, other.weight);
  vertices = std::max(vertices, other.vertices);
  hops = std::max(hops, other.hops);
  return *this;
}

template <class Action>
bool Runner::attempt(Action action) {
  try {
    action();
  } catch (const SubjectError& error) {
    error.describe(fail());
  } catch (const Skip&) {
    skipped_ = passed();
  }
  return running();
}

Runner::Runner(Subject& subject, Graph graph, RunOptions options)
    : subject_(&subject),
      options_(std::move(options)),
      statement_(statement_for(subject, options_)),
      graph_(std::move(graph)),
      history_{graph_} {
  if (options_.heartbeat) options_.heartbeat();
  if (const auto objection = statement_.objection(graph_)) throw InputError(*objection);
  const auto [directed, weighted] = graph_.kind();
  exercised_.kinds.at((directed ? 1 : 0) + (weighted ? 2 : 0)) = true;
  exercised_.fractional_weights = graph_.decimals() > 0;
  exercised_.weight = {weigh(graph_).heaviest, graph_.decimals()};
  exercised_.vertices = graph_.vertex_count();

  subject_->set_impatient(options_.impatient);
  attempt([&] { call_subject([&] { subject_->build(graph_); }); });
  if (pacing_.compares(graph_, 0, statement_, options_)) compare();
}

bool Runner::step(const Operation& operation) {
  if (!running()) return false;
  if (options_.heartbeat) options_.heartbeat();
  if (operation.is_query()) {
    carry_out(operation, graph_);
    pacing_.note_own_query();
    return put_query(operation);
  }
  const auto query = pacing_.due_query(graph_, batch_.size(), statement_);
  if (query && !put_query(*query)) return false;
  if (batch_.empty()) limit_history();
  carry_out(operation, graph_);
  batch_.push_back(operation);
  return statement_.batches || end_batch();
}

bool Runner::put_query(const Operation& query) {
  if (!end_batch()) return false;
  attempt([&] {
    const Examiner::Query ranks = to_query(query, graph_);
    if (examiner() == nullptr) {
      compare_answer(ranks[0], ranks[1], counter().query(ranks[0], ranks[1]));
    } else if (examiner()->can_ask(ranks)) {
      examine(ranks);
    }
    if (!passed()) compare_with_rebuild();
  });
  if (statement_.batches) history_.operations.push_back(query);
  return running();
}

bool Runner::end_batch() {
  if (!running() || batch_.empty()) return running();
  const std::vector<Operation> updates = std::exchange(batch_, {});
  record(updates);
  return attempt([&] {
    call_subject(
        [&] { statement_.batches ? subject_->apply_batch(updates) : subject_->apply(updates[0]); });
    compare_after(updates);
  });
}

bool Runner::step_batch(std::span<const Operation> updates) {
  if (!end_batch()) return false;
  if (options_.heartbeat) options_.heartbeat();
  Graph after = graph_;
  for (const Operation& update : updates) {
    if (update.is_query()) throw InputError("a batch cannot hold a query", update.line);
    carry_out(update, after);
  }
  limit_history();
  graph_ = std::move(after);
  record(updates);
  return attempt([&] {
    call_subject([&] { subject_->apply_batch(updates); });
    compare_after(updates);
  });
}

bool Runner::compare() {
  return end_batch() && attempt([&] {
           compare_answers(last_update_of(history_));
           compare_with_rebuild();
         });
}

bool Runner::finish() {
  if (!end_batch()) return false;
  if (!options_.every_step || pacing_.has_put_off()) return compare();
  return running() && (labels_compared_ || attempt([&] { compare_with_rebuild(); }));
}

RunResult Runner::result() const {
  if (skipped_) return {.skipped = true};
  return {compared_, failure_, false, exercised_};
}

void Runner::carry_out(const Operation& update, Graph& graph) {
  if (const auto objection = statement_.objection(update, graph)) {
    throw InputError(*objection, update.line);
  }
  const UpdateKinds kinds = UpdateKinds::of(update, graph);
  if (!perform(update, graph)) return;
  exercised_ += {.updates = kinds,
                 .fractional_weights = graph.decimals() > 0,
                 .weight = update.weight.value_or(0),
                 .vertices = graph.vertex_count()};
}

void Runner::limit_history() {
  if (options_.max_history != 0 && history_.operations.size() >= options_.max_history) {
    history_ = {graph_};
  }
}

void Runner::record(std::span<const Operation> updates) {
  history_.operations.insert(history_.operations.end(), updates.begin(), updates.end());
  compared_.updates += updates.size();
  updates_since_rebuild_ += updates.size();
  labels_compared_ = false;
  counter_.reset();
  heaviest_.reset();
  cache_.examiner.reset();
}

const NaiveCounter& Runner::counter() { return counter_ ? *counter_ : counter_.emplace(graph_); }

Examiner* Runner::examiner() {
  if (!cache_.examiner) {
    cache_.examiner = make_examiner(
        {graph_, statement_, options_, [this](const Answer& answer) { tally(answer); }});
  }
  return cache_.examiner.get();
}

void Runner::compare_after(std::span<const Operation> updates) {
  if (!pacing_.compares(graph_, compared_.updates, statement_, options_)) return;
  compare_answers(updates);
  if (!passed() || graph_.vertex_count() <= options_.small_up_to ||
      updates_since_rebuild_ >= options_.rebuild_interval) {
    compare_with_rebuild();
  }
}

void Runner::compare_answers(std::span<const Operation> updates) {
  std::vector<Examiner::Query> queries;
  const auto probe = [&](Rank source, Rank target, const Answer& expected) {
    if (passed()) compare_answer(source, target, expected);
  };
  const bool complete =
      examiner() != nullptr
          ? examiner()->choose(updates, compared_.updates, queries)
          : for_each_probe(graph_, counter(), updates, compared_.updates, options_, probe);
  for (const Examiner::Query& query : queries) {
    if (passed()) examine(query);
  }
  ++(complete ? compared_.complete_states : compared_.sampled_states);
}

void Runner::compare_answer(Rank source, Rank target, const Answer& expected) {
  const std::string& from = graph_.name(source);
  const std::string& to = graph_.name(target);
  const auto fail_at_query = [&]() -> Failure& {
    fail().input.operations.push_back({Operation::Type::query, from, to});
    return *failure_;
  };
  // A script has this query too, so it is asked even where its answer is past a limit.
  const bool judged = statement_.admits(expected, graph_);
  try {
    const Answer found = call_subject([&] { return subject_->query(from, to); });
    if (const auto part = judged ? statement_.wrong_part(found, expected) : std::nullopt) {
      Violation violation = wrong_answer(from, to, found, expected);
      violation.problem = part == Answers::counts ? "wrong count" : "wrong distance";
      violation.judged = statement_.answers;
      fail_at_query().violations.push_back(std::move(violation));
    }
  } catch (const SubjectError&) {
    fail_at_query();
    throw;
  }
  if (!judged) return;
  ++compared_.answers;
  tally(expected);
}

void Runner::examine(const Examiner::Query& query) {
  const Operation line = to_operation(query, graph_);
  try {
    const Reply reply = call_subject([&] { return ask(*subject_, line, statement_.answers); });
    if (auto violation = examiner()->judge(query, reply)) {
      fail().violations.push_back(std::move(*violation));
      failure_->input.operations.push_back(line);
    }
  } catch (const SubjectError&) {
    fail().input.operations.push_back(line);
    throw;
  }
  ++compared_.answers;
}

void Runner::tally(const Answer& expected) {
  if (!expected.distance) {
    exercised_.no_path = true;
    return;
  }
  if (statement_.answers != Answers::distances && !expected.count.to_uint64()) {
    ++compared_.wide_counts;
  }
  if (statement_.answers != Answers::counts && *expected.distance > 1023)
    ++compared_.long_distances;
  if (expected.count > exercised_.count) exercised_.count = expected.count;
  exercised_.distance = std::max(exercised_.distance, *expected.distance);
  if (!heaviest_) heaviest_ = graph_.kind().weighted ? weigh(graph_).heaviest : 1;
  if (const Distance length = expected.distance->in_units(graph_.decimals()).value(); length > 0) {
    exercised_.hops = std::max(exercised_.hops, static_cast<Rank>((length - 1) / *heaviest_ + 1));
  }
}

void Runner::compare_with_rebuild() {
  updates_since_rebuild_ = 0;
  labels_compared_ = true;
  if (statement_.answers != Answers::both || statement_.tolerance) return;
  if (!subject_->promises_exact_labels()) return;
  const auto found = call_subject([&] { return subject_->labelling(); });
  if (!found) return;

  std::optional<Graph> reordered;
  if (options_.free_order) reordered = call_subject([&] { return in_order_of(*found, graph_); });
  const LabelTable expected = hp_spc(reordered ? *reordered : graph_);
  const std::vector<Violation> violations = call_subject([&] {
    const auto difference = graph_difference(*found, expected.graph());
    return difference ? std::vector{*difference} : compare_labels(*found, expected);
  });
  for (const Violation& violation : violations) fail().violations.push_back(violation);
  ++compared_.rebuilds;
  compared_.labels += expected.label_count();
}

Failure& Runner::fail() {
  if (!failure_) failure_ = {.seed = options_.seed, .step = compared_.updates, .input = history_};
  return *failure_;
}

RunResult run_case(Subject& subject, const Case& input, const RunOptions& options) {
  if (options.restart && subject.is_persistent()) subject.restart();
  if (subject.needs_script()) {
    RunOptions stated = options;
    stated.statement = statement_for(subject, options);
    stated.statement->require(input);
    const Case script = with_queries(input, stated);
    try {
      call_subject([&] { subject.run_script(script, options); });
    } catch (const Skip&) {
      return {.skipped = true};
    } catch (const SubjectError& error) {
      const std::size_t steps = input.update_count();
      Failure failure{
          .seed = options.seed, .step = steps, .input = input, .step_known = steps == 0};
      error.describe(failure);
      return {.failure = std::move(failure)};
    }
  }
  Runner runner(subject, input.graph, options);
  for (const Operation& operation : input.operations) {
    if (!runner.step(operation)) break;
  }
  runner.finish();
  return runner.result();
}

}  // namespace dspc::reference
