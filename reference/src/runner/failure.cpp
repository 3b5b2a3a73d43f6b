#include "runner/failure.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "cases/blanks.hpp"
#include "statement/magnitudes.hpp"

namespace dspc::reference {
namespace {

// Up to, but without, the update after this many.
Case beginning_of(const Case& input, std::uint64_t updates) {
  Case part{input.graph};
  for (const Operation& operation : input.operations) {
    if (!operation.is_query() && updates-- == 0) break;
    part.operations.push_back(operation);
  }
  return part;
}

}  // namespace

const Violation* wrong_answer_of(const Failure& failure) {
  const bool has_one =
      !failure.violations.empty() && failure.violations.front().invariant == Invariant::espc;
  return has_one ? &failure.violations.front() : nullptr;
}

std::string gist(std::string_view message) {
  message = message.substr(0, message.find_first_of("0123456789'\";([{\n"));
  return std::string(trim_blanks(message.substr(0, message.find_last_not_of(" :") + 1)));
}

bool is_like(const Failure& found, std::string_view kind) {
  // Weights such as 256 and 2^31 make a plain mistake look like an overflow. Lighter ones tell.
  return found.kind() == kind || (kind == kDistanceOverflow && found.kind() == kWrongDistance);
}

std::span<const Operation> last_update_of(const Case& input) {
  const auto& all = input.operations;
  const auto last = std::find_if_not(all.rbegin(), all.rend(), std::mem_fn(&Operation::is_query));
  return last == all.rend() ? std::span<const Operation>() : std::span(&*last, 1);
}

std::string Failure::kind() const {
  if (const Violation* wrong = wrong_answer_of(*this)) {
    const Answer& found = wrong->found.value();
    const Answer& expected = wrong->expected.value();
    if (wrong->problem == "wrong count") {
      return std::string(overflow_width(found.count, expected.count) ? kCountOverflow
                                                                     : kWrongCount);
    }
    const bool overflows =
        found.distance && expected.distance && overflow_width(*found.distance, *expected.distance);
    return std::string(overflows ? kDistanceOverflow : kWrongDistance);
  }
  if (!violations.empty()) {
    if (violations.front().invariant == Invariant::application)
      return "a " + violations.front().problem;
    return violations.front().invariant == Invariant::structure ? "a wrong graph" : "wrong labels";
  }
  if (!error_kind.empty()) return error_kind;
  const std::string words = gist(error.value_or(""));
  return words.empty() ? "an exception" : "an exception (" + words + ')';
}

std::string Failure::to_string() const {
  const auto last = last_update_of(input);
  std::string text = fmt::format("seed {}, step {}, after {}:\n", seed, step,
                                 last.empty() ? "the build" : '`' + last[0].to_string() + '`');
  if (!step_known) text = fmt::format("seed {}, one of the steps 0 to {}:\n", seed, step);
  for (const Violation& violation : violations) text += "  " + violation.to_string() + '\n';
  if (error) text += "  error: " + *error + '\n';
  return text;
}

Failure locate(Subject& subject, Failure failure, const RunOptions& options) {
  if (failure.step_known) return failure;
  // The build goes first: it is often to blame, and if not, shows how long a sound run takes.
  for (std::uint64_t sound = 0; sound < failure.step;) {
    const std::uint64_t step = sound == 0 ? 0 : sound + (failure.step - sound) / 2;
    auto found = run_case(subject, beginning_of(failure.input, step), options).failure;
    if (found && found->kind() == failure.kind()) {
      failure = std::move(*found);
    } else {
      sound = step + 1;
    }
  }
  failure.step_known = true;
  return failure;
}

}  // namespace dspc::reference
