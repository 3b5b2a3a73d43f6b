#include <fmt/format.h>

#include "command.hpp"
#include "dspc/adapter.hpp"
#include "dspc/io/trace_file.hpp"
#include "files/index_files.hpp"
#include "options/reading.hpp"
#include "output/answers.hpp"
#include "output/console.hpp"
#include "output/json.hpp"
#include "output/wording.hpp"

namespace dspc::cli {
namespace {

struct TraceTotals {
  std::uint64_t applied = 0;
  std::uint64_t ignored = 0;
  std::uint64_t cancelled = 0;
  std::uint64_t queries = 0;
  std::uint64_t rebuilds = 0;
  UpdateReport work;

  [[nodiscard]] std::uint64_t updates() const { return applied + ignored + cancelled; }
};

/// Gathers the updates between two queries into a batch. Where batches end depends on the trace
/// alone, never on how fast it arrives, so a pipe and a file give the same index.
class TraceRun {
 public:
  TraceRun(Index& index, const io::LineReader& input, bool json)
      : index_(index), input_(input), json_(json) {}

  void take(const reference::Operation& operation) {
    constexpr std::size_t kLargestBatch = 1 << 18;
    if (operation.is_query()) {
      apply_batch();
      answer(operation);
      return;
    }
    batch_.push_back(adapter::to_engine(operation));
    lines_.push_back(operation.line);
    if (batch_.size() == kLargestBatch) apply_batch();
  }

  const TraceTotals& finish() {
    apply_batch();
    return totals_;
  }

 private:
  void apply_batch() {
    if (batch_.empty()) return;
    show_progress("applying the trace up to line", lines_.back(), 0);
    try {
      const BatchReport report = index_.apply(batch_);
      totals_.applied += report.applied;
      totals_.ignored += report.ignored;
      totals_.cancelled += report.cancelled;
      totals_.rebuilds += report.rebuilt ? 1 : 0;
      totals_.work += report.work;
    } catch (const InvalidBatch& error) {
      const std::string hint =
          error.weight_overflow()
              ? "; --precision N rounds the weights: give it here if this one has too many "
                "decimals, or else build the index again with it"
              : "";
      input_.fail_at(lines_[error.position()], error.what() + hint);
    }
    batch_.clear();
    lines_.clear();
  }

