// Every planted fault ends within 25 lines, or twice its least known size, in 600 runs of the
// subject: 20 seconds at 30 cases a second. DSPC_SEEDS=N tries more starting cases.

#include <numeric>

#include "runner/searcher.hpp"

namespace dspc::reference {
namespace {

constexpr int kMostRuns = 600;

struct Planted {
  std::string name;
  std::function<std::unique_ptr<Subject>()> make;
  std::size_t least_lines = 0;  // Where that is over 12.

  friend std::ostream& operator<<(std::ostream& out, const Planted& fault) {
    return out << fault.name;
  }
};

/// Betweenness by the engine, with a slip of a kind that real code makes.
struct FaultyScores : Subject {
  enum class Slip { stale_after_ties, group_as_sum, narrow_counts };

  explicit FaultyScores(Slip planted)
      : slip(planted), engine({.threads = 1}, statement().answers) {}

  [[nodiscard]] Statement statement() const final {
    return {.answers =
                slip == Slip::group_as_sum ? Answers::group_betweenness : Answers::betweenness};
  }
  void build(const Graph& start) override {
    engine.build(graph = start);
    overflows = slip == Slip::narrow_counts && has_wide_count();
  }
  void apply(const Operation& update) override {
    const bool unseen = slip == Slip::stale_after_ties && bypasses_a_tie(update);
    perform(update, graph);
    if (!unseen) build(Graph(graph));
  }
  double score(std::span<const std::string> vertices) override {
    if (slip == Slip::group_as_sum && vertices.size() > 2) {
      return engine.score(vertices.first(2)) + engine.score(vertices.subspan(2));
    }
    return overflows ? -1 : engine.score(vertices);
  }

  [[nodiscard]] bool bypasses_a_tie(const Operation& update) const {
    const auto from = graph.find(update.from);
    const auto to = graph.find(update.to);
    return update.type == Operation::Type::insert_edge && from && to &&
           NaiveCounter(graph).query(*from, *to).count > 1;
  }
  [[nodiscard]] bool has_wide_count() const {
    const NaiveCounter counter(graph);
    for (Rank v = 0; v < graph.vertex_count(); ++v) {
      if (std::ranges::max(counter.search(v).count) > INT32_MAX) return true;
    }
    return false;
  }

  Slip slip;
  adapter::EngineSubject engine;
  Graph graph;
  bool overflows = false;
};

std::vector<Planted> planted_faults() {
  std::vector<Planted> faults;
  const auto add_flaw = [&](Flaw flaw) {
    // 2^29 paths take 29 layers of two, and a layer takes six lines.
    const unsigned least = flaw == Flaw::narrow_counts ? 29 * 6 : flaw == Flaw::epoch_wrap ? 20 : 0;
    faults.push_back(
        {std::string(to_string(flaw)), [flaw] { return published_subject({flaw}); }, least});
  };
  std::ranges::for_each(kFlaws, add_flaw);
  std::ranges::for_each(kPlantedFlaws, add_flaw);
  const auto spoiling = [](const std::function<void(Answer&)>& spoil) {
    return [spoil] {
      auto subject = std::make_unique<Searcher>();
      subject->spoil = spoil;
      return subject;
    };
  };
  faults.push_back({"distances-to-30", spoiling(give_up_past(30)), 63});
  faults.push_back({"distances-to-100", spoiling(give_up_past(100)), 203});
  faults.push_back({"counts-of-32-bits", spoiling(wrap_counts_at(32)), 32UL * 6});
  using enum FaultyScores::Slip;
  const auto slipping = [](FaultyScores::Slip slip) {
    return [slip] { return std::make_unique<FaultyScores>(slip); };
  };
  faults.push_back({"scores-after-updates", slipping(stale_after_ties)});
  faults.push_back({"scores-of-groups", slipping(group_as_sum)});
  faults.push_back({"scores-with-31-bits", slipping(narrow_counts), 31UL * 6});
  return faults;
}

/// Counts the runs after the first failure. Before it, it can decline small cases.
struct Counted : Subject {
  void build(const Graph& graph) override {
    if (!failed && graph.vertex_count() < least_vertices) throw Skip();
    if (failed) ++runs;
    inner->build(graph);
  }
  void apply(const Operation& update) override { inner->apply(update); }
  Answer query(std::string_view source, std::string_view target) override {
    return inner->query(source, target);
  }
  double score(std::span<const std::string> vertices) override { return inner->score(vertices); }
  [[nodiscard]] Statement statement() const override { return inner->statement(); }

