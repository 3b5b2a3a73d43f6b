#include <fmt/format.h>

#include <algorithm>
#include <cstring>
#include <deque>
#include <system_error>
#include <utility>

#include "cases/blanks.hpp"
#include "dspc/reference/pace.hpp"
#include "dspc/reference/process.hpp"
#include "runner/failure.hpp"

namespace dspc::reference {
namespace {

using namespace std::chrono_literals;
using std::chrono::milliseconds;

constexpr int kSkipStatus = 77;

// The lines that are not blank, with their numbers.
std::vector<std::pair<std::size_t, std::string_view>> filled_lines(std::string_view text) {
  std::vector<std::pair<std::size_t, std::string_view>> lines;
  for (std::size_t start = 0, number = 1; start < text.size(); ++number) {
    const std::size_t end = std::min(text.find('\n', start), text.size());
    const std::string_view line = text.substr(start, end - start);
    if (!trim_blanks(line).empty()) lines.emplace_back(number, line);
    start = end + 1;
  }
  return lines;
}

// The last lines of a program's standard error, made safe for a terminal.
std::string last_words(const ProcessResult& process) {
  std::string words;
  for (const auto& [number, line] : filled_lines(process.errors))
    words += "\n    " + printable(line);
  return words.empty() ? "" : std::string(kStandardError) + words;
}

SubjectFailure bad_end(const ProcessResult& process, milliseconds timeout, std::string hint) {
  using enum ProcessResult::End;
  const auto failure = [&](const std::string& how, std::string kind) {
    return SubjectFailure("the command " + how + last_words(process), std::move(kind),
                          std::move(hint));
  };
  if (process.end == flooded) return failure("printed far more than its answers", "endless output");
  if (process.end == timed_out) {
    return failure(fmt::format("timed out after {} s", static_cast<double>(timeout.count()) / 1000),
                   std::string(SubjectFailure::kTimeOut));
  }
  // Every uncaught exception of Python gives status 1. The last line tells them apart.
  const auto errors = filled_lines(process.errors);
  std::string detail = errors.empty() ? "" : gist(printable(errors.back().second));
  if (!detail.empty()) detail = " (" + detail + ')';
  if (process.end == exited) {
    return failure(fmt::format("exited with status {}", process.code),
                   fmt::format("exit status {}{}", process.code, detail));
  }
  return failure(fmt::format("crashed with signal {} ({})", process.code, strsignal(process.code)),
                 fmt::format("a crash with signal {}{}", process.code, detail));
}

bool declines(const ProcessResult& process) {
  if (process.end == ProcessResult::End::exited && process.code == kSkipStatus) return true;
  return process.succeeded() && process.output.find("skip") != std::string::npos &&
         std::ranges::any_of(filled_lines(process.output),
                             [](const auto& line) { return trim_blanks(line.second) == "skip"; });
}

std::deque<Reply> read_answers(const ProcessResult& process,
                               const std::vector<const Operation*>& queries,
                               const Statement& statement) {
  std::deque<Reply> answers;
  for (const auto& entry : filled_lines(process.output)) {
    const auto failure = [&](const std::string& cause, std::string kind, std::string hint = {}) {
      return SubjectFailure(fmt::format("line {} of the command's output is {}, but {}",
                                        entry.first, excerpt(entry.second), cause),
                            std::move(kind), std::move(hint));
    };
    if (answers.size() == queries.size()) {
      throw failure("every query has been answered", "surplus output");
    }
    const Operation& query = *queries[answers.size()];
    ReplyLine line;
    try {
      line = parse_reply(entry.second, statement);
    } catch (const BadAnswer& error) {
      throw failure(error.what(), fmt::format("a bad answer ({})", error.what()), error.hint());
    } catch (const InputError& error) {
      throw failure(error.what(), "a bad answer");
    }
    if (!line.vertices.empty() && line.vertices != query.vertices()) {
      throw failure("the query was `" + query.to_string() + "`", "an answer to another query");
    }
    answers.push_back(std::move(line.reply));
  }
  if (answers.size() < queries.size()) {
    throw SubjectFailure(fmt::format("the command answered {} of {} queries{}", answers.size(),
                                     queries.size(), last_words(process)),
                         "missing answers");
  }
  return answers;
}

class CommandSubject final : public Subject {
 public:
  CommandSubject(std::string command, milliseconds timeout, bool persistent)
      : command_(std::move(command)), timeout_(timeout), persistent_(persistent) {}
  // A profiler or a coverage tool writes its results at exit.
  ~CommandSubject() override {
    if (dialogue_) dialogue_->hang_up(1s);
  }

