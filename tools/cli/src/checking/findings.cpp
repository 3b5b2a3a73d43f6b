#include "checking/findings.hpp"

#include <fmt/format.h>

#include "dspc/adapter.hpp"
#include "dspc/search_check.hpp"
#include "output/console.hpp"
#include "output/wording.hpp"

namespace dspc::cli {
namespace {

Json json_coverage(const reference::Coverage& coverage, const char* vertices, const char* items) {
  return {{"extent", to_string(coverage.extent)},
          {vertices, coverage.vertices},
          {items, coverage.items},
          {"violations", coverage.violations}};
}

Json json_violation(const reference::Violation& violation) {
  Json object = {{"invariant", to_string(violation.invariant)},
                 {"problem", violation.problem},
                 {"vertex", json_name(violation.vertex)}};
  if (violation.other) object["other"] = json_name(*violation.other);
  if (violation.direction) {
    object["direction"] = violation.direction == reference::Direction::in ? "in" : "out";
  }
  const auto judged_part = [&](const reference::Answer& answer) {
    Json parts = json_answer(answer);
    if (violation.judged == reference::Answers::distances) parts.erase("count");
    if (violation.judged == reference::Answers::counts) parts.erase("distance");
    return parts;
  };
  if (violation.found) object["found"] = judged_part(*violation.found);
  if (violation.expected) object["expected"] = judged_part(*violation.expected);
  if (!violation.asked.empty()) {
    for (const std::string& name : violation.asked) object["query"].push_back(json_name(name));
    object["found"] = violation.found_text;
    object["expected"] = violation.expected_text;
  }
  object["confirmed"] = violation.confirmed;
  return object;
}

/// The checkers' report without its last line.
std::string without_verdict(std::string report) {
  report.pop_back();
  return report.substr(0, report.rfind('\n') + 1);
}

std::string journal_lines(const IndexFile::Journal& journal) {
  std::string text;
  if (journal.records > 0) {
    text += fmt::format("journal: {} intact; the checks below are of the checkpoint before it\n",
                        counted(journal.records, "record"));
  }
  if (journal.torn_bytes > 0) {
    text += fmt::format("journal: ignored a torn last record of {}, which was never acknowledged\n",
                        counted(journal.torn_bytes, "byte"));
  }
  return text;
}

}  // namespace

std::string Findings::to_string() const {
  std::string damaged = damage ? "file: " + *damage + "\nThe index is damaged.\n" : "";
  if (!labels) return damaged;
  std::string text;
  if (bytes_verified) {
    text += fmt::format("file: {} {} bytes intact\n",
                        damage || journal.torn_bytes > 0 ? "the first" : "all",
                        grouped(*bytes_verified));
  }
  text += journal_lines(journal);
  if (!has_labels) text += "labels: none, since the index is in the search layout\n";
  if (edges) {
    text += fmt::format("graph: {} compared, {}\n", counted(edges->edges, "edge"),
                        counted(edges->differences, "difference"));
    for (const std::string& example : edges->examples) text += "graph: " + example + '\n';
  }
  const std::string report = labels->to_string();
  if (damage) return text + without_verdict(report) + damaged;
  if (edges_differ()) return text + without_verdict(report) + "The index is of another graph.\n";
  if (has_labels || shard.count > 1) return text + report;
  return text + without_verdict(report) +
         (passed() ? "The file is intact, and each answer that was compared is right.\n"
                   : "The index is wrong.\n");
}

Json Findings::to_json() const {
  Json object = {{"passed", passed()},
                 {"whole_index", passed() && labels->proves_whole_index()},
                 {"shard", shard.index},
                 {"shards", shard.count}};
  if (bytes_verified) object["bytes_verified"] = *bytes_verified;
  if (damage) object["damage"] = *damage;
  if (!has_labels) object["has_labels"] = false;
  if (journal.records > 0 || journal.torn_bytes > 0 || journal.damaged) {
    object["journal"] = json_journal(journal);
  }
  if (edges) {
    object["graph"] = {{"edges", edges->edges},
                       {"differences", edges->differences},
                       {"examples", edges->examples}};
  }
  if (labels) {
    object["structure"] = json_coverage(labels->structure, "vertices", "labels");
    object["canonicity"] = json_coverage(labels->canonicity, "vertices", "labels");
    object["espc"] = json_coverage(labels->espc, "sources", "pairs");
    if (labels->distances_only) object["distances_only"] = true;
    if (labels->stale_labels) object["stale_labels"] = *labels->stale_labels;
    object["violations"] = json_violations(labels->violations);
  }
  return object;
}

reference::CheckOptions check_options(const Settings& settings) {
  // The program, the edges and each thread's tables need the rest.
  const std::size_t for_labels = settings.memory_limit() / 3 + 1;
  return {.threads = settings.threads,
          .memory_budget = for_labels,
          .progress = [](reference::Invariant invariant, std::uint64_t done, std::uint64_t total) {
            show_progress(to_string(invariant), done, total);
          }};
}

Findings check_file(const IndexFile& file, const reference::CheckOptions& options) {
  Findings findings = {
      .shard = options.shard, .has_labels = file.has_labels(), .journal = file.journal()};
  try {
    const IndexFile checkpoint = file.prefix(0);
    const IndexFile::Summary sizes = checkpoint.summary();
    // Each shard verifies what it reads. The first one answers for the totals and all the rest.
    if (options.shard.index == 0) {
      checkpoint.verify(options.threads);
      findings.bytes_verified = sizes.graph_bytes + sizes.label_bytes + findings.journal.bytes;
    }
    findings.labels = file.has_labels()
                          ? reference::check(*adapter::labelling_of(checkpoint), options)
                          : adapter::check_search(
                                checkpoint, checkpoint.load({.threads = options.threads}), options);
    static_cast<void>(file.summary());  // Applies the records, which must fit the graph.
  } catch (const DamagedIndex& error) {
    findings.damage = error.what();
  }
  return findings;
}

Json json_violations(std::span<const reference::Violation> violations) {
  Json list = Json::array();
  for (const reference::Violation& violation : violations)
    list.push_back(json_violation(violation));
  return list;
}

}  // namespace dspc::cli
