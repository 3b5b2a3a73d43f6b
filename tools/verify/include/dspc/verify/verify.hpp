#pragma once

#include <cstdint>
#include <functional>
#include <iosfwd>
#include <optional>
#include <string>
#include <vector>

#include "dspc/graph.hpp"
#include "dspc/options.hpp"
#include "dspc/reference/campaign.hpp"

/// All that `dspc verify` and `dspc replay` do, short of reading their flags and files.
/// Settings that contradict each other throw std::invalid_argument, which names the flags.
namespace dspc::verify {

enum class Engine { dspc, published };

/// What is under test.
struct SubjectSettings {
  Engine engine = Engine::dspc;        ///< --engine
  std::vector<reference::Flaw> flaws;  ///< --flaw
  std::string command;                 ///< --subject
  double timeout = 0;                  ///< --timeout: seconds for one run of it; 0 to go by size.
  std::optional<Deletion> deletion;    ///< --deletion. Generated cases use both unless told.
  unsigned threads = 0;                ///< --threads. Generated cases vary them unless told.
  bool persistent = false;             ///< --persistent
  reference::Statement statement;      ///< --answers, --allow, --max-count and the rest.
  Layout layout = Layout::automatic;   ///< --layout. Generated cases use all unless told.
};

struct Settings {
  SubjectSettings subject;

  /// GRAPH. Without it or a case, cases are generated.
  std::optional<Graph> graph;
  /// --trace: in place of random updates, on GRAPH or else on an empty graph.
  std::optional<std::vector<reference::Operation>> trace;
  /// --case
  std::optional<reference::Case> given_case;
  /// What to call GRAPH or the case in reports.
  std::string input_name;

  /// --updates and --seconds: the run ends with the first that is reached. With neither, it is
  /// 1,000 updates on GRAPH, and a few seconds' worth of generated cases.
  std::optional<std::uint64_t> updates;
  std::optional<double> seconds;
  std::uint64_t seed = 1;   ///< --seed
  Kind kind;                ///< --directed, --weighted: of generated cases.
  bool all_kinds = false;   ///< --all-kinds: generated cases take the four kinds in turn.
  bool edges_only = false;  ///< --edges-only
  reference::Shard shard;   ///< --shard

  /// --save: where a failing case goes. If empty, to a new file in the working directory.
  std::string save;
  /// --report: where the HTML page goes, if anywhere. A name ending in .svg gets the picture alone.
  std::string report;

  /// Told often how many updates are done, and of how many; 0 if that is not known.
  std::function<void(std::uint64_t done, std::uint64_t total)> progress;

  std::optional<double> shrink_seconds;  ///< --shrink-seconds
  bool keep_going = false;               ///< --keep-going
  /// Given each failure as soon as it is found, and then news of its shrinking.
  std::function<void(const std::string& text)> notice;
  /// Asked often. True ends the run with what it has.
  std::function<bool()> interrupted;
  std::string failures;  ///< --failures: a folder whose cases run first, and which gains new ones.
};

struct Result : reference::Verdict {
  // Of the first finding.
  std::optional<reference::Failure> failure;  ///< As it was found.
  std::optional<reference::Failure> shrunk;   ///< On the smallest case; set whenever `failure` is.
  std::string saved;                          ///< The file that holds that case.
  std::string replay_command;                 ///< A shell command that shows the failure again.

  /// For standard error: a file that was written, a missing Graphviz.
  std::vector<std::string> notes;
  /// Files that could not be written, with the cause. The verdict stands.
  std::vector<std::string> write_errors;
};

/// Runs, shrinks and saves a failure, and writes the report. Throws reference::InputError, with the
/// line, for an operation of the trace that is not allowed or is outside the statement.
Result run(const Settings& settings);

/// Prints the subject's answer to each query of the case, right or wrong.
void replay(const reference::Case& input, const SubjectSettings& subject, std::ostream& out);
/// The same, with each answer given to `take`.
void replay(
    const reference::Case& input, const SubjectSettings& subject,
    const std::function<void(const reference::Operation& query, const reference::Reply&)>& take);

}  // namespace dspc::verify
