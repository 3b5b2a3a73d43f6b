#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <functional>
#include <memory>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "dspc/reference/case.hpp"
#include "dspc/reference/check.hpp"
#include "dspc/reference/oracles.hpp"
#include "dspc/reference/pacing.hpp"
#include "dspc/reference/subject.hpp"
#include "dspc/reference/violation.hpp"

namespace dspc::reference {

struct RunOptions {
  /// Draws the samples on a large graph, and is quoted in a failure.
  std::uint64_t seed = 0;
  /// On a graph with at most this many vertices, all pairs and all labels are compared after every
  /// update.
  Rank small_up_to = 40;
  /// On a larger one, the answers from both ends of the update and from this many other sources.
  std::uint32_t sources = 2;
  /// How many targets to draw for each end, and for each other source; 0 for all. The farthest
  /// vertex and the one with the most paths are always among them.
  std::uint32_t end_targets = 0;
  std::uint32_t targets = 500;
  /// A larger graph's labels are compared after the build, after this many updates, and at the end.
  std::uint64_t rebuild_interval = 100;
  /// Without this, only the case's own queries and the last state are compared.
  bool every_step = true;
  /// Of the steps, compare only this share. All are carried out.
  Shard shard;
  /// The subject may re-rank its vertices, and the rebuild follows its order.
  bool free_order = false;
  /// To save memory on a very long run, a failure's case may start as little as one step back, and
  /// never starts more than this many. 0 keeps the whole history.
  std::size_t max_history = 0;
  /// In place of the subject's own.
  std::optional<Statement> statement;
  /// Called before each step, and while a command runs. It may throw Interrupted.
  std::function<void()> heartbeat;
  /// run_case() restarts the subject first.
  bool restart = false;
  /// The subject times out as soon as it has taken far longer than it did on cases of that size.
  /// Such a time-out proves nothing until it has been confirmed without this.
  bool impatient = false;
};

/// What a run has compared.
struct Compared {
  std::uint64_t updates = 0;
  std::uint64_t answers = 0;          ///< With the naive counter's.
  std::uint64_t labels = 0;           ///< With a rebuild's.
  std::uint64_t rebuilds = 0;         ///< States of which all labels were compared.
  std::uint64_t complete_states = 0;  ///< States of which all pairs were compared.
  std::uint64_t sampled_states = 0;   ///< States of which some were.
  std::uint64_t wide_counts = 0;      ///< Answers with a count of 2^64 or more.
  std::uint64_t long_distances = 0;   ///< Answers with a distance above 1,023.

  Compared& operator+=(const Compared& other);
  friend bool operator==(const Compared&, const Compared&) = default;
};

/// How far a run has gone in each respect.
struct Exercised {
  std::array<bool, 4> kinds{};  ///< Of graph, by `directed + 2 * weighted`.
  UpdateKinds updates;
  bool no_path = false;
  bool fractional_weights = false;
  Count count;  ///< The greatest that was compared; and so on.
  Decimal distance;
  Decimal weight;
  Rank vertices = 0;
  Rank hops = 0;  ///< Edges on a path. With weights, a lower bound.

  Exercised& operator+=(const Exercised& other);
};

struct Failure {
  std::uint64_t seed = 0;
  /// The number of updates so far; 0 is the build.
  std::uint64_t step = 0;
  /// The first wrong answer, if there is one, then the first few wrong labels.
  std::vector<Violation> violations;
  /// What the subject threw, if it did.
  std::optional<std::string> error;
  /// The run up to this step, and then the query of the wrong answer.
  Case input;
  /// What the subject said of its error, if it threw a SubjectFailure.
  std::string error_kind;
  std::string hint;
  /// A command that fails as a whole may have lost its output, so `step` is only the case's last.
  /// locate() finds the one at fault.
  bool step_known = true;

