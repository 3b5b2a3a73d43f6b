#include "runner/crash_guard.hpp"

#include <algorithm>

#include "runner/failure.hpp"
#include "statement/magnitudes.hpp"

namespace dspc::reference {
namespace {

// The plainest graph with oddity i has i vertices, and the last has an edge too.
Graph plainest(std::size_t oddity, Kind kind) {
  Graph graph(kind, static_cast<Rank>(oddity));
  if (oddity == 3) graph.add_edge(0, 1);
  return graph;
}

std::optional<std::size_t> oddity_of(const Graph& graph) {
  if (graph.edge_count() == 0) return std::min<Rank>(graph.vertex_count(), 2);
  return is_connected(graph) ? std::nullopt : std::optional(3);
}

// Of the first and the last graph. A crash is at the case's end, unless it has moved to the build.
std::vector<std::size_t> oddities_of(const Case& input) {
  std::vector<std::size_t> oddities;
  for (const auto oddity : {oddity_of(input.graph), oddity_of(last_graph_of(input))}) {
    if (oddity) oddities.push_back(*oddity);
  }
  return oddities;
}

}  // namespace

CrashGuard::CrashGuard(Subject& subject, const Failure& original, RunOptions options)
    : subject_(subject), kind_(original.kind()), options_(std::move(options)) {
  if (!original.error) harmless_.fill(true);
  for (const std::size_t oddity : oddities_of(original.input)) harmless_.at(oddity) = true;
}

bool CrashGuard::admits(const Case& input) {
  return std::ranges::all_of(oddities_of(input), [&](std::size_t oddity) {
    std::optional<bool>& harmless = harmless_.at(oddity);
    if (!harmless) {
      const Case plain{plainest(oddity, input.graph.kind())};
      std::optional<Failure> failure;
      if (statement_for(subject_, options_).admits(plain)) {
        failure = run_case(subject_, plain, options_).failure;
      }
      harmless = !failure || failure->kind() != kind_;
    }
    return *harmless;
  });
}

}  // namespace dspc::reference
