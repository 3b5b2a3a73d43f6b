#include "dspc/estimate.hpp"

#include <fmt/format.h>

#include "command.hpp"
#include "files/graph_source.hpp"
#include "options/reading.hpp"
#include "options/settings.hpp"
#include "output/console.hpp"
#include "output/json.hpp"
#include "output/wording.hpp"

namespace dspc::cli {
namespace {

class EstimateCommand final : public Command {
 public:
  void declare(Arguments& arguments) override {
    declare_graph(arguments, graph_);
    declare_ranking(arguments, ranking_,
                    "Estimate for this order. The default is whichever suits each layout.");
    declare_read_options(arguments, reading_);
    settings_.declare(arguments);
  }

  Exit run() override {
    const Estimate found = estimate(load_source(graph_, reading_),
                                    {.ranking = ranking_, .threads = settings_.threads});
    print(settings_.json ? json_line(to_json(found)) : to_table(found));
    return Exit::ok;
  }

 private:
  [[nodiscard]] bool fits(const Forecast& forecast) const {
    return forecast.memory_bytes <= settings_.memory_limit();
  }

  [[nodiscard]] std::string to_table(const Estimate& found) const {
    constexpr std::string_view kRow = "{:<8}{:>11}{:>10}{:>10}{}\n";
    const auto row = [&](const Forecast& forecast) {
      std::string remark = forecast.layout == found.labelled.layout ? "  the default" : "";
      if (!fits(forecast)) remark += remark.empty() ? "  over the limit" : ", over the limit";
      return fmt::format(kRow, to_string(forecast.layout), in_bytes(forecast.memory_bytes),
                         in_rough_time(forecast.build_seconds),
                         in_rough_time(forecast.query_seconds), remark);
    };
    return fmt::format(kRow, "layout", "memory", "build", "query", "") + row(found.search) +
           row(found.pruned) +
           (found.tree ? row(*found.tree) : "tree    needs a graph with small separators\n") +
           advice(found) + '\n';
  }

  [[nodiscard]] Json to_json(const Estimate& found) const {
    const auto figures = [&](const Forecast& forecast) -> Json {
      return {{"memory_bytes", forecast.memory_bytes},
              {"build_seconds", forecast.build_seconds},
              {"query_seconds", forecast.query_seconds},
              {"fits", fits(forecast)}};
    };
    return {{"search", figures(found.search)},
            {"pruned", figures(found.pruned)},
            {"tree", found.tree ? figures(*found.tree) : Json()},
            {"default", to_string(found.labelled.layout)},
            {"labels", found.labels},
            {"update_seconds", found.update_seconds},
            {"advice", advice(found)}};
  }

  [[nodiscard]] std::string advice(const Estimate& found) const {
    if (fits(found.labelled) || !fits(found.search)) return found.advice();
    return fmt::format("{} They may not fit in the limit of {}, but --layout search would.",
                       found.advice(), in_bytes(settings_.memory_limit()));
  }

  std::string graph_;
  Ranking ranking_ = Ranking::automatic;
  io::ReadOptions reading_;
  Settings settings_;
};

}  // namespace

extern const CommandType kEstimate = {
    .name = "estimate",
    .summary = "Say what each layout would cost, and when labels pay",
    .description =
        "Prints the memory, build time and query time to expect of each layout, and builds no "
        "labels. Sizes come from a sample of searches. The search layout's times are measured; "
        "the others follow from rules of thumb, and can be several times off.",
    .examples =
        "dspc estimate friends.txt\n"
        "dspc estimate grid:100x100 --weighted --json",
    .make = make_command<EstimateCommand>};

}  // namespace dspc::cli
