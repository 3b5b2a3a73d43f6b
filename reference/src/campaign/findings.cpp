// What a campaign does about a failure: report it, have it shrunk, and keep each kind once.

#include <algorithm>

#include "campaign/campaign.hpp"
#include "runner/failure.hpp"

namespace dspc::reference {

void Campaign::investigate(Failure failure) {
  const std::string first_kind = failure.kind();
  if (is_repeat(first_kind)) {
    if (!failure.error) remember(failure.input);
    return;
  }
  const double before = elapsed();
  const Triage::Duration budget(
      options_.shrink_seconds.value_or(is_generated() && !slow_ ? 3 : 20));
  const auto is_known = [&](std::string_view kind) {
    return std::ranges::count(verdict_.findings, kind, &Fault::kind) > 0;
  };

  // The first failure is news in any case. A later one may yet turn out to be of a known kind.
  bool is_news = verdict_.findings.empty();
  told_.reset();
  progress_ = {.shrinking = true, .total = failure.input.size()};
  Fault found{.failure = failure, .shrunk = std::move(failure), .subject = current_};
  Triage triage(subject(), options_, run_options_, std::move(found), worked_,
                [&](const Fault& finding) {
                  progress_.done = finding.shrunk.input.size();
                  if (is_news) tell(finding);
                });
  try {
    if (!history_.empty()) triage.confirm();
    const std::string kind = triage.finding().kind;
    const bool doubtful = (kind == kDistanceOverflow && is_known(kWrongDistance)) ||
                          (kind == Fault::kLeak && is_known(Fault::kFlaky));
    if (!is_known(kind)) {
      if (!is_news && !doubtful) tell(triage.finding());
      is_news = is_news || !doubtful;
      if (kind == Fault::kLeak) {
        triage.trace_leak(history_, budget);
      } else {
        triage.reduce(budget);
      }
    }
  } catch (const Interrupted&) {
    verdict_.interrupted = true;
  }

  Fault finding = std::move(triage).conclude(verdict_.interrupted);
  if (first_kind == kDistanceOverflow && finding.kind != first_kind) ++false_overflows_;
  if (is_news || !is_repeat(finding.kind)) {
    tell(std::move(finding));
    verdict_.findings.push_back(std::move(*told_));
    if (!options_.failures.empty()) save_failure(verdict_.findings.back());
  }
  // Further hangs would only be counted, so they are not worth the whole time limit.
  run_options_.impatient = is_known(SubjectFailure::kTimeOut);
  investigated_ += elapsed() - before;
  progress_ = {.done = effort_};
  if (subject().is_persistent()) subject().restart();
  history_.clear();
  history_size_ = 0;
}

// Counts the failure if so.
bool Campaign::is_repeat(const std::string& kind) {
  // A subject with wrong distances has many that merely look like overflows.
  constexpr unsigned kMostFalseOverflows = 10;
  const bool given_up = kind == kDistanceOverflow && false_overflows_ >= kMostFalseOverflows;
  const auto known = std::ranges::find_if(verdict_.findings, [&](const Fault& finding) {
    return finding.kind == kind || (given_up && finding.kind == kWrongDistance);
  });
  if (known == verdict_.findings.end()) return false;
  ++known->times;
  return true;
}

void Campaign::tell(Fault finding) {
  if (told_) {
    finding.saved = std::move(told_->saved);
    finding.replay_command = std::move(told_->replay_command);
  }
  told_ = std::move(finding);
  if (options_.found) options_.found(verdict_.findings.size(), *told_);
}

// With --keep-going, later cases may have done what a hint says that the subject cannot.
void Campaign::revise_hints() {
  for (Fault& finding : verdict_.findings) {
    if (finding.hints.empty() || !options_.keep_going) continue;
    finding.hints = hints_for(finding.shrunk, verdict_.statement, worked_,
                              finding.shrinking == Fault::Shrinking::complete);
  }
}

void Campaign::remember(const Case& input) {
  constexpr std::size_t kMostLines = 500'000;
  if (!subject().is_persistent()) return;
  history_.push_back(input);
  history_size_ += input.size() + 1;
  while (history_size_ > kMostLines && history_.size() > 1) {
    history_size_ -= history_.front().size() + 1;
    history_.pop_front();
  }
}

}  // namespace dspc::reference
