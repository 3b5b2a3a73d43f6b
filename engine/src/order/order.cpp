#include "order/order.hpp"

#include <bit>
#include <cmath>

#include "graph/elimination.hpp"

namespace dspc::detail {
namespace {

std::vector<Rank> order_by_degree(const Digraph& graph, const NameOf& name) {
  // Shorter names first puts numbers in their natural order. Most ties end at the first bytes,
  // which are packed here so that the sort does not chase a pointer for each comparison.
  struct Key {
    std::uint64_t degree_and_length;
    std::uint64_t first_bytes;
    Rank vertex;
  };
  std::vector<Key> keys(graph.size());
  for (Rank v = 0; v < graph.size(); ++v) {
    const std::string& text = name(v);
    keys[v] = {~graph.degree(v) << 32 | std::min<std::size_t>(text.size(), kNoRank), 0, v};
    for (const char byte : std::string_view(text).substr(0, 8)) {
      keys[v].first_bytes = keys[v].first_bytes << 8 | static_cast<unsigned char>(byte);
    }
  }
  const auto before = [&](const Key& a, const Key& b) {
    if (a.degree_and_length != b.degree_and_length) {
      return a.degree_and_length < b.degree_and_length;
    }
    if (a.first_bytes != b.first_bytes) return a.first_bytes < b.first_bytes;
    return name(a.vertex) < name(b.vertex);
  };
  std::ranges::sort(keys, before);
  std::vector<Rank> order(graph.size());
  std::ranges::transform(keys, order.begin(), &Key::vertex);
  return order;
}

/// Whether the top hundredth of the vertices has a twentieth of the edges' ends. Social and web
/// graphs do, and there degree is a good guide that costs nothing. Roads and meshes do not.
bool has_hubs(const Digraph& graph) {
  std::vector<Rank> degrees(graph.size());
  for (Rank v = 0; v < graph.size(); ++v) degrees[v] = static_cast<Rank>(graph.degree(v));
  const std::span top = std::span(degrees).first((degrees.size() + 99) / 100);
  std::ranges::nth_element(degrees, degrees.begin() + std::ssize(top), std::greater{});
  std::size_t ends = 0;
  for (const Rank degree : top) ends += degree;
  return 20 * ends >= 2 * graph.edge_count();
}

/// A square grid has rows of about 3 sqrt(n) entries, and a road network far shorter ones.
bool has_small_separators(Rank vertices, std::uint64_t entries) {
  return static_cast<double>(entries) <= 4 * std::pow(vertices, 1.5);
}

/// The automatic choice for a graph without hubs, which is numbered by degree. The order by paths
/// costs several builds, so a large graph gets it only where nothing cheaper will do.
Order choose_without_hubs(const Digraph& graph, const Settings& settings, Effort effort) {
  Order best{numbering(graph.size()), Ranking::degree};
  const auto labels_of = [&](const Order& order) {
    return estimate_labels(graph, order.vertices, settings.parallelism.workers, effort);
  };
  const auto consider = [&](Order other) {
    if (labels_of(other) < labels_of(best)) best = std::move(other);
  };
  if (graph.size() >= kLargeGraph) {
    Order dissected{order_by_dissection(graph, settings.memory), Ranking::dissection};
    const std::uint64_t entries = tree_entries(graph, dissected.vertices);
    if (has_small_separators(graph.size(), entries) &&
        entries <= tree_budget(graph.size(), settings.options)) {
      return dissected;
    }
    consider(std::move(dissected));
    // Without weights, ties put so many vertices on shortest paths that `paths` gains little.
    const bool promising = best.ranking == Ranking::dissection && graph.kind().weighted;
    if (!promising || !effort.paths_when_large) return best;
  }
  consider({order_by_paths(graph, settings), Ranking::paths});
  return best;
}

/// Whether no other order could save much: no vertex has more labels than ancestors.
bool is_shallow(const Digraph& graph, std::span<const Rank> order) {
  const std::uint64_t size = graph.size();
  return size >= kLargeGraph && tree_entries(graph, order) <= 2 * size * std::bit_width(size);
}

}  // namespace

bool is_large_and_even(const Digraph& graph) {
  return graph.size() >= kLargeGraph && !has_hubs(graph);
}

bool tree_pays(const Digraph& graph, std::uint64_t entries) {
  // Shorter rows would take less memory than the tree itself.
  constexpr std::uint64_t kShortestRows = 8;
  return graph.size() >= kLargeGraph && entries >= kShortestRows * graph.size() &&
         has_small_separators(graph.size(), entries);
}

Order choose_order(const Digraph& graph, const NameOf& name, Ranking ranking,
                   const Settings& settings, Effort effort) {
  std::vector<Rank> by_degree = order_by_degree(graph, name);
  if (ranking == Ranking::degree ||
      (ranking == Ranking::automatic && (has_hubs(graph) || is_shallow(graph, by_degree)))) {
    return {std::move(by_degree), Ranking::degree};
  }
  const Digraph sorted = graph.renumbered(by_degree);
  Order order = ranking == Ranking::automatic ? choose_without_hubs(sorted, settings, effort)
                : ranking == Ranking::paths
                    ? Order{order_by_paths(sorted, settings), ranking}
                    : Order{order_by_dissection(sorted, settings.memory), ranking};
  for (Rank& v : order.vertices) v = by_degree[v];
  return order;
}

}  // namespace dspc::detail
