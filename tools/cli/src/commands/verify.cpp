#include "checking/findings.hpp"
#include "command.hpp"
#include "dspc/io/trace_file.hpp"
#include "files/graph_source.hpp"
#include "files/index_files.hpp"
#include "interruption.hpp"
#include "options/reading.hpp"
#include "options/shard.hpp"
#include "options/statement_options.hpp"
#include "options/subject_options.hpp"
#include "output/console.hpp"

namespace dspc::cli {
namespace {

Json json_failure(const reference::Failure& failure) {
  Json object = {{"step", failure.step}, {"violations", json_violations(failure.violations)}};
  if (failure.error) object["error"] = *failure.error;
  return object;
}

Json json_fault(const reference::Fault& fault) {
  Json object = {{"kind", fault.kind},
                 {"times", fault.times},
                 {"failure", json_failure(fault.failure)},
                 {"shrunk", json_failure(fault.shrunk)},
                 {"hints", fault.hints},
                 {"saved", fault.saved},
                 {"replay_command", fault.replay_command}};
  object["shrunk"]["case"] = fault.shrunk.input.to_string();
  object["shrunk"]["complete"] = fault.shrinking == reference::Fault::Shrinking::complete;
  return object;
}

Json json_result(const verify::Result& result) {
  const reference::Compared& compared = result.compared;
  Json object = {{"passed", result.passed()},
                 {"subject", result.subject},
                 {"input", result.input},
                 {"seed", std::to_string(result.seed)},
                 {"shard", result.shard.index},
                 {"shards", result.shard.count},
                 {"cases", result.cases},
                 {"skipped", result.skipped},
                 {"replayed", result.replayed},
                 {"interrupted", result.interrupted},
                 {"seconds", result.seconds},
                 {"compared",
                  {{"updates", compared.updates},
                   {"answers", compared.answers},
                   {"labels", compared.labels},
                   {"rebuilds", compared.rebuilds},
                   {"complete_states", compared.complete_states},
                   {"sampled_states", compared.sampled_states},
                   {"wide_counts", compared.wide_counts},
                   {"long_distances", compared.long_distances}}},
                 {"distribution", result.distribution.tallies},
                 {"not_exercised", result.not_exercised()},
                 {"warnings", result.warnings}};
  if (result.findings.empty()) return object;
  object.update(json_fault(result.findings.front()));
  for (const reference::Fault& fault : result.findings)
    object["failures"].push_back(json_fault(fault));
  return object;
}

std::filesystem::path resolved(const std::string& path) {
  return std::filesystem::weakly_canonical(std::filesystem::absolute(path));
}

class VerifyCommand final : public Command {
 public:
  void declare(Arguments& arguments) override {
    static constexpr double kYear = 365 * 86'400;
    declare_graph(arguments, graph_).required(false);
    arguments.option("--updates", "N", whole(run_.updates),
                     "Stop after N updates. The default on GRAPH is 1000.");
    arguments.option("--seconds", "N", real(run_.seconds, 0, kYear),
                     "Stop searching after N seconds. Shrinking may go on.");
    arguments.option(
        "--shrink-seconds", "N",
        [this](const std::string& word) {
          run_.shrink_seconds = word == "0" ? 0 : parse_real(word, 0, kYear);
        },
        "The longest to spend on shrinking each failure; 0 for not at all. The default is 3, or 20 "
        "with --subject or an input of yours.");
    arguments.flag("--keep-going", run_.keep_going,
                   "Go on after a failure, and report each distinct kind once.");
    arguments.option(
        "--seed", "S",
        [this](const std::string& word) {
          random_seed_ = word == "random";
          run_.seed = random_seed_ ? reference::random_seed() : parse_whole(word, 0, UINT64_MAX);
        },
        "Decides all that is drawn: a number, or 'random', which prints its choice. The default "
        "is 1.");
    arguments.option("--trace", "FILE", arguments.input(trace_),
                     "Take the updates from a trace, on GRAPH or else on an empty graph.");
    arguments.option("--case", "FILE", arguments.input(case_), "Run this one case.")
        .excludes("--trace");
    arguments.flag("--all-kinds", run_.all_kinds,
                   "Generate all four kinds of graph. Otherwise --directed and --weighted decide.");
    arguments.flag("--edges-only", run_.edges_only, "Never add or remove a vertex.");
    declare_shard(arguments, run_.shard);
    arguments.option("--save", "CASE", text(run_.save),
                     "Where a failing case goes. The default is a new file in this folder.");
    arguments.option("--failures", "FOLDER", text(run_.failures),
                     "Run the cases in this folder first, and add each new failure to it.");
    arguments.option("--report", "FILE.html", text(run_.report),
                     "Write a page with what was covered, and any failure drawn step by step. A "
                     "name that ends in .svg gets the picture alone.");
    declare_json(arguments, json_);
    declare_engine(arguments, run_.subject);
    arguments
        .option("--subject", "COMMAND", text(run_.subject.command),
                "Test a program of your own. It is started once for each case, reads it from "
                "standard input, and prints one answer for each query.")
        .excludes("--engine");
    arguments
        .flag("--persistent", run_.subject.persistent,
              "Start COMMAND once. Each case ends with a line 'end'; it prints its answers, then "
              "'end', and flushes.")
        .needs("--subject");
    arguments
        .option("--timeout", "SECONDS", real(run_.subject.timeout, 0, kYear),
                "The longest that COMMAND may take for one case. The default is 10 for a small "
                "case, and 600 for a large one.")
        .needs("--subject");
    declare_statement(arguments, run_.subject.statement);
    declare_read_options(arguments, reading_);
  }

