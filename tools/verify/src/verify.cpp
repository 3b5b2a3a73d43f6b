#include "dspc/verify/verify.hpp"

#include <fmt/format.h>

#include <stdexcept>

#include "dspc/adapter.hpp"
#include "files.hpp"
#include "subjects.hpp"

namespace dspc::verify {
namespace {

// A case with more lines than this is run once, and an outside command gets longer for it.
constexpr std::size_t kLargeCase = 500;

// In the order that `dspc build` would choose. On a road network no simpler one is usable.
reference::Graph ranked_graph(const Settings& settings) {
  if (!settings.graph) return reference::Graph(adapter::to_reference(settings.kind));
  const Options options = plain_options(settings.subject);
  return adapter::to_reference(*settings.graph, Index::choose_order(*settings.graph, options));
}

reference::CampaignOptions campaign_options(const Settings& settings) {
  if (settings.given_case && (settings.graph || settings.trace)) {
    throw std::invalid_argument("--case holds its own graph and trace: give it alone");
  }
  reference::CampaignOptions options{.kind = adapter::to_reference(settings.kind),
                                     .all_kinds = settings.all_kinds,
                                     .statement = settings.subject.statement,
                                     .seed = settings.seed,
                                     .updates = settings.updates,
                                     .seconds = settings.seconds,
                                     .shrink_seconds = settings.shrink_seconds,
                                     .keep_going = settings.keep_going,
                                     .edges_only = settings.edges_only,
                                     .shard = settings.shard,
                                     .given_case = settings.given_case,
                                     .subject_name = subject_name(settings.subject),
                                     .input_name = settings.input_name,
                                     .interrupted = settings.interrupted,
                                     .failures = settings.failures};
  // The engine's lengths are exact, even where its answers are doubles.
  if (is_engine(settings.subject) && is_score(options.statement->answers)) {
    options.statement->rounded_weights = true;
  }
  if (settings.trace) {
    options.given_case = {ranked_graph(settings), *settings.trace};
    const bool named = settings.graph && !settings.input_name.empty();
    options.input_name = "the trace, on " + (named ? settings.input_name : "its graph");
  } else if (settings.graph) {
    options.graph = ranked_graph(settings);
  }
  return options;
}

/// The engine's options for each subject of the campaign, and what to say of them.
struct Lineup {
  std::vector<Options> options;
  std::string remark;
};

Lineup choose_lineup(const Settings& settings, bool large) {
  const SubjectSettings& subject = settings.subject;
  if (!is_engine(subject) || settings.graph || settings.trace) return {{plain_options(subject)}};
  if (!settings.given_case) return {varied_options(subject)};
  if (const auto remembered = remembered_options(*settings.given_case, subject)) {
    return {{*remembered}, ", with " + options_comment(*remembered)};
  }
  if (large) return {{plain_options(subject)}};
  const std::vector<Options> all = varied_options(subject);
  return {all, fmt::format(", under {} settings of the engine", all.size())};
}

void tally_options(const Options& options, std::uint64_t cases, reference::Distribution& tally) {
  if (cases == 0) return;
  auto& engine = tally.tallies["engine"];
  if (options.layout == Layout::search) {
    engine["search layout"] += cases;
    return;
  }
  const bool tree = options.layout == Layout::tree;
  engine[tree ? "tree layout" : options.deletion == Deletion::local ? "local" : "decspc"] += cases;
  if (options.parallel_threshold == 1 && options.threads != 1) engine["parallel forced"] += cases;
  if (!options.vectorize) engine["no vectors"] += cases;
  if (!tree) engine[fmt::format("{} dense hubs", options.dense_hubs)] += cases;
}

/// Tells the user of a failure at once, and then how the shrinking goes.
class Commentary {
 public:
  explicit Commentary(const Settings& settings) : settings_(settings) {}

  void announce(const reference::Fault& fault) {
    const std::string saved = fault.saved.empty() ? "" : "Saved as " + fault.saved + ". ";
    say(fmt::format("Failure at {}{}Shrinking; Ctrl-C keeps the smallest case so far.",
                    fault.failure.brief(), saved));
  }

  void follow(const reference::Progress& progress) {
    constexpr std::chrono::seconds kBetweenLines(2);
    if (!progress.shrinking) {
      if (settings_.progress) settings_.progress(progress.done, progress.total);
      shrinking_ = false;
      return;
    }
    if (!std::exchange(shrinking_, true)) last_said_ = Clock::now();
    if (progress.overtime && !std::exchange(said_overtime_, true)) {
      say("Shrinking goes on past --seconds, which bounds only the search. --shrink-seconds sets "
          "its limit.");
    } else if (Clock::now() > last_said_ + kBetweenLines) {
      say(fmt::format("Shrinking: {} of {} lines are left.", progress.done, progress.total));
    }
  }

 private:
  using Clock = std::chrono::steady_clock;

  void say(const std::string& text) {
    if (settings_.notice) settings_.notice(text);
    last_said_ = Clock::now();
  }

  const Settings& settings_;
  Clock::time_point last_said_;
  bool shrinking_ = false;
  bool said_overtime_ = false;
};

}  // namespace

Result run(const Settings& settings) {
  validate(settings.subject);
  reference::CampaignOptions options = campaign_options(settings);
  const bool large =
      options.graph || (options.given_case && options.given_case->size() > kLargeCase);
  const Lineup lineup = choose_lineup(settings, large);
  std::vector<std::unique_ptr<reference::Subject>> owned;
  std::vector<reference::Subject*> subjects;
  for (const Options& each : lineup.options) {
    owned.push_back(make_subject(settings.subject, each, large));
    subjects.push_back(owned.back().get());
  }

  Result result;
  CaseFiles files(settings, lineup.options, result.write_errors);
  Commentary commentary(settings);
  options.progress = [&](const reference::Progress& progress) { commentary.follow(progress); };
  options.found = [&](std::size_t number, reference::Fault& fault) {
    if (is_engine(settings.subject)) fault.hints.clear();  // It has no limits to declare.
    if (files.save(number, fault)) commentary.announce(fault);
  };
  static_cast<reference::Verdict&>(result) = run_campaign(subjects, options);

  result.input += lineup.remark;
  if (is_engine(settings.subject) && !options.graph && !options.given_case) {
    for (std::size_t i = 0; i < subjects.size(); ++i) {
      tally_options(lineup.options[i], result.cases_by_subject[i], result.distribution);
    }
  }
  std::size_t failing = 0;
  if (!result.findings.empty()) {
    const reference::Fault& first = result.findings.front();
    failing = first.subject;
    result.failure = first.failure;
    result.shrunk = first.shrunk;
    result.saved = first.saved;
    result.replay_command = first.replay_command;
  }
  if (!settings.report.empty()) write_report(settings, *subjects[failing], result);
  return result;
}

}  // namespace dspc::verify
