// A query for each vertex would read every label of the index. One search reads the edges instead,
// and only those that the source reaches.

#include "dspc/single_source.hpp"

#include <algorithm>
#include <unordered_map>

#include "graph/plain_search.hpp"

namespace dspc {
namespace applications {
namespace {

/// Fetches a vertex's edges when the search gets there.
class LazyGraph {
 public:
  LazyGraph(const IndexContents& contents, Direction direction)
      : kind(contents.kind()), contents_(contents), direction_(direction) {}

  [[nodiscard]] Rank size() const { return contents_.vertex_count(); }

  template <class Visit>
  void for_each_arc(Rank v, Visit visit) const {
    contents_.arcs(v, direction_, arcs_);
    for (const auto [head, weight] : arcs_) visit(head, weight);
  }

  Kind kind;

 private:
  const IndexContents& contents_;
  Direction direction_;
  mutable std::vector<IndexContents::Arc> arcs_;
};

}  // namespace
}  // namespace applications

std::vector<Answer> query_targets(const Index& index, Vertex source,
                                  std::span<const Vertex> targets, Direction direction) {
  static_cast<void>(index.name(source));         // It must exist even if there is no target.
  constexpr std::size_t kQueriesInASearch = 64;  // On roads fewer, on social networks more.
  if (!index.has_labels() && targets.size() > kQueriesInASearch) {
    std::unordered_map<Vertex, Answer> found;
    for (const Vertex target : targets) {
      static_cast<void>(index.name(target));
      found[target] = {};
    }
    for (auto& [v, distance, count] : query_all(index, source, direction)) {
      if (found.contains(v)) found[v] = {distance, std::move(count)};
    }
    std::vector<Answer> answers;
    answers.reserve(targets.size());
    for (const Vertex target : targets) answers.push_back(found[target]);
    return answers;
  }
  std::vector<std::pair<Vertex, Vertex>> pairs;
  pairs.reserve(targets.size());
  for (const Vertex target : targets) {
    pairs.push_back(direction == Direction::out ? std::pair(source, target)
                                                : std::pair(target, source));
  }
  return index.query(pairs);
}

std::vector<Reached<Rank>> query_all(const IndexContents& contents, Rank source,
                                     Direction direction) {
  if (source >= contents.vertex_count()) throw InvalidArgument("no vertex has this rank");
  std::vector<Count> counts(contents.vertex_count());
  counts[source] = 1;
  detail::PlainSearch search;
  search.run(
      applications::LazyGraph(contents, direction), source,
      [&](Rank v) {
        // Only a forged file gets here. One more weight cannot wrap a distance below the limit.
        if (search.distance(v) >= detail::kDistanceLimit) throw DamagedIndex("a path is too long");
      },
      [&](Rank v, Rank next, bool shorter) {
        if (shorter) counts[next] = 0;
        counts[next] += counts[v];
      });

  const unsigned decimals = contents.decimals();
  std::vector<Reached<Rank>> reached;
  reached.reserve(search.settled().size());
  for (const Rank v : search.settled()) {
    reached.push_back({v, Decimal(search.distance(v), decimals), std::move(counts[v])});
  }
  return reached;
}

std::vector<Reached<Vertex>> query_all(const Index& index, Vertex source, Direction direction) {
  static_cast<void>(index.name(source));
  const std::vector<Vertex> vertices = index.order();
  const auto rank = static_cast<Rank>(std::ranges::find(vertices, source) - vertices.begin());
  std::vector<Reached<Vertex>> reached;
  for (auto& [v, distance, count] : query_all(*index.contents(), rank, direction)) {
    reached.push_back({vertices[v], distance, std::move(count)});
  }
  return reached;
}

}  // namespace dspc
