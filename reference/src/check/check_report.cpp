#include <fmt/format.h>

#include "dspc/reference/check.hpp"

namespace dspc::reference {
namespace {

std::string so_many(std::uint64_t number, std::string_view one, std::string_view many) {
  return fmt::format("{} {}", number, number == 1 ? one : many);
}

std::string coverage_line(Invariant invariant, const Coverage& coverage, Rank vertex_count) {
  const std::string_view name = to_string(invariant);
  if (coverage.extent == Coverage::Extent::skipped) return fmt::format("{:<10}  skipped\n", name);
  const bool passed = coverage.violations == 0 && coverage.extent != Coverage::Extent::incomplete;
  const bool pairs = invariant == Invariant::espc;
  return fmt::format(
      "{:<10}  {}  {}: {} of {}, {}{}\n", name, passed ? "passed" : "FAILED",
      to_string(coverage.extent), coverage.vertices,
      pairs ? so_many(vertex_count, "source", "sources")
            : so_many(vertex_count, "vertex", "vertices"),
      pairs ? so_many(coverage.items, "pair", "pairs") : so_many(coverage.items, "label", "labels"),
      coverage.violations == 0 ? ""
                               : "; " + so_many(coverage.violations, "violation", "violations"));
}

std::string verdict(const CheckReport& report) {
  if (report.incomplete()) {
    return "The check did not visit what it set out to, and proves nothing. Did the labels change?";
  }
  if (report.shard.count > 1) {
    return fmt::format("Shard {}/{} {}", report.shard.index, report.shard.count,
                       report.passed() ? "passed. That says nothing of the other shards."
                                       : "failed, so the index is wrong.");
  }
  const std::string_view defined =
      report.distances_only ? "the canonical ones" : "the definition's";
  if (report.proves_whole_index()) {
    return fmt::format("The whole index is right: {}its labels are {}, so every {} is exact.",
                       report.stale_labels > 0U ? "but for the stale ones, " : "", defined,
                       report.distances_only ? "distance" : "answer");
  }
  if (report.passed()) return "Nothing wrong was found, but the labels were not all checked.";
  if (report.espc.extent == Coverage::Extent::complete && report.espc.violations == 0) {
    return fmt::format("The index answers every pair rightly, but its labels are not {}.", defined);
  }
  return "The index is wrong.";
}

}  // namespace

std::string_view to_string(Coverage::Extent extent) {
  constexpr std::string_view kNames[] = {"skipped", "sampled", "shard", "complete", "incomplete"};
  return kNames[static_cast<std::size_t>(extent)];
}

std::string CheckReport::to_string() const {
  std::string text = coverage_line(Invariant::structure, structure, vertex_count) +
                     coverage_line(Invariant::canonicity, canonicity, vertex_count) +
                     coverage_line(Invariant::espc, espc, vertex_count);
  if (stale_labels) {
    text += fmt::format("stale       {} allowed\n", so_many(*stale_labels, "label", "labels"));
  }
  for (const Violation& violation : violations) text += violation.to_string() + "\n";
  return text + verdict(*this) + "\n";
}

}  // namespace dspc::reference
