#include "runner/support.hpp"

namespace dspc::reference {
namespace {

using Verify = VerifyFixture;

struct EachFlaw : VerifyFixture, testing::WithParamInterface<Flaw> {};

TEST_P(EachFlaw, IsFoundShrunkAndSavedAsACaseThatFailsAgain) {
  const bool needs_large_case = GetParam() == Flaw::narrow_counts;
  settings.shrink_seconds = 600;  // The result must not depend on the speed of the machine.
  for (settings.seed = 1; settings.seed <= (needs_large_case ? 1 : 4); ++settings.seed) {
    use_published({GetParam()});
    const verify::Result result = verify::run(settings);
    ASSERT_FALSE(result.passed());
    EXPECT_THAT(result.to_string(), HasSubstr("Verification FAILED"));

    verify::Settings again = settings;
    again.shrink_seconds = 0;
    again.given_case = Case::parse(contents(result.saved));
    EXPECT_LE(again.given_case->size(), needs_large_case ? 400 : 20);
    EXPECT_FALSE(verify::run(again).passed());
    again.subject.flaws.clear();
    EXPECT_TRUE(verify::run(again).passed());
  }
}

INSTANTIATE_TEST_SUITE_P(Published, EachFlaw, testing::ValuesIn(kFlaws), [](const auto& test) {
  std::string name(to_string(test.param));
  std::ranges::replace(name, '-', '_');
  return name;
});

TEST_F(Verify, TheMendedPaperPassesOnItsAnswers) {
  use_published({});
  settings.all_kinds = true;
  settings.updates = 2000;
  const verify::Result result = verify::run(settings);
  EXPECT_TRUE(result.passed()) << result.to_string();
  EXPECT_EQ(result.compared.updates, 2000);
  EXPECT_EQ(result.compared.labels, 0);
  EXPECT_FALSE(std::filesystem::exists(settings.save));
}

TEST_F(Verify, TheEnginePassesOnAllKindsUnderVariedOptions) {
  settings.all_kinds = true;
  settings.updates = 2000;
  const verify::Result result = verify::run(settings);
  EXPECT_TRUE(result.passed()) << result.to_string();
  EXPECT_EQ(result.distribution.tallies.at("kinds").size(), 4);
  EXPECT_EQ(result.distribution.tallies.at("engine").size(), 9);
  EXPECT_GT(result.compared.rebuilds, 1900);
}

TEST_F(Verify, ShardsShareTheUpdatesAndClaimOnlyTheirOwn) {
  settings.graph = adapter::to_engine(generate_graph("power-law:200"));
  settings.updates = 20;
  std::uint64_t updates = 0;
  for (std::uint32_t index = 0; index < 3; ++index) {
    settings.shard = {index, 3};
    const verify::Result result = verify::run(settings);
    EXPECT_THAT(result.to_string(), HasSubstr("/3 passed; this says nothing of the other shards"));
    updates += result.compared.updates;
  }
  EXPECT_EQ(updates, 20);
}

TEST_F(Verify, OneShardOfACaseMeetsItsFault) {
  use_published({Flaw::stale_labels});
  settings.given_case = Case::parse(kStaleCase);
  settings.given_case->operations.pop_back();
  settings.shard = {0, 2};
  EXPECT_TRUE(verify::run(settings).passed());
  settings.shard = {1, 2};
  EXPECT_FALSE(verify::run(settings).passed());
}

TEST_F(Verify, ACaseRemembersTheEnginesOptions) {
  settings.given_case = Case::parse(kStaleCase);
  EXPECT_EQ(verify::run(settings).cases, 34);
  settings.given_case->comments = {"engine: deletion=decspc threads=2 parallel_threshold=1"};
  const verify::Result result = verify::run(settings);
  EXPECT_EQ(result.cases, 1);
  EXPECT_THAT(result.input, HasSubstr("deletion=decspc threads=2 parallel_threshold=1"));
  settings.given_case->comments = {"engine: layout=tree tree_entries=3"};
  EXPECT_THAT(verify::run(settings).input, HasSubstr("layout=tree tree_entries=3"));
}

TEST_F(Verify, ATraceRunsOnAnEmptyGraphAndSaysIfItWasCutOff) {
  settings.trace = {op("+ a b"), op("? a b"), op("+ b c")};
  EXPECT_EQ(verify::run(settings).compared.updates, 2);
  settings.updates = 1;
  EXPECT_THAT(verify::run(settings).input, HasSubstr("cut off after 2 of 3 operations"));
  settings.trace->push_back(op("- z"));
  EXPECT_THROW(verify::run(settings), InputError);
}

TEST_F(Verify, ACaseThatRanUnderFewerSettingsThanPromisedSaysSo) {
  settings.given_case = Case::parse(kStaleCase);
  settings.seconds = 0;
  EXPECT_THAT(verify::run(settings).input, HasSubstr("cut off after 0 of 4 operations"));
}

TEST_F(Verify, TimeAloneCanEndARun) {
  settings.seconds = 0;
  EXPECT_EQ(verify::run(settings).cases, 1);
  settings.graph = adapter::to_engine(generate_graph("path:5"));
  EXPECT_EQ(verify::run(settings).compared.updates, 0);
}

TEST_F(Verify, ACaseThatCannotBeSavedIsStillShown) {
  use_published({Flaw::insert_typo});
  settings.save = folder / "missing/failure.case";
  const verify::Result result = verify::run(settings);
  EXPECT_THAT(result.write_errors, testing::ElementsAre(HasSubstr("No such file")));
  EXPECT_THAT(result.to_string(), HasSubstr("graph undirected unweighted\n"));
  EXPECT_THAT(result.to_string(), Not(HasSubstr("Saved")));
}

TEST_F(Verify, ContradictionsAreRefused) {
  const verify::Settings contradictions[] = {
      {.subject = {.flaws = {Flaw::insert_typo}}},
      {.subject = {.engine = verify::Engine::published, .command = "true"}},
      {.subject = {.command = "true", .deletion = Deletion::local}},
      {.graph = dspc::Graph(), .given_case = Case::parse(kStaleCase)},
      {.graph = dspc::Graph(), .all_kinds = true},
      {.seconds = -1},
      {.shard = {2, 2}}};
  for (const verify::Settings& each : contradictions) {
    EXPECT_THROW(verify::run(each), std::invalid_argument);
  }
}

TEST(Replay, PrintsAnAnswerRightOrWrong) {
  std::ostringstream out;
  verify::replay(Case::parse(kStaleCase), {}, out);
  verify::replay(Case::parse(kStaleCase), {verify::Engine::published, {Flaw::stale_labels}}, out);
  EXPECT_EQ(out.str(), "b\te\tinf\t0\nb\te\t3\t1\n");
}

}  // namespace
}  // namespace dspc::reference
