#include "options/settings.hpp"

#include <fmt/format.h>

#include <array>

#include "output/console.hpp"
#include "output/wording.hpp"
#include "process.hpp"

namespace dspc::cli {
namespace {

void warn_of_long_build(const Forecast& forecast) {
  constexpr double kMinute = 60;
  if (forecast.build_seconds <= kMinute) return;
  note(fmt::format(
      "note: the labels will take about {} and {}. With --layout search there are none to build, "
      "and 'dspc estimate' compares the two",
      in_rough_time(forecast.build_seconds), in_bytes(forecast.memory_bytes)));
}

}  // namespace

void Settings::declare(Arguments& arguments) {
  arguments.section("Common options");
  declare_json(arguments, json);
  declare_threads(arguments, threads);
  const auto set_limit = [this](const std::string& size) {
    byte_size(max_memory)(size);
    // What is free in one thread's heap is of no use to another, and that can be megabytes.
    if (max_memory < std::uint64_t{128} << 20) share_one_heap();
  };
  arguments.option("--max-memory", "SIZE", set_limit,
                   "The memory that the index may take, such as 512M or 4G. The default is most of "
                   "what the process can have.");
}

std::uint64_t Settings::memory_limit() const {
  return max_memory ? *max_memory : usable_memory(processes) / 5 * 4 + 1;  // 0 would mean no limit.
}

Options Settings::engine_options(Layout layout) const {
  return {.threads = threads,
          .max_memory = memory_limit(),
          .progress = [](std::size_t done,
                         std::size_t total) { show_progress("hubs labelled", done, total); },
          .layout = layout,
          .forecast = warn_of_long_build};
}

void declare_json(Arguments& arguments, bool& json) {
  arguments.flag("--json", json, "Print each result as a line of JSON.");
}

void declare_threads(Arguments& arguments, unsigned& threads) {
  constexpr unsigned kMaxThreads = 4096;
  arguments.option("--threads", "N", whole(threads, 0, kMaxThreads),
                   "Use at most N threads. The default, 0, is one for each core.");
}

void declare_avoid(Arguments& arguments, std::vector<std::string>& names) {
  arguments
      .option(
          "--avoid", "V", [&names](const std::string& name) { names.push_back(name); },
          "Take the shortest among the paths that do not meet V. May be repeated.")
      .repeated();
}

void declare_deletion(Arguments& arguments, std::optional<Deletion>& deletion) {
  arguments.option("--deletion", "local|decspc",
                   one_of(deletion, {{"local", Deletion::local}, {"decspc", Deletion::decspc}}),
                   "How to delete an edge. Both leave the same labels; the paper's decspc is the "
                   "slower.");
}

Argument& declare_ranking(Arguments& arguments, Ranking& ranking, std::string help) {
  return arguments.option("--order", "degree|paths|dissection",
                          one_of(ranking, {{"degree", Ranking::degree},
                                           {"paths", Ranking::paths},
                                           {"dissection", Ranking::dissection}}),
                          std::move(help));
}

Argument& declare_layout(Arguments& arguments, Layout& layout, std::string help) {
  return arguments.option("--layout", "auto|pruned|tree|search",
                          one_of(layout, {{"auto", Layout::automatic},
                                          {"pruned", Layout::pruned},
                                          {"tree", Layout::tree},
                                          {"search", Layout::search}}),
                          std::move(help));
}

std::string_view to_string(Ranking ranking) {
  return std::array{"automatic", "degree", "paths", "dissection"}.at(
      static_cast<std::size_t>(ranking));
}

std::string_view to_string(Layout layout) {
  return std::array{"auto", "pruned", "tree", "search"}.at(static_cast<std::size_t>(layout));
}

void note_layout(const Index& index, Layout wanted) {
  if (wanted == Layout::automatic && index.layout() == Layout::tree) {
    note("using the tree layout, since the graph has small separators");
  } else if (wanted == Layout::tree && index.layout() != Layout::tree) {
    note("using the pruned layout, since the tree would be too large in this order");
  }
}

}  // namespace dspc::cli
