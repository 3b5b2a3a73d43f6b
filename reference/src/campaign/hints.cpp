#include "campaign/hints.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "runner/failure.hpp"
#include "statement/magnitudes.hpp"

namespace dspc::reference {
namespace {

// Below these, a number is no limit of anybody's.
constexpr std::uint64_t kNotableNumber = 100;
constexpr Rank kNotableVertices = 16;

class Hints {
 public:
  Hints(const Failure& failure, const Statement& statement, bool minimal)
      : statement_(statement),
        minimal_(minimal),
        wrong_(wrong_answer_of(failure)),
        graph_(failure.input.graph) {
    for (const Operation& operation : failure.input.operations) {
      if (operation.is_query()) continue;
      const UpdateKinds kinds = UpdateKinds::of(operation, graph_);
      first_of_their_kind_ = kinds - made_;
      made_ = made_ + kinds;
      perform(operation, graph_);
    }
    if (!failure.hint.empty()) {
      hints_ = {failure.hint};
    } else if (wrong_ != nullptr) {
      explain_wrong_answer(wrong_->found.value(), wrong_->expected.value());
    } else if (failure.violations.empty() && failure.step_known) {
      explain_error();
    }
  }

  std::vector<std::string> take() && { return std::move(hints_); }

 private:
  void add(const std::string& condition, const std::string& flag) {
    hints_.push_back(fmt::format("If {}, say so with {}.", condition, flag));
  }

  void explain_wrong_answer(const Answer& found, const Answer& expected) {
    const bool of_count = wrong_->problem == "wrong count";
    if (of_count ? explain_number("count", found.count, expected.count)
                 : found.distance && expected.distance &&
                       explain_number("distance", *found.distance, *expected.distance)) {
      return;
    }
    if (!minimal_) return;
    if (graph_.vertex_count() <= 2) explain_update();
    explain_graph(of_count ? Answer{0, expected.count} : Answer{expected.distance, 0});
    if (!made_.empty() || !hints_.empty() || statement_.answers != Answers::both) return;
    if (of_count && found.count <= 1) add("the subject does not count", "--answers distances");
    if (!of_count && graph_.vertex_count() <= 2 && found.count == expected.count) {
      add("the subject gives no distances", "--answers counts");
    }
  }

  template <class Number>
  bool explain_number(std::string_view what, const Number& found, const Number& expected) {
    if (const auto most_bits = overflow_width(found, expected)) {
      const std::size_t bits = likely_width(*most_bits, to_double(found));
      add(fmt::format("a {} has {} bits", what, bits),
          fmt::format("--max-{} {}", what, all_ones(bits).to_string()));
      return true;
    }
    // Even a float is exact in whole numbers up to 2^24.
    const double right = to_double(expected);
    const double error = std::abs(to_double(found) - right) / right;
    if (error > 1e-6 || (right < 0x1p24 && graph_.decimals() == 0)) return false;
    const char* tolerance = error < 1e-10 ? "1e-9" : "1e-5";
    add("the subject computes in floating point", fmt::format("--tolerance {}", tolerance));
    return true;
  }

  // A bit or two past a field's end may agree by chance, and many do in a case that is not minimal.
  [[nodiscard]] std::size_t likely_width(std::size_t most, double found) const {
    for (const std::size_t usual : {128, 64, 32, 16}) {
      const bool near = (found > 0 && most <= usual + 2) || (!minimal_ && usual >= 32);
      if (usual <= most && near && found < std::ldexp(1, static_cast<int>(usual))) return usual;
    }
    return most;
  }

  void explain_error() {
    const Answer greatest = greatest_answer(graph_);
    if (minimal_) explain_graph(greatest);
    // An update that takes the graph past a limit is not itself to blame.
    if (hints_.empty() || !is_connected(graph_)) explain_update();
  }

  void explain_update() {
    constexpr std::array<const char*, kUpdateKinds.size()> kDeeds = {
        "insert an edge",    "delete an edge", "increase a weight",
        "decrease a weight", "add a vertex",   "remove a vertex"};
    // Backward, since an edge to a new vertex is also an insertion, and that is seldom what lacks.
    for (std::size_t i = kUpdateKinds.size(); i-- > 0;) {
      if (!first_of_their_kind_.contains(kUpdateKinds[i])) continue;
      add(fmt::format("the subject cannot {}", kDeeds[i]),
          "--allow " + (statement_.allow - UpdateKinds{kUpdateKinds[i]}).to_string());
      return;
    }
  }

  void explain_graph(const Answer& greatest) {
    const Decimal heaviest(weigh(graph_).heaviest, graph_.decimals());
    const auto is_notable = [](Decimal value) {
      return value.decimals() == 0 && value >= kNotableNumber;
    };
    if (greatest.count >= kNotableNumber) {
      add("counts cannot be that large",
          "--max-count " + all_ones(bits_of(greatest.count).size() - 1).to_string());
    } else if (graph_.vertex_count() >= kNotableVertices) {
      add("graphs cannot be that large",
          fmt::format("--max-vertices {}", graph_.vertex_count() - 1));
    }
    if (is_notable(heaviest)) {
      add("weights cannot be that large", fmt::format("--max-weight {}", heaviest.units() - 1));
    }
    if (is_notable(greatest.distance.value_or(0))) {
      add("distances cannot be that large",
          fmt::format("--max-distance {}", greatest.distance->units() - 1));
    }
    if (graph_.decimals() > 0) {
      add("weights must be whole", "--integer-weights");
      if (!statement_.tolerance && graph_.edge_count() > 1) {
        add("weights are floating point", "--tolerance 1e-9");
      }
    }
    // A wrong answer after an update is more likely a fault of the update.
    const bool suspect = wrong_ == nullptr || (made_.empty() && !wrong_->expected->distance);
    if (suspect && graph_.vertex_count() > 0 && !is_connected(graph_)) {
      add("the graph must be connected", "--connected");
    }
  }

  const Statement& statement_;
  bool minimal_;
  const Violation* wrong_;
  Graph graph_;  // In the state that fails.
  UpdateKinds made_;
  UpdateKinds first_of_their_kind_;  // What the last update does, and no earlier one.
  std::vector<std::string> hints_;
};

}  // namespace

std::vector<std::string> hints_for(const Failure& failure, const Statement& statement,
                                   bool minimal) {
  return Hints(failure, statement, minimal).take();
}

}  // namespace dspc::reference
