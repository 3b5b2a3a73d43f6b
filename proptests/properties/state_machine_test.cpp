// Any sequence of an index's public operations. The model only steers the generation: the judge is
// the Trial. Every command is allowed in every state, so any of them can be shrunk away.

#include <rapidcheck/state.h>
#include <unistd.h>

#include "support.hpp"

namespace dspc::properties {
namespace {

struct Model {
  reference::Graph graph;
  std::vector<Operation> past;

  /// All or nothing.
  void apply(std::span<const Operation> operations) {
    try {
      graph = final_graph({graph, {operations.begin(), operations.end()}});
      past.insert(past.end(), operations.begin(), operations.end());
    } catch (const reference::InputError&) {  // NOLINT(bugprone-empty-catch): nothing changes.
    }
  }
};

using Command = rc::state::Command<Model, Trial>;

std::string draw_name(const reference::Graph& graph) {
  if (graph.vertex_count() == 0 || draw_one_in(8)) {
    return draw_from<const char*>({"new", "", "two words", "#", "0"});
  }
  return graph.name(draw_below(graph.vertex_count()));
}

/// May be invalid, or change nothing.
Operation draw_any_update(const reference::Graph& graph) {
  using enum Operation::Type;
  using Weight = reference::Decimal;
  Operation update{draw_from({insert_edge, delete_edge, set_weight, add_vertex, remove_vertex}),
                   draw_name(graph)};
  if (update.has_two_vertices()) update.to = draw_name(graph);
  if ((update.type == insert_edge && draw_one_in(2)) ||
      (update.type == set_weight && !draw_one_in(10))) {
    update.weight = draw_from<Weight>({1, 2, 0, {5, 1}, {1, 18}, std::uint64_t{1} << 61});
  }
  return update;
}

Operation draw_valid_update(const reference::Graph& graph) {
  return reference::UpdateGenerator(draw_seed()).next(graph).value();
}

Operation draw_update(const Model& model) {
  if (draw_one_in(4)) return draw_any_update(model.graph);
  if (!model.past.empty() && draw_one_in(5)) return model.past[draw_below(model.past.size())];
  return draw_valid_update(model.graph);
}

struct Apply : Command {
  Operation update;

  explicit Apply(const Model& model) : update(draw_update(model)) {}
  void apply(Model& model) const override { model.apply({&update, 1}); }
  void run(const Model&, Trial& trial) const override { trial.step(update); }
  void show(std::ostream& out) const override { out << update; }
};

struct ApplyBatch : Command {
  std::vector<Operation> updates;

  // A long batch is what makes a rebuild the cheaper way.
  explicit ApplyBatch(Model model) {
    reference::UpdateGenerator generator(draw_seed());
    for (auto left = draw_below(draw_from({6U, 40U})); left > 0; --left) {
      updates.push_back(draw_one_in(12) ? draw_any_update(model.graph)
                                        : generator.next(model.graph).value());
      model.apply({&updates.back(), 1});
    }
  }
  void apply(Model& model) const override { model.apply(updates); }
  void run(const Model&, Trial& trial) const override { trial.batch(updates); }
  void show(std::ostream& out) const override {
    out << "batch";
    for (const Operation& update : updates) out << " `" << update << '`';
  }
};

struct Query : Command {
  Operation query;

  explicit Query(const Model& model)
      : query{Operation::Type::query, draw_name(model.graph), draw_name(model.graph)} {}
  void run(const Model&, Trial& trial) const override {
    trial.step(query);
    trial.inspect();
  }
  void show(std::ostream& out) const override { out << query; }
};

struct Reorder : Command {
  Ranking ranking =
      draw_from({Ranking::degree, Ranking::paths, Ranking::dissection, Ranking::automatic});
  std::optional<Layout> layout =
      draw_one_in(3) ? std::optional(draw_options().layout) : std::nullopt;

  void run(const Model&, Trial& trial) const override {
    layout ? trial.reorder(ranking, *layout) : trial.reorder(ranking);
  }
  void show(std::ostream& out) const override {
    out << "reorder " << static_cast<int>(ranking);
    if (layout) out << " into layout " << static_cast<int>(*layout);
  }
};

struct SetOptions : Command {
  Options options = draw_options();

  SetOptions() {
    options.auto_reorder = draw_one_in(2);
    options.ranking =
        draw_from({Ranking::degree, Ranking::paths, Ranking::dissection, Ranking::automatic});
    options.max_memory = draw_from<std::size_t>({0, std::size_t{1} << 30});
  }
  void run(const Model&, Trial& trial) const override { trial.set_options(options); }
  void show(std::ostream& out) const override { out << trial::describe(options); }
};

struct Replace : Command {
  std::uint32_t way = draw_below(5);

