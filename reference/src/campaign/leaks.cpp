// Failures that need what an earlier case has left behind in the subject.

#include <algorithm>

#include "campaign/triage.hpp"
#include "dspc/reference/shrink.hpp"

namespace dspc::reference {

void Triage::confirm() {
  RunOptions fresh = options_;
  fresh.restart = true;
  if (auto again = run_case(subject_, best_.input, fresh).failure) {
    finding_.failure = *again;
    adopt(std::move(*again));
  } else {
    finding_.kind = Fault::kLeak;
  }
}

// If the last case fails after the earlier ones, it takes them as the best so far.
bool Triage::leaks(const std::vector<Case>& earlier, const Case& last) {
  subject_.restart();
  for (const Case& other : earlier) {
    if (run_case(subject_, other, options_).failure) return false;
  }
  std::optional<Failure> failure = run_case(subject_, last, options_).failure;
  if (!failure || failure->kind() != finding_.failure.kind()) return false;
  failure->input.earlier = earlier;
  adopt(std::move(*failure));
  return true;
}

void Triage::trace_leak(const std::deque<Case>& history, Duration budget) {
  const Case last = best_.input;
  for (std::size_t wanted = 1;; wanted = std::min(4 * wanted, history.size())) {
    if (leaks({history.end() - static_cast<std::ptrdiff_t>(wanted), history.end()}, last)) break;
    if (wanted < history.size()) continue;
    finding_.kind = Fault::kFlaky;
    minimal_ = true;
    return;
  }
  start_clock(budget);
  shrink_leak();
  minimal_ = time_left().count() > 0;
}

void Triage::shrink_leak() {
  const auto in_time = [&] { return time_left().count() > 0; };
  const auto earlier_count = [&] { return best_.input.earlier.size(); };
  const auto last = [&] { return Case{best_.input.graph, best_.input.operations}; };
  for (std::size_t length = earlier_count() / 2; length > 0; length /= 2) {
    for (std::size_t start = 0; start < earlier_count() && length < earlier_count() && in_time();) {
      std::vector<Case> fewer = best_.input.earlier;
      const auto first = fewer.begin() + static_cast<std::ptrdiff_t>(start);
      fewer.erase(first,
                  first + static_cast<std::ptrdiff_t>(std::min(length, fewer.size() - start)));
      if (!leaks(fewer, last())) start += length;
    }
  }

  RunOptions fresh = options_;
  fresh.restart = true;
  const auto still_leaks = [&](const Case& candidate) {
    return statement_.admits(candidate) && !run_case(subject_, candidate, fresh).failure &&
           leaks(std::vector(best_.input.earlier), candidate);
  };
  shrink(last(), still_leaks, time_left());
  for (std::size_t i = 0; i < earlier_count() && in_time(); ++i) {
    const auto still_spoils = [&](const Case& candidate) {
      std::vector<Case> earlier = best_.input.earlier;
      earlier[i] = candidate;
      return statement_.admits(candidate) && leaks(earlier, last());
    };
    shrink(best_.input.earlier[i], still_spoils, time_left());
  }
}

}  // namespace dspc::reference
