#include <fmt/format.h>

#include <algorithm>

#include "checking/findings.hpp"
#include "command.hpp"
#include "dspc/adapter.hpp"
#include "dspc/io/label_file.hpp"
#include "dspc/search_check.hpp"
#include "files/graph_source.hpp"
#include "files/index_files.hpp"
#include "options/reading.hpp"
#include "options/shard.hpp"
#include "output/console.hpp"
#include "output/wording.hpp"

namespace dspc::cli {
namespace {

/// All that is known to be wrong is that there are too many labels.
bool may_be_stale(const reference::CheckReport& report) {
  const auto is_surplus = [](const reference::Violation& violation) {
    return violation.invariant == reference::Invariant::canonicity && !violation.expected->distance;
  };
  return !report.violations.empty() && std::ranges::all_of(report.violations, is_surplus);
}

class CheckCommand final : public Command {
 public:
  void declare(Arguments& arguments) override {
    declare_index(arguments, index_).required(false);
    arguments.option("--graph", "FILE", arguments.input(graph_),
                     "With INDEX, also compare its edges with this file's, read as the same kind "
                     "of graph. With --labels, the graph that they belong to.");
    arguments.option("--order", "FILE", arguments.input(order_),
                     "With --labels, the vertices from highest to lowest, one a line.");
    arguments
        .option("--labels", "FILE", arguments.input(labels_),
                "In place of INDEX, labels that any program wrote: vertex, hub, distance, count, "
                "optionally canonical or non-canonical, and in or out if directed. Labels without "
                "a count are distance labels, and must be the canonical ones.")
        .needs("--graph")
        .needs("--order");
    arguments.flag("--allow-stale", allow_stale_,
                   "Allow and count surplus labels that are too long to change an answer, as many "
                   "dynamic algorithms leave them.");
    declare_shard(arguments, shard_);
    arguments.option("--sources", "N", whole(sources_),
                     "Compare answers with a plain search from N sources. A small graph uses all.");
    arguments.option("--seed", "S", whole(seed_), "Decides those sources. The default is 0.");
    declare_output(arguments, "OUT", output_, "Where --repair saves. It may be INDEX itself.");
    arguments
        .flag("--repair", repair_,
              "If the stored graph is intact, rebuild the labels, check them, and save the result. "
              "A damaged record of the journal is lost, with all after it. The exit status is then "
              "0.")
        .needs("--output")
        .excludes("--labels")
        .excludes("--allow-stale")
        .excludes("--shard");
    declare_read_options(arguments, reading_);
    settings_.declare(arguments);
  }

  Exit run() override {
    if (index_.empty() == labels_.empty()) throw UsageError("give either INDEX or --labels FILE");
    if (labels_.empty() && !order_.empty()) throw UsageError("--order requires --labels");
    if (!repair_ && !output_.empty()) throw UsageError("--output requires --repair");
    share_node(shard_, settings_);
    if (repair_) return check_and_repair();
    const Findings findings = labels_.empty() ? check_index() : check_text_labels();
    report(findings);
    return findings.passed() ? Exit::ok : Exit::check_failed;
  }

 private:
  [[nodiscard]] reference::CheckOptions options() const {
    reference::CheckOptions chosen = check_options(settings_);
    chosen.shard = shard_;
    chosen.sources = sources_.value_or(chosen.sources);
    chosen.seed = seed_;
    chosen.allow_stale = allow_stale_;
    return chosen;
  }

  void report(const Findings& findings) const {
    print(settings_.json ? json_line(findings.to_json()) : findings.to_string());
  }

  [[nodiscard]] Findings check_text_labels() const {
    const Graph graph = io::to_graph(resolve_graph(graph_, reading_));
    const std::vector<std::string> order = read_order_of(graph, order_, reading_.encoding);
    io::LineReader input(labels_, reading_.encoding);
    const io::LabelFile file = io::read_label_file(input, adapter::to_reference(graph, order));
    notes(input.notes());
    reference::CheckOptions chosen = options();
    chosen.distances_only = file.distances_only;
    reference::CheckReport report = reference::check(file.table, chosen);
    if (!allow_stale_ && may_be_stale(report)) {
      note("if the program keeps outdated labels on purpose, try --allow-stale");
    }
    return {.shard = shard_, .labels = std::move(report)};
  }

