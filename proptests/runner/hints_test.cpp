#include "dspc/reference/gtest.hpp"
#include "runner/searcher.hpp"

namespace dspc::reference {
namespace {

std::string hints_of(Searcher subject, CampaignOptions options = {}) {
  options.shrink_seconds = 600;
  const Verdict verdict = run_campaign(subject, options);
  std::string hints;
  for (const std::string& hint : verdict.findings.at(0).hints) hints += hint;
  return hints;
}

Searcher spoiling(std::function<void(Answer&)> spoil) {
  Searcher subject;
  subject.spoil = std::move(spoil);
  return subject;
}

Searcher watching(std::function<void(const Graph&, UpdateKinds)> on_change) {
  Searcher subject;
  subject.on_change = std::move(on_change);
  return subject;
}

constexpr Kind kWeighted{.weighted = true};

TEST(Hints, NameTheFlagThatWouldDeclareALimit) {
  EXPECT_THAT(hints_of(spoiling(wrap_counts_at(8))), HasSubstr("--max-count 255."));
  EXPECT_THAT(hints_of(spoiling([](Answer& answer) {
                         if (answer.distance) answer.distance = answer.distance->units() % 65'536;
                       }),
                       {.kind = kWeighted, .statement = Statement{.integer_weights = true}}),
              HasSubstr("--max-distance 65535."));
  EXPECT_THAT(hints_of(spoiling([](Answer& answer) { answer.count = 0; })),
              HasSubstr("--answers distances"));
  EXPECT_THAT(hints_of(spoiling([](Answer& answer) {
                if (!answer.distance) throw std::runtime_error("lost");
              })),
              HasSubstr("--connected"));
  EXPECT_THAT(hints_of(watching(refuse_deletions)),
              HasSubstr("--allow insert,increase,decrease,add-vertex,remove-vertex."));
  EXPECT_THAT(hints_of(watching([](const Graph& graph, UpdateKinds) {
                         if (graph.decimals() > 0) throw std::runtime_error("not whole");
                       }),
                       {.kind = kWeighted}),
              HasSubstr("--integer-weights"));
  EXPECT_THAT(hints_of(watching([](const Graph& graph, UpdateKinds) {
                if (graph.vertex_count() > 16) throw std::runtime_error("full");
              })),
              HasSubstr("--max-vertices 16."));
  EXPECT_EQ(hints_of(spoiling(lose_a_path)), "");
  EXPECT_TRUE(passes_verification(spoiling(wrap_counts_at(8)),
                                  {.statement = Statement{.max_count = 255}, .updates = 400}));
}

TEST(Hints, GiveTheLargestValueThatWasSeenToWork) {
  for (const std::uint64_t cap : {3, 10, 30, 100}) {
    EXPECT_THAT(hints_of(spoiling(give_up_past(cap))),
                HasSubstr("--max-distance " + std::to_string(cap) + '.'));
  }
  Count most;
  const std::string hints = hints_of(spoiling([&](Answer& answer) {
    if (answer.count > 700) throw std::runtime_error("too many");
    most = std::max(most, answer.count);
  }));
  const Count given = Count::parse(hints.substr(hints.find("above ") + 6, 3));
  EXPECT_THAT(hints, HasSubstr("--max-count " + given.to_string() + '.'));
  EXPECT_GE(given, 511);
  EXPECT_LE(given, most);
}

TEST(Hints, TellALimitOnEdgesFromOneOnDistance) {
  struct FewHops : Searcher {
    Answer query(std::string_view source, std::string_view target) override {
      const Answer answer = Searcher::query(source, target);
      int hops = 0;
      for (Rank v = *graph.find(target); answer.distance && paths.distance[v] > 0; ++hops) {
        v = std::ranges::find_if(graph.arcs(v, Direction::in), [&](const Arc& arc) {
              return paths.distance[arc.neighbour] + arc.weight == paths.distance[v];
            })->neighbour;
      }
      return hops > 30 ? Answer() : answer;
    }
  } subject;
  EXPECT_THAT(
      run_campaign(subject, {.kind = kWeighted, .shrink_seconds = 600}).findings.at(0).hints,
      testing::ElementsAre(HasSubstr("--max-hops 30.")));
  const std::string hints = hints_of(spoiling(give_up_past(300)), {.kind = kWeighted});
  EXPECT_THAT(hints, HasSubstr("--max-distance 300."));
  EXPECT_THAT(hints, Not(HasSubstr("--max-hops")));
}

TEST(Hints, AreNotGivenForWhatHasWorked) {
  const auto crashes_on_some_insertions = [](const Graph& graph, UpdateKinds kinds) {
    if (kinds.contains(UpdateKind::insert) && graph.edge_count() % 3 != 2) {
      throw std::runtime_error("crash");
    }
  };
  for (std::uint64_t seed = 1; seed <= 20; ++seed) {
    EXPECT_EQ(hints_of(watching(crashes_on_some_insertions),
                       {.statement = Statement{.allow = {UpdateKind::insert}}, .seed = seed}),
              "")
        << seed;
  }
  EXPECT_EQ(hints_of(spoiling([](Answer& answer) {
              if (answer.distance == Decimal(3) && answer.count == 2) answer = {};
            })),
            "");
  EXPECT_EQ(hints_of(watching([](const Graph& graph, UpdateKinds) {
                       if (graph.vertex_count() == 17) throw std::runtime_error("unlucky");
                     }),
                     {.updates = 20'000}),
            "");
}

TEST(Hints, TellRoundingFromASmallMistake) {
  const auto hints_for_count = [](std::uint64_t found) {
    Searcher subject = spoiling([found](Answer& answer) {
      if (answer.count == (1 << 26) + (1 << 25)) answer.count = found;
    });
    Graph graph = generate_graph("diamonds:26");
    graph.add_edge(0, graph.add_vertex("79"));
    graph.add_edge(79, 3);
    const Case input{graph, {op("? 0 78")}};
    return run_campaign(subject, {.shrink_seconds = 0, .given_case = input}).findings.at(0).hints;
  };
  EXPECT_THAT(hints_for_count((3 << 25) + 8), testing::ElementsAre(HasSubstr("--tolerance")));
  EXPECT_THAT(hints_for_count((3 << 25) + 1), testing::IsEmpty());
}

TEST(Hints, AreTakenBackIfALaterCaseSpeaksAgainstThem) {
  const Searcher subject = watching([](const Graph& graph, UpdateKinds) {
    if (graph.vertex_count() > 30 && graph.vertex_count() < 400 && graph.vertex_count() % 200 > 0) {
      throw std::runtime_error("crash");
    }
  });
  CampaignOptions options{.statement = Statement{.allow = {}}, .updates = 30};
  EXPECT_THAT(hints_of(subject, options), HasSubstr("--max-vertices 30."));
  options.keep_going = true;
  EXPECT_EQ(hints_of(subject, options), "");
}

TEST(Hints, ASlowSubjectIsToldOfMaxVerticesInAFewLines) {
  struct Slow : Searcher {
    void set_impatient(bool impatient) override { most_vertices = impatient ? 60 : 200; }
    Rank most_vertices = 0;
  } subject;
  subject.on_change = [&](const Graph& graph, UpdateKinds) {
    if (graph.vertex_count() <= subject.most_vertices) return;
    throw SubjectFailure("too late", std::string(SubjectFailure::kTimeOut));
  };
  const std::string report = run_campaign(subject, {.shrink_seconds = 600}).to_string();
  EXPECT_THAT(report, HasSubstr("--max-vertices 60."));
  EXPECT_THAT(report, HasSubstr("may just be slow"));
  EXPECT_LT(std::ranges::count(report, '\n'), 20) << report;
}

}  // namespace
}  // namespace dspc::reference
