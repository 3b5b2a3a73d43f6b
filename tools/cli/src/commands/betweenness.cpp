#include "dspc/betweenness.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <cstdlib>
#include <map>

#include "command.hpp"
#include "dspc/io/vertex_lists.hpp"
#include "dspc/io/writers.hpp"
#include "dspc/reference/quoting.hpp"
#include "files/index_files.hpp"
#include "files/index_or_graph.hpp"
#include "files/vertex_names.hpp"
#include "output/console.hpp"
#include "output/json.hpp"
#include "output/wording.hpp"

namespace dspc::cli {
namespace {

/// No exponent, no trailing zeros, and none of the last digits, which rounding has spoilt.
std::string plain_decimal(double value) {
  constexpr int kDigits = 13;
  if (value <= 0) return "0";
  const int decimals = std::max(1, kDigits - 1 - static_cast<int>(std::floor(std::log10(value))));
  std::string digits = fmt::format("{:.{}f}", value, decimals);
  digits.erase(digits.find_last_not_of('0') + 1);
  if (digits.back() == '.') digits.pop_back();
  return digits;
}

void show_sources(std::size_t done, std::size_t total) {
  show_progress("sources searched", done, total);
}

// As an order is read, but a name that is no vertex is refused.
std::vector<Vertex> read_vertices(const Index& index, const std::string& path,
                                  const std::string& encoding) {
  io::LineReader input(path, encoding);
  std::map<std::string, std::uint64_t> strangers;  // With their lines.
  const std::vector<std::string> names = io::read_order(input, [&](std::string_view name) {
    if (index.find(name)) return true;
    strangers[std::string(name)] = input.line_number();
    return false;
  });
  for (const std::string& name : names) {
    if (!index.find(name))
      input.fail_at(strangers[name], "unknown vertex " + reference::excerpt(name));
  }
  notes(input.notes());
  if (names.empty()) note(input.name() + " names no source, so every score is 0");
  return vertices_named(index, names);
}

/// Shorter names come first, so that numbers are in order.
using SortedName = std::pair<std::size_t, std::string_view>;

SortedName sorted_name(const Index& index, Vertex vertex) {
  const std::string_view name = index.name(vertex);
  return {name.size(), name};
}

std::array<SortedName, 1> names_in(const Index& index, const VertexBetweenness& row) {
  return {sorted_name(index, row.vertex)};
}

std::array<SortedName, 2> names_in(const Index& index, const EdgeBetweenness& row) {
  std::array ends = {sorted_name(index, row.from), sorted_name(index, row.to)};
  if (!index.kind().directed) std::ranges::sort(ends);
  return ends;
}

class BetweennessCommand final : public Command {
 public:
  void declare(Arguments& arguments) override {
    input_.declare_operand(arguments);
    const auto add_member = [this](const std::string& name) { names_.push_back(name); };
    arguments.operand("V", add_member, "The vertices of the group.").required(false).repeated();
    arguments.option("--sample", "N", whole(samples_, 1),
                     "Estimate from N random pairs, and print the estimate and the two ends of "
                     "its confidence interval.");
    arguments.option("--seed", "S", whole(sampling_.seed), "Decides the pairs. The default is 0.")
        .needs("--sample");
    arguments
        .option("--confidence", "P", real(sampling_.confidence, 0, 1),
                "The least chance that the interval holds the value. The default is 0.95.")
        .needs("--sample");
    arguments
        .flag("--each", each_,
              "In place of a group, print every vertex with its own betweenness, highest first.")
        .excludes("--sample");
    arguments.flag("--edges", edges_, "The same for every edge.")
        .excludes("--sample")
        .excludes("--each");
    const auto add_source = [this](const std::string& name) { source_names_.push_back(name); };
    arguments
        .option("--from", "S", add_source,
                "Take only the paths that start at S. May be repeated. The results for a split of "
                "the vertices sum to the whole.")
        .repeated()
        .excludes("--sample");
    arguments
        .option("--sources", "FILE", arguments.input(sources_file_),
                "The same for the vertices in FILE, one to a line.")
        .excludes("--sample")
        .excludes("--from");
    input_.declare_reading(arguments);
    settings_.declare(arguments);
  }

