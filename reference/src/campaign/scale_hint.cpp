// A small case often has just one score above zero, and any wrong value is some multiple of that.
// So a factor is named only after it has been tried on other graphs.

#include "campaign/scale_hint.hpp"

#include <fmt/format.h>

#include <cmath>

#include "dspc/reference/generators.hpp"
#include "runner/failure.hpp"
#include "statement/magnitudes.hpp"

namespace dspc::reference {
namespace {

constexpr unsigned kGraphsForScale = 12;

bool passes_under_scale(Subject& subject, const Case& input, const RunOptions& options) {
  if (run_case(subject, input, options).failure) return false;
  const CaseOptions wanted{.kind = input.graph.kind(),
                           .large = false,
                           .most_updates = 0,
                           .statement = *options.statement};
  unsigned judged = 0;
  for (unsigned number = 0; judged < kGraphsForScale && number < 4 * kGraphsForScale; ++number) {
    const RunResult run = run_case(subject, generate_case(options.seed, number, wanted), options);
    if (run.failure) return false;
    if (!run.skipped) ++judged;
  }
  return judged == kGraphsForScale;
}

}  // namespace

std::string scale_hint(Subject& subject, const Failure& failure, RunOptions options) {
  if (failure.violations.empty() || !is_score(failure.violations.front().judged)) return {};
  const Violation& wrong = failure.violations.front();
  const double ratio =
      read_double(wrong.found_text).value_or(0) / read_double(wrong.expected_text).value_or(0);
  options.statement = statement_for(subject, options);
  options.shard = {};
  const Scale stated = options.statement->scale;

  std::vector<Scale> scales;
  for (const bool endpoints : {false, true}) {
    if (endpoints && wrong.judged == Answers::edge_betweenness) break;
    scales.push_back({.endpoints = endpoints});
    scales.push_back({.endpoints = endpoints, .ordered = true});
    scales.push_back({.normalized = true, .endpoints = endpoints});
  }
  if (ratio > 0 && std::isfinite(ratio)) {
    scales.emplace_back(stated).factor =
        read_double(fmt::format("{:.12g}", stated.factor * ratio)).value_or(1);
  }
  for (const Scale& scale : scales) {
    options.statement->scale = scale;
    if (scale == stated || !passes_under_scale(subject, failure.input, options)) continue;
    return fmt::format(
        "On this graph and {} others, {}. If that is the subject's convention, say so with --scale "
        "{}.",
        kGraphsForScale,
        scale.endpoints == stated.endpoints
            ? fmt::format("all scores are off by one factor, here {:.6g}", ratio)
            : "all scores are right but for the ends of the paths",
        scale.to_string());
  }
  return {};
}

}  // namespace dspc::reference
