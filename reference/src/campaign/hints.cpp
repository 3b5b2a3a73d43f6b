#include "campaign/hints.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <utility>

#include "runner/failure.hpp"
#include "statement/magnitudes.hpp"

namespace dspc::reference {
namespace {

// Below these, a number is no limit of anybody's.
constexpr std::uint64_t kNotableNumber = 100;
constexpr Rank kNotableVertices = 16;
constexpr Rank kNotableHops = 8;

// A rounded count has no more significant bits than a double, or than a float where a double would
// have been exact.
bool could_be_rounded(const Count& found, const Count& expected) {
  const std::vector<bool> bits = bits_of(found);
  return bits.end() - std::ranges::find(bits, true) <= (expected > Count(1ULL << 53) ? 53 : 24);
}

class Hints {
 public:
  Hints(const Failure& failure, const Statement& statement, const Exercised& worked, bool minimal)
      : failure_(failure),
        statement_(statement),
        worked_(worked),
        minimal_(minimal),
        wrong_(wrong_answer_of(failure)),
        graph_(last_graph_of(failure.input)),
        made_(failure.input, statement) {
    if (!failure.hint.empty()) {
      // A subject that has passed a case does print whole answers.
      const bool refuted =
          worked.vertices > 0 && failure.hint.find("--answers") != std::string::npos;
      if (!refuted) hints_ = {failure.hint};
    } else if (wrong_ != nullptr) {
      explain_wrong_answer(wrong_->found.value(), wrong_->expected.value());
    } else if (failure.violations.empty()) {
      explain_error();
    } else if (failure.violations.front().invariant == Invariant::application) {
      explain_size(greatest_answer(graph_));
      if (minimal_) explain_graph();
    }
  }

  std::vector<std::string> take() && { return std::move(hints_); }

 private:
  void add(const std::string& condition, const std::string& flag) {
    hints_.push_back(fmt::format("If {}, say so with {}.", condition, flag));
  }

  // Only if the failure needs more than ever worked. Unless the case is minimal, that says little
  // where it has far more.
  template <class Number>
  bool add_limit(std::string_view what, std::string_view flag, const Number& needed,
                 const Number& worked) {
    constexpr double kNear = 4;
    if (worked == Number(0) || needed <= worked) return false;
    if (!minimal_ && !telling_ && to_double(needed) > kNear * to_double(worked)) return false;
    hints_.push_back(
        fmt::format("No {0} was seen to work. If that is a limit, say so with {1} {2}.",
                    fmt::format(fmt::runtime(what), worked.to_string()), flag, worked.to_string()));
    return true;
  }

  bool limit_count(const Count& count) {
    return count >= kNotableNumber &&
           add_limit("count above {}", "--max-count", count, worked_.count);
  }

  bool limit_vertices() {
    return graph_.vertex_count() >= kNotableVertices &&
           add_limit<Count>("graph of over {} vertices", "--max-vertices", graph_.vertex_count(),
                            worked_.vertices);
  }

  bool limit_length(Decimal distance) {
    // A search that gives up finds no path, and may do so after very few edges.
    const bool gave_up = wrong_ != nullptr && wrong_->found->count == 0 && made_.last.empty();
    const Distance heaviest = weigh(graph_).heaviest;
    if (heaviest == 0) return false;
    const Distance hops = (*distance.in_units(graph_.decimals()) + heaviest - 1) / heaviest;
    const bool long_path = hops >= (gave_up ? 2 : kNotableHops);
    const Decimal weight(heaviest, graph_.decimals());

    const std::size_t before = hints_.size();
    if (long_path || distance >= kNotableNumber) {
      add_limit("distance above {}", "--max-distance", distance, worked_.distance);
    }
    if (long_path) add_limit<Count>("path of over {} edges", "--max-hops", hops, worked_.hops);
    if (weight >= kNotableNumber)
      add_limit("weight above {}", "--max-weight", weight, worked_.weight);
    return hints_.size() > before;
  }

  void explain_wrong_answer(const Answer& found, const Answer& expected) {
    const bool of_count = wrong_->problem == "wrong count";
    const std::string kind = failure_.kind();
    telling_ = kind == kCountOverflow || kind == kDistanceOverflow;
    if (!telling_ && (of_count ? could_be_rounded(found.count, expected.count) &&
                                     explain_rounding(found.count, expected.count)
                               : found.distance && expected.distance &&
                                     explain_rounding(*found.distance, *expected.distance))) {
      return;
    }
    explain_size({expected.distance, of_count ? expected.count : 0});
    if (!minimal_) return;
    if (graph_.vertex_count() <= 2) explain_update();
    explain_graph();
    if (!made_.last.empty() || !hints_.empty() || statement_.answers != Answers::both) return;
    if (of_count && found.count <= 1 && worked_.count <= 1) {
      add("the subject does not count", "--answers distances");
    }
    if (!of_count && graph_.vertex_count() <= 2 && found.count == expected.count &&
        worked_.distance == 0) {
      add("the subject gives no distances", "--answers counts");
    }
  }

