// A campaign's outcome in words.

#include <fmt/format.h>

#include <algorithm>

#include "dspc/reference/campaign.hpp"
#include "runner/failure.hpp"

namespace dspc::reference {
namespace {

std::string number_of(std::uint64_t number, std::string_view one, std::string_view many) {
  return fmt::format("{} {}", number, number == 1 ? one : many);
}

// With commas between, on as many lines as it takes.
std::string indented_list(const std::vector<std::string>& items) {
  constexpr std::size_t kWidth = 96;
  std::string text;
  std::string line = " ";
  for (const std::string& item : items) {
    if (line.size() > 1 && line.size() + item.size() + 2 > kWidth) {
      text += std::exchange(line, " ") + '\n';
    }
    line += ' ' + item + ',';
  }
  line.back() = '\n';
  return text + line;
}

void list_missing_updates(const Exercised& exercised, std::vector<std::string>& missing) {
  constexpr std::array<const char*, kUpdateKinds.size()> kNames = {
      "insertions",       "deletions",    "weight increases",
      "weight decreases", "new vertices", "removed vertices"};
  const bool weighted = exercised.kinds[2] || exercised.kinds[3];
  for (const UpdateKind kind : kUpdateKinds) {
    const bool of_weight = kind == UpdateKind::increase || kind == UpdateKind::decrease;
    if (exercised.updates.contains(kind) || (of_weight && !weighted)) continue;
    missing.emplace_back(kNames.at(static_cast<std::size_t>(kind)));
  }
}

}  // namespace

std::string size_in_words(const Case& input) {
  return fmt::format("{}, {} and {}", number_of(input.graph.vertex_count(), "vertex", "vertices"),
                     number_of(input.graph.edge_count(), "edge", "edges"),
                     number_of(input.update_count(), "update", "updates"));
}

std::string Fault::to_string() const {
  constexpr int kMostLinesShown = 40;
  Case smallest = shrunk.input;
  smallest.comments.clear();
  const bool has_shrunk = smallest.size() < failure.input.size();
  std::string text = "Failure at " + (has_shrunk ? failure.brief() : failure.to_string());
  if (kind == kLeak) {
    text += "\nThis is state that leaks between cases: in a fresh process the case passes.\n";
    if (!smallest.earlier.empty()) {
      text += fmt::format("It fails after {}.\n",
                          number_of(smallest.earlier.size(), "earlier case", "earlier cases"));
    }
  } else if (kind == kFlaky) {
    text +=
        "\nIt did not happen again in a fresh process, either alone or after the cases before "
        "it.\n";
  }
  if (has_shrunk) {
    text += fmt::format("\nShrunk to {}; at {}", size_in_words(smallest), shrunk.to_string());
  }
  if (shrinking == Shrinking::interrupted) text += "Shrinking was interrupted.\n";
  const std::string lines = smallest.to_string();
  const bool is_long = std::ranges::count(lines, '\n') > kMostLinesShown;
  if (is_large(smallest) && kind == SubjectFailure::kTimeOut) {
    text += fmt::format(
        "The case has {}. No small one was found to hang, so the subject may just be slow: "
        "--timeout gives it longer.\n",
        size_in_words(smallest));
  } else {
    if (shrinking == Shrinking::out_of_time) {
      text += "Shrinking stopped at its time limit, which --shrink-seconds sets.\n";
    }
    if (!is_long || saved.empty()) text += '\n' + lines;
  }
  if (!hints.empty()) text += "\nThis may be a limit of the subject, not a fault:\n";
  for (const std::string& hint : hints) text += "  " + hint + '\n';
  if (!saved.empty()) {
    text += fmt::format("\nSaved as {}. To see it again:\n  {}\n", saved, replay_command);
  }
  return text;
}

bool Verdict::judged_nothing() const {
  return findings.empty() && compared.answers + compared.complete_states + compared.rebuilds == 0;
}

std::vector<std::string> Verdict::not_exercised() const {
  const auto [plain, directed, weighted, both] = exercised.kinds;
  std::vector<std::string> missing;
  const auto add_if = [&](bool lacking, const std::string& what) {
    if (lacking) missing.push_back(what);
  };
  add_if(!plain && !weighted, "undirected graphs");
  add_if(!directed && !both, "directed graphs");
  add_if(!plain && !directed, "unweighted graphs");
  add_if(!weighted && !both, "weighted graphs");
  add_if((weighted || both) && !exercised.fractional_weights, "fractional weights");
  list_missing_updates(exercised, missing);
  add_if(!exercised.no_path, "pairs with no path");
  add_if(compared.rebuilds == 0, "labels");

  // Where a limit is stated, what matters is whether it was reached.
  const auto add_limit = [&](const char* what, const auto& reached, const auto& limit) {
    add_if(reached < limit, fmt::format("{} past {} (the limit is {})", what, reached.to_string(),
                                        limit.to_string()));
  };
  if (statement.answers == Answers::distances) {
    missing.emplace_back("counts");
  } else if (statement.max_count) {
    add_limit("counts", exercised.count, *statement.max_count);
  } else {
    add_if(compared.wide_counts == 0, "counts past " + exercised.count.to_string());
  }
  if (statement.answers == Answers::counts) {
    missing.emplace_back("distances");
  } else if (statement.max_distance) {
    add_limit("distances", exercised.distance, *statement.max_distance);
  } else {
    add_if(compared.long_distances == 0, "distances past " + exercised.distance.to_string());
  }
  if (statement.max_weight && (weighted || both)) {
    add_limit("weights", exercised.weight, *statement.max_weight);
  }
  add_if(exercised.vertices != statement.max_vertices,
         "graphs of over " + number_of(exercised.vertices, "vertex", "vertices"));
  return missing;
}

std::vector<std::pair<std::string, std::string>> Verdict::coverage() const {
  std::vector<std::pair<std::string, std::string>> rows;
  if (!subject.empty()) rows.emplace_back("subject", subject);
  if (const std::string flags = statement.flags(); !flags.empty()) {
    rows.emplace_back("states", flags.substr(1));
  }
  rows.emplace_back("input", input);
  if (replayed > 0) {
    rows.emplace_back("replayed", number_of(replayed, "saved failure", "saved failures"));
  }
  rows.emplace_back(
      "run", fmt::format("seed {}, {}{}, {}, {:.1f} s", seed, number_of(cases, "case", "cases"),
                         skipped == 0 ? "" : fmt::format(" ({} skipped)", skipped),
                         number_of(compared.updates, "update", "updates"), seconds));
  rows.emplace_back(
      "answers",
      fmt::format("{} compared with {} in {}, samples in {}", compared.answers,
                  is_score(statement.answers) ? "the exact oracle: all scores"
                                              : "the naive counter: all pairs",
                  number_of(compared.complete_states, "state", "states"), compared.sampled_states));
  rows.emplace_back("labels",
                    compared.rebuilds == 0
                        ? "not compared"
                        : fmt::format("{} compared with {}", compared.labels,
                                      number_of(compared.rebuilds, "rebuild", "rebuilds")));
  if (compared.wide_counts + compared.long_distances > 0) {
    rows.emplace_back("extremes", fmt::format("{} counts past 2^64, {} distances past 1,023",
                                              compared.wide_counts, compared.long_distances));
  }
  return rows;
}

std::string Verdict::conclusion() const {
  const std::string who =
      shard.count == 1 ? "Verification" : fmt::format("Shard {}/{}", shard.index, shard.count);
  if (!findings.empty()) return who + " FAILED.";
  if (interrupted) return who + " was interrupted, with no failure so far.";
  if (judged_nothing()) {
    return who + " FAILED: nothing was judged" +
           (skipped == cases ? ", since the subject skipped every case." : ".");
  }
  return who + (shard.count == 1 ? " passed." : " passed; this says nothing of the other shards.");
}

std::string Verdict::to_string() const {
  std::string text;
  for (const auto& [heading, row] : coverage()) text += fmt::format("{:<9}{}\n", heading, row);
  if (passed()) {
    if (!distribution.tallies.empty()) text += "generated\n" + distribution.to_string();
    if (const auto missing = not_exercised(); !missing.empty()) {
      text += "not exercised\n" + indented_list(missing);
    }
  }
  for (std::size_t number = 0; const Fault& finding : findings) {
    if (findings.size() > 1 || finding.times > 1) {
      text += fmt::format("\n== {} of {}: {}, in {}\n", ++number, findings.size(), finding.kind,
                          number_of(finding.times, "case", "cases"));
    }
    text += '\n' + finding.to_string();
  }
  for (const std::string& warning : warnings) text += "Warning: " + warning + ".\n";
  return text + conclusion() + '\n';
}

}  // namespace dspc::reference
