#include "answers/examiner.hpp"

namespace dspc::reference {

std::unique_ptr<Examiner> make_examiner(Examiner::State state) {
  switch (state.statement.answers) {
    case Answers::betweenness:
      return vertex_examiner(std::move(state));
    case Answers::edge_betweenness:
      return edge_examiner(std::move(state));
    case Answers::group_betweenness:
      return group_examiner(std::move(state));
    case Answers::paths:
      return path_examiner(std::move(state));
    case Answers::both:
    case Answers::distances:
    case Answers::counts:
      break;
  }
  return nullptr;
}

Reply ask(Subject& subject, const Operation& query, Answers answers) {
  if (is_score(answers)) return subject.score(query.vertices());
  if (answers == Answers::paths) return subject.paths(query.from, query.to);
  return subject.query(query.from, query.to);
}

Violation Examiner::violation(const Query& query, std::string problem, std::string found,
                              std::string expected) const {
  return {.invariant = Invariant::application,
          .vertex = graph().name(query.front()),
          .problem = std::move(problem),
          .confirmed = true,
          .judged = state_.statement.answers,
          .asked = to_operation(query, graph()).vertices(),
          .found_text = std::move(found),
          .expected_text = std::move(expected)};
}

Operation to_operation(const Examiner::Query& query, const Graph& graph) {
  std::vector<std::string> names;
  names.reserve(query.size());
  for (const Rank v : query) names.push_back(graph.name(v));
  return Operation::query_of(std::move(names));
}

Examiner::Query to_query(const Operation& query, const Graph& graph) {
  Examiner::Query ranks;
  for (const std::string& name : query.vertices()) ranks.push_back(graph.find(name).value());
  return ranks;
}

}  // namespace dspc::reference
