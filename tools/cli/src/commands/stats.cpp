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
  IndexFile::Summary file;
  std::uint64_t longest_list = 0;
  std::uint64_t memory_bytes = 0;
  Layout layout = Layout::pruned;
  std::uint64_t fresh_labels = 0;
  std::optional<std::uint64_t> canonical;

  /// The share of the labels that a fresh order would save; negative if it would add some.
  [[nodiscard]] double saving() const {
    return file.label_count == 0 ? 0 : 1 - per(fresh_labels, file.label_count);
  }
  static double per(std::uint64_t amount, std::uint64_t items) {
    return items == 0 ? 0 : static_cast<double>(amount) / static_cast<double>(items);
  }
};

void print_statistics(const Statistics& stats) {
  // The estimate is from a sample, and a smaller saving may be its error.
  constexpr double kWorthwhile = 0.1;
  const auto row = [](std::string_view name, const std::string& value) {
    print(fmt::format("{:<13}{}\n", name, value));
  };
  const IndexFile::Summary& file = stats.file;
  row("kind", describe(file.kind));
  row("vertices", std::to_string(file.vertex_count));
  row("edges", std::to_string(file.edge_count));
  row("labels",
      fmt::format("{} ({:.1f} a vertex; the longest list has {})", file.label_count,
                  Statistics::per(file.label_count, file.vertex_count), stats.longest_list));
  if (stats.canonical) row("canonical", std::to_string(*stats.canonical));
  row("file", fmt::format("{} bytes ({:.2f} a label; format {})", file.file_bytes,
                          Statistics::per(file.file_bytes, file.label_count), file.format_version));
  row("memory", in_bytes(stats.memory_bytes) + " when loaded" +
                    (stats.layout == Layout::tree ? ", in the tree layout" : ""));
  row("fresh order",
      fmt::format("about {} labels: 'dspc reorder' would save {}", stats.fresh_labels,
                  stats.saving() < kWorthwhile ? "little or nothing"
                                               : fmt::format("{:.0f}%", 100 * stats.saving())));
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
    const Index index = file.load(settings_.engine_options());
    Statistics stats = {.file = file.summary(),
                        .longest_list = file.longest_list(settings_.threads),
                        .memory_bytes = index.memory_bytes(),
                        .layout = index.layout(),
                        .fresh_labels = ranking_ == Ranking::automatic
                                            ? index.estimate_labels_quickly()
                                            : index.estimate_labels(ranking_)};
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
                   {"fresh_order_labels", stats.fresh_labels},
                   {"fresh_order_saving", stats.saving()},
                   {"layout", to_string(stats.layout)}});
    if (stats.canonical) report["canonical_labels"] = *stats.canonical;
    print_json(report);
    return Exit::ok;
  }

 private:
  std::string index_;
  Ranking ranking_ = Ranking::automatic;
  bool canonical_ = false;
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
