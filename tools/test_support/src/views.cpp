#include "dspc/trial/views.hpp"

#include <algorithm>

#include "dspc/adapter.hpp"
#include "dspc/reference/oracles.hpp"
#include "dspc/reference/trace.hpp"

namespace dspc::trial {
namespace {

bool shows_edges(const Index& index, const reference::Graph& graph, std::span<const Vertex> order,
                 Rank v, Direction direction) {
  const auto side =
      direction == Direction::in ? reference::Direction::in : reference::Direction::out;
  return std::ranges::equal(index.neighbours(order[v], direction), graph.arcs(v, side),
                            [&](const Index::Neighbour& found, const reference::Arc& arc) {
                              return found.vertex == order[arc.neighbour] &&
                                     found.weight == Decimal(arc.weight, graph.decimals());
                            });
}

bool shows_labels(const Index& index, const IndexContents& contents, std::span<const Vertex> order,
                  Rank v, Direction direction) {
  if (!index.has_labels()) {
    try {
      static_cast<void>(index.labels(order[v], direction));
      return false;
    } catch (const NoLabels&) {
      return !contents.has_labels();
    }
  }
  std::vector<IndexContents::Label> labels;
  contents.labels(v, direction, labels);
  return std::ranges::equal(index.labels(order[v], direction), labels,
                            [&](const Index::Label& found, const IndexContents::Label& label) {
                              return found.hub == order[label.hub] && found.count == label.count &&
                                     found.distance == Decimal(label.distance, contents.decimals());
                            });
}

std::optional<std::string> first_wrong_pair(const Index& index, const reference::Graph& graph,
                                            std::span<const Vertex> order) {
  const Rank n = graph.vertex_count();
  const Rank stride = 1 + n / 32;
  std::vector<std::pair<Vertex, Vertex>> pairs;
  std::vector<Answer> answers;
  for (Rank s = 0; s < n; s += stride) {
    for (Rank t = 0; t < n; t += stride) {
      const std::optional<Decimal> found = index.weight(order[s], order[t]);
      const std::optional<reference::Decimal> right = graph.weight(s, t);
      if (right ? found != adapter::to_engine(*right) : found.has_value()) return "weight()";
      pairs.emplace_back(order[s], order[t]);
      answers.push_back(index.query(graph.name(s), graph.name(t)));
      if (index.query(order[s], order[t]) != answers.back()) return "query() by handle";
    }
  }
  if (index.query(pairs) != answers) return "query() of many pairs";
  if (index.without_labels().query(pairs) != answers) return "without_labels()";
  if (n == 0) return std::nullopt;
  const auto avoided = static_cast<Rank>(graph.edge_count() % n);
  if (!avoids_rightly(index, graph, n - 1, {&avoided, 1})) return "a query that avoids a vertex";
  return std::nullopt;
}

}  // namespace

bool avoids_rightly(const Index& index, reference::Graph graph, Rank source,
                    std::span<const Rank> avoid) {
  const auto is_avoided = [&](Rank v) { return std::ranges::count(avoid, v) > 0; };
  const auto handle = [&](Rank v) { return index.vertex(graph.name(v)); };
  std::vector<Vertex> handles;
  for (const Rank v : avoid) handles.push_back(handle(v));
  for (const auto& edge : graph.edges()) {
    if (!is_avoided(edge.from) && !is_avoided(edge.to)) continue;
    reference::perform(
        {reference::Operation::Type::delete_edge, graph.name(edge.from), graph.name(edge.to)},
        graph);
  }
  const reference::NaiveCounter naive(graph);
  const reference::PathCounts from = naive.search(source);
  const Rank n = graph.vertex_count();
  for (Rank t = 0; t < n; t += 1 + n / 32) {
    const reference::Answer right = is_avoided(t) ? reference::Answer() : from.answer(t);
    if (adapter::to_reference(index.query(handle(source), handle(t), handles)) != right)
      return false;

    const auto found = index.waypoints(handle(source), handle(t), handles);
    const reference::PathCounts to = naive.search(t, reference::Direction::in);
    std::size_t on_paths = 0;
    for (Rank v = 0; v < n && right.distance; ++v) {
      if (from.distance[v] > from.distance[t] ||
          to.distance[v] != from.distance[t] - from.distance[v])
        continue;
      const auto at = std::ranges::find(found, handle(v), &Index::Waypoint::vertex);
      if (at == found.end() || adapter::to_reference(at->onward) != to.answer(v)) return false;
      ++on_paths;
    }
    if (found.size() != on_paths) return false;
  }
  return true;
}

LabelSnapshot::LabelSnapshot(const Index& index) {
  if (!index.has_labels()) return;
  entries_.reserve(index.label_count());
  for (const Vertex v : index.order()) {
    for (const Direction side : {Direction::in, Direction::out}) {
      if (side == Direction::out && !index.kind().directed) continue;
      for (auto& [hub, distance, count] : index.labels(v, side)) {
        entries_.push_back({{side, v, hub}, distance, std::move(count)});
      }
    }
  }
  std::ranges::sort(entries_, {}, &Entry::key);
}

UpdateReport LabelSnapshot::difference(const LabelSnapshot& later) const {
  UpdateReport report{.inserted = later.size(), .removed = size()};
  auto now = later.entries_.begin();
  for (const Entry& old : entries_) {
    while (now != later.entries_.end() && now->key < old.key) ++now;
    if (now == later.entries_.end() || now->key != old.key) continue;
    --report.inserted;
    --report.removed;
    if (now->distance != old.distance) {
      ++report.renewed_distance;
    } else if (now->count != old.count) {
      ++report.renewed_count;
    }
  }
  return report;
}

std::uint64_t filled_entries(const reference::Graph& graph) {
  std::uint64_t entries = 0;
  std::vector<Rank> reached;
  for (const reference::Direction direction : directions(graph.kind())) {
    std::vector<Rank> seen_from(graph.vertex_count(), graph.vertex_count());
    for (Rank hub = 0; hub < graph.vertex_count(); ++hub) {
      reached.assign(1, hub);
      for (std::size_t i = 0; i < reached.size(); ++i) {
        for (const auto [v, weight] : graph.arcs(reached[i], direction)) {
          if (v > hub && std::exchange(seen_from[v], hub) != hub) reached.push_back(v);
        }
      }
      entries += reached.size();
    }
  }
  return entries;
}

std::optional<std::string> first_wrong_view(const Index& index, const reference::Graph& graph) {
  const std::vector<Vertex> order = index.order();
  const auto contents = index.contents();
  if (adapter::to_reference(index.kind()) != graph.kind()) return "kind()";
  if (contents->decimals() != graph.decimals()) return "decimals()";
  for (Rank v = 0; v < graph.vertex_count(); ++v) {
    const std::string& name = graph.name(v);
    if (index.find(name) != order[v] || index.vertex(name) != order[v]) return "find() of " + name;
    for (const Direction side : {Direction::in, Direction::out}) {
      if (!shows_edges(index, graph, order, v, side)) return "neighbours() of " + name;
      if (!shows_labels(index, *contents, order, v, side)) return "labels() of " + name;
    }
  }
  return first_wrong_pair(index, graph, order);
}

}  // namespace dspc::trial
