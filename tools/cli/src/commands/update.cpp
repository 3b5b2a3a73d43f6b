#include <fmt/format.h>

#include "command.hpp"
#include "dspc/adapter.hpp"
#include "dspc/io/trace_file.hpp"
#include "files/index_files.hpp"
#include "files/update_tables.hpp"
#include "files/vertex_names.hpp"
#include "interruption.hpp"
#include "options/reading.hpp"
#include "output/answers.hpp"
#include "output/console.hpp"
#include "output/wording.hpp"
#include "updating/live_run.hpp"
#include "updating/trace_totals.hpp"

namespace dspc::cli {
namespace {

/// Gathers the updates between two queries into a batch. Where batches end depends on the trace
/// alone, never on how fast it arrives, so a pipe and a file give the same index.
class TraceRun {
 public:
  TraceRun(Index& index, const io::LineReader& input, bool json, TraceTotals& totals)
      : index_(index), input_(input), json_(json), totals_(totals) {}

  void take(const reference::Operation& operation) {
    if (operation.is_query()) {
      apply_batch();
      answer(operation);
      return;
    }
    batch_.push_back(adapter::to_engine(operation));
    lines_.push_back(operation.line);
    if (batch_.size() == kLargestBatch) apply_batch();
  }

  void finish() { apply_batch(); }

 private:
  void apply_batch() {
    if (batch_.empty()) return;
    show_progress("applying the trace up to line", lines_.back(), 0);
    try {
      totals_.add(index_.apply(batch_));
    } catch (const InvalidBatch& error) {
      const std::size_t position = error.position();
      input_.fail_at(lines_[position], explain_refusal(error, batch_[position], index_));
    }
    batch_.clear();
    lines_.clear();
  }

  void answer(const reference::Operation& query) {
    try {
      const Vertex source = vertex_named(index_, query.from);
      print_answer(query.from, query.to, index_.query(source, vertex_named(index_, query.to)),
                   json_);
    } catch (const InvalidArgument& error) {
      input_.fail_at(query.line, error.what());
    }
    ++totals_.queries;
  }

  Index& index_;
  const io::LineReader& input_;
  bool json_;
  std::vector<Update> batch_;
  std::vector<std::size_t> lines_;
  TraceTotals& totals_;
};

class UpdateCommand final : public Command {
 public:
  void declare(Arguments& arguments) override {
    declare_index(arguments, index_);
    arguments
        .operand("TRACE", arguments.input(trace_),
                 "One operation a line: '+ u v [w]' inserts an edge, '- u v' deletes it, "
                 "'= u v w' changes its weight, '+ v' and '- v' add and remove a vertex, and "
                 "'? s t' prints an answer.")
        .required(false);
    declare_output(arguments, "OUT", output_, "Save there, and leave INDEX as it is.");
    arguments
        .flag("--live", live_,
              "Make the updates so far durable before each answer, and at a line 'commit', which "
              "prints 'committed N'. A bad line prints 'error: ...' and the run goes on, to end "
              "with status 2.")
        .excludes("--output");
    declare_deletion(arguments, deletion_);
    arguments.flag("--auto-reorder", auto_reorder_,
                   "Rebuild in a fresh order whenever the updates have made that worthwhile.");
    declare_ranking(arguments, ranking_, "That order. The default is whichever suits the graph.")
        .needs("--auto-reorder");
    declare_layout(arguments, layout_);
    tables_.declare(arguments);
    declare_read_options(arguments, reading_);
    settings_.declare(arguments);
  }

  Exit run() override {
    if (live_) return run_live();
    if (trace_.empty() && tables_.count() == 0) {
      throw UsageError("TRACE is required, or else --insert, --delete, --weights or --match");
    }
    const std::string output = destination(index_, output_);
    protect_inputs(output, {trace_});
    tables_.protect_from(output);
    std::optional<io::LineReader> input;
    if (!trace_.empty()) input.emplace(trace_, reading_.encoding);
    IndexWriter writer = lock_for_saving(output);
    bool had_labels = false;
    Index index = [&] {
      const IndexFile file = open_index(index_);
      had_labels = file.has_labels();
      return file.load(options_for(file));
    }();
    note_layout(index, layout_);

    bool changed = false;
    try {
      changed = apply_all(index, input) || index.has_labels() != had_labels;
    } catch (const OutputError& error) {
      // Even a closed pipe is worth a message here, since the updates are lost.
      throw std::runtime_error(fmt::format("{}; {} is unchanged", error.what(), output));
    }
    note(changed || !output_.empty() ? "saved " + describe_saved(output, index, writer.save(index))
                                     : output + " is unchanged");
    return Exit::ok;
  }

