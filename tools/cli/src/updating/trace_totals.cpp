#include "updating/trace_totals.hpp"

#include <fmt/format.h>

#include "output/console.hpp"
#include "output/json.hpp"
#include "output/wording.hpp"

namespace dspc::cli {
namespace {

void note_totals(const TraceTotals& totals, double seconds, bool has_labels) {
  const UpdateReport& work = totals.work;
  note(fmt::format("{} ({} applied, {} changed nothing, {} cancelled out) and {} in {}",
                   counted(totals.updates(), "update"), grouped(totals.applied),
                   grouped(totals.ignored), grouped(totals.cancelled),
                   counted(totals.queries, "query", "queries"), in_time(seconds)));
  if (!has_labels) return;
  std::string line = fmt::format(
      "labels: {} inserted, {} removed, {} renewed in count, {} renewed in distance; {} searched",
      grouped(work.inserted), grouped(work.removed), grouped(work.renewed_count),
      grouped(work.renewed_distance), counted(work.hubs_searched, "hub"));
  if (work.sr_size + work.r_size > 0) {
    line += fmt::format("; SR {}, R {}", grouped(work.sr_size), grouped(work.r_size));
  }
  if (totals.rebuilds > 0) {
    line +=
        fmt::format("; not counting {} where {}", counted(totals.rebuilds, "rebuild"),
                    work.relayouts > 0 ? "that was cheaper, or new edges outgrew the tree layout"
                                       : "that was cheaper");
  }
  note(line);
  if (work.reorders > 0) note(fmt::format("took a fresh order {}", counted(work.reorders, "time")));
}

Json json_totals(const TraceTotals& totals) {
  const UpdateReport& work = totals.work;
  return {{"applied", totals.applied},
          {"ignored", totals.ignored},
          {"cancelled", totals.cancelled},
          {"queries", totals.queries},
          {"labels_inserted", work.inserted},
          {"labels_removed", work.removed},
          {"labels_renewed_in_count", work.renewed_count},
          {"labels_renewed_in_distance", work.renewed_distance},
          {"hubs_searched", work.hubs_searched},
          {"sr_size", work.sr_size},
          {"r_size", work.r_size},
          {"rebuilds", totals.rebuilds},
          {"reorders", work.reorders},
          {"relayouts", work.relayouts}};
}

}  // namespace

void report_totals(const TraceTotals& totals, const Index& index, double seconds, bool json) {
  note_totals(totals, seconds, index.has_labels());
  if (json) {
    Json summary = json_totals(totals);
    summary.update(json_size(index));
    if (totals.errors) summary["errors"] = *totals.errors;
    print_json({{"summary", std::move(summary)}});
  }
  flush_results();
}

}  // namespace dspc::cli