  [[nodiscard]] bool needs_script() const override { return true; }
  [[nodiscard]] bool is_persistent() const override { return persistent_; }
  void restart() override { dialogue_.reset(); }

  void read_script(const Case& script) override { run_script(script, {}); }

  void run_script(const Case& script, const RunOptions& options) override {
    std::vector<const Operation*> queries;
    for (const Operation& operation : script.operations) {
      if (operation.is_query()) queries.push_back(&operation);
    }
    const ProcessResult process = run(script, queries.size(), options);
    if (declines(process)) throw Skip();
    if (!process.succeeded() || (persistent_ && !dialogue_)) {
      const bool never_answered = persistent_ && !has_answered_ && process.code == 0;
      throw bad_end(process, timeout_,
                    never_answered ? "With --persistent, the subject must answer the line `end` "
                                     "with `end`, flush its output, and read on."
                                   : "");
    }
    answers_ = read_answers(process, queries, statement_for(*this, options));
  }

  // The command has been through all of it already.
  void build(const Graph& /*graph*/) override {}
  void apply(const Operation& /*update*/) override {}
  Answer query(std::string_view /*source*/, std::string_view /*target*/) override {
    return next_reply<Answer>();
  }
  double score(std::span<const std::string> /*vertices*/) override { return next_reply<double>(); }
  std::vector<NamedPath> paths(std::string_view /*source*/, std::string_view /*target*/) override {
    return next_reply<std::vector<NamedPath>>();
  }

 private:
  template <class Form>
  Form next_reply() {
    if (answers_.empty()) throw std::logic_error("this query is not in the command's script");
    Form reply = std::get<Form>(std::move(answers_.front()));
    answers_.pop_front();
    return reply;
  }

  ProcessResult run(const Case& script, std::size_t queries, const RunOptions& options) {
    const std::string input = script.to_string();
    // Room for the names, and for counts of more digits than such a graph has paths for.
    const bool lists = statement_for(*this, options).answers == Answers::paths;
    const std::size_t each =
        64 + (lists ? Statement::kMostPathsListed * input.size() : script.size());
    const std::size_t max_output = (1 << 20) + 2 * input.size() + queries * each;
    const ProcessLimits limits{options.impatient ? short_timeout(script) : timeout_,
                               std::min(max_output, std::size_t{1} << 30), options.heartbeat};
    const bool starts_dialogue = persistent_ && !dialogue_;
    const auto start = std::chrono::steady_clock::now();
    ProcessResult process;
    try {
      process = persistent_ ? converse(input, limits) : run_process(command_, input, limits);
    } catch (const std::system_error& error) {
      throw CannotStart(std::string("cannot start the subject: ") + error.what());
    }
    if (process.not_found() && !has_run_) {
      throw CannotStart("cannot start the subject " + excerpt(command_) + last_words(process));
    }
    has_run_ = true;
    if (persistent_ ? dialogue_ != nullptr : process.succeeded()) {
      has_answered_ = true;
      const Pace::Duration taken = std::chrono::steady_clock::now() - start;
      if (starts_dialogue) {
        slowest_start_ = std::max(slowest_start_, taken);
      } else {
        pace_.record(script.size(), taken);
      }
    }
    return process;
  }

  // The process is kept only if it has answered, and so is ready for another case.
  ProcessResult converse(const std::string& input, const ProcessLimits& limits) {
    auto dialogue = dialogue_ ? std::move(dialogue_) : std::make_unique<Dialogue>(command_);
    ProcessResult process = dialogue->exchange(input + "end\n", limits);
    if (process.end == ProcessResult::End::answered) dialogue_ = std::move(dialogue);
    return process;
  }

  [[nodiscard]] milliseconds short_timeout(const Case& script) const {
    if (!has_answered_) return timeout_;
    const Pace::Duration limit = pace_.limit(script.size()) + (dialogue_ ? 0 : 3) * slowest_start_;
    return std::chrono::ceil<milliseconds>(std::min<Pace::Duration>(timeout_, limit));
  }

  std::string command_;
  milliseconds timeout_;
  bool persistent_;
  std::unique_ptr<Dialogue> dialogue_;
  bool has_run_ = false;
  bool has_answered_ = false;
  Pace pace_;
  Pace::Duration slowest_start_{};  // Of the first case of a persistent process.
  std::deque<Reply> answers_;
};

}  // namespace

std::unique_ptr<Subject> command_subject(std::string command, milliseconds timeout) {
  return std::make_unique<CommandSubject>(std::move(command), timeout, false);
}

std::unique_ptr<Subject> persistent_subject(std::string command, milliseconds timeout) {
  return std::make_unique<CommandSubject>(std::move(command), timeout, true);
}

}  // namespace dspc::reference
