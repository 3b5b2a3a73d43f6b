#include "runner/draft.hpp"

#include <algorithm>
#include <map>
#include <numeric>
#include <set>

namespace dspc::reference {
namespace {

// Visits each name of a Draft or a const Draft, in the order of the lines.
template <class SomeDraft, class Visit>
void for_each_name(SomeDraft& draft, Visit visit) {
  for (auto& name : draft.vertices) visit(name);
  for (auto* lines : {&draft.edges, &draft.operations}) {
    for (auto& line : *lines) {
      visit(line.from);
      if (line.has_two_vertices()) visit(line.to);
      for (auto& name : line.more) visit(name);
    }
  }
}

bool takes_effect(const Operation& operation, Graph& graph) {
  try {
    return perform(operation, graph) || operation.is_query();
  } catch (const InputError&) {
    return false;
  }
}

}  // namespace

Draft::Draft(const Case& input) : kind(input.graph.kind()), operations(input.operations) {
  const Graph& graph = input.graph;
  for (Rank v = 0; v < graph.vertex_count(); ++v) vertices.push_back(graph.name(v));
  for (const Graph::Edge& edge : graph.edges()) {
    edges.push_back({Operation::Type::insert_edge, vertices[edge.from], vertices[edge.to]});
    if (kind.weighted) edges.back().weight = edge.weight;
  }
}

Case Draft::to_case() const {
  Case result{Graph(kind)};
  for (const std::string& name : vertices) result.graph.add_vertex(name);
  for (const Operation& edge : edges) takes_effect(edge, result.graph);
  Graph graph = result.graph;
  for (const Operation& operation : operations) {
    if (takes_effect(operation, graph)) result.operations.push_back(operation);
  }
  return result;
}

std::vector<std::string> Draft::names() const {
  std::vector<std::string> all;
  std::set<std::string_view> seen;
  for_each_name(*this, [&](const std::string& name) {
    if (seen.insert(name).second) all.push_back(name);
  });
  return all;
}

void Draft::drop_vertices(std::vector<std::string> doomed) {
  std::ranges::sort(doomed);
  const auto is_doomed = [&](const std::string& name) {
    return std::ranges::binary_search(doomed, name);
  };
  const auto mentions = [&](const Operation& line) {
    return is_doomed(line.from) || (line.has_two_vertices() && is_doomed(line.to));
  };
  // A group just loses those members. A pair that is left with one vertex would be no query.
  for (Operation& line : operations) {
    if (line.more.empty()) continue;
    std::vector<std::string> members = line.vertices();
    std::erase_if(members, is_doomed);
    if (!members.empty()) line = Operation::query_of(std::move(members));
  }
  std::erase_if(vertices, is_doomed);
  std::erase_if(edges, mentions);
  std::erase_if(operations, mentions);
}

void Draft::merge(const std::string& absorbed, const std::string& survivor) {
  std::erase(vertices, absorbed);
  for_each_name(*this, [&](std::string& name) {
    if (name == absorbed) name = survivor;
  });
}

void Draft::contract(const std::vector<std::pair<std::string, std::string>>& pairs) {
  const std::vector<std::string> all = names();
  std::map<std::string_view, std::size_t> place;
  for (const std::string& name : all) place.emplace(name, place.size());
  std::vector<std::size_t> leader(all.size());
  std::iota(leader.begin(), leader.end(), 0);
  const auto survivor = [&](const std::string& name) {
    std::size_t v = place.at(name);
    while (leader[v] != v) v = leader[v] = leader[leader[v]];
    return v;
  };
  for (const auto& [from, to] : pairs) {
    const auto [high, low] = std::minmax({survivor(from), survivor(to)});
    leader[low] = high;
  }
  for_each_name(*this, [&](std::string& name) { name = all[survivor(name)]; });
}

void Draft::cancel_common_factor() {
  std::vector<Decimal*> weights;
  unsigned decimals = 0;
  for (auto* lines : {&edges, &operations}) {
    for (Operation& line : *lines) {
      if (!line.weight) continue;
      weights.push_back(&*line.weight);
      decimals = std::max(decimals, line.weight->decimals());
    }
  }
  std::uint64_t factor = 0;
  for (const Decimal* weight : weights) {
    const auto units = weight->in_units(decimals);
    if (!units) return;
    factor = std::gcd(factor, *units);
  }
  if (factor == 0) return;
  for (Decimal* weight : weights) *weight = *weight->in_units(decimals) / factor;
}

void Draft::shift_decimal_point() {
  for (auto* lines : {&edges, &operations}) {
    for (Operation& line : *lines) {
      if (!line.weight) continue;
      const unsigned decimals = std::max(line.weight->decimals(), 1U);
      if (const auto units = line.weight->in_units(decimals)) line.weight = {*units, decimals - 1};
    }
  }
}

void Draft::renumber() {
  std::map<std::string, std::size_t> numbers;
  for_each_name(*this, [&](std::string& name) {
    name = std::to_string(numbers.try_emplace(name, numbers.size()).first->second);
  });
}

}  // namespace dspc::reference
