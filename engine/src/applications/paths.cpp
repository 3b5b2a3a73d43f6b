// An edge lies on a shortest path to the target when it brings the target closer by its whole
// weight, and one query tells that. So no walk from the source ever turns back, and
// the counts on the way number the paths.

#include "dspc/paths.hpp"

#include <algorithm>
#include <unordered_map>

#include "applications/random.hpp"
#include "applications/routes.hpp"

namespace dspc {

using applications::Routes;

struct PathEnumerator::State {
  State(const Index& index, Vertex source, Vertex target, std::span<const Vertex> avoid)
      : routes(index, source, target, avoid) {}

  /// Extends the path to the target by first choices.
  void descend(Routes::Node* node) {
    for (path.push_back(node->vertex); !routes.is_end(*node); path.push_back(node->vertex)) {
      const std::span steps = routes.steps(*node);
      untried.push_back(steps.subspan(1));
      node = steps.front().to;
    }
  }

  Routes routes;
  bool started = false;
  std::vector<Vertex> path;
  std::vector<std::span<const Routes::Step>> untried;  // At each vertex but the last.
};

PathEnumerator::PathEnumerator(const Index& index, Vertex source, Vertex target,
                               std::span<const Vertex> avoid)
    : state_(std::make_unique<State>(index, source, target, avoid)) {}
PathEnumerator::PathEnumerator(PathEnumerator&& other) noexcept = default;
PathEnumerator& PathEnumerator::operator=(PathEnumerator&& other) noexcept = default;
PathEnumerator::~PathEnumerator() = default;

bool PathEnumerator::next() {
  State& s = *state_;
  Routes::Node* branch = std::exchange(s.started, true) ? nullptr : s.routes.start();
  while (!s.untried.empty() && s.untried.back().empty()) s.untried.pop_back();
  if (!s.untried.empty()) {
    branch = s.untried.back().front().to;
    s.untried.back() = s.untried.back().subspan(1);
  }
  s.path.resize(s.untried.size());
  if (branch == nullptr) return false;
  s.descend(branch);
  return true;
}

std::span<const Vertex> PathEnumerator::path() const { return state_->path; }

struct PathSampler::State {
  State(const Index& index, Vertex source, Vertex target, std::uint64_t seed,
        std::span<const Vertex> avoid)
      : routes(index, source, target, avoid), random(seed) {}

  Routes routes;
  applications::Random random;
};

PathSampler::PathSampler(const Index& index, Vertex source, Vertex target, std::uint64_t seed,
                         std::span<const Vertex> avoid)
    : state_(std::make_unique<State>(index, source, target, seed, avoid)) {}
PathSampler::PathSampler(PathSampler&& other) noexcept = default;
PathSampler& PathSampler::operator=(PathSampler&& other) noexcept = default;
PathSampler::~PathSampler() = default;

std::vector<Vertex> PathSampler::draw() {
  Routes& routes = state_->routes;
  Routes::Node* node = routes.start();
  if (node == nullptr) return {};
  // One draw picks the path's number in the enumerator's order.
  Count number = state_->random.below(node->onward.count);
  std::vector<Vertex> path{node->vertex};
  for (; !routes.is_end(*node); path.push_back(node->vertex)) {
    auto step = routes.steps(*node).begin();
    for (; number >= step->to->onward.count; ++step) number -= step->to->onward.count;
    node = step->to;
  }
  return path;
}

PathDag shortest_path_dag(const Index& index, Vertex source, Vertex target) {
  return shortest_path_dag_avoiding(index, source, target, {});
}

PathDag shortest_path_dag_avoiding(const Index& index, Vertex source, Vertex target,
                                   std::span<const Vertex> avoid) {
  Routes routes(index, source, target, avoid);
  if (routes.start() == nullptr) return {};
  std::vector<Routes::Node*> nodes{routes.start()};
  std::unordered_map<Vertex, std::size_t> place{{source, 0}};
  for (std::size_t i = 0; i < nodes.size(); ++i) {
    for (const Routes::Step& step : routes.steps(*nodes[i])) {
      if (place.emplace(step.to->vertex, nodes.size()).second) nodes.push_back(step.to);
    }
  }
  std::ranges::sort(nodes, [&](const Routes::Node* a, const Routes::Node* b) {
    if (a->onward.distance != b->onward.distance) return a->onward.distance > b->onward.distance;
    return place[a->vertex] < place[b->vertex];
  });

  PathDag dag;
  for (const Routes::Node* node : nodes) {
    place[node->vertex] = dag.nodes.size();
    dag.nodes.push_back({node->vertex, 0, 0, node->onward.count});
  }
  dag.nodes.front().from_source = 1;
  for (std::size_t from = 0; from < nodes.size(); ++from) {
    for (const auto [node, weight] : nodes[from]->steps) {
      const std::size_t to = place[node->vertex];
      dag.edges.push_back({from, to, weight});
      dag.nodes[to].distance = dag.nodes[from].distance + weight;
      dag.nodes[to].from_source += dag.nodes[from].from_source;
    }
  }
  return dag;
}

}  // namespace dspc