  std::unique_ptr<Subject> inner;
  Rank least_vertices = 0;
  bool failed = false;
  int runs = 0;
};

Graph shuffled(const Graph& graph, std::uint64_t seed) {
  std::vector<Rank> order(graph.vertex_count());
  std::iota(order.begin(), order.end(), 0);
  Random(seed).shuffle(order);
  return reranked(graph, order);
}

class ShrinkingGoal : public testing::TestWithParam<Planted> {
 protected:
  void meet_and_shrink(CampaignOptions options, Rank least_vertices = 0) {
    const std::size_t goal = std::max<std::size_t>(25, 2 * GetParam().least_lines);
    Counted subject;
    subject.inner = GetParam().make();
    subject.least_vertices = least_vertices;
    std::size_t lines = SIZE_MAX;
    options.slow = true;  // It is asked as little as a command is.
    options.shrink_seconds = 1e6;
    options.interrupted = [&] { return lines <= goal || subject.runs > kMostRuns; };
    options.found = [&](std::size_t, Fault& fault) {
      subject.failed = true;
      lines = fault.shrunk.input.size();
    };
    const Verdict verdict = run_campaign(subject, options);
    if (verdict.findings.empty()) return;
    const Fault& fault = verdict.findings[0];
    EXPECT_LE(lines, goal) << "from " << size_in_words(fault.failure.input) << " of "
                           << verdict.input << ", seed " << options.seed;
    EXPECT_TRUE(run_case(*GetParam().make(), fault.shrunk.input).failure);
    runs.push_back(subject.runs);
    if (fault.failure.input.graph.vertex_count() > 30) ++large_starts;
  }

  std::vector<int> runs;
  int large_starts = 0;
};

TEST_P(ShrinkingGoal, IsReachedFromWhicheverCaseMetTheFault) {
  const char* wanted = std::getenv("DSPC_SEEDS");
  const std::uint64_t seeds = wanted == nullptr ? 1 : std::stoull(wanted);
  for (std::uint64_t seed = 1; seed <= seeds; ++seed) {
    for (std::uint64_t i = 0; i < 4; ++i) {
      meet_and_shrink({.kind = kAllKinds.at(i), .seed = seed, .updates = 5000});
    }
    const Kind kind = kAllKinds.at((seed - 1) % 4);
    meet_and_shrink({.kind = kind, .seed = seed, .updates = 2000}, 31);
    if (is_score(GetParam().make()->statement().answers)) continue;  // Too slow to meet there.
    for (const char* spec : {"cycle:255", "path:255", "tree:255", "power-law:255", "grid:4x64",
                             "grid:19x19", "diamonds:85"}) {
      const Graph graph = shuffled(generate_graph(spec, kind, seed), seed);
      meet_and_shrink({.seed = seed, .updates = 100, .graph = graph, .input_name = spec});
    }
  }
  ASSERT_GE(runs.size(), 2 * seeds);
  std::ranges::sort(runs);
  std::cout << GetParam() << ": " << runs.size() << " starts, " << large_starts
            << " of them large; runs: median " << runs[runs.size() / 2] << ", worst " << runs.back()
            << '\n';
}

INSTANTIATE_TEST_SUITE_P(Each, ShrinkingGoal, testing::ValuesIn(planted_faults()),
                         [](const auto& test) {
                           std::string name = test.param.name;
                           std::ranges::replace(name, '-', '_');
                           return name;
                         });

}  // namespace
}  // namespace dspc::reference