  void run(const Model&, Trial& trial) const override {
    if (way < 4) return trial.replace_by(static_cast<Trial::Replica>(way));
    const std::string file = testing::TempDir() + "state-" + std::to_string(getpid()) + ".dspc";
    trial.save_and_load(file);
    std::filesystem::remove(file);
  }
  void show(std::ostream& out) const override {
    out << std::array{"copy", "to bytes and back", "restore", "rebuild", "save and load"}[way];
  }
};

std::shared_ptr<const Command> draw_command(const Model& model) {
  const std::uint32_t choice = draw_below(20);
  if (choice < 13) return std::make_shared<Apply>(model);
  if (choice < 15) return std::make_shared<ApplyBatch>(model);
  if (choice == 15) return std::make_shared<Query>(model);
  if (choice == 16) return std::make_shared<Replace>();
  if (choice == 17 && draw_one_in(2)) return std::make_shared<Reorder>();
  return std::make_shared<SetOptions>();
}

DSPC_FOR_EACH_KIND(StateMachine);

TEST_P(StateMachine, AnySequenceOfOperationsKeepsEveryPromise) {
  UpdateReport work;
  for_all([&] {
    const Model start{draw_one_in(8) ? reference::Graph(kind) : draw_case(kind).graph};
    Trial trial(start.graph, draw_options());
    rc::state::check(start, trial, [](const Model& model) {
      return rc::gen::exec([model] { return draw_command(model); });
    });
    trial.finish();
    work += trial.work();
  });
  // The paths that a setting selects did run.
  EXPECT_GT(work.parallel_levels, 0);
  EXPECT_GT(work.sr_size, 0);
}

TEST_P(StateMachine, ATreeInAnyOrderIsRightUntilAndAfterItIsOutgrown) {
  UpdateReport work;
  for_all([&] {
    Options options = draw_options();
    options.layout = Layout::tree;
    options.auto_reorder = draw_one_in(4);
    Trial trial(draw_reranked(draw_case(kind).graph), options);
    reference::UpdateGenerator generator(draw_seed());
    for (auto left = draw_below(40); left > 0; --left) {
      trial.step(generator.next(trial.graph()).value());
    }
    trial.finish();
    work += trial.work();
  });
  EXPECT_GT(work.relayouts, 0);
}

// The vertices stand on a line, and nearly every weight is the gap between its ends. So all paths
// that never turn back tie, and long arcs reach across the place where the two searches meet.
TEST_P(StateMachine, ASearchCountsTiesAroundTheMeetingPointOnce) {
  for_all([&] {
    reference::Random random(draw_seed());
    const Rank size = 2 + draw_below(16);
    // The larger units carry the distances across the digits of the queue.
    const auto unit = draw_from<std::uint64_t>({1, 1, 21, 1365, std::uint64_t{1} << 47});
    reference::Graph graph(kind);
    std::vector<std::uint64_t> place(size);
    for (Rank v = 0; v < size; ++v) {
      graph.add_vertex(std::to_string(v));
      place[v] = random.below(kind.weighted ? 9 : 5);
    }
    for (Rank u = 0; u < size; ++u) {
      for (Rank v = 0; v < size; ++v) {
        if (place[u] >= place[v] || random.below(5) < 2) continue;
        const std::uint64_t gap = place[v] - place[u];
        if (kind.weighted) graph.add_edge(u, v, gap * unit + (random.below(8) == 0 ? 1 : 0));
        if (!kind.weighted && gap == 1) graph.add_edge(u, v, 1);
      }
    }
    Trial trial(graph, {.threads = 1, .layout = Layout::search});
    trial.finish();
    std::vector<Rank> avoid;
    for (Rank source = 0; source < size; ++source) {
      if (source % 4 == 3) avoid.push_back(static_cast<Rank>(random.below(size)));
      RC_ASSERT(trial::avoids_rightly(trial.index(), graph, source, avoid));
    }
  });
}

// The policy waits for more work than most sequences above do.
TEST_P(StateMachine, ALongStreamSurvivesReranking) {
  UpdateReport work;
  for_all([&] {
    Options options = draw_options();
    options.auto_reorder = true;
    Trial trial(draw_case(kind).graph, options);
    reference::UpdateGenerator generator(draw_seed());
    for (auto left = draw_below(80); left > 0; --left) {
      trial.step(generator.next(trial.graph()).value());
    }
    trial.finish();
    work += trial.work();
  });
  EXPECT_GT(work.reorders, 0);
}

}  // namespace
}  // namespace dspc::properties