  void answer(const reference::Operation& query) {
    try {
      print_answer(query.from, query.to, index_.query(query.from, query.to), json_);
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
  TraceTotals totals_;
};

void note_totals(const TraceTotals& totals, double seconds) {
  const UpdateReport& work = totals.work;
  note(fmt::format("{} ({} applied, {} changed nothing, {} cancelled out) and {} in {}",
                   counted(totals.updates(), "update"), grouped(totals.applied),
                   grouped(totals.ignored), grouped(totals.cancelled),
                   counted(totals.queries, "query", "queries"), in_time(seconds)));
  std::string line = fmt::format(
      "labels: {} inserted, {} removed, {} renewed in count, {} renewed in distance; {} searched",
      grouped(work.inserted), grouped(work.removed), grouped(work.renewed_count),
      grouped(work.renewed_distance), counted(work.hubs_searched, "hub"));
  if (work.sr_size + work.r_size > 0) {
    line += fmt::format("; SR {}, R {}", grouped(work.sr_size), grouped(work.r_size));
  }
  if (totals.rebuilds > 0) {
    line +=
        fmt::format("; not counting {} where {}", counted(totals.rebuilds, "rebuild"),
                    work.relayouts > 0 ? "that was cheaper, or new edges outgrew the tree layout"
                                       : "that was cheaper");
  }
  note(line);
  if (work.reorders > 0) note(fmt::format("took a fresh order {}", counted(work.reorders, "time")));
}

Json json_totals(const TraceTotals& totals) {
  const UpdateReport& work = totals.work;
  return {{"applied", totals.applied},
          {"ignored", totals.ignored},
          {"cancelled", totals.cancelled},
          {"queries", totals.queries},
          {"labels_inserted", work.inserted},
          {"labels_removed", work.removed},
          {"labels_renewed_in_count", work.renewed_count},
          {"labels_renewed_in_distance", work.renewed_distance},
          {"hubs_searched", work.hubs_searched},
          {"sr_size", work.sr_size},
          {"r_size", work.r_size},
          {"rebuilds", totals.rebuilds},
          {"reorders", work.reorders},
          {"relayouts", work.relayouts}};
}

class UpdateCommand final : public Command {
 public:
  void declare(Arguments& arguments) override {
    declare_index(arguments, index_);
    arguments.operand("TRACE", arguments.input(trace_),
                      "One operation a line: '+ u v [w]' inserts an edge, '- u v' deletes it, "
                      "'= u v w' changes its weight, '+ v' and '- v' add and remove a vertex, and "
                      "'? s t' prints an answer.");
    declare_output(arguments, "OUT", output_, "Save there, and leave INDEX as it is.");
    declare_deletion(arguments, deletion_);
    arguments.flag("--auto-reorder", auto_reorder_,
                   "Rebuild in a fresh order whenever the updates have made that worthwhile.");
    declare_ranking(arguments, ranking_, "That order. The default is whichever suits the graph.")
        .needs("--auto-reorder");
    declare_layout(arguments, layout_);
    arguments.section("Reading the trace");
    declare_weight_options(arguments, weights_);
    declare_encoding(arguments, encoding_);
    settings_.declare(arguments);
  }

  Exit run() override {
    const std::string output = destination(index_, output_);
    protect_inputs(output, {trace_});
    io::LineReader input(trace_, encoding_);
    IndexWriter writer = lock_for_saving(output);
    Options options = settings_.engine_options();
    options.deletion = deletion_.value_or(options.deletion);
    options.ranking = ranking_;
    options.auto_reorder = auto_reorder_;
    options.layout = layout_;
    Index index = open_index(index_).load(options);
    note_layout(index, layout_);

    bool changed = false;
    try {
      changed = apply_trace(index, input);
    } catch (const OutputError& error) {
      // Even a closed pipe is worth a message here, since the updates are lost.
      throw std::runtime_error(fmt::format("{}; {} is unchanged", error.what(), output));
    }
    note(changed || !output_.empty() ? "saved " + describe_saved(output, index, writer.save(index))
                                     : output + " is unchanged");
    return Exit::ok;
  }

 private:
  /// Prints all results, so that nothing can fail after the save. Tells whether the index changed.
  bool apply_trace(Index& index, io::LineReader& input) const {
    const Stopwatch stopwatch;
    input.before_waiting(flush_results);
    TraceRun trace(index, input, settings_.json);
    io::TraceReader reader(input, weights_);
    while (const auto operation = reader.next()) trace.take(*operation);
    const TraceTotals& totals = trace.finish();

    notes(input.notes());
    note_totals(totals, stopwatch.seconds());
    if (settings_.json) {
      Json summary = json_totals(totals);
      summary.update(json_size(index));
      print_json({{"summary", std::move(summary)}});
    }
    flush_results();
    return totals.work.changed;
  }

  std::string index_;
  std::string trace_;
  std::string output_;
  std::optional<Deletion> deletion_;
  bool auto_reorder_ = false;
  Ranking ranking_ = Ranking::automatic;
  Layout layout_ = Layout::automatic;
  io::WeightOptions weights_;
  std::string encoding_;
  Settings settings_;
};

}  // namespace

extern const CommandType kUpdate = {
    .name = "update",
    .summary = "Apply a trace of changes, answer its queries, and save",
    .description =
        "Applies the trace and saves the index, whose labels then equal a rebuild's. After an "
        "error in the trace, the saved index is as it was. A second writer waits its turn, and "
        "readers are never "
        "disturbed. Answers are flushed before the command waits for input, so another program can "
        "talk to it through pipes.",
    .examples =
        "dspc update friends.dspc changes.trace\n"
        "printf '+ ann eve\\n? bob eve\\n' | dspc update friends.dspc - -o next.dspc",
    .make = make_command<UpdateCommand>};

}  // namespace dspc::cli
