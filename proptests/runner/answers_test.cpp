// Scores and paths as answers, and the statements that go with them.

#include <cmath>

#include "dspc/reference/fuzzer.hpp"
#include "support.hpp"

namespace dspc::reference {
namespace {

constexpr std::array kApplications = {Answers::betweenness, Answers::edge_betweenness,
                                      Answers::group_betweenness, Answers::paths};
constexpr std::string_view kKite =
    "graph undirected unweighted\n+ a b\n+ a c\n+ b d\n+ c d\n+ d e\nbuild\n";

/// The engine, with hooks for faults, and a log of its calls.
struct Scorer : Subject {
  explicit Scorer(Statement given)
      : stated(std::move(given)), engine({.threads = 1}, stated.answers) {}

  void build(const Graph& graph) override {
    calls.clear();
    engine.build(graph);
  }
  void apply(const Operation& update) override { apply_batch({&update, 1}); }
  void apply_batch(std::span<const Operation> updates) override {
    calls.insert(calls.end(), updates.begin(), updates.end());
    batch_sizes.push_back(updates.size());
    engine.apply_batch(updates);
  }
  Answer query(std::string_view source, std::string_view target) override {
    calls.push_back(Operation::query_of({std::string(source), std::string(target)}));
    return engine.query(source, target);
  }
  double score(std::span<const std::string> vertices) override {
    calls.push_back(Operation::query_of({vertices.begin(), vertices.end()}));
    return spoil_score(engine.score(vertices));
  }
  std::vector<NamedPath> paths(std::string_view source, std::string_view target) override {
    query(source, target);
    std::vector<NamedPath> all = engine.paths(source, target);
    if (spoil_paths && all.size() > 1) spoil_paths(all);
    return all;
  }
  [[nodiscard]] Statement statement() const override { return stated; }

