#pragma once

#include <cstdint>
#include <functional>
#include <optional>
#include <span>
#include <string>
#include <utility>
#include <vector>

#include "dspc/reference/generators.hpp"
#include "dspc/reference/runner.hpp"

// The whole of a verification in one call: run cases, and shrink and explain what fails.

namespace dspc::reference {

/// One distinct kind of failure.
struct Fault {
  enum class Shrinking { running, complete, out_of_time, interrupted };
  static constexpr std::string_view kLeak = "state that leaks between cases";
  static constexpr std::string_view kFlaky = "a failure that does not happen again";

  /// Failure::kind(), kLeak or kFlaky.
  std::string kind;
  Failure failure;  ///< As it was found.
  /// On the smallest case so far. For a leak, `shrunk.input.earlier` holds the cases that it needs.
  Failure shrunk;
  Shrinking shrinking = Shrinking::running;
  /// Where all of the run fits a limit of the subject: sentences that name the flag for it.
  std::vector<std::string> hints;
  std::uint64_t times = 1;  ///< How many cases failed in this way.
  std::size_t subject = 0;  ///< Which of several subjects fails on the shrunk case.

  std::string saved;           ///< The file that holds the shrunk case, if the caller wrote one.
  std::string replay_command;  ///< A shell command that shows the failure again.

  /// The failure, the shrunk case and the hints. Ends in a newline.
  [[nodiscard]] std::string to_string() const;
};

struct Progress {
  bool shrinking = false;
  /// The updates so far or, while shrinking, the size of the smallest case.
  std::uint64_t done = 0;
  /// The updates to make, or 0 if that is not known; or the size of the case as it was found.
  std::uint64_t total = 0;
  bool overtime = false;  ///< Shrinking has gone on past `seconds`.
};

struct CampaignOptions {
  Kind kind;               ///< Of generated cases.
  bool all_kinds = false;  ///< They take the four kinds in turn.
  /// In place of the subject's own.
  std::optional<Statement> statement;
  std::uint64_t seed = 1;
  /// The search ends with the first of these that is reached. A case without updates counts as one,
  /// and a skipped case counts too. With neither, it is 1,000 updates on a graph, and 50,000 or
  /// 5,000 cases when they are generated.
  std::optional<std::uint64_t> updates;
  std::optional<double> seconds;
  /// For each finding. By default 3 on a generated case, and 20 on others or for a slow subject;
  /// as long again may then go into testing a hint, or looking for a failure that shrinks further.
  std::optional<double> shrink_seconds;
  /// Go on after a failure, and report each kind once.
  bool keep_going = false;
  /// Ask few queries, and stop generating after 20 seconds by default. True of any command.
  bool slow = false;
  bool edges_only = false;  ///< Draw no update that adds or removes a vertex.
  Shard shard;

  /// In place of generated cases: random updates on this graph, or this one case.
  std::optional<Graph> graph;
  std::optional<Case> given_case;
  /// What to call the subject, and the graph or case.
  std::string subject_name;
  std::string input_name;

  // These are called on the calling thread, and may throw nothing but Interrupted.

  /// Asked before each update, and while a command runs. True ends the campaign.
  std::function<bool()> interrupted;
  std::function<void(const Progress&)> progress;
  /// Told of a finding at once, whenever it has shrunk, and when its shrinking is over. `number`
  /// counts the findings from 0. It may fill in `saved` and `replay_command`.
  std::function<void(std::size_t number, Fault&)> found;

  /// A folder. Its `.case` files run first, and the shrunk case of each finding is added to it.
  std::string failures;
};

struct Verdict {
  std::string subject;
  std::string input;  ///< What it ran on, in words.
  Statement statement;
  std::uint64_t seed = 0;
  Shard shard;
  std::uint64_t cases = 0;    ///< Skipped ones included.
  std::uint64_t skipped = 0;  ///< Cases that the subject declined.
  std::vector<std::uint64_t> cases_by_subject;
  double seconds = 0;  ///< Of the search, without shrinking.
  Compared compared;
  Exercised exercised;
  Distribution distribution;
  std::vector<Fault> findings;
  bool interrupted = false;
  /// Why a pass says less than it may seem to.
  std::vector<std::string> warnings;
  std::uint64_t replayed = 0;  ///< Files of the folder of failures.

  [[nodiscard]] bool judged_nothing() const;
  [[nodiscard]] bool passed() const {
    return findings.empty() && !interrupted && !judged_nothing();
  }
  /// What no judged case had: "directed graphs", "counts past 2^64"...
  [[nodiscard]] std::vector<std::string> not_exercised() const;
  /// What ran and what was compared, as headings and their text.
  [[nodiscard]] std::vector<std::pair<std::string, std::string>> coverage() const;
  /// One sentence.
  [[nodiscard]] std::string conclusion() const;
  /// All of it. Ends in a newline.
  [[nodiscard]] std::string to_string() const;
};

/// Another at each call, for CampaignOptions::seed. The verdict prints it.
std::uint64_t random_seed();

/// Throws InputError for a given graph or case that is not allowed or is outside the statement,
/// std::invalid_argument for options that contradict each other or a saved failure that cannot be
/// read, and CannotStart.
Verdict run_campaign(Subject& subject, const CampaignOptions& options = {});

/// The same for several configurations of one implementation. Each generated case goes to one of
/// them, a given case to all, and a graph to the first.
Verdict run_campaign(std::span<Subject* const> subjects, const CampaignOptions& options = {});

/// "5 vertices, 4 edges and 3 updates".
std::string size_in_words(const Case& input);

}  // namespace dspc::reference
