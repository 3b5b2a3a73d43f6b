// The oracles for scores and paths, against a listing of every simple path.

#include "dspc/reference/betweenness.hpp"

#include <gmock/gmock.h>

#include <boost/rational.hpp>
#include <map>

#include "dspc/reference/generators.hpp"
#include "dspc/reference/oracles.hpp"

namespace dspc::reference {
namespace {

using Walk = std::vector<Rank>;

/// Tries every simple path, and keeps the shortest of each pair.
class Listing {
 public:
  explicit Listing(const Graph& graph) : graph_(graph) {
    for (Rank v = 0; v < graph.vertex_count(); ++v) extend({v}, 0);
  }

  [[nodiscard]] std::vector<Walk> between(Rank source, Rank target) const {
    const auto found = shortest_.find({source, target});
    return found == shortest_.end() ? std::vector<Walk>() : found->second.second;
  }

  template <class Counts>
  [[nodiscard]] std::string share(Counts counts) const {
    boost::rational<std::int64_t> sum;
    for (const auto& [ends, best] : shortest_) {
      if (graph_.kind().directed ? ends.first == ends.second : ends.first >= ends.second) continue;
      sum += {std::ranges::count_if(best.second, counts), std::ssize(best.second)};
    }
    return std::to_string(sum.numerator()) +
           (sum.denominator() == 1 ? "" : '/' + std::to_string(sum.denominator()));
  }

  [[nodiscard]] std::string share_of(const Walk& group, bool endpoints) const {
    const auto is_member = [&](Rank v) { return std::ranges::count(group, v) > 0; };
    return share([&](const Walk& path) {
      if (!endpoints && (is_member(path.front()) || is_member(path.back()))) return false;
      return std::ranges::any_of(path, is_member);
    });
  }

 private:
  void extend(const Walk& path, Distance length) {
    auto& [least, paths] =
        shortest_.try_emplace({path.front(), path.back()}, length, std::vector<Walk>())
            .first->second;
    if (length < least) paths.clear();
    least = std::min(least, length);
    if (length == least) paths.push_back(path);
    for (const auto [next, weight] : graph_.arcs(path.back(), Direction::out)) {
      if (std::ranges::count(path, next) > 0) continue;
      Walk longer = path;
      longer.push_back(next);
      extend(longer, length + weight);
    }
  }

  const Graph& graph_;
  std::map<std::pair<Rank, Rank>, std::pair<Distance, std::vector<Walk>>> shortest_;
};

template <class Test>
void for_each_tiny_graph(Test test) {
  for (unsigned seed = 0; seed < 140 && !testing::Test::HasFailure(); ++seed) {
    Random random(seed);
    const Rank n = seed % 7;
    Graph graph({(seed & 1) != 0, (seed & 2) != 0}, n);
    for (Rank edges = random.between(0, 3 * n); edges > 0; --edges) {
      const Rank from = random.below(n);
      const Rank to = random.below(n);
      graph.add_edge(from, to, graph.kind().weighted ? Decimal(random.between(1, 3), 1) : 1);
    }
    SCOPED_TRACE(Case{graph}.to_string());
    test(graph, Listing(graph));
  }
}

TEST(ScoreOracles, AgreeWithTheListingForVerticesAndEveryGroup) {
  for_each_tiny_graph([](const Graph& graph, const Listing& listing) {
    for (const bool endpoints : {false, true}) {
      const std::vector<Score> each = score_vertices(graph, {endpoints});
      ASSERT_EQ(each.size(), graph.vertex_count());
      for (Rank v = 0; v < each.size(); ++v) {
        EXPECT_EQ(each[v].fraction, listing.share_of({v}, endpoints)) << v;
      }
      for (unsigned members = 0; members < 1U << graph.vertex_count(); ++members) {
        Walk group;
        for (Rank v = 0; v < graph.vertex_count(); ++v) {
          if ((members >> v & 1) != 0) group.push_back(v);
        }
        EXPECT_EQ(score_group(graph, group, {endpoints}).fraction,
                  listing.share_of(group, endpoints));
      }
    }
  });
}

TEST(ScoreOracles, AgreeWithTheListingForEdges) {
  for_each_tiny_graph([](const Graph& graph, const Listing& listing) {
    const std::vector<Score> each = score_edges(graph);
    ASSERT_EQ(each.size(), graph.edge_count());
    for (std::size_t i = 0; const Graph::Edge& edge : graph.edges()) {
      const auto is_edge = [&](Rank a, Rank b) {
        return (a == edge.from && b == edge.to) ||
               (!graph.kind().directed && b == edge.from && a == edge.to);
      };
      EXPECT_EQ(each[i++].fraction, listing.share([&](const Walk& path) {
        return std::ranges::adjacent_find(path, is_edge) != path.end();
      }));
    }
  });
}

TEST(PathOracle, AgreesWithTheListing) {
  for_each_tiny_graph([](const Graph& graph, const Listing& listing) {
    for (Rank target = 0; target < graph.vertex_count(); ++target) {
      const PathCounts to_target = NaiveCounter(graph).search(target, Direction::in);
      for (Rank source = 0; source < graph.vertex_count(); ++source) {
        EXPECT_THAT(list_paths(graph, source, to_target),
                    testing::UnorderedElementsAreArray(listing.between(source, target)));
      }
    }
  });
}

// The first joint of the chain cuts 3 vertices from 207, and has half the paths of two more pairs.
TEST(ScoreOracles, StayExactPastAMachineWord) {
  const Score joint = score_vertices(generate_graph("diamonds:70"))[3];
  EXPECT_EQ(joint.fraction, "622");
  EXPECT_EQ(joint.value, 3 * 207 + 1);
}

TEST(ScoreOracles, RoundWithinTheirBound) {
  for (const char* spec : {"grid:7x8", "diamonds:45", "random:60"}) {
    for (const Kind kind : {Kind{}, Kind{true, true}}) {
      const Graph graph = generate_graph(spec, kind);
      const auto all = [&](bool rounded) {
        std::vector<Score> scores = score_vertices(graph, {.rounded = rounded});
        std::ranges::copy(score_edges(graph, {.rounded = rounded}), std::back_inserter(scores));
        scores.push_back(score_group(graph, Walk{4, 9, 20}, {.rounded = rounded}));
        return scores;
      };
      const std::vector<Score> exact = all(false);
      for (std::size_t i = 0; const Score& rounded : all(true)) {
        const long double right = exact[i++].value;
        EXPECT_LE(std::abs(rounded.value - right), rounding_bound(graph) * right) << spec;
      }
    }
  }
}

}  // namespace
}  // namespace dspc::reference
