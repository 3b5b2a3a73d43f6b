#include <algorithm>

#include "command.hpp"
#include "dspc/io/vertex_lists.hpp"
#include "dspc/single_source.hpp"
#include "files/index_files.hpp"
#include "files/index_or_graph.hpp"
#include "files/vertex_names.hpp"
#include "output/answers.hpp"
#include "output/console.hpp"

namespace dspc::cli {
namespace {

/// Answers from the saved index where that is quicker than to load it, and otherwise from memory.
class Answerer {
 public:
  Answerer(IndexOrGraph& input, const std::vector<std::string>& avoid, const Settings& settings)
      : file_(input.file()), avoid_(avoid), settings_(settings) {
    if (file_ != nullptr && avoid.empty()) {
      static_cast<void>(file_->summary());  // Reports a file that was cut off, wherever the cut is.
      // Without labels, one answer may read as much of the file as a load does.
      pairs_before_loading_ = file_->has_labels() ? file_->vertex_count() / 16 + 16 : 2;
      return;
    }
    index_ = input.load_without_labels(settings);
    // Once those vertices have no edges, every kind of query avoids them.
    for (const std::string& name : avoid) {
      require(name);
      index_->remove_vertex(name);
      index_->add_vertex(name);
    }
  }

  [[nodiscard]] bool knows(std::string_view name) const {
    return index_ ? index_->find(name).has_value() : file_->find(name).has_value();
  }
  [[nodiscard]] std::string suggest(std::string_view name) const {
    return index_ ? suggest_vertex(*index_, name) : suggest_vertex(*file_, name);
  }

  /// Prints nothing unless every name is known.
  void answer_targets(const std::string& source, const std::vector<std::string>& targets) {
    require(source);
    for (const std::string& target : targets) require(target);
    if (!index_ && !file_->has_labels() && targets.size() > 1) try_loading();
    std::vector<Answer> answers;
    if (index_) {
      answers = query_targets(*index_, index_->vertex(source), vertices_named(*index_, targets));
    } else {
      for (const std::string& target : targets) answers.push_back(file_->query(source, target));
    }
    for (std::size_t i = 0; i < answers.size(); ++i) show(source, targets[i], answers[i]);
  }

  void answer_all(const std::string& source) const {
    const auto answer_from = [&](const auto& index) {
      for (auto& [target, distance, count] : query_all(index, vertex_named(index, source))) {
        show(source, index.name(target), {distance, std::move(count)});
      }
    };
    if (!avoids(source)) index_ ? answer_from(*index_) : answer_from(*file_);
  }

  /// One of a stream of unknown length. The index is loaded for parallel batches once that would
  /// have been as quick, if it fits in memory.
  void ask(const io::Pair& pair) {
    constexpr std::size_t kBatch = 16'384;
    if (++asked_ == pairs_before_loading_) try_loading();
    if (index_) {
      pending_.emplace_back(index_->vertex(pair.source), index_->vertex(pair.target));
      if (pending_.size() == kBatch) answer_pending();
    } else {
      show(pair.source, pair.target, file_->query(pair.source, pair.target));
    }
  }

  void answer_pending() {
    if (pending_.empty()) return;
    show_progress("pairs read", asked_, 0);
    const std::vector<Answer> answers = index_->query(pending_);
    for (std::size_t i = 0; i < answers.size(); ++i) {
      const auto [source, target] = pending_[i];
      show(index_->name(source), index_->name(target), answers[i]);
    }
    pending_.clear();
  }

 private:
  void require(const std::string& name) const {
    index_ ? void(vertex_named(*index_, name)) : void(vertex_named(*file_, name));
  }

  [[nodiscard]] bool avoids(std::string_view name) const {
    return std::ranges::find(avoid_, name) != avoid_.end();
  }

  void show(std::string_view source, std::string_view target, const Answer& answer) const {
    print_answer(source, target, source == target && avoids(source) ? Answer() : answer,
                 settings_.json);
  }

  void try_loading() {
    index_ = load_if_it_fits(*file_, settings_);
    if (index_) return;
    note("note: the index does not fit in memory, so each pair is answered from the file");
  }

  const IndexFile* file_;
  const std::vector<std::string>& avoid_;
  const Settings& settings_;
  std::uint64_t pairs_before_loading_ = 0;
  std::uint64_t asked_ = 0;
  std::optional<Index> index_;
  std::vector<std::pair<Vertex, Vertex>> pending_;
};

class QueryCommand final : public Command {
 public:
  void declare(Arguments& arguments) override {
    input_.declare_operand(arguments);
    arguments.operand("S", text(source_), "The vertex where paths start.").required(false);
    const auto add_target = [this](const std::string& name) { targets_.push_back(name); };
    arguments.operand("T", add_target, "The vertices where they end.").required(false).repeated();
    arguments.option("--pairs", "FILE", arguments.input(pairs_),
                     "Answer the pair in the first two columns of each line, in place of S and T.");
    arguments
        .flag("--all", all_, "In place of T, answer for each vertex that S reaches, nearest first.")
        .excludes("--pairs");
    declare_avoid(arguments, avoid_);
    input_.declare_reading(arguments);
    settings_.declare(arguments);
  }

  Exit run() override {
    if (all_) {
      if (!source_ || !targets_.empty()) throw UsageError("--all takes S, and no T");
    } else if (pairs_.empty() ? targets_.empty() : source_.has_value()) {
      throw UsageError("give either S and T, or --pairs FILE, or S and --all");
    }
    Answerer answerer(input_, avoid_, settings_);
    if (all_) {
      answerer.answer_all(*source_);
    } else if (pairs_.empty()) {
      answerer.answer_targets(*source_, targets_);
    } else {
      answer_pairs(answerer);
    }
    return Exit::ok;
  }

 private:
  void answer_pairs(Answerer& answerer) const {
    io::LineReader input(pairs_, input_.encoding());
    input.before_waiting([&] {
      answerer.answer_pending();
      flush_results();
    });
    io::PairReader pairs(
        input, [&](std::string_view name) { return answerer.knows(name); },
        [&](std::string_view name) { return answerer.suggest(name); });
    try {
      while (const std::optional<io::Pair> pair = pairs.next()) answerer.ask(*pair);
    } catch (const io::InputError&) {
      answerer.answer_pending();  // Every line before the bad one gets its answer.
      throw;
    }
    answerer.answer_pending();
    notes(input.notes());
  }

  IndexOrGraph input_;
  std::optional<std::string> source_;
  std::vector<std::string> targets_;
  std::vector<std::string> avoid_;
  bool all_ = false;
  std::string pairs_;
  Settings settings_;
};

}  // namespace

extern const CommandType kQuery = {
    .name = "query",
    .summary = "Print the distance and the number of shortest paths",
    .description =
        "Prints source, target, distance and the number of shortest paths, separated by tabs. "
        "Where there is no path, they are inf and 0. Without --pairs or --avoid, it reads only the "
        "parts of "
        "the index that it needs. Put -- before a name that starts with a dash.",
    .examples =
        "dspc query friends.dspc ann bob\n"
        "dspc query friends.dspc ann bob cy dee\n"
        "dspc query friends.txt ann dan --avoid bob\n"
        "dspc query friends.dspc ann --all\n"
        "dspc query friends.dspc --pairs pairs.tsv --json",
    .make = make_command<QueryCommand>};

}  // namespace dspc::cli