  Exit run() override {
    if (names_.empty() && !each_ && !edges_) {
      throw UsageError("V is required, unless --each or --edges is given");
    }
    if (!names_.empty() && (each_ || edges_)) {
      throw UsageError(std::string("give either V... or ") + (each_ ? "--each" : "--edges"));
    }
    const Index index = load();
    const std::vector<Vertex> group = vertices_named(index, names_);
    if (samples_) {
      estimate(index, group);
      return Exit::ok;
    }
    const std::vector<Vertex> sources = choose_sources(index);
    if (each_) {
      print_ranking(index, vertex_betweenness_from(index, sources, show_sources));
    } else if (edges_) {
      print_ranking(index, edge_betweenness_from(index, sources, show_sources));
    } else {
      print_exact(group_betweenness_from(index, sources, group, show_sources));
    }
    return Exit::ok;
  }

 private:
  /// Labels speed up a group's betweenness, and nothing else.
  Index load() {
    const IndexFile* file = input_.file();
    if (file != nullptr && file->has_labels() && !names_.empty()) {
      if (std::optional<Index> index = load_if_it_fits(*file, settings_)) return std::move(*index);
      note("note: the labels do not fit in memory, so searches take their place");
    }
    return input_.load_without_labels(settings_);
  }

  [[nodiscard]] std::vector<Vertex> choose_sources(const Index& index) const {
    if (!sources_file_.empty()) return read_vertices(index, sources_file_, input_.encoding());
    return source_names_.empty() ? index.order() : vertices_named(index, source_names_);
  }

  void print_exact(double value) const {
    if (settings_.json) {
      print_json({{"betweenness", value}, {"exact", true}});
    } else {
      print(plain_decimal(value) + '\n');
    }
  }

  template <class Row>
  void print_ranking(const Index& index, std::vector<Row> rows) const {
    // Values are rounded before they are sorted, so that those which print alike go by name.
    for (Row& row : rows) row.value = std::strtod(plain_decimal(row.value).c_str(), nullptr);
    std::ranges::sort(rows, {},
                      [&](const Row& row) { return std::pair(-row.value, names_in(index, row)); });
    for (const Row& row : rows) {
      const auto names = names_in(index, row);
      if (!settings_.json) {
        std::string line;
        for (const SortedName& name : names) line += io::tab_field(name.second) + '\t';
        print(line + plain_decimal(row.value) + '\n');
      } else if (names.size() == 1) {
        print_json({{"vertex", json_name(names.front().second)}, {"betweenness", row.value}});
      } else {
        print_json({{"source", json_name(names.front().second)},
                    {"target", json_name(names.back().second)},
                    {"betweenness", row.value}});
      }
    }
  }

  void estimate(const Index& index, std::span<const Vertex> group) {
    sampling_.samples = *samples_;
    const BetweennessEstimate found = estimate_group_betweenness(
        index, group, sampling_,
        [](std::size_t done, std::size_t total) { show_progress("pairs drawn", done, total); });
    if (settings_.json) {
      print_json({{"betweenness", found.value},
                  {"exact", false},
                  {"low", found.low},
                  {"high", found.high},
                  {"confidence", sampling_.confidence},
                  {"pairs", found.pairs},
                  {"samples", found.samples},
                  {"hits", found.hits}});
    } else {
      print(fmt::format("{}\t{}\t{}\n", plain_decimal(found.value), plain_decimal(found.low),
                        plain_decimal(found.high)));
    }
    note(fmt::format("an estimate and its {}% confidence interval, from {} among {}",
                     plain_decimal(100 * sampling_.confidence), counted(found.samples, "draw"),
                     counted(found.pairs, "pair")));
  }

  IndexOrGraph input_;
  std::vector<std::string> names_;
  bool each_ = false;
  bool edges_ = false;
  std::vector<std::string> source_names_;
  std::string sources_file_;
  std::optional<std::uint64_t> samples_;
  BetweennessSampling sampling_;
  Settings settings_;
};

}  // namespace

extern const CommandType kBetweenness = {
    .name = "betweenness",
    .summary = "Print the betweenness of a group, or of each vertex or edge",
    .description =
        "Sums, over all pairs outside the group, the share of their shortest paths that pass "
        "through it. The sum is not normalized, and pairs are unordered if the graph is "
        "undirected. Every pair counts unless --sample is given.",
    .examples =
        "dspc betweenness friends.dspc ann bob\n"
        "dspc betweenness friends.dspc --each\n"
        "dspc betweenness friends.dspc --edges --from ann --from bob\n"
        "dspc betweenness friends.dspc ann --sample 100000 --seed 7",
    .make = make_command<BetweennessCommand>};

}  // namespace dspc::cli