  template <class Number>
  bool explain_rounding(const Number& found, const Number& expected) {
    // Even a float is exact in whole numbers up to 2^24.
    const double right = to_double(expected);
    const double error = std::abs(to_double(found) - right) / right;
    if (error > 1e-6 || (right < 0x1p24 && graph_.decimals() == 0)) return false;
    const char* tolerance = error < 1e-10 ? "1e-9" : "1e-5";
    add("the subject computes in floating point", fmt::format("--tolerance {}", tolerance));
    return true;
  }

  void explain_error() {
    // A subject that is merely slow fails on no small case, so there is none to wait for.
    telling_ = failure_.kind() == SubjectFailure::kTimeOut && is_large(failure_.input);
    if (telling_ && limit_vertices()) return;
    explain_size(greatest_answer(graph_));
    if (!failure_.step_known) return;
    if (minimal_) explain_graph();
    // An update that takes the graph past a limit is not itself to blame.
    if (hints_.empty() || !is_connected(graph_)) explain_update();
  }

  // Many paths need a long graph, and a long graph needs many vertices, so one cause is enough.
  void explain_size(const Answer& needed) {
    if (!limit_count(needed.count) && !limit_length(needed.distance.value_or(0)) && minimal_) {
      limit_vertices();
    }
  }

  void explain_update() {
    constexpr std::array<const char*, kUpdateKinds.size()> kDeeds = {
        "insert an edge",    "delete an edge", "increase a weight",
        "decrease a weight", "add a vertex",   "remove a vertex"};
    const UpdateKinds never_worked = made_.last - made_.earlier - worked_.updates;
    // Backward, since an edge to a new vertex is also an insertion, and that is seldom what lacks.
    for (std::size_t i = kUpdateKinds.size(); i-- > 0;) {
      if (!never_worked.contains(kUpdateKinds[i])) continue;
      add(fmt::format("the subject cannot {}", kDeeds[i]),
          "--allow " + (statement_.allow - UpdateKinds{kUpdateKinds[i]}).to_string());
      return;
    }
  }

  void explain_graph() {
    if (graph_.decimals() > 0) {
      if (!worked_.fractional_weights) add("weights must be whole", "--integer-weights");
      if (!statement_.allowed_error() && graph_.edge_count() > 1 && !is_exact_in_binary()) {
        add("weights are floating point", "--tolerance 1e-9");
      }
    }
    // A wrong answer after an update is more likely a fault of the update.
    const bool suspect = failure_.error ||
                         (made_.last.empty() && (wrong_ == nullptr || !wrong_->expected->distance));
    if (suspect && !worked_.no_path && graph_.vertex_count() > 0 && !is_connected(graph_)) {
      add("the graph must be connected", "--connected");
    }
  }

  [[nodiscard]] bool is_exact_in_binary() const {
    return std::ranges::all_of(graph_.edges(),
                               [](const auto& edge) { return as_dyadic(edge.weight).has_value(); });
  }

  const Failure& failure_;
  const Statement& statement_;
  const Exercised& worked_;
  bool minimal_;
  bool telling_ = false;  // The way in which it fails points to a limit by itself.
  const Violation* wrong_;
  Graph graph_;  // In the state that fails.
  UpdatesMade made_;
  std::vector<std::string> hints_;
};

}  // namespace

UpdatesMade::UpdatesMade(const Case& input, const Statement& statement) {
  Graph graph = input.graph;
  bool batch_is_open = false;
  for (const Operation& operation : input.operations) {
    if (!operation.is_query()) {
      if (!batch_is_open) earlier = earlier + std::exchange(last, {});
      last = last + UpdateKinds::of(operation, graph);
      perform(operation, graph);
    }
    batch_is_open = statement.batches && !operation.is_query();
  }
}

void add_evidence(const RunResult& run, const Statement& statement, Exercised& worked) {
  if (!run.failure) {
    worked += run.exercised;
  } else if (run.failure->step_known) {
    worked.updates = worked.updates + UpdatesMade(run.failure->input, statement).earlier;
  }
}

std::vector<std::string> hints_for(const Failure& failure, const Statement& statement,
                                   const Exercised& worked, bool minimal) {
  return Hints(failure, statement, worked, minimal).take();
}

}  // namespace dspc::reference
