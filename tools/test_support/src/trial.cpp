#include "dspc/trial/trial.hpp"

#include <algorithm>
#include <array>
#include <sstream>

#include "dspc/index_file.hpp"

namespace dspc::trial {
namespace {

/// What the reference makes of a list of operations.
struct Verdict {
  std::optional<std::size_t> refused;  ///< The place of the first that is not allowed.
  std::uint64_t ignored = 0;
  bool changed = false;  ///< By all of them together.
};

/// Tries them out on `graph`, whose memory it reuses.
Verdict judge(const reference::Graph& before, std::span<const Operation> operations,
              reference::Graph& graph) {
  Verdict verdict;
  graph = before;
  for (std::size_t i = 0; i < operations.size(); ++i) {
    try {
      if (!reference::perform(operations[i], graph)) ++verdict.ignored;
    } catch (const reference::InputError&) {
      return {.refused = i};
    }
  }
  verdict.changed = graph != before;
  return verdict;
}

std::vector<Update> to_batch(std::span<const Operation> updates) {
  std::vector<Update> batch;
  for (const Operation& update : updates) batch.push_back(adapter::to_engine(update));
  return batch;
}

UpdateReport call_by_name(Index& index, const Update& update) {
  using enum Update::Operation;
  const auto& [operation, from, to, weight] = update;
  if (operation == insert_edge) return index.insert_edge(from, to, weight);
  if (operation == delete_edge) return index.delete_edge(from, to);
  if (operation == add_vertex) return index.add_vertex(from);
  if (operation == remove_vertex) return index.remove_vertex(from);
  return weight ? index.set_weight(from, to, *weight) : index.apply(update);
}

auto label_figures(const UpdateReport& report) {
  return std::array{report.inserted, report.removed, report.renewed_distance, report.renewed_count};
}

}  // namespace

std::string describe(const Options& options) {
  std::ostringstream text;
  text << "engine: deletion=" << (options.deletion == Deletion::local ? "local" : "decspc")
       << " threads=" << options.threads << " parallel_threshold=" << options.parallel_threshold
       << " dense_hubs=" << options.dense_hubs << " vectorize=" << options.vectorize
       << " auto_reorder=" << options.auto_reorder;
  if (options.layout == Layout::tree) text << " layout=tree tree_entries=" << options.tree_entries;
  if (options.layout == Layout::search) text << " layout=search";
  return text.str();
}

void Trial::Engine::build(const reference::Graph& graph) {
  if (!index) index = adapter::build_index(graph, options);
}

void Trial::Engine::apply(const Operation& update) {
  report = {.work = call_by_name(*index, adapter::to_engine(update))};
}

void Trial::Engine::apply_batch(std::span<const Operation> updates) {
  report = index->apply(to_batch(updates));
}

reference::Answer Trial::Engine::query(std::string_view source, std::string_view target) {
  return adapter::to_reference(index->query(source, target));
}

std::unique_ptr<reference::Labelling> Trial::Engine::labelling() {
  return index->has_labels() ? adapter::labelling_of(*index) : nullptr;
}

Trial::Trial(const reference::Graph& graph, const Options& options) {
  engine_.options = options;
  start_runner(graph);
  audit_state(false);
}

// The runner follows any order, since an update may take a fresh one. audit_state() sees to it that
// none does so unannounced.
void Trial::start_runner(const reference::Graph& graph) {
  runner_.emplace(engine_, graph, reference::RunOptions{.rebuild_interval = 1, .free_order = true});
  require_agreement();
}

template <class Refusal, class Call>
Refusal Trial::require_refusal(Call call) {
  const std::string bytes = index_to_bytes(index());
  try {
    call();
  } catch (const Refusal& refusal) {
    require(index_to_bytes(index()) == bytes, "a refused call changes nothing");
    audit_state(false);
    return refusal;
  }
  fail("broken: what the reference refuses, the index refuses", runner_->history());
}

void Trial::step(const Operation& operation) {
  const Verdict verdict = judge(graph(), {&operation, 1}, scratch_);
  if (verdict.refused) {
    note("the invalid `" + operation.to_string() + '`');
    require_refusal<InvalidArgument>([&] {
      operation.is_query() ? void(engine_.query(operation.from, operation.to))
                           : engine_.apply(operation);
    });
    return;
  }
  note_before_update();
  runner_->step(operation);
  require_agreement();
  if (operation.is_query()) return;
  require(engine_.report.work.changed == verdict.changed, "`changed` says whether the graph did");
  audit_update(operation.type != Operation::Type::set_weight &&
               operation.type != Operation::Type::remove_vertex);
}

void Trial::batch(std::span<const Operation> updates) {
  const Verdict verdict = judge(graph(), updates, scratch_);
  if (verdict.refused) {
    std::string lines;
    for (const Operation& update : updates) lines += " `" + update.to_string() + '`';
    note("the invalid batch" + lines);
    const auto refusal = require_refusal<InvalidBatch>([&] { engine_.apply_batch(updates); });
    require(refusal.position() == verdict.refused, "a refused batch names its first bad update");
    return;
  }
  note("the next " + std::to_string(updates.size()) + " as one batch");
  note_before_update();
  const BatchReport foreseen = index().validate(to_batch(updates));
  runner_->step_batch(updates);
  require_agreement();

  const BatchReport& report = engine_.report;
  require(foreseen.applied == report.applied && foreseen.work.changed == report.work.changed,
          "validate() foresees the report");
  require(report.ignored == verdict.ignored && report.applied <= updates.size() - report.ignored &&
              report.applied + report.ignored + report.cancelled == updates.size(),
          "each update of a batch is applied, ignored or cancelled");
  require(report.work.changed || !verdict.changed, "a batch that changes the graph says so");
  for (const Operation& update : updates) {
    if (update.type == Operation::Type::remove_vertex) handles_.erase(update.from);
  }
  audit_update(false);
}

void Trial::note_before_update() {
  if (!labels_) labels_.emplace(index());
  had_labels_ = index().has_labels();
  entries_.reset();
  if (index().layout() == Layout::tree) entries_ = filled_entries(graph());
}

void Trial::audit_update(bool one_edge) {
  const UpdateReport& report = engine_.report.work;
  const Options& options = engine_.options;
  work_ += report;

  const LabelSnapshot& before = labels_.value();
  LabelSnapshot after(index());
  require(index().label_count() == after.size(), "label_count() counts the labels");
  const bool rebuilt = report.reorders + report.rebuilds > 0;
  require(report.rebuilds > 0 || (report.relayouts == 0 && !engine_.report.rebuilt),
          "a rebuild is reported");
  require(index().has_labels() == had_labels_, "an update neither drops all labels nor makes them");
  if (!rebuilt && entries_) {
    require(*entries_ + report.inserted == filled_entries(graph()) + report.removed,
            "the report accounts for the entries of the tree");
  } else if (!rebuilt) {
    require(before.size() + report.inserted == after.size() + report.removed,
            "the report accounts for the number of labels");
    require(!one_edge || label_figures(report) == label_figures(before.difference(after)),
            "one edge's report is the difference between the labels before and after");
  }

  require(entries_ || report.relayouts == 0, "only a tree is outgrown");
  require(report.relayouts == 0 || report.reorders > 0 || index().layout() == Layout::pruned,
          "an outgrown tree gives way to a fresh order or to pruned labels");
  require(options.auto_reorder || report.reorders == 0, "re-ranking is opt-in");
  require(options.deletion == Deletion::decspc || report.sr_size + report.r_size == 0,
          "only DecSPC has SR and R");
  if (options.threads == 1) {
    require(report.parallel_levels == 0, "one thread runs nothing in parallel");
  } else if (options.parallel_threshold == 1 && !entries_) {  // A tree may have no branches.
    require(report.visited == 0 || report.parallel_levels > 0, "the parallel path can be forced");
  }
  audit_state(report.reorders > 0);
  labels_ = std::move(after);
}

void Trial::audit_state(bool reordered) {
  labels_.reset();
  if (reordered) {
    // A case has one order, so it starts anew here. The runner has just seen the same edges.
    notes_ = {"the graph below is as a re-ranking left it"};
    start_runner(adapter::to_reference(index()));
  }
  const std::vector<Vertex> order = index().order();
  require(order.size() == graph().vertex_count() && index().vertex_count() == order.size() &&
              index().edge_count() == graph().edge_count(),
          "the index counts its vertices and edges");
  for (Rank v = 0; v < order.size(); ++v) {
    const std::string& name = graph().name(v);
    require(index().name(order[v]) == name, "the order stays, and new vertices rank last");
    require(handles_.try_emplace(name, order[v]).first->second == order[v], "a handle lasts");
  }
  if (handles_.size() > order.size()) {
    std::erase_if(handles_, [&](const auto& handle) { return !graph().find(handle.first); });
  }
}

void Trial::reorder(Ranking ranking) {
  note("reorder");
  const std::uint64_t estimate = index().estimate_labels(ranking);
  const bool had_labels = index().has_labels();
  index().reorder(ranking);
  require(index().has_labels() == had_labels, "a reorder neither drops all labels nor makes them");
  runner_->compare();
  require_agreement();
  const std::optional<Ranking> chosen = index().ranking();
  require(chosen && chosen != Ranking::automatic &&
              (chosen == ranking || ranking == Ranking::automatic),
          "ranking() says what chose the order");
  require(graph().vertex_count() > 16 || !index().has_labels() || estimate == index().label_count(),
          "the estimate is exact where its sample is the whole graph");
  audit_state(true);
}

void Trial::reorder(Ranking ranking, Layout layout) {
  note("reorder into another layout, from " + describe(engine_.options));
  index().reorder_into(engine_.options.layout = layout, ranking);
  require(index().has_labels() == (layout != Layout::search), "a reorder takes the layout named");
  runner_->compare();
  require_agreement();
  audit_state(true);
}

void Trial::set_options(const Options& options) {
  note("set_options, which had been " + describe(engine_.options));
  engine_.options = options;
  const bool had_labels = index().has_labels();
  index().set_options(options);
  require(index().has_labels() ==
              (options.layout == Layout::automatic ? had_labels : options.layout != Layout::search),
          "labels come and go only when a layout is named");
  require(describe(index().options()) == describe(options), "options() are those last set");
  runner_->compare();
  require_agreement();
  audit_state(false);
}

void Trial::replace_by(Replica replica) {
  const Options& options = engine_.options;
  switch (replica) {
    case Replica::copy:
      note("copy");
      return go_on_with(index(), true);
    case Replica::bytes:
      note("to bytes and back");
      return go_on_with(index_from_bytes(index_to_bytes(index()), options), false);
    case Replica::restore:
      note("restore");
      return go_on_with(Index::restore(*index().contents(), options), false);
    case Replica::rebuild:
      note("rebuild");
      return go_on_with(Index::rebuild(*index().contents(), options), false);
  }
}

void Trial::save_and_load(const std::filesystem::path& file) {
  note("save and load");
  save_index(index(), file);
  go_on_with(load_index(file, engine_.options), false);
}

void Trial::go_on_with(Index replica, bool same_handles) {
  audit_original();
  std::string bytes = index_to_bytes(index());
  require(index_to_bytes(replica) == bytes, "a replica has the same bytes");
  require(replica.label_count() == index().label_count(), "a replica counts the same labels");
  original_.emplace(std::exchange(index(), std::move(replica)), std::move(bytes));
  if (!same_handles) handles_.clear();
  runner_->compare();
  require_agreement();
  audit_state(false);
}

void Trial::audit_original() {
  require(!original_ || index_to_bytes(original_->first) == original_->second,
          "an index shares nothing with its replica");
}

void Trial::inspect() {
  if (const auto call = first_wrong_view(index(), graph())) {
    fail("wrong result of " + *call, runner_->history());
  }
}

void Trial::finish() {
  inspect();
  audit_original();
}

void Trial::note(const std::string& call) {
  notes_.push_back("after " + std::to_string(compared().updates) + " updates: " + call);
}

void Trial::require(bool holds, std::string_view promise) const {
  if (!holds) fail("broken: " + std::string(promise), runner_->history());
}

void Trial::require_agreement() const {
  if (const auto& failure = runner_->failure()) {
    fail("the index differs from the reference\n" + failure->to_string(), failure->input);
  }
}

void Trial::fail(const std::string& what, reference::Case input) const {
  std::istringstream lines(what);
  for (std::string line; std::getline(lines, line);) input.comments.push_back(line);
  input.comments.emplace_back("Save this as a file, and replay it with dspc verify --case.");
  input.comments.push_back(describe(engine_.options));
  if (!notes_.empty()) input.comments.emplace_back("The replay leaves out these calls:");
  input.comments.insert(input.comments.end(), notes_.begin(), notes_.end());
  throw Finding(input.to_string());
}

}  // namespace dspc::trial