  Statement stated;
  adapter::EngineSubject engine;
  std::function<double(double)> spoil_score = std::identity();
  std::function<void(std::vector<NamedPath>&)> spoil_paths;
  std::vector<Operation> calls;
  std::vector<std::size_t> batch_sizes;
};

Fault first_fault(Subject& subject) {
  return run_campaign(subject, {.updates = 5000, .shrink_seconds = 60}).findings.at(0);
}

TEST(KindsOfAnswer, TheEnginePassesEachInCampaignsAndFuzzing) {
  for (const Answers answers : kApplications) {
    for (const bool batches : {false, true}) {
      Scorer subject(
          {.answers = answers, .max_vertices = 30, .rounded_weights = true, .batches = batches});
      const Verdict verdict = run_campaign(subject, {.all_kinds = true, .updates = 300});
      EXPECT_TRUE(verdict.passed()) << verdict.to_string();
      EXPECT_GT(verdict.compared.answers, 100);
      EXPECT_GT(verdict.exercised.count, 1);
      const std::array<std::uint8_t, 15> bytes = {0, 4, 2, 0, 0, 1, 0, 1, 2, 0, 2, 3, 0, 3, 0};
      subject.calls.clear();
      EXPECT_EQ(fuzz_subject(bytes, subject), 0);
      EXPECT_TRUE(subject.calls.back().is_query());
    }
  }
}

TEST(KindsOfAnswer, AScriptHoldsExactlyTheRunnersCalls) {
  for (const AnswerKind& kind : kAnswerKinds) {
    for (unsigned number = 10; number < 18; ++number) {
      Scorer subject({.answers = kind.answers, .batches = number % 2 == 0});
      Case input = generate_case(1, number, {.large = false, .most_updates = 20});
      if (number >= 16)
        input = Case{generate_graph("grid:7x7"), {op("- 0 1"), op("+ 3 40"), op("- 9")}};
      const RunOptions options{.seed = 5,
                               .small_up_to = 8,
                               .every_step = number != 13 && number != 14,
                               .statement = subject.stated};
      ASSERT_FALSE(run_case(subject, input, options).failure);
      EXPECT_TRUE(subject.calls == with_queries(input, options).operations) << kind.name << number;
      EXPECT_TRUE(subject.calls.back().is_query() || kind.answers == Answers::edge_betweenness);
    }
  }
}

TEST(KindsOfAnswer, AWrongScoreShrinksAndItsCaseReadsBack) {
  for (const Answers answers : std::span(kApplications).first(3)) {
    Scorer subject({.answers = answers});
    subject.spoil_score = [](double score) { return std::floor(score); };
    const Fault fault = first_fault(subject);
    EXPECT_EQ(fault.kind, "a wrong score");
    EXPECT_LE(fault.shrunk.input.graph.vertex_count(), 6) << fault.to_string();
    EXPECT_THAT(fault.to_string(), Not(HasSubstr("--scale")));
    const Case saved = Case::parse(fault.shrunk.input.to_string(), answers);
    EXPECT_EQ(saved, fault.shrunk.input);
    EXPECT_TRUE(run_case(subject, saved, {.seed = 77}).failure);
  }
}

TEST(KindsOfAnswer, ScoresAreJudgedByTheTolerance) {
  const auto passes = [](const Graph& graph, std::optional<double> tolerance, auto spoil) {
    Scorer subject({.answers = Answers::betweenness, .tolerance = tolerance});
    subject.spoil_score = spoil;
    return !run_case(subject, {graph}).failure;
  };
  // The first is judged by rationals alone. All their scores are exact in a double.
  for (const Graph& graph : {generate_graph("diamonds:2"), generate_graph("diamonds:12")}) {
    EXPECT_TRUE(passes(graph, {}, [](double x) { return x * (1 + 0.9e-9); }));
    EXPECT_FALSE(passes(graph, {}, [](double x) { return x * (1 + 1.1e-9); }));
    EXPECT_TRUE(passes(graph, 1e-3, [](double x) { return x * (1 + 1e-4); }));
    EXPECT_TRUE(passes(graph, 0, [](double x) { return x; }));
    EXPECT_FALSE(passes(graph, 0, [](double x) { return std::nextafter(x, 0); }));
    EXPECT_FALSE(passes(graph, {}, [](double) { return NAN; }));
  }
  EXPECT_TRUE(passes(Graph({}, 2), {}, [](double) { return -1e-12; }));
  EXPECT_FALSE(passes(Graph({}, 2), {}, [](double) { return 1e-8; }));
}

TEST(KindsOfAnswer, PathsAreJudgedAsASet) {
  using Paths = std::vector<NamedPath>;
  const auto verdict_on = [](std::function<void(Paths&)> spoil) {
    Scorer subject({.answers = Answers::paths});
    subject.spoil_paths = std::move(spoil);
    const auto failure = run_case(subject, Case::parse(kKite)).failure;
    return failure ? failure->kind() + ", " + failure->violations.at(0).to_string() : "";
  };
  EXPECT_EQ(verdict_on([](Paths& all) { std::ranges::reverse(all); }), "");
  EXPECT_EQ(
      verdict_on([](Paths& all) { all.pop_back(); }),
      "a missing path, paths: `? a d`: missing path: found 1 path, without `a c d`; expected 2");
  EXPECT_THAT(verdict_on([](Paths& all) { all[1] = all[0]; }),
              testing::StartsWith("a repeated path"));
  EXPECT_THAT(verdict_on([](Paths& all) { all[0] = {"a", "b", "a", "c", "d"}; }),
              testing::StartsWith("a path that is not shortest"));
}

TEST(KindsOfAnswer, RepliesReadBackWhateverTheNames) {
  const Operation query = Operation::query_of({"New York", "a;b"});
  const Reply paths = std::vector<NamedPath>{{"New York", "\"", "a;b"}, {"New York", "", "a;b"}};
  for (const auto& [answers, reply] : {std::pair(Answers::paths, paths),
                                       {Answers::paths, std::vector<NamedPath>()},
                                       {Answers::edge_betweenness, 1.0 / 3}}) {
    const ReplyLine line = parse_reply(reply_line(query, reply), {.answers = answers});
    EXPECT_EQ(line.vertices, query.vertices());
    EXPECT_EQ(line.reply, reply);
  }
  const auto read = [](std::string_view line, Answers answers) {
    return parse_reply(line, {.answers = answers}).reply;
  };
  EXPECT_EQ(read("0 3 0 1 3; 0 2 3", Answers::paths),
            Reply(std::vector<NamedPath>{{"0", "1", "3"}, {"0", "2", "3"}}));
  EXPECT_EQ(read("2.5", Answers::group_betweenness), Reply(2.5));
  EXPECT_EQ(read("{1, 2}\t-1e3", Answers::group_betweenness), Reply(-1000.0));
  EXPECT_TRUE(std::isnan(std::get<double>(read("v\tNaN", Answers::betweenness))));
  for (const char* line : {"v", "v 1 2", "v\tx", "v --1"}) {
    EXPECT_THROW(read(line, Answers::betweenness), InputError) << line;
  }
  EXPECT_THROW(read("0\t1\t0 1;;0 1", Answers::paths), InputError);
}

TEST(KindsOfAnswer, QueriesOfAnotherKindAreRefused) {
  const std::string kite(kKite);
  EXPECT_THROW(Case::parse(kite + "? a b", Answers::betweenness), InputError);
  EXPECT_THROW(Case::parse(kite + "? a b z", Answers::group_betweenness), InputError);
  EXPECT_FALSE(Statement().admits(Case::parse(kite + "? a", Answers::betweenness)));
  Tampered counter;
  EXPECT_THROW(
      run_case(counter, Case::parse(kite), {.statement = Statement{.answers = Answers::paths}}),
      CannotStart);
}

TEST(Scales, ReadBackAndApplyToScoresAlone) {
  for (const char* list : {"plain", "normalized,endpoints", "ordered,0.5"}) {
    EXPECT_EQ(Scale::parse(list).to_string(), list);
  }
  for (const char* list : {"", "0", "-2", "inf", "normal"}) {
    EXPECT_THROW(Scale::parse(list), std::invalid_argument) << list;
  }
  EXPECT_THROW(Statement{.scale = {.ordered = true}}.validate(), std::invalid_argument);
}

TEST(Batches, RunTheBatchCodeAndSurviveShrinking) {
  Scorer subject({.answers = Answers::betweenness, .batches = true});
  subject.spoil_score = [&](double score) {
    const bool updated = std::ranges::count(subject.calls, false, &Operation::is_query) > 0;
    return updated && subject.batch_sizes.back() == 3 ? score + 1 : score;
  };
  const Case shrunk = first_fault(subject).shrunk.input;
  EXPECT_EQ(shrunk.update_count(), 3) << shrunk;
  EXPECT_TRUE(run_case(subject, shrunk, {.seed = 77}).failure);

  subject.stated.batches = false;
  EXPECT_FALSE(run_case(subject, shrunk).failure);
}

TEST(Batches, EndAtTheQueriesOfACase) {
  Scorer subject({.batches = true});
  std::string text = std::string(kKite) + "+ x\n+ y\n? a b\n";
  for (int i = 0; i < 12; ++i) text += "+ " + std::to_string(i) + '\n';
  EXPECT_FALSE(run_case(subject, Case::parse(text)).failure);
  EXPECT_THAT(subject.batch_sizes, testing::ElementsAre(2, 12));
}

TEST(MaxHops, CountsTheEdgesOfEveryShortestPath) {
  const std::string start = "graph directed weighted\n+ a b 1\n+ b c 1\n+ c d 1\n+ a d 2\nbuild\n";
  const Statement two{.max_hops = 2};
  EXPECT_TRUE(two.admits(Case::parse(start)));
  EXPECT_FALSE(two.admits(Case::parse(start + "= a d 3")));
  EXPECT_TRUE(Statement{.max_hops = 3}.admits(Case::parse(start + "= a d 3")));

  Scorer subject({.allow = {}, .max_hops = 57});
  EXPECT_EQ(run_campaign(subject, {.updates = 30}).exercised.hops, 57);

  const Graph large({}, Statement::kAllPairsUpTo + 1);
  EXPECT_TRUE(two.admits({2, 1}, large));
  EXPECT_FALSE(two.admits({3, 1}, large));
}

}  // namespace
}  // namespace dspc::reference
