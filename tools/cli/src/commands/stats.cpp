#include <fmt/format.h>

#include "checking/findings.hpp"
#include "command.hpp"
#include "dspc/adapter.hpp"
#include "dspc/reference/canonical.hpp"
#include "files/index_files.hpp"
#include "output/console.hpp"
#include "output/json.hpp"
#include "output/wording.hpp"

namespace dspc::cli {
namespace {

struct Statistics {
  IndexFile::Summary file;  ///< With the labels after the journal, and all its bytes.
  IndexFile::Journal journal;
  std::uint64_t longest_list = 0;
  std::uint64_t memory_bytes = 0;
  Layout layout = Layout::pruned;
  std::optional<std::uint64_t> fresh_labels;
  std::optional<std::uint64_t> canonical;

  [[nodiscard]] bool has_journal() const { return journal.bytes + journal.torn_bytes > 0; }
  /// The share of the labels that a fresh order would save; negative if it would add some.
  [[nodiscard]] double saving() const {
    return file.label_count == 0 ? 0 : 1 - per(fresh_labels.value_or(0), file.label_count);
  }
  static double per(std::uint64_t amount, std::uint64_t items) {
    return items == 0 ? 0 : static_cast<double>(amount) / static_cast<double>(items);
  }
};

std::uint64_t longest_list(const IndexContents& contents) {
  std::size_t longest = 0;
  std::vector<IndexContents::Label> labels;
  for (Rank v = 0; v < contents.vertex_count(); ++v) {
    for (const Direction direction : {Direction::in, Direction::out}) {
      contents.labels(v, direction, labels);
      longest = std::max(longest, labels.size());
    }
  }
  return longest;
}

void print_statistics(const Statistics& stats) {
  // The estimate is from a sample, and a smaller saving may be its error.
  constexpr double kWorthwhile = 0.1;
  const auto row = [](std::string_view name, const std::string& value) {
    print(fmt::format("{:<13}{}\n", name, value));
  };
  const IndexFile::Summary& file = stats.file;
  const bool has_labels = stats.layout != Layout::search;
  row("kind", describe(file.kind));
  row("vertices", std::to_string(file.vertex_count));
  row("edges", std::to_string(file.edge_count));
  row("labels",
      has_labels
          ? fmt::format("{} ({:.1f} a vertex; the longest list has {})", file.label_count,
                        Statistics::per(file.label_count, file.vertex_count), stats.longest_list)
          : "none: the index is in the search layout");
  if (stats.canonical) row("canonical", std::to_string(*stats.canonical));
  const std::string per_label =
      has_labels && !stats.has_journal()
          ? fmt::format("{:.2f} a label; ", Statistics::per(file.file_bytes, file.label_count))
          : "";
  row("file",
      fmt::format("{} bytes ({}format {})", file.file_bytes, per_label, file.format_version));
  if (stats.has_journal()) {
    row("journal", counted(stats.journal.records, "record") + ", which these figures include" +
                       (stats.journal.torn_bytes > 0 ? "; a torn last one is ignored" : ""));
  }
  row("memory", in_bytes(stats.memory_bytes) + " when loaded" +
                    (stats.layout == Layout::tree ? ", in the tree layout" : ""));
  if (!stats.fresh_labels) return;
  const std::string saving = stats.saving() < kWorthwhile
                                 ? "little or nothing"
                                 : fmt::format("{:.0f}%", 100 * stats.saving());
  row("fresh order", fmt::format("about {} labels{}", *stats.fresh_labels,
                                 has_labels ? ": 'dspc reorder' would save " + saving : ""));
}

class StatsCommand final : public Command {
 public:
  void declare(Arguments& arguments) override {
    declare_index(arguments, index_);
    declare_ranking(arguments, ranking_,
                    "Estimate this fresh order, from a larger sample. For paths that takes longer "
                    "than a build. The default is a quick estimate of whichever suits the graph.");
    arguments.flag("--canonical", canonical_,
                   "Also count the canonical labels, which takes about as long as a check.");
    settings_.declare(arguments);
  }

  Exit run() override {
    const IndexFile file = open_index(index_);
    takes_labels_ = file.has_labels();
    if (canonical_ && !file.has_labels()) throw NoLabels();
    const Index index = file.load(settings_.engine_options());
    Statistics stats = {.file = file.summary(),
                        .journal = file.journal(),
                        .memory_bytes = index.memory_bytes(),
                        .layout = index.layout()};
    stats.file.label_count = index.label_count();
    stats.file.file_bytes = stats.file.graph_bytes + stats.file.label_bytes + stats.journal.bytes +
                            stats.journal.torn_bytes;
    if (file.has_labels()) {
      stats.longest_list = stats.journal.records == 0 ? file.longest_list(settings_.threads)
                                                      : longest_list(*index.contents());
    }
    if (ranking_ != Ranking::automatic) {
      stats.fresh_labels = index.estimate_labels(ranking_);
    } else if (file.has_labels()) {
      stats.fresh_labels = index.estimate_labels_quickly();
    }
    if (canonical_) {
      stats.canonical = reference::count_canonical(*adapter::labelling_of(index), settings_.threads,
                                                   check_options(settings_).memory_budget);
    }
    if (!settings_.json) {
      print_statistics(stats);
      return Exit::ok;
    }
    Json report = json_size(index);
    report.update({{"longest_list", stats.longest_list},
                   {"format_version", stats.file.format_version},
                   {"file_bytes", stats.file.file_bytes},
                   {"graph_bytes", stats.file.graph_bytes},
                   {"label_bytes", stats.file.label_bytes},
                   {"memory_bytes", stats.memory_bytes},
                   {"fresh_order_labels", stats.fresh_labels ? Json(*stats.fresh_labels) : Json()},
                   {"fresh_order_saving", file.has_labels() ? Json(stats.saving()) : Json()},
                   {"layout", to_string(stats.layout)}});
    if (stats.has_journal()) report["journal"] = json_journal(stats.journal);
    if (stats.canonical) report["canonical_labels"] = *stats.canonical;
    print_json(report);
    return Exit::ok;
  }

  [[nodiscard]] bool takes_labels() const override { return takes_labels_; }

 private:
  std::string index_;
  Ranking ranking_ = Ranking::automatic;
  bool canonical_ = false;
  bool takes_labels_ = false;
  Settings settings_;
};

}  // namespace

extern const CommandType kStats = {
    .name = "stats",
    .summary = "Describe an index, and what a fresh order would save",
    .description =
        "Prints the size of graph, labels and file, and estimates from a sample of searches how "
        "many labels 'dspc reorder' would leave.",
    .examples = "dspc stats friends.dspc",
    .make = make_command<StatsCommand>};

}  // namespace dspc::cli
