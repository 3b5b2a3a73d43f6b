#pragma once

#include <functional>
#include <memory>
#include <optional>
#include <span>
#include <vector>

#include "dspc/reference/runner.hpp"

namespace dspc::reference {

/// Asks for one kind of answer in one state of a graph, and judges the replies. A new kind is a
/// class like those in scores.cpp, a line in make_examiner(), and a row of kAnswerKinds.
class Examiner {
 public:
  using Query = std::vector<Rank>;

  /// All of it outlives the examiner, unchanged.
  struct State {
    const Graph& graph;
    const Statement& statement;
    const RunOptions& options;
    /// Told the distance and count of some pairs that the right answers rest on.
    std::function<void(const Answer&)> rests_on;
  };

  explicit Examiner(State state) : state_(std::move(state)) {}
  virtual ~Examiner() = default;

  /// Adds what to ask after `updates`, and says whether that is all there is. The choice depends on
  /// the state and the arguments alone.
  virtual bool choose(std::span<const Operation> updates, std::uint64_t step,
                      std::vector<Query>& queries) = 0;
  /// A case's own query is left out if not. Shrinking makes such queries.
  virtual bool can_ask(const Query& /*query*/) { return true; }
  virtual std::optional<Violation> judge(const Query& query, const Reply& reply) = 0;

 protected:
  [[nodiscard]] const Graph& graph() const { return state_.graph; }
  [[nodiscard]] Violation violation(const Query& query, std::string problem, std::string found,
                                    std::string expected) const;

  State state_;
};

/// Null for distances and counts, which the runner compares itself, along with the labels.
std::unique_ptr<Examiner> make_examiner(Examiner::State state);

std::unique_ptr<Examiner> vertex_examiner(Examiner::State state);
std::unique_ptr<Examiner> edge_examiner(Examiner::State state);
std::unique_ptr<Examiner> group_examiner(Examiner::State state);
std::unique_ptr<Examiner> path_examiner(Examiner::State state);

Operation to_operation(const Examiner::Query& query, const Graph& graph);
Examiner::Query to_query(const Operation& query, const Graph& graph);

}  // namespace dspc::reference
