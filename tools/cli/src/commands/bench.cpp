#include "dspc/bench.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "command.hpp"
#include "files/graph_source.hpp"
#include "options/reading.hpp"
#include "options/settings.hpp"
#include "output/console.hpp"
#include "output/json.hpp"
#include "output/wording.hpp"

namespace dspc::cli {
namespace {

/// Three digits, in the unit that suits.
std::string in_three_digits(double seconds) {
  for (const auto& [unit, name] : {std::pair{1e-9, "ns"}, {1e-6, "us"}, {1e-3, "ms"}}) {
    if (seconds < 999.5 * unit) return fmt::format("{:.3g} {}", seconds / unit, name);
  }
  return fmt::format("{:.2f} s", seconds);
}

std::string as_figure(double value) { return fmt::format("{:.{}f}", value, value < 100 ? 2 : 0); }

Json json_row(const bench::Row& row) {
  Json object = {{"experiment", row.experiment}, {"contestant", row.contestant},
                 {"count", row.time.count},      {"mean", row.time.mean},
                 {"median", row.time.median},    {"p99", row.time.p99}};
  if (row.speedup) object["speedup"] = *row.speedup;
  for (auto [name, value] : row.figures) {
    std::ranges::replace(name, ' ', '_');
    object[name] = value;
  }
  return object;
}

class BenchCommand final : public Command {
 public:
  void declare(Arguments& arguments) override {
    using bench::Experiment;
    declare_graph(arguments, graph_);
    const Setter choose = one_of(chosen_, {{"build", Experiment::build},
                                           {"query", Experiment::query},
                                           {"insert", Experiment::insert},
                                           {"delete", Experiment::remove},
                                           {"stream", Experiment::stream},
                                           {"degrees", Experiment::degrees},
                                           {"weight", Experiment::weight},
                                           {"nearby", Experiment::nearby},
                                           {"layouts", Experiment::layouts},
                                           {"live", Experiment::live}});
    const auto add = [this, choose](const std::string& word) {
      choose(word);
      settings_.only.insert(chosen_);
    };
    arguments
        .option("--only", "NAME", add,
                "Run just this: build, query, insert, delete, weight, nearby, stream or degrees; "
                "or, which run only when named, layouts and live. May be repeated.")
        .repeated();
    constexpr std::uint64_t kMost = 100'000'000;
    arguments.option("--queries", "N", whole(settings_.queries, 1, kMost),
                     "The default is 200000.");
    arguments.option("--insertions", "N", whole(settings_.insertions, 1, kMost),
                     "The default is 1000.");
    arguments.option("--deletions", "N", whole(settings_.deletions, 1, kMost),
                     "The default is 1000.");
    arguments.option("--weight-changes", "N", whole(settings_.weight_changes, 1, kMost),
                     "On a weighted graph. The default is 1000.");
    arguments.option("--baseline-deletions", "N", whole(settings_.baseline_deletions),
                     "How many deletions and weight changes DecSPC takes, from the first on. The "
                     "default is 20.");
    arguments.option("--seed", "S", whole(settings_.seed),
                     "Decides the operations. The default is 1.");
    declare_ranking(arguments, ranking_,
                    "For both indexes. The default is degree, or dissection with --layout tree.");
    declare_layout(arguments, settings_.layout);
    declare_json(arguments, json_);
    declare_threads(arguments, settings_.threads);
    declare_read_options(arguments, reading_);
  }

  Exit run() override {
    const Graph graph = load_source(graph_, reading_);
    const Ranking usual = settings_.layout == Layout::tree ? Ranking::dissection : Ranking::degree;
    settings_.ranking = ranking_ == Ranking::automatic ? usual : ranking_;
    try {
      const std::uint64_t checked =
          bench::run(graph, settings_, [this](const bench::Row& row) { show(row); });
      note(counted(checked, "answer") + " checked; all were right");
      return Exit::ok;
    } catch (const bench::WrongAnswer& wrong) {
      note(std::string("wrong answer: ") + wrong.what());
      return Exit::check_failed;
    }
  }

 private:
  void show(const bench::Row& row) {
    json_ ? print_json(json_row(row)) : print_table_row(row);
    flush_results();
  }

  void print_table_row(const bench::Row& row) {
    const auto line = [](auto... cells) {
      std::string text = fmt::format("  {:<24}{:>7}{:>10}{:>10}{:>10}{:>9}  {}", cells...);
      print(text.erase(text.find_last_not_of(' ') + 1) + '\n');
    };
    if (experiment_.empty()) line("", "count", "mean", "median", "p99", "speedup", "");
    if (std::exchange(experiment_, row.experiment) != row.experiment) print(experiment_ + '\n');
    std::string figures;
    for (const auto& [name, value] : row.figures) {
      figures += fmt::format("{}{} {}", figures.empty() ? "" : ", ", name, as_figure(value));
    }
    line(row.contestant, row.time.count, in_three_digits(row.time.mean),
         in_three_digits(row.time.median), in_three_digits(row.time.p99),
         row.speedup ? as_figure(*row.speedup) : "", figures);
  }

  std::string graph_;
  bench::Settings settings_;
  Ranking ranking_ = Ranking::automatic;
  bench::Experiment chosen_{};
  bool json_ = false;
  io::ReadOptions reading_;
  std::string experiment_;  // Of the last row shown.
};

}  // namespace

extern const CommandType kBench = {
    .name = "bench",
    .summary = "Measure the engine beside the published algorithm, and beside a plain search",
    .description =
        "Runs the paper's experiments on both, in one process, in one order and on the same "
        "operations, and checks the answers. A speedup is the published algorithm's mean time over "
        "that row's, on the operations that both performed. `--only layouts` compares labels and "
        "the search layout with a plain search from both ends, and `--only live` an open index "
        "with one in memory. JSON gives times in seconds.",
    .examples =
        "dspc bench power-law:10000\n"
        "dspc bench power-law:10000 --only layouts\n"
        "dspc bench grid:40x40 --weighted --layout tree --only weight --only nearby\n"
        "dspc bench friends.txt --only delete --baseline-deletions 100 --json",
    .make = make_command<BenchCommand>};

}  // namespace dspc::cli