  Exit run() override {
    if (!graph_.empty() && !case_.empty()) throw UsageError("give either GRAPH or --case");
    for (const std::string& output : {run_.save, run_.report}) {
      protect_inputs(output, {graph_, trace_, case_});
    }
    if (!run_.save.empty() && !run_.report.empty() &&
        resolved(run_.save) == resolved(run_.report)) {
      throw UsageError("--save and --report name the same file");
    }
    read_inputs();
    if (random_seed_) note("This run has --seed " + std::to_string(run_.seed) + ".");
    // Other cases choose their own threads.
    if (run_.graph) share_node(run_.shard, run_.subject.threads);
    run_.progress = [](std::uint64_t done, std::uint64_t total) {
      show_progress("updates verified", done, total);
    };
    run_.notice = note;
    // Until the search starts there is nothing to keep, and Ctrl-C ends the process at once.
    run_.interrupted = [started = false]() mutable {
      if (!std::exchange(started, true)) defer_interruptions();
      return is_interrupted();
    };

    const verify::Result result = run_verification();
    print(json_ ? json_line(json_result(result)) : result.to_string());
    notes(result.notes);
    for (const std::string& error : result.write_errors) note("dspc: " + error);
    if (result.interrupted && !result.failure) {
      flush_results();
      resume_interruption();
    }
    if (!result.passed()) return Exit::check_failed;
    return result.write_errors.empty() ? Exit::ok : Exit::error;
  }

 private:
  void read_inputs() {
    run_.input_name = graph_.empty() ? case_ : graph_;
    if (graph_.empty()) {
      run_.kind = {reading_.directed.value_or(false), reading_.weighted.value_or(false)};
    } else {
      run_.graph = io::to_graph(resolve_graph(graph_, reading_));
    }
    if (!case_.empty()) {
      io::LineReader input(case_, reading_.encoding);
      run_.given_case = io::read_case_for(run_.subject.statement.answers, input, reading_.weights);
      notes(input.notes());
    }
    if (!trace_.empty()) {
      io::LineReader input(trace_, reading_.encoding);
      trace_ = input.name();
      run_.trace.emplace();
      io::TraceReader reader(input, reading_.weights, run_.subject.statement.answers);
      while (auto operation = reader.next()) run_.trace->push_back(std::move(*operation));
      notes(input.notes());
    }
  }

  [[nodiscard]] verify::Result run_verification() const {
    try {
      return verify::run(run_);
    } catch (const reference::InputError& error) {
      const bool in_trace = !trace_.empty() && (error.line() != 0 || graph_.empty());
      throw io::InputError(in_trace ? trace_ : run_.input_name, error.line(), error.what());
    }
  }

  std::string graph_;
  std::string trace_;
  std::string case_;
  bool json_ = false;
  bool random_seed_ = false;
  io::ReadOptions reading_;
  verify::Settings run_;
};

}  // namespace

extern const CommandType kVerify = {
    .name = "verify",
    .summary = "Compare an implementation with the oracles, update by update",
    .description =
        "Applies random updates to GRAPH, or to many small generated graphs. After each one it "
        "compares answers with a plain search, and labels with a rebuild. A failure is shrunk to a "
        "small case and saved, and the exit status is 1.",
    .examples =
        "dspc verify friends.txt --updates 1000\n"
        "dspc verify --all-kinds --seconds 60\n"
        "dspc verify --engine published --flaw stale-labels --report failure.html\n"
        "dspc verify --subject 'dspc replay -' --updates 500\n"
        "dspc verify --subject ./mine --answers betweenness --batches\n"
        "dspc verify --subject ./mine --persistent --answers distances --allow insert",
    .make = make_command<VerifyCommand>};

}  // namespace dspc::cli
