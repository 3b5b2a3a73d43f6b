#include "dspc/betweenness.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <cstdlib>
#include <tuple>

#include "command.hpp"
#include "dspc/io/writers.hpp"
#include "files/index_files.hpp"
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

class BetweennessCommand final : public Command {
 public:
  void declare(Arguments& arguments) override {
    declare_index(arguments, index_);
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
    settings_.declare(arguments);
  }

  Exit run() override {
    if (names_.empty() && !each_) throw UsageError("V is required, unless --each is given");
    if (!names_.empty() && each_) throw UsageError("give either V... or --each");
    const Index index = load_index(index_, settings_);
    std::vector<Vertex> group;
    group.reserve(names_.size());
    for (const std::string& name : names_) group.push_back(vertex_named(index, name));
    if (each_) {
      compute_each(index);
    } else if (samples_) {
      estimate(index, group);
    } else {
      compute(index, group);
    }
    return Exit::ok;
  }

 private:
  void compute(const Index& index, std::span<const Vertex> group) const {
    const double value = group_betweenness(index, group, show_sources);
    if (settings_.json) {
      print_json({{"betweenness", value}, {"exact", true}});
    } else {
      print(plain_decimal(value) + '\n');
    }
  }

  void compute_each(const Index& index) const {
    // Values are rounded before they are sorted, so that those which print alike go by name.
    std::vector<VertexBetweenness> rows = vertex_betweenness(index, show_sources);
    for (VertexBetweenness& row : rows) {
      row.value = std::strtod(plain_decimal(row.value).c_str(), nullptr);
    }
    std::ranges::sort(rows, {}, [&](const VertexBetweenness& row) {
      const std::string_view name = index.name(row.vertex);
      return std::tuple(-row.value, name.size(), name);
    });
    for (const auto& [vertex, value] : rows) {
      if (settings_.json) {
        print_json({{"vertex", json_name(index.name(vertex))}, {"betweenness", value}});
      } else {
        print(io::tab_field(index.name(vertex)) + '\t' + plain_decimal(value) + '\n');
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

  std::string index_;
  std::vector<std::string> names_;
  bool each_ = false;
  std::optional<std::uint64_t> samples_;
  BetweennessSampling sampling_;
  Settings settings_;
};

}  // namespace

extern const CommandType kBetweenness = {
    .name = "betweenness",
    .summary = "Print the betweenness of a group, or of each vertex",
    .description =
        "Sums, over all pairs outside the group, the share of their shortest paths that pass "
        "through it. The sum is not normalized, and pairs are unordered if the graph is "
        "undirected. Every pair counts unless --sample is given.",
    .examples =
        "dspc betweenness friends.dspc ann bob\n"
        "dspc betweenness friends.dspc --each\n"
        "dspc betweenness friends.dspc ann --sample 100000 --seed 7",
    .make = make_command<BetweennessCommand>};

}  // namespace dspc::cli
