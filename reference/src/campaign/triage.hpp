#pragma once

#include <chrono>
#include <deque>
#include <functional>

#include "campaign/hints.hpp"
#include "dspc/reference/campaign.hpp"

namespace dspc::reference {

/// Turns one failure into a finding: confirmed, located, shrunk and explained. Any call may throw
/// Interrupted, and conclude() then gives the best so far. What concerns leaks is in leaks.cpp.
class Triage {
 public:
  using Duration = std::chrono::duration<double>;

  /// `subject` has failed under `options`, in this campaign. All that it passes from here on is
  /// added to `worked`. `changed` is called with each better finding.
  Triage(Subject& subject, const CampaignOptions& campaign, RunOptions options, Fault finding,
         Exercised& worked, std::function<void(const Fault&)> changed);

  /// Runs the case again after a restart. If it then passes, the failure is a leak.
  void confirm();
  /// For a leak: finds those of the cases since the last restart that it needs, and shrinks them.
  void trace_leak(const std::deque<Case>& history, Duration budget);
  /// For any other failure: finds its step, and the smallest case that fails alike.
  void reduce(Duration budget);

  [[nodiscard]] const Fault& finding() const { return finding_; }
  /// With its hints, and with `shrinking` settled.
  Fault conclude(bool stopped) &&;

 private:
  using Clock = std::chrono::steady_clock;

  [[nodiscard]] bool is_leak() const { return finding_.kind == Fault::kLeak; }
  [[nodiscard]] bool hangs() const { return finding_.kind == SubjectFailure::kTimeOut; }
  [[nodiscard]] bool is_generated() const { return !campaign_.graph && !campaign_.given_case; }
  [[nodiscard]] std::vector<std::string> hints() const;
  [[nodiscard]] bool looks_like_limit() const { return !hints().empty(); }
  void adopt(Failure failure);

  void search(const RunOptions& options, Duration budget);
  bool try_small_cases(const RunOptions& options);
  void bisect_counts(const RunOptions& options);
  void shrink_best(const RunOptions& options);
  void shrink_from(Failure start, const RunOptions& options,
                   const std::function<void()>& after_pass = {});
  void test_hints(const RunOptions& options);
  void look_further(const RunOptions& options);
  Case small_case(UpdateKinds allow, std::uint64_t most_updates);
  RunResult try_case(const Case& input, RunOptions options);
  [[nodiscard]] bool is_alike(const Failure& other, const RunOptions& options) const;

  bool drop_needless_queries(const RunOptions& options);
  [[nodiscard]] bool script_fails(const Case& script, const RunOptions& options) const;
  [[nodiscard]] bool recurs(bool as_script) const;

  bool leaks(const std::vector<Case>& earlier, const Case& last);
  void shrink_leak();

  void start_clock(Duration budget);
  [[nodiscard]] std::chrono::milliseconds time_left() const;

  Subject& subject_;
  const CampaignOptions& campaign_;
  RunOptions options_;
  Statement statement_;
  Exercised& worked_;
  std::function<void(const Fault&)> changed_;
  Fault finding_;
  Failure best_;  // finding_.shrunk, without the queries that are written out for a command.
  Clock::time_point deadline_;
  std::uint64_t small_cases_ = 0;
  bool minimal_ = false;
  // One fault often spoils both distances and counts. Once shrinking has stalled, either will do.
  bool any_wrong_answer_ = false;
};

}  // namespace dspc::reference
