#include "runner/failure.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cctype>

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

std::string printable(std::string_view text) {
  using namespace std::string_view_literals;
  const auto is_parameter = [](char c) { return c >= ' ' && c < '@'; };
  std::string plain;
  for (std::size_t i = 0; i < text.size(); ++i) {
    if (text.substr(i, 2) == "\x1b[") {
      for (i += 2; i < text.size() && is_parameter(text[i]);) ++i;
    } else if (text[i] == '\t' || (text[i] == '\r' && !"\r\n"sv.starts_with(text.substr(i, 2)))) {
      plain += ' ';
    } else if (text[i] == '\n' || std::iscntrl(static_cast<unsigned char>(text[i])) == 0) {
      plain += text[i];
    }
  }
  // Quoting spells out the bytes that are no text. Its other escapes are not wanted.
  const std::string quoted = quote_always(plain);
  plain.clear();
  for (std::size_t i = 1; i + 1 < quoted.size(); ++i) {
    const bool escape = quoted[i] == '\\' && quoted[i + 1] != 'x';
    if (escape) ++i;
    plain += escape && quoted[i] == 'n' ? '\n' : quoted[i];
  }
  return plain;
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

Graph last_graph_of(const Case& input) {
  Graph graph = input.graph;
  for (const Operation& operation : input.operations) perform(operation, graph);
  return graph;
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
  const std::string words = gist(printable(error.value_or("")));
  return words.empty() ? "an exception" : "an exception (" + words + ')';
}

std::string Failure::to_string() const {
  const auto last = last_update_of(input);
  std::string text = fmt::format("seed {}, step {}, after {}:\n", seed, step,
                                 last.empty() ? "the build" : '`' + last[0].to_string() + '`');
  if (!step_known) text = fmt::format("seed {}, one of the steps 0 to {}:\n", seed, step);
  for (const Violation& violation : violations) text += "  " + violation.to_string() + '\n';
  if (error) text += "  error: " + printable(*error) + '\n';
  return text;
}

std::string Failure::brief() const {
  const std::string text = to_string();
  const std::size_t cut = text.find(kStandardError);
  return cut == std::string::npos ? text : text.substr(0, cut) + '\n';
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