  Findings check_index() {
    std::optional<EdgeComparison> edges;
    try {
      file_ = open_index(index_, IndexFile::Access::map);
      if (!graph_.empty()) edges = compare_with_graph();
    } catch (const DamagedIndex& error) {
      return {.shard = shard_, .damage = error.what()};
    }
    Findings findings = check_file(*file_, options());
    findings.edges = std::move(edges);
    return findings;
  }

  /// The index as it was before any damaged record.
  [[nodiscard]] IndexFile intact_part() const { return file_->prefix(file_->journal().records); }

  EdgeComparison compare_with_graph() {
    const Kind kind = file_->kind();
    if (reading_.directed.value_or(kind.directed) != kind.directed) {
      throw UsageError(fmt::format("{} is {}directed", index_, kind.directed ? "" : "un"));
    }
    reading_.directed = kind.directed;
    if (!reading_.weighted && reading_.weight_column.empty()) reading_.weighted = kind.weighted;
    return compare_edges(intact_part(), resolve_graph(graph_, reading_));
  }

  Exit check_and_repair() {
    protect_inputs(output_, {graph_});
    IndexWriter writer = lock_for_saving(output_);
    const Findings findings = check_index();
    const bool repaired = !findings.edges_differ() && repair(writer);
    if (settings_.json) {
      Json object = findings.to_json();
      object["repaired"] = repaired;
      if (repaired && findings.journal.damaged) {
        object["first_lost_record"] = findings.journal.records + 1;
      }
      print_json(object);
    } else {
      report(findings);
      print(repaired ? describe_repair() : "Not repaired: build the index again from its graph.\n");
    }
    return repaired ? Exit::ok : Exit::check_failed;
  }

  [[nodiscard]] std::string describe_repair() const {
    std::string text = fmt::format("Repaired: {} {} the check.\n", output_,
                                   file_->has_labels() ? "has rebuilt labels, which pass"
                                                       : "has the stored graph, which passes");
    if (const IndexFile::Journal journal = file_->journal(); journal.damaged) {
      text += fmt::format("Lost: the updates in record {} of the journal, and in all later ones.\n",
                          grouped(journal.records + 1));
    }
    return text;
  }

  /// False, with nothing saved, unless the stored graph is intact and its new index passes.
  bool repair(IndexWriter& writer) const {
    if (!file_) return false;
    try {
      const IndexFile intact = intact_part();
      intact.verify_graph(settings_.threads);
      const Index index = Index::rebuild(
          intact,
          settings_.engine_options(intact.has_labels() ? Layout::automatic : Layout::search));
      const reference::CheckReport report =
          index.has_labels() ? reference::check(*adapter::labelling_of(index), options())
                             : adapter::check_search(intact, index, options());
      if (!report.passed()) return false;
      note("saved " + describe_saved(output_, index, writer.save(index)));
      return true;
    } catch (const DamagedIndex& error) {
      note(fmt::format("the stored graph is not intact: {}", error.what()));
      return false;
    }
  }

  std::string index_;
  std::string graph_;
  std::string order_;
  std::string labels_;
  std::string output_;
  bool allow_stale_ = false;
  bool repair_ = false;
  reference::Shard shard_;
  std::optional<std::uint32_t> sources_;
  std::uint64_t seed_ = 0;
  io::ReadOptions reading_;
  Settings settings_;
  std::optional<IndexFile> file_;
};

}  // namespace

extern const CommandType kCheck = {
    .name = "check",
    .summary = "Check a saved index, or labels that any program wrote",
    .description =
        "Checks that the labels are well formed (structure) and are exactly those that graph and "
        "order define (canonicity), and compares answers with a plain search (espc). A pass shows "
        "that every pair's answer is right. The checkers share no code with the engine, and the "
        "index need not fit in memory. Without labels, it checks the file and a sample of answers. "
        "The exit status is 1 if anything is wrong.",
    .examples =
        "dspc check friends.dspc --graph friends.txt\n"
        "dspc check --labels labels.tsv --graph edges.tsv --order order.txt\n"
        "dspc check --labels pll.tsv --graph edges.tsv --order order.txt --allow-stale\n"
        "dspc check damaged.dspc --repair -o repaired.dspc\n"
        "mpirun -n 4 dspc check friends.dspc --shard auto",
    .make = make_command<CheckCommand>};

}  // namespace dspc::cli
