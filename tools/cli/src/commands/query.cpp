#include "command.hpp"
#include "dspc/io/vertex_lists.hpp"
#include "dspc/single_source.hpp"
#include "files/index_files.hpp"
#include "files/vertex_names.hpp"
#include "options/reading.hpp"
#include "output/answers.hpp"
#include "output/console.hpp"

namespace dspc::cli {
namespace {

/// Answers a stream of unknown length. It starts from the file, and loads the index for parallel
/// batches once that would have been as quick, if the index fits in memory.
class PairAnswerer {
 public:
  PairAnswerer(const IndexFile& file, const Settings& settings)
      : file_(file), settings_(settings), pairs_before_loading_(file.vertex_count() / 16 + 16) {}

  [[nodiscard]] bool knows(std::string_view name) const {
    return index_ ? index_->find(name).has_value() : file_.find(name).has_value();
  }

  void ask(const io::Pair& pair) {
    constexpr std::size_t kBatch = 16'384;
    if (++asked_ == pairs_before_loading_) try_loading();
    if (index_) {
      pending_.emplace_back(index_->vertex(pair.source), index_->vertex(pair.target));
      if (pending_.size() == kBatch) answer_pending();
    } else {
      print_answer(pair.source, pair.target, file_.query(pair.source, pair.target), settings_.json);
    }
  }

  void answer_pending() {
    if (pending_.empty()) return;
    show_progress("pairs read", asked_, 0);
    const std::vector<Answer> answers = index_->query(pending_);
    for (std::size_t i = 0; i < answers.size(); ++i) {
      const auto [source, target] = pending_[i];
      print_answer(index_->name(source), index_->name(target), answers[i], settings_.json);
    }
    pending_.clear();
  }

 private:
  void try_loading() {
    try {
      index_ = file_.load(settings_.engine_options());
    } catch (const MemoryLimitExceeded&) {
      note(kStayingOnDisk);
    } catch (const std::bad_alloc&) {
      note(kStayingOnDisk);
    }
  }

  static constexpr std::string_view kStayingOnDisk =
      "note: the index does not fit in memory, so each pair is answered from the file";

  const IndexFile& file_;
  const Settings& settings_;
  std::uint64_t pairs_before_loading_;
  std::uint64_t asked_ = 0;
  std::optional<Index> index_;
  std::vector<std::pair<Vertex, Vertex>> pending_;
};

class QueryCommand final : public Command {
 public:
  void declare(Arguments& arguments) override {
    declare_index(arguments, index_);
    arguments.operand("S", text(source_), "The vertex where paths start.").required(false);
    const auto add_target = [this](const std::string& name) { targets_.push_back(name); };
    arguments.operand("T", add_target, "The vertices where they end.").required(false).repeated();
    arguments.option("--pairs", "FILE", arguments.input(pairs_),
                     "Answer the pair in the first two columns of each line, in place of S and T.");
    arguments
        .flag("--all", all_, "In place of T, answer for each vertex that S reaches, nearest first.")
        .excludes("--pairs");
    declare_encoding(arguments, encoding_);
    settings_.declare(arguments);
  }

  Exit run() override {
    if (all_) {
      if (!source_ || !targets_.empty()) throw UsageError("--all takes S, and no T");
    } else if (pairs_.empty() ? targets_.empty() : source_.has_value()) {
      throw UsageError("give either S and T, or --pairs FILE, or S and --all");
    }
    const IndexFile file = open_index(index_);
    static_cast<void>(file.summary());  // Reports a file that was cut off, wherever the cut is.
    if (all_) {
      answer_all(file);
    } else if (pairs_.empty()) {
      answer_targets(file);
    } else {
      answer_pairs(file);
    }
    return Exit::ok;
  }

 private:
  /// Prints nothing unless every name is known.
  void answer_targets(const IndexFile& file) const {
    std::vector<Answer> answers;
    answers.reserve(targets_.size());
    vertex_named(file, *source_);
    for (const std::string& target : targets_) {
      vertex_named(file, target);
      answers.push_back(file.query(*source_, target));
    }
    for (std::size_t i = 0; i < answers.size(); ++i) {
      print_answer(*source_, targets_[i], answers[i], settings_.json);
    }
  }

  void answer_all(const IndexFile& file) const {
    for (auto& [target, distance, count] : query_all(file, vertex_named(file, *source_))) {
      print_answer(*source_, file.name(target), {distance, std::move(count)}, settings_.json);
    }
  }

  void answer_pairs(const IndexFile& file) const {
    PairAnswerer answerer(file, settings_);
    io::LineReader input(pairs_, encoding_);
    input.before_waiting([&] {
      answerer.answer_pending();
      flush_results();
    });
    io::PairReader pairs(
        input, [&](std::string_view name) { return answerer.knows(name); },
        [&](std::string_view name) { return suggest_vertex(file, name); });
    try {
      while (const std::optional<io::Pair> pair = pairs.next()) answerer.ask(*pair);
    } catch (const io::InputError&) {
      answerer.answer_pending();  // Every line before the bad one gets its answer.
      throw;
    }
    answerer.answer_pending();
    notes(input.notes());
  }

  std::string index_;
  std::optional<std::string> source_;
  std::vector<std::string> targets_;
  bool all_ = false;
  std::string pairs_;
  std::string encoding_;
  Settings settings_;
};

}  // namespace

extern const CommandType kQuery = {
    .name = "query",
    .summary = "Print the distance and the number of shortest paths",
    .description =
        "Prints source, target, distance and the number of shortest paths, separated by tabs. "
        "Where there is no path, they are inf and 0. Without --pairs, it reads only the parts of "
        "the index that it needs. Put -- before a name that starts with a dash.",
    .examples =
        "dspc query friends.dspc ann bob\n"
        "dspc query friends.dspc ann bob cy dee\n"
        "dspc query friends.dspc ann --all\n"
        "dspc query friends.dspc --pairs pairs.tsv --json",
    .make = make_command<QueryCommand>};

}  // namespace dspc::cli
