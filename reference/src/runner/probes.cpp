#include "runner/probes.hpp"

#include <algorithm>
#include <numeric>
#include <set>
#include <vector>

#include "answers/examiner.hpp"
#include "dspc/reference/random.hpp"

namespace dspc::reference {
namespace {

// The ends of the last few updates, as far as they still exist.
std::set<Rank> updated_ends(const Graph& graph, std::span<const Operation> updates) {
  std::set<Rank> ends;
  for (const Operation& update : updates.last(std::min<std::size_t>(updates.size(), 4))) {
    if (const auto from = graph.find(update.from)) ends.insert(*from);
    if (!update.has_two_vertices()) continue;
    if (const auto to = graph.find(update.to)) ends.insert(*to);
  }
  return ends;
}

// Narrow fields overflow first at the greatest distance and the greatest count, so those are in.
std::vector<Rank> draw_targets(const PathCounts& paths, std::uint32_t wanted, Random& random) {
  const auto size = static_cast<Rank>(paths.distance.size());
  if (wanted == 0 || wanted >= size) {
    std::vector<Rank> all(size);
    std::iota(all.begin(), all.end(), 0);
    return all;
  }
  const auto most_paths = std::max_element(paths.count.begin(), paths.count.end());
  std::set<Rank> targets = {paths.farthest(), static_cast<Rank>(most_paths - paths.count.begin())};
  while (targets.size() < wanted) targets.insert(random.below(size));
  return {targets.begin(), targets.end()};
}

// Takes the steps of a Runner, and writes down what that would ask.
class ScriptWriter {
 public:
  ScriptWriter(const Graph& graph, const RunOptions& options)
      : options_(options),
        statement_(options.statement.value_or(Statement())),
        graph_(graph),
        script_{graph} {}

  Case write(std::span<const Operation> operations) && {
    if (pacing_.compares(graph_, 0, statement_, options_)) add_chosen_queries({});
    for (const Operation& operation : operations) {
      if (operation.is_query()) {
        pacing_.note_own_query();
        add_query(operation);
      } else {
        add_update(operation);
      }
    }
    end_batch();
    if (!options_.every_step || pacing_.has_put_off()) add_chosen_queries(last_update_);
    return std::move(script_);
  }

 private:
  void add_update(const Operation& update) {
    if (const auto query = pacing_.due_query(graph_, batch_.size(), statement_)) add_query(*query);
    examiner_.reset();
    perform(update, graph_);
    script_.operations.push_back(update);
    batch_.push_back(update);
    last_update_ = {&update, 1};
    if (!statement_.batches) end_batch();
  }

  void add_query(const Operation& query) {
    perform(query, graph_);
    end_batch();
    if (examiner() == nullptr || examiner()->can_ask(to_query(query, graph_))) {
      script_.operations.push_back(query);
    }
  }

  void end_batch() {
    if (batch_.empty()) return;
    step_ += batch_.size();
    if (pacing_.compares(graph_, step_, statement_, options_)) add_chosen_queries(batch_);
    batch_.clear();
  }

  void add_chosen_queries(std::span<const Operation> updates) {
    std::vector<Examiner::Query> queries;
    if (examiner() != nullptr) {
      examiner()->choose(updates, step_, queries);
    } else {
      for_each_probe(graph_, NaiveCounter(graph_), updates, step_, options_,
                     [&](Rank source, Rank target, const Answer& /*expected*/) {
                       queries.push_back({source, target});
                     });
    }
    for (const auto& query : queries) script_.operations.push_back(to_operation(query, graph_));
  }

  Examiner* examiner() {
    if (!examiner_) examiner_ = make_examiner({graph_, statement_, options_});
    return examiner_.get();
  }

  const RunOptions& options_;
  Statement statement_;
  Graph graph_;
  Case script_;
  Pacing pacing_;
  std::unique_ptr<Examiner> examiner_;  // Of graph_, once it is needed.
  std::vector<Operation> batch_;
  std::span<const Operation> last_update_;
  std::uint64_t step_ = 0;
};

}  // namespace

bool for_each_probe(const Graph& graph, const NaiveCounter& counter,
                    std::span<const Operation> updates, std::uint64_t step,
                    const RunOptions& options, const Probe& probe) {
  Random random(options.seed, step);
  const auto probe_from = [&](Rank root, Direction direction, std::uint32_t targets) {
    const PathCounts paths = counter.search(root, direction);
    const bool out = direction == Direction::out;
    for (const Rank v : draw_targets(paths, targets, random)) {
      probe(out ? root : v, out ? v : root, paths.answer(v));
    }
  };

  if (graph.vertex_count() <= options.small_up_to) {
    for (Rank v = 0; v < graph.vertex_count(); ++v) probe_from(v, Direction::out, 0);
    return true;
  }
  for (const Rank end : updated_ends(graph, updates)) {
    probe_from(end, Direction::out, options.end_targets);
    if (graph.kind().directed) probe_from(end, Direction::in, options.end_targets);
  }
  for (std::uint32_t i = 0; i < options.sources; ++i) {
    Rank source = random.below(graph.vertex_count());
    // The longest paths start at the graph's rim, which a uniform draw seldom hits.
    if (i == 1) source = counter.search(source, Direction::in).farthest();
    probe_from(source, Direction::out, options.targets);
  }
  return false;
}

Case with_queries(const Case& input, const RunOptions& options) {
  return ScriptWriter(input.graph, options).write(input.operations);
}

}  // namespace dspc::reference
