#pragma once

#include <chrono>
#include <memory>
#include <span>
#include <stdexcept>
#include <string>
#include <string_view>
#include <vector>

#include "dspc/reference/case.hpp"
#include "dspc/reference/labelling.hpp"
#include "dspc/reference/published.hpp"
#include "dspc/reference/statement.hpp"

namespace dspc::reference {

struct RunOptions;

/// The subject could not be started, or lacks the call that is needed. This is no failure of its
/// own, so run_case() passes it on.
class CannotStart : public std::invalid_argument {
 public:
  using std::invalid_argument::invalid_argument;
};

/// An implementation under test. It is only given operations that are allowed, though some may
/// change nothing. Any exception that it throws is a failure, but for Skip and Interrupted.
class Subject {
 public:
  virtual ~Subject() = default;

  /// Starts afresh on this graph, in its order.
  virtual void build(const Graph& graph) = 0;
  /// Never given a query.
  virtual void apply(const Operation& update) = 0;
  virtual void apply_batch(std::span<const Operation> updates) {
    for (const Operation& update : updates) apply(update);
  }
  /// The statement's `answers` decides which of query(), score() and paths() is called.
  virtual Answer query(std::string_view /*source*/, std::string_view /*target*/) {
    throw CannotStart("the subject gives no distances and no counts");
  }
  /// Its labels, if it has any to show, valid until the next update.
  virtual std::unique_ptr<Labelling> labelling() { return nullptr; }
  /// Whether those must equal a rebuild's. If not, only its answers are judged.
  [[nodiscard]] virtual bool promises_exact_labels() const { return true; }

  /// A subject that cannot be asked step by step says so here. run_case() then shows it the whole
  /// case with every query written out, before build(), and makes exactly those calls.
  [[nodiscard]] virtual bool needs_script() const { return false; }
  virtual void read_script(const Case& /*script*/) {}
  /// What run_case() calls in place of read_script(), for a subject that needs the run's options.
  virtual void run_script(const Case& script, const RunOptions& /*options*/) {
    read_script(script);
  }

  /// What it does. It is given nothing else.
  [[nodiscard]] virtual Statement statement() const { return {}; }

  /// Whether something of a case may outlast the next build(), as in a process that goes on
  /// running. A campaign then confirms each failure after restart(), which must forget all of it.
  [[nodiscard]] virtual bool is_persistent() const { return false; }
  virtual void restart() {}

  /// The betweenness of one vertex, of the edge between two, or of a group.
  virtual double score(std::span<const std::string> /*vertices*/) {
    throw CannotStart("the subject gives no scores");
  }
  /// All shortest paths, in any order. A vertex has one path to itself.
  virtual std::vector<NamedPath> paths(std::string_view /*source*/, std::string_view /*target*/) {
    throw CannotStart("the subject lists no paths");
  }

  /// Told RunOptions::impatient before each build(), for a subject that can end a call of its own.
  virtual void set_impatient(bool /*impatient*/) {}
};

/// Makes the call that this kind of answer needs.
Reply ask(Subject& subject, const Operation& query, Answers answers);

/// A subject throws this from any call to decline the case.
class Skip : public std::runtime_error {
 public:
  Skip() : std::runtime_error("the subject declines this case") {}
};

/// The user wants to stop. It passes through the runner and the shrinker, and a campaign ends with
/// what it has.
class Interrupted : public std::runtime_error {
 public:
  Interrupted() : std::runtime_error("interrupted") {}
};

/// An exception that says what kind of failure it is. Others are told apart by their messages.
class SubjectFailure : public std::runtime_error {
 public:
  static constexpr std::string_view kTimeOut = "a time-out";

  SubjectFailure(const std::string& message, std::string kind, std::string hint = {})
      : std::runtime_error(message), kind_(std::move(kind)), hint_(std::move(hint)) {}
  [[nodiscard]] const std::string& kind() const noexcept { return kind_; }
  /// A sentence on what would explain it, or empty.
  [[nodiscard]] const std::string& hint() const noexcept { return hint_; }

 private:
  std::string kind_;
  std::string hint_;
};

/// PublishedIndex with these flaws. It keeps outdated labels, so only its answers count.
std::unique_ptr<Subject> published_subject(std::vector<Flaw> flaws = {});

/// A shell command, started once for each case. It gets the case on its standard input and prints
/// one answer for each query. It fails if it prints anything else, ends with a status other than 0
/// or takes longer than `timeout`. Nothing that it started in its process group outlives the case.
/// Status 77, or a line `skip`, declines the case.
std::unique_ptr<Subject> command_subject(std::string command, std::chrono::milliseconds timeout);

/// The same, started once. Each case ends with a line `end`, and so do its answers. It is started
/// again after it has ended or timed out.
std::unique_ptr<Subject> persistent_subject(std::string command, std::chrono::milliseconds timeout);

}  // namespace dspc::reference
