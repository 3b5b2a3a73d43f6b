#include <fmt/format.h>
#include <unistd.h>

#include <cstdlib>

#include "checking/findings.hpp"
#include "command.hpp"
#include "dspc/adapter.hpp"
#include "dspc/reference/generators.hpp"
#include "dspc/reference/runner.hpp"
#include "files/graph_source.hpp"
#include "files/index_files.hpp"
#include "options/reading.hpp"
#include "output/console.hpp"
#include "output/wording.hpp"

namespace dspc::cli {
namespace {

/// An empty file of our own, for as long as this lives.
class ScratchFile {
 public:
  ScratchFile() : path_(std::filesystem::temp_directory_path() / "dspc-demo-XXXXXX") {
    const int file = ::mkstemp(path_.data());
    if (file < 0) throw std::system_error(errno, std::generic_category(), "cannot create " + path_);
    ::close(file);
  }
  ScratchFile(const ScratchFile&) = delete;
  ScratchFile& operator=(const ScratchFile&) = delete;
  ~ScratchFile() { ::unlink(path_.c_str()); }

  [[nodiscard]] const std::string& path() const { return path_; }

 private:
  std::string path_;
};

/// Keeps the engine's time apart from that of the oracles, which is far longer.
class TimedEngine final : public reference::Subject {
 public:
  explicit TimedEngine(Options options) : engine_(std::move(options)) {}

  void build(const reference::Graph& graph) override {
    const Stopwatch stopwatch;
    engine_.build(graph);
    build_seconds = stopwatch.seconds();
  }
  void apply(const reference::Operation& update) override {
    const Stopwatch stopwatch;
    engine_.apply(update);
    update_seconds += stopwatch.seconds();
  }
  reference::Answer query(std::string_view source, std::string_view target) override {
    return engine_.query(source, target);
  }
  std::unique_ptr<reference::Labelling> labelling() override { return engine_.labelling(); }
  const Index& index() { return engine_.index(); }

  double build_seconds = 0;
  double update_seconds = 0;

 private:
  adapter::EngineSubject engine_;
};

class DemoCommand final : public Command {
 public:
  void declare(Arguments& arguments) override {
    declare_graph(arguments, graph_).required(false);
    arguments.option("--updates", "N", whole(updates_, 1), "How many. The default is 300.");
    arguments.option("--seed", "S", whole(seed_), "Decides the updates. The default is 1.");
    declare_output(arguments, "INDEX", output_, "Keep the index there.");
    declare_layout(arguments, layout_);
    declare_read_options(arguments, reading_);
    settings_.declare(arguments);
  }

  Exit run() override {
    protect_inputs(output_, {graph_});
    std::optional<ScratchFile> scratch;
    const std::string& path = output_.empty() ? scratch.emplace().path() : output_;
    IndexWriter writer = lock_for_saving(path);
    const reference::Graph graph =
        adapter::to_reference(io::to_graph(resolve_graph(graph_, reading_)));

    TimedEngine engine(settings_.engine_options(layout_));
    reference::Runner runner(engine, reranked(graph, by_degree(graph)), {.seed = seed_});
    if (!runner.passed()) return conclude(runner.failure()->to_string());
    const Index& index = engine.index();
    step("build", fmt::format("{}, in {}", describe_size(index), in_time(engine.build_seconds)));

    if (!update(runner, engine)) return conclude(runner.failure()->to_string());
    show_an_answer(index);
    return save_and_check(index, writer, path);
  }

  [[nodiscard]] bool takes_labels() const override { return layout_ != Layout::search; }

 private:
  bool update(reference::Runner& runner, const TimedEngine& engine) {
    reference::UpdateGenerator generator(seed_);
    for (std::uint64_t done = 0; done < updates_; ++done) {
      show_progress("updates verified", done, updates_);
      if (!runner.step(generator.next(runner.graph()).value())) return false;
    }
    if (!runner.finish()) return false;
    const reference::Compared& compared = runner.compared();
    step("update", fmt::format("{} to edges and vertices, {} each on average",
                               counted(compared.updates, "random change"),
                               in_time(engine.update_seconds / static_cast<double>(updates_))));
    step("compare",
         counted(compared.answers, "answer") + " equal a plain search's" +
             (takes_labels() ? ", " + counted(compared.labels, "label") + " equal a rebuild's"
                             : ""));
    return true;
  }

  /// Of the pairs that start at the middle of the order, one with the most paths.
  void show_an_answer(const Index& index) {
    const std::vector<Vertex> order = index.order();
    if (order.empty()) return;
    const Vertex source = order[order.size() / 2];
    const Vertex target =
        std::ranges::max(order, {}, [&](Vertex v) { return index.query(source, v).count; });
    step("query", fmt::format("from {} to {}: {}", reference::quote(index.name(source)),
                              reference::quote(index.name(target)),
                              adapter::to_reference(index.query(source, target)).to_string()));
  }

  Exit save_and_check(const Index& index, IndexWriter& writer, const std::string& path) {
    const std::uint64_t bytes = writer.save(index);
    step("save", fmt::format("{} in {}",
                             takes_labels() ? counted(index.label_count(), "label") : "the graph",
                             in_bytes(bytes)));
    const Stopwatch stopwatch;
    const Findings findings = check_file(open_index(path), check_options(settings_));
    if (!findings.passed()) return conclude(findings.to_string());
    step("check",
         fmt::format("{}, in {}",
                     takes_labels() ? "each label in the file is the one that the definition gives"
                                    : "the file is intact, and its answers equal a plain search's",
                     in_time(stopwatch.seconds())));
    return conclude(std::nullopt);
  }

  void step(const std::string& name, const std::string& outcome) {
    steps_[name] = outcome;
    if (settings_.json) return;
    print(fmt::format("{:<9}{}\n", name, outcome));
    flush_results();
  }

  [[nodiscard]] Exit conclude(const std::optional<std::string>& failure) const {
    Json report = {{"passed", !failure}, {"steps", steps_}};
    if (failure) report["failure"] = *failure;
    print(settings_.json
              ? json_line(report)
              : failure.value_or(takes_labels()
                                     ? "All held: every pair's answer is exact.\n"
                                     : "All held: each answer that was compared is exact.\n"));
    return failure ? Exit::check_failed : Exit::ok;
  }

  std::string graph_ = "power-law:3000";
  std::uint64_t updates_ = 300;
  std::uint64_t seed_ = 1;
  std::string output_;
  Layout layout_ = Layout::automatic;
  io::ReadOptions reading_;
  Settings settings_;
  Json steps_ = Json::object();
};

}  // namespace

extern const CommandType kDemo = {
    .name = "demo",
    .summary = "Build, update, save and check a generated graph",
    .description =
        "Does the whole job once and reports each step: builds an index, applies random updates "
        "while comparing it with the oracles, saves it, and checks the file. The default GRAPH is "
        "power-law:3000.",
    .examples =
        "dspc demo\n"
        "dspc demo grid:30x30 --weighted --updates 50 -o grid.dspc",
    .make = make_command<DemoCommand>};

}  // namespace dspc::cli
