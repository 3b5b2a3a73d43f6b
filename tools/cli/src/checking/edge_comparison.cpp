#include "checking/edge_comparison.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <unordered_map>

#include "dspc/reference/quoting.hpp"

namespace dspc::cli {
namespace {

using FileEdge = io::GraphFile::Edge;

std::pair<Rank, Rank> ends_of(const FileEdge& edge) { return {edge.from, edge.to}; }

/// The file's edges in the index's ranks, sorted. Vertices that the index lacks join `names`.
std::vector<FileEdge> ranked_edges(const io::GraphFile& file, std::vector<std::string>& names) {
  std::unordered_map<std::string, Rank> rank_of;
  for (Rank v = 0; v < names.size(); ++v) rank_of.emplace(names[v], v);
  std::vector<Rank> ranks;
  ranks.reserve(file.names.size());
  for (const std::string& name : file.names) {
    const auto [place, is_new] = rank_of.try_emplace(name, names.size());
    if (is_new) names.push_back(name);
    ranks.push_back(place->second);
  }
  std::vector<FileEdge> edges = file.edges;
  for (FileEdge& edge : edges) {
    edge = {ranks[edge.from], ranks[edge.to], edge.weight};
    if (!file.kind.directed && edge.from > edge.to) std::swap(edge.from, edge.to);
  }
  std::ranges::sort(edges, {}, ends_of);
  return edges;
}

}  // namespace

EdgeComparison compare_edges(const IndexContents& index, const io::GraphFile& file) {
  constexpr std::size_t kExamples = 10;
  std::vector<std::string> names(index.vertex_count());
  for (Rank v = 0; v < names.size(); ++v) names[v] = index.name(v);
  const std::vector<FileEdge> listed = ranked_edges(file, names);

  EdgeComparison result = {.edges = listed.size()};
  const auto differ = [&](const FileEdge& edge, std::string_view how) {
    if (++result.differences > kExamples) return;
    result.examples.push_back(fmt::format("edge {} {}: {}", reference::quote(names[edge.from]),
                                          reference::quote(names[edge.to]), how));
  };
  constexpr std::string_view kNotStored = "in the file but not in the index";

  auto next = listed.begin();
  std::vector<IndexContents::Arc> arcs;
  for (Rank v = 0; v < index.vertex_count(); ++v) {
    index.arcs(v, Direction::out, arcs);
    for (const auto [head, units] : arcs) {
      if (!file.kind.directed && head < v) continue;
      const FileEdge stored = {v, head, Decimal(units, index.decimals())};
      while (next != listed.end() && ends_of(*next) < ends_of(stored)) differ(*next++, kNotStored);
      if (next == listed.end() || ends_of(*next) != ends_of(stored)) {
        differ(stored, "in the index but not in the file");
      } else if (const Decimal weight = next++->weight; weight != stored.weight) {
        differ(stored, fmt::format("weighs {} in the index but {} in the file",
                                   stored.weight.to_string(), weight.to_string()));
      }
    }
  }
  while (next != listed.end()) differ(*next++, kNotStored);
  return result;
}

}  // namespace dspc::cli
