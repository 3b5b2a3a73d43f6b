#pragma once

#include <chrono>
#include <deque>

#include "campaign/triage.hpp"

namespace dspc::reference {

/// The state of run_campaign(). The search is in campaign.cpp, what follows a failure in
/// findings.cpp, and the folder of failures in saved_failures.cpp.
class Campaign {
 public:
  Campaign(std::span<Subject* const> subjects, const CampaignOptions& options);

  Verdict run() &&;

 private:
  using Clock = std::chrono::steady_clock;
  /// The next operation for this graph, if there is one.
  using Source = std::function<std::optional<Operation>(const Graph&)>;

  void run_generated();
  void run_given(const Case& input);
  void run_random_updates(Graph graph);

  [[nodiscard]] CaseOptions case_options(std::uint64_t number) const;
  [[nodiscard]] std::size_t subject_for(std::uint64_t number) const;
  void prepare(std::size_t subject, const Graph& graph);
  // Both say whether the subject held.
  bool run_whole(const Case& input);
  bool run_steps(Graph& graph, const Source& source);
  void absorb(RunResult run, std::uint64_t updates);
  void warn_of_weak_pass();

  void investigate(Failure failure);
  bool is_repeat(const std::string& kind);
  void tell(Fault finding);
  void revise_hints();
  void remember(const Case& input);

  void replay_failures();
  void save_failure(const Fault& finding);

  void set_limits(std::uint64_t default_updates);
  [[nodiscard]] Subject& subject() const { return *subjects_[current_]; }
  [[nodiscard]] bool is_generated() const { return !options_.graph && !options_.given_case; }
  [[nodiscard]] double elapsed() const;
  [[nodiscard]] double searched() const { return elapsed() - investigated_; }
  [[nodiscard]] bool has_time() const { return !seconds_ || searched() < *seconds_; }
  [[nodiscard]] bool is_stopped() const;
  [[nodiscard]] bool should_go_on() const;
  void heartbeat();

  std::span<Subject* const> subjects_;
  const CampaignOptions& options_;
  Verdict verdict_;
  bool slow_;

  Clock::time_point start_ = Clock::now();
  double investigated_ = 0;  // Seconds that went into failures, new or saved.
  double call_began_ = 0;    // Of the case, or of the step where the subject takes one at a time.
  std::optional<std::uint64_t> updates_;  // This shard's share.
  std::optional<double> seconds_;
  std::uint64_t effort_ = 0;  // What counts toward updates_.
  Progress progress_;

  std::size_t current_ = 0;
  RunOptions run_options_;
  std::uint64_t next_number_;
  std::deque<Case> history_;  // The last cases of a persistent subject since its restart.
  std::size_t history_size_ = 0;
  std::optional<Fault> told_;  // Of the failure at hand.
  Exercised worked_;           // In runs that passed, those for shrinking too.
  unsigned false_overflows_ = 0;
};

}  // namespace dspc::reference