  /// What shrinking keeps: "a wrong count", "a count that overflows", "a crash with signal 11"...
  [[nodiscard]] std::string kind() const;
  /// The seed, the step, and what was found and expected, on lines that each end in a newline.
  [[nodiscard]] std::string to_string() const;
  /// The same without a command's standard error.
  [[nodiscard]] std::string brief() const;
};

struct RunResult {
  Compared compared;
  std::optional<Failure> failure;
  bool skipped = false;
  Exercised exercised;
};

class Examiner;

/// Takes a subject through updates one at a time, and compares it with the oracles after each.
/// Every call returns whether all is well so far, and does nothing once it is not, or once the
/// subject has declined the case.
class Runner {
 public:
  /// Builds the subject, which must outlive the runner, and compares. Throws InputError for a
  /// graph outside the subject's statement.
  Runner(Subject& subject, Graph graph, RunOptions options = {});

  /// An update or a query. One that is not allowed, or is outside the statement, throws
  /// InputError, and the subject never sees it. With Statement::batches, an update waits for the
  /// rest of its batch.
  bool step(const Operation& operation);
  /// Updates that the subject gets in one call. Throws as step() does, having applied none.
  bool step_batch(std::span<const Operation> updates);
  /// Compares answers and labels now: for use after doing something to the subject directly.
  bool compare();
  /// Ends the run, comparing the labels if the last step did not.
  bool finish();

  [[nodiscard]] bool passed() const { return !failure_; }
  [[nodiscard]] bool skipped() const { return skipped_; }
  [[nodiscard]] const std::optional<Failure>& failure() const { return failure_; }
  /// What the subject's graph should be.
  [[nodiscard]] const Graph& graph() const { return graph_; }
  [[nodiscard]] const Case& history() const { return history_; }
  [[nodiscard]] const Compared& compared() const { return compared_; }
  /// All that the run has come to. A skipped one has compared nothing.
  [[nodiscard]] RunResult result() const;

 private:
  template <class Action>
  bool attempt(Action action);
  [[nodiscard]] bool running() const { return passed() && !skipped_; }
  void carry_out(const Operation& update, Graph& graph);
  bool put_query(const Operation& query);
  bool end_batch();
  void limit_history();
  void record(std::span<const Operation> updates);
  const NaiveCounter& counter();
  Examiner* examiner();
  void compare_after(std::span<const Operation> updates);
  void compare_answers(std::span<const Operation> updates);
  void compare_answer(Rank source, Rank target, const Answer& expected);
  void examine(const std::vector<Rank>& query);
  void tally(const Answer& expected);
  void compare_with_rebuild();
  Failure& fail();

  Subject* subject_;
  RunOptions options_;
  Statement statement_;
  Graph graph_;
  std::optional<NaiveCounter> counter_;  // Of graph_, once it is needed.
  std::optional<Distance> heaviest_;     // The same.
  // The same. It refers to other members, so a copy of the runner makes its own.
  struct ExaminerCache {
    ExaminerCache() = default;
    ExaminerCache(const ExaminerCache& /*other*/) {}
    ExaminerCache& operator=(const ExaminerCache& other) {
      if (this != &other) examiner.reset();
      return *this;
    }
    std::shared_ptr<Examiner> examiner;
  } cache_;
  Pacing pacing_;
  std::vector<Operation> batch_;  // Updates that graph_ has had, and the subject has not.
  Case history_;
  Compared compared_;
  Exercised exercised_;
  bool skipped_ = false;
  std::uint64_t updates_since_rebuild_ = 0;
  bool labels_compared_ = false;  // In the present state.
  std::optional<Failure> failure_;
};

/// The case with every query that a run with these options asks written into it.
Case with_queries(const Case& input, const RunOptions& options = {});

/// A whole case, on any subject. Throws InputError if an operation is not allowed, or the case is
/// outside the statement.
RunResult run_case(Subject& subject, const Case& input, const RunOptions& options = {});

/// The same failure with its step known. It runs ever shorter beginnings of the case, and so does
/// not depend on what the subject has printed.
Failure locate(Subject& subject, Failure failure, const RunOptions& options = {});

}  // namespace dspc::reference