  [[nodiscard]] bool takes_labels() const override { return takes_labels_; }

 private:
  Options options_for(const IndexFile& file) {
    takes_labels_ = layout_ == Layout::automatic ? file.has_labels() : layout_ != Layout::search;
    Options options = settings_.engine_options(layout_);
    options.deletion = deletion_.value_or(options.deletion);
    options.ranking = ranking_;
    options.auto_reorder = auto_reorder_;
    return options;
  }

  Exit run_live() {
    if (trace_.empty() || tables_.count() > 0) {
      throw UsageError("--live takes a TRACE, and no tables");
    }
    if (is_pipe(index_)) throw UsageError("--live needs an index in a file");
    protect_inputs(index_, {trace_});
    io::LineReader input(trace_, reading_.encoding);
    const LiveOptions options = {.index = options_for(open_index(index_)),
                                 .on_wait = [&] { note_waiting(index_); }};
    LiveIndex live = LiveIndex::open(index_, options);
    live.read([&](const Index& index) { note_layout(index, layout_); });

    const Stopwatch stopwatch;
    LiveRun run(live, input, settings_.json);
    std::string size;
    defer_interruptions();
    try {
      run.follow(reading_.weights);
      live.read([&](const Index& index) {
        size = describe_size(index);
        report_totals(run.totals(), index, stopwatch.seconds(), settings_.json);
      });
    } catch (const OutputError& error) {
      throw std::runtime_error(fmt::format("{}; {} keeps the {} committed so far", error.what(),
                                           index_, counted(run.totals().updates(), "update")));
    }
    live.close();
    note(fmt::format("saved {}: {}", index_, size));
    const std::uint64_t errors = run.totals().errors.value_or(0);
    if (errors > 0) note(fmt::format("dspc: passed over {}", counted(errors, "bad line")));
    resume_interruption();
    return errors > 0 ? Exit::error : Exit::ok;
  }

  /// Prints all results, so that nothing can fail after the save. Tells whether the index changed.
  bool apply_all(Index& index, std::optional<io::LineReader>& input) const {
    const Stopwatch stopwatch;
    TraceTotals totals;
    if (tables_.count() > 0) totals.add(tables_.apply(index, reading_));
    if (input) apply_trace(index, *input, totals);

    report_totals(totals, index, stopwatch.seconds(), settings_.json);
    return totals.work.changed;
  }

  void apply_trace(Index& index, io::LineReader& input, TraceTotals& totals) const {
    input.before_waiting(flush_results);
    TraceRun trace(index, input, settings_.json, totals);
    io::TraceReader reader(input, reading_.weights);
    while (const auto operation = reader.next()) trace.take(*operation);
    trace.finish();
    notes(input.notes());
  }

  std::string index_;
  std::string trace_;
  std::string output_;
  std::optional<Deletion> deletion_;
  bool live_ = false;
  bool auto_reorder_ = false;
  Ranking ranking_ = Ranking::automatic;
  Layout layout_ = Layout::automatic;
  bool takes_labels_ = false;
  UpdateTables tables_;
  io::ReadOptions reading_;
  Settings settings_;
};

}  // namespace

extern const CommandType kUpdate = {
    .name = "update",
    .summary = "Apply a trace or tables of changes, answer queries, and save",
    .description =
        "Applies the changes and saves the index, whose labels then equal a rebuild's. After an "
        "error, the saved index is as it was, except with --live. A table is any file that 'dspc "
        "build' reads, and is "
        "read as the index's kind of graph. A second writer waits its turn, and readers are never "
        "disturbed. Answers are flushed before the command waits for input, so another program can "
        "talk to it through pipes.",
    .examples =
        "dspc update friends.dspc changes.trace\n"
        "dspc update roads.dspc --weights traffic.csv\n"
        "dspc update friends.dspc --match today.csv\n"
        "printf '+ ann eve\\ncommit\\n' | dspc update friends.dspc - --live\n"
        "printf '+ ann eve\\n? bob eve\\n' | dspc update friends.dspc - -o next.dspc",
    .make = make_command<UpdateCommand>};

}  // namespace dspc::cli
