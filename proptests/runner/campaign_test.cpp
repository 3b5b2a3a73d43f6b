#include "dspc/reference/fuzzer.hpp"
#include "dspc/reference/gtest.hpp"
#include "dspc/reference/pace.hpp"
#include "dspc/reference/shrink.hpp"
#include "runner/searcher.hpp"

namespace dspc::reference {
namespace {

using testing::Contains;
using testing::ElementsAre;
using testing::IsEmpty;

TEST(Campaign, FindsEachPlantedFlawInAFewThousandCases) {
  for (const Flaw flaw : kPlantedFlaws) {
    EXPECT_EQ(parse_flaw(to_string(flaw)), flaw);
    const Verdict verdict = run_campaign(*published_subject({flaw}), {.shrink_seconds = 0});
    ASSERT_EQ(verdict.findings.size(), 1) << to_string(flaw);
    EXPECT_GT(verdict.findings[0].failure.step, 1) << to_string(flaw);
    EXPECT_FALSE(run_case(*published_subject(), verdict.findings[0].failure.input).failure);
  }
}

TEST(Campaign, CountsSkipsAndFailsIfItJudgedNothing) {
  Searcher subject;
  subject.on_change = [](const Graph& graph, UpdateKinds) {
    if (graph.kind().directed) throw Skip();
  };
  const Verdict half = run_campaign(subject, {.all_kinds = true, .updates = 200});
  EXPECT_TRUE(half.passed());
  EXPECT_EQ(half.skipped, half.cases / 2);
  EXPECT_THAT(half.not_exercised(), Contains("directed graphs"));
  const Verdict none = run_campaign(subject, {.kind = {.directed = true}, .updates = 200});
  EXPECT_FALSE(none.passed());
  EXPECT_THAT(none.to_string(), HasSubstr("FAILED: nothing was judged, since the subject skipped"));
}

TEST(Campaign, APassSaysWhatItLeftOutAndWarnsOfFewCases) {
  Searcher subject;
  const Statement statement{.answers = Answers::counts,
                            .allow = {UpdateKind::insert},
                            .max_count = 100,
                            .max_vertices = 8,
                            .connected = true};
  const Verdict few = run_campaign(subject, {.statement = statement, .updates = 100});
  EXPECT_THAT(few.not_exercised(),
              ElementsAre("directed graphs", "weighted graphs", "deletions", "new vertices",
                          "removed vertices", "pairs with no path", "labels",
                          testing::EndsWith("(the limit is 100)"), "distances"));
  EXPECT_THAT(few.to_string(), HasSubstr("Warning: this pass rests on only"));

  const Statement fixed{.allow = {}, .max_vertices = 8};
  const Verdict many = run_campaign(subject, {.statement = fixed, .updates = 100});
  EXPECT_EQ(many.cases, 100);
  EXPECT_THAT(many.warnings, IsEmpty());
}

TEST(Campaign, ShrinkingKeepsTheKindOfFailure) {
  // Each smaller case that the shrinker would like best fails in another way.
  Searcher subject;
  subject.spoil = [&](Answer& answer) {
    if (subject.graph.vertex_count() < 4) throw std::runtime_error("too small");
    if (subject.graph.vertex_count() < 6 && answer.distance) answer.distance = 77;
    if (answer.count > 1) answer.count = 1;
  };
  const auto shrunk = [&](const char* spec) {
    return shrink(subject, run_case(subject, {generate_graph(spec)}).failure.value());
  };
  EXPECT_EQ(shrunk("grid:3x3").kind(), "a wrong count");
  EXPECT_EQ(shrunk("grid:3x3").input.graph.vertex_count(), 6);

  subject.spoil = [&](Answer& answer) {
    subject.graph.vertex_count() < 20 ? lose_a_path(answer) : wrap_counts_at(8)(answer);
  };
  EXPECT_EQ(shrunk("diamonds:9").kind(), "a count that overflows");
}

TEST(Campaign, KeepsGoingAndReportsEachKindOnce) {
  Searcher subject;
  subject.spoil = lose_a_path;
  subject.on_change = [](const Graph& graph, UpdateKinds kinds) {
    if (kinds.contains(UpdateKind::remove_vertex)) {
      throw std::runtime_error("only " + std::to_string(graph.vertex_count()) + " are left");
    }
  };
  for (const auto& graph : {std::optional<Graph>(), std::optional(generate_graph("cycle:9"))}) {
    const Verdict verdict = run_campaign(
        subject, {.updates = 400, .shrink_seconds = 0.05, .keep_going = true, .graph = graph});
    std::vector<std::string> kinds;
    for (const Fault& fault : verdict.findings) {
      kinds.push_back(fault.kind);
      EXPECT_GT(fault.times, 1) << fault.kind;
    }
    EXPECT_THAT(kinds, testing::UnorderedElementsAre("a wrong count", "an exception (only)"));
  }
}

TEST(Campaign, TellsOfAFailureBeforeShrinkingAndKeepsTheSmallestWhenInterrupted) {
  std::vector<std::size_t> sizes;
  const Verdict verdict = run_campaign(
      *published_subject({Flaw::stale_labels}),
      {.interrupted = [&] { return sizes.size() >= 3; },
       .found = [&](std::size_t, Fault& fault) { sizes.push_back(fault.shrunk.input.size()); }});
  const Fault& fault = verdict.findings.at(0);
  EXPECT_TRUE(verdict.interrupted);
  EXPECT_EQ(fault.shrinking, Fault::Shrinking::interrupted);
  EXPECT_EQ(sizes.front(), fault.failure.input.size());
  EXPECT_EQ(sizes.at(2), fault.shrunk.input.size());
  EXPECT_LT(sizes[2], sizes[0]);
}

TEST(Campaign, AnInterruptedSearchIsNoPass) {
  Searcher subject;
  subject.on_change = [changes = 0](const Graph&, UpdateKinds) mutable {
    if (++changes == 50) throw Interrupted();
  };
  for (const auto& graph : {std::optional<Graph>(), std::optional(generate_graph("cycle:9"))}) {
    const Verdict verdict = run_campaign(*std::make_unique<Searcher>(subject), {.graph = graph});
    EXPECT_FALSE(verdict.passed());
    EXPECT_GT(verdict.compared.answers, 0);
    EXPECT_THAT(verdict.to_string(), HasSubstr("interrupted, with no failure so far"));
  }
}

TEST(Campaign, ShrinkingHasItsOwnLimitAndSaysWhenItPassesThatOfTheSearch) {
  Searcher subject;
  subject.spoil = lose_a_path;
  CampaignOptions options{.seconds = 0, .given_case = Case{generate_graph("grid:3x3")}};
  bool overtime = false;
  options.progress = [&](const Progress& progress) { overtime = overtime || progress.overtime; };
  EXPECT_EQ(run_campaign(subject, options).findings.at(0).shrinking, Fault::Shrinking::complete);
  EXPECT_TRUE(overtime);
  options.shrink_seconds = 0;
  const Fault fault = run_campaign(subject, options).findings.at(0);
  EXPECT_EQ(fault.shrunk.input, fault.failure.input);
  EXPECT_THAT(fault.to_string(), HasSubstr("--shrink-seconds"));
}

TEST(Campaign, APassOnFewUpdatesWarnsThoughItHasManyCases) {
  const Statement small{.max_vertices = 5};
  const Verdict few = run_campaign(*published_subject(), {.statement = small, .updates = 4000});
  EXPECT_GT(few.cases, 100);
  EXPECT_THAT(few.warnings, ElementsAre(HasSubstr("and 4000 updates")));
  EXPECT_THAT(run_campaign(*published_subject(), {.statement = small, .updates = 10'000}).warnings,
              IsEmpty());
}

TEST(Campaign, ACapOnDistancesIsMetInTheFirstCasesWhateverCountsAreStated) {
  Searcher subject;
  subject.spoil = give_up_past(255);
  for (const Kind kind : kAllKinds) {
    const Verdict verdict = run_campaign(subject, {.kind = {kind.directed, false},
                                                   .statement = Statement{.max_count = 255},
                                                   .seed = kind.weighted ? 1U : 2U,
                                                   .shrink_seconds = 0,
                                                   .slow = true});
    EXPECT_EQ(verdict.findings.size(), 1);
    EXPECT_EQ(verdict.cases, 6);
  }
}

TEST(Campaign, ACrashDoesNotShrinkToOneOnAnOddGraph) {
  using Odd = bool (*)(const Graph&);
  for (const Odd is_odd : std::initializer_list<Odd>{
           [](const Graph& graph) { return graph.vertex_count() == 0; },
           [](const Graph& graph) { return graph.vertex_count() == 1; },
           [](const Graph& graph) { return graph.edge_count() == 0; },
           [](const Graph& graph) { return graph.edge_count() + 1 < graph.vertex_count(); }}) {
    Searcher subject;
    subject.on_change = [&](const Graph& graph, UpdateKinds) {
      if (is_odd(graph)) throw std::runtime_error("crash");
    };
    subject.spoil = [](Answer& answer) {
      if (answer.count == 3) throw std::runtime_error("crash");
    };
    const Verdict verdict = run_campaign(
        subject, {.shrink_seconds = 600, .given_case = Case{generate_graph("grid:3x3")}});
    const Case& small = verdict.findings.at(0).shrunk.input;
    EXPECT_FALSE(is_odd(small.graph)) << small;
    EXPECT_LT(small.size(), 14) << small;
  }
}

TEST(Campaign, OnlyTheFirstHangGetsTheWholeTimeLimit) {
  struct Hanging : Searcher {
    void set_impatient(bool now) override { impatient = now; }
    bool impatient = false;
  } subject;
  int long_waits = 0;
  subject.on_change = [&](const Graph&, UpdateKinds kinds) {
    if (!kinds.contains(UpdateKind::erase)) return;
    if (!subject.impatient) ++long_waits;
    throw SubjectFailure("too late", std::string(SubjectFailure::kTimeOut));
  };
  const Verdict verdict =
      run_campaign(subject, {.updates = 500, .shrink_seconds = 600, .keep_going = true});
  EXPECT_GT(verdict.findings.at(0).times, 10);
  EXPECT_LE(verdict.findings[0].shrunk.input.size(), 4);
  EXPECT_EQ(long_waits, 2);  // As found, and as shrunk.
}

TEST(Pace, ScalesTheLimitFromCasesOfThatSize) {
  Pace pace;
  pace.record(20, Pace::Duration(0.01));
  pace.record(1000, Pace::Duration(2));
  EXPECT_DOUBLE_EQ(pace.limit(90).count(), 0.14);
  EXPECT_DOUBLE_EQ(pace.limit(500).count(), 8.1);
  EXPECT_DOUBLE_EQ(pace.limit(2000).count(), 32.1);
}

TEST(SavedFailures, AreMetFirstUnderEverySeedAndKeptOnce) {
  const ScratchFolder folder;
  const auto flawed = published_subject({Flaw::stale_labels});
  CampaignOptions options{.shrink_seconds = 600, .failures = folder / "a/b"};
  const Case shrunk = run_campaign(*flawed, options).findings.at(0).shrunk.input;
  options.seed = 2;
  options.updates = 1;
  const Verdict again = run_campaign(*flawed, options);
  EXPECT_EQ(again.cases, 1);
  EXPECT_EQ(again.findings.at(0).failure.input, shrunk);
  EXPECT_EQ(std::ranges::distance(std::filesystem::directory_iterator(options.failures)), 1);

  const Verdict mended = run_campaign(*published_subject(), options);
  EXPECT_TRUE(mended.passed());
  EXPECT_EQ(mended.compared.updates, shrunk.update_count() + 1);
  EXPECT_THAT(mended.to_string(), HasSubstr("replayed 1 saved failure\n"));
}

TEST(SavedFailures, ThatCannotRunOrBeWrittenAreNamed) {
  const ScratchFolder folder;
  const auto subject = published_subject({Flaw::insert_typo});
  std::ofstream(folder / "other.case") << "graph directed unweighted\nbuild\n";
  std::ofstream(folder / "wide.case") << "graph undirected unweighted\n+ a b\n+ b c\nbuild\n";
  std::ofstream(folder / "notes.txt") << "no case";
  const Statement tiny{.allow = {}, .max_vertices = 2};
  EXPECT_THAT(
      run_campaign(*subject, {.statement = tiny, .updates = 100, .failures = folder / ""}).warnings,
      ElementsAre(HasSubstr("other.case was not replayed"), HasSubstr("wide.case was not")));
  std::filesystem::create_symlink("nowhere/at/all", folder / "link");
  EXPECT_THAT(run_campaign(*subject, {.failures = folder / "link"}).warnings,
              ElementsAre(HasSubstr("cannot write")));

  std::ofstream(folder / "bad.case") << "graph undirected unweighted\nbuild\n- a b\n";
  const auto refuses = [&](const std::string& path, const char* words) {
    EXPECT_THAT([&] { run_campaign(*subject, {.failures = path}); },
                testing::ThrowsMessage<std::invalid_argument>(HasSubstr(words)));
  };
  refuses(folder / "", "bad.case:3: ");
  refuses(folder / "notes.txt", "cannot read");
}

TEST(OneLine, TheAssertionShowsTheShrunkCase) {
  const auto result = passes_verification(*published_subject({Flaw::insert_typo}));
  EXPECT_FALSE(result);
  EXPECT_THAT(result.message(), testing::AllOf(HasSubstr("Shrunk to"), HasSubstr("\nbuild\n+ ")));
}

TEST(OneLine, TheFuzzerAbortsWithAShrunkCase) {
  // Five vertices, an edge before the build, then an insertion and a deletion.
  const std::vector<std::uint8_t> bytes = {0, 4, 1, 0, 0, 1, 0, 2, 3, 0, 1, 0};
  EXPECT_EQ(decode_case(bytes).operations, (std::vector{op("+ 2 3"), op("- 1 0")}));
  Searcher subject;
  EXPECT_EQ(fuzz_subject(bytes, subject), 0);
  subject.on_change = [](const Graph&, UpdateKinds) { throw Skip(); };
  EXPECT_EQ(fuzz_subject(bytes, subject), -1);

  subject.on_change = refuse_deletions;
  const ScratchFolder folder;
  const auto fuzz_there = [&] {
    std::filesystem::current_path(folder / "");
    fuzz_subject(bytes, subject);
  };
  EXPECT_DEATH(fuzz_there(), "Shrunk to 2 vertices, 1 edge and 1 update");
  EXPECT_EQ(Case::parse(contents(folder / "dspc-failure-fuzz.case")).size(), 4);
}

}  // namespace
}  // namespace dspc::reference
