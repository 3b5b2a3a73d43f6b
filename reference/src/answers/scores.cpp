// The betweenness of vertices, edges and groups.

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <set>

#include "answers/examiner.hpp"
#include "dspc/reference/betweenness.hpp"
#include "dspc/reference/random.hpp"
#include "runner/probes.hpp"

namespace dspc::reference {
namespace {

class ScoreExaminer : public Examiner {
 public:
  using Examiner::Examiner;

  // Rationals are slow on a large graph. There, a rounded score decides unless its error could
  // matter, so the verdict is the exact oracle's all the same.
  std::optional<Violation> judge(const Query& query, const Reply& reply) final {
    constexpr Rank kAlwaysExactUpTo = 16;
    if (!std::exchange(sampled_, true)) sample_counts();
    const Scale& scale = state_.statement.scale;
    const double found = std::get<double>(reply);
    const long double unit = unit_of(query);
    ScoreOptions options{scale.endpoints, graph().vertex_count() > kAlwaysExactUpTo,
                         state_.options.heartbeat};
    while (true) {
      const Score right = score(query, options);
      const auto expected = static_cast<double>(right.value * unit);
      // A subject that subtracts is left with a little more than nothing.
      const long double size = std::max<long double>(expected, unit);
      const long double excess =
          std::abs(found - expected) - *state_.statement.allowed_error() * size;
      const long double doubt = (rounding_bound(graph()) + 0x1p-51) * size;
      if (options.rounded && (!std::isfinite(expected) || std::abs(excess) <= doubt)) {
        options.rounded = false;
      } else if (excess <= 0) {
        return std::nullopt;
      } else {
        return violation(query, "wrong score", fmt::to_string(found), fmt::to_string(expected));
      }
    }
  }

 protected:
  virtual Score score(const Query& query, const ScoreOptions& options) = 0;
  /// The vertices at which a path that counts can start or end, where its ends are left out.
  [[nodiscard]] virtual std::size_t possible_ends(const Query& query) const {
    return graph().vertex_count() - query.size();
  }

  /// For oracles that give all scores at once.
  template <class Oracle>
  const std::vector<Score>& all_scores(Oracle oracle, const ScoreOptions& options) {
    std::vector<Score>& scores = options.rounded ? rounded_ : exact_;
    if (scores.empty()) scores = oracle(graph(), options);
    return scores;
  }

 private:
  // What one pair adds if all its paths count.
  [[nodiscard]] long double unit_of(const Query& query) const {
    const Scale& scale = state_.statement.scale;
    const long double each_way = graph().kind().directed ? 1 : 2;
    if (!scale.normalized) return scale.factor * (scale.ordered ? each_way : 1);
    const std::size_t ends = scale.endpoints ? graph().vertex_count() : possible_ends(query);
    return scale.factor * each_way / static_cast<long double>(ends < 2 ? 1 : ends * (ends - 1));
  }

  void sample_counts() const {
    for_each_probe(graph(), NaiveCounter(graph()), {}, 0, {.sources = 3, .targets = 8},
                   [&](Rank, Rank, const Answer& answer) { state_.rests_on(answer); });
  }

  bool sampled_ = false;
  std::vector<Score> rounded_;
  std::vector<Score> exact_;
};

class VertexExaminer final : public ScoreExaminer {
 public:
  using ScoreExaminer::ScoreExaminer;

  bool choose(std::span<const Operation> /*updates*/, std::uint64_t /*step*/,
              std::vector<Query>& queries) override {
    for (Rank v = 0; v < graph().vertex_count(); ++v) queries.push_back({v});
    return true;
  }

 private:
  Score score(const Query& query, const ScoreOptions& options) override {
    return all_scores(score_vertices, options)[query[0]];
  }
};

class EdgeExaminer final : public ScoreExaminer {
 public:
  using ScoreExaminer::ScoreExaminer;

  bool choose(std::span<const Operation> /*updates*/, std::uint64_t /*step*/,
              std::vector<Query>& queries) override {
    for (const Graph::Edge& edge : edges_) queries.push_back({edge.from, edge.to});
    return true;
  }
  bool can_ask(const Query& query) override {
    return graph().weight(query[0], query[1]).has_value();
  }

 private:
  Score score(const Query& query, const ScoreOptions& options) override {
    std::pair ends(query[0], query[1]);
    if (!graph().kind().directed) ends = std::minmax(query[0], query[1]);
    const auto ends_of = [](const Graph::Edge& edge) { return std::pair(edge.from, edge.to); };
    const auto place = std::ranges::lower_bound(edges_, ends, {}, ends_of) - edges_.begin();
    return all_scores(score_edges, options)[place];
  }
  [[nodiscard]] std::size_t possible_ends(const Query& /*query*/) const override {
    return graph().vertex_count();
  }

  std::vector<Graph::Edge> edges_ = graph().edges();
};

class GroupExaminer final : public ScoreExaminer {
 public:
  using ScoreExaminer::ScoreExaminer;

  // Members that lie on the same paths are the hard part, so half of them are a short walk apart.
  bool choose(std::span<const Operation> /*updates*/, std::uint64_t step,
              std::vector<Query>& queries) override {
    const Rank n = graph().vertex_count();
    Random random(state_.options.seed + graph().edge_count(), step);
    std::set<Query> groups;
    for (unsigned left = n == 0 ? 0 : n <= state_.options.small_up_to ? 6 : 2; left > 0; --left) {
      std::set<Rank> members;
      Rank v = random.below(n);
      for (Rank draws = random.between(1, std::clamp<Rank>(n, 3, 8) - 2); draws > 0; --draws) {
        members.insert(v);
        v = random.one_in(2) ? random.below(n) : walk(v, random);
      }
      groups.emplace(members.begin(), members.end());
    }
    for (Query group : groups) {
      random.shuffle(group);
      queries.push_back(std::move(group));
    }
    return false;
  }
  bool can_ask(const Query& query) override {
    return std::set(query.begin(), query.end()).size() == query.size();
  }

 private:
  Score score(const Query& query, const ScoreOptions& options) override {
    return score_group(graph(), query, options);
  }

  Rank walk(Rank v, Random& random) const {
    for (unsigned steps = random.between(1, 2); steps > 0; --steps) {
      const std::span<const Arc> arcs = graph().arcs(v, Direction::out);
      if (!arcs.empty()) v = random.pick(arcs).neighbour;
    }
    return v;
  }
};

}  // namespace

std::unique_ptr<Examiner> vertex_examiner(Examiner::State state) {
  return std::make_unique<VertexExaminer>(std::move(state));
}

std::unique_ptr<Examiner> edge_examiner(Examiner::State state) {
  return std::make_unique<EdgeExaminer>(std::move(state));
}

std::unique_ptr<Examiner> group_examiner(Examiner::State state) {
  return std::make_unique<GroupExaminer>(std::move(state));
}

}  // namespace dspc::reference
