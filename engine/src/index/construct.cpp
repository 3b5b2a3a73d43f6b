// An index from a Graph, and from itself in a fresh order.

#include <tuple>

#include "index/layouts.hpp"
#include "index/transfer.hpp"

namespace dspc {
namespace detail {

Digraph take_graph(const Graph& graph, IndexState& state) {
  const auto size = static_cast<Rank>(graph.vertex_count());
  for (Rank v = 0; v < size; ++v) state.names.add(graph.name(Vertex{v}));
  const auto by_handle = std::views::transform([&](const Graph::Edge& edge) {
    return Edge{slot(edge.from), slot(edge.to), state.distance(edge.weight)};
  });
  if (!graph.kind().weighted) {
    Digraph whole(graph.kind(), size, graph.edges() | by_handle);
    state.weigh(whole);
    return whole;
  }

  // Repeats go first, so that a weight which is not kept has no say in the unit.
  std::vector<Graph::Edge> distinct(graph.edges().begin(), graph.edges().end());
  for (Graph::Edge& edge : distinct) {
    if (!graph.kind().directed && edge.from > edge.to) std::swap(edge.from, edge.to);
  }
  std::ranges::sort(distinct, {},
                    [](const Graph::Edge& e) { return std::tie(e.from, e.to, e.weight); });
  const auto ends = [](const Graph::Edge& e) { return std::pair(e.from, e.to); };
  distinct.erase(std::ranges::unique(distinct, {}, ends).begin(), distinct.end());

  for (const Graph::Edge& edge : distinct) state.total_weight.add(edge.weight);
  state.decimals = state.total_weight.decimals();
  return {graph.kind(), size, distinct | by_handle};
}

namespace {

std::vector<Vertex> handles_of(const Digraph& graph) {
  std::vector<Vertex> vertices(graph.size());
  for (Rank v = 0; v < vertices.size(); ++v) vertices[v] = Vertex{v};
  return vertices;
}

Order order_of_new(const Digraph& whole, const IndexState& state) {
  const Options& options = state.options;
  return state.order_for(whole, handles_of(whole), ranking_for(options.layout, options.ranking));
}

void order_and_build(Digraph whole, IndexState& state) {
  std::vector<Vertex> vertices = handles_of(whole);
  Order order = order_of_new(whole, state);
  state.build(std::move(whole), std::move(vertices), std::move(order), state.options.layout);
}

void reorder_in(IndexState& state, Ranking ranking, Layout wanted) {
  Digraph whole = state.whole();
  std::vector<Vertex> vertices = state.ranks.order();
  Order fresh = state.order_for(whole, vertices, ranking_for(wanted, ranking));
  state.build(std::move(whole), std::move(vertices), std::move(fresh), wanted);
}

}  // namespace
}  // namespace detail

Index Index::build(const Graph& graph, Options options) {
  auto state = std::make_unique<State>(std::move(options));
  detail::order_and_build(detail::take_graph(graph, *state), *state);
  return Index(std::move(state));
}

Index Index::build_consuming(Graph graph, Options options) {
  auto state = std::make_unique<State>(std::move(options));
  detail::Digraph whole = detail::take_graph(graph, *state);
  graph = Graph();
  detail::order_and_build(std::move(whole), *state);
  return Index(std::move(state));
}

std::vector<std::string> Index::choose_order(const Graph& graph, Options options) {
  State state(std::move(options));
  const detail::Digraph whole = detail::take_graph(graph, state);
  const auto order = detail::order_of_new(whole, state);
  std::vector<std::string> names;
  names.reserve(order.vertices.size());
  for (const Rank v : order.vertices) names.push_back(graph.name(Vertex{v}));
  return names;
}

Index Index::build(const Graph& graph, std::span<const std::string> order, Options options) {
  using detail::in_quotes;
  auto state = std::make_unique<State>(std::move(options));
  detail::Digraph whole = detail::take_graph(graph, *state);
  std::vector<Rank> slots;
  for (const std::string& name : order) {
    const std::optional<Vertex> known = state->names.find(name);
    const Vertex vertex = known ? *known : state->names.add(name);
    if (state->ranks.contains(vertex)) {
      throw InvalidArgument("the order names vertex " + in_quotes(name) + " twice");
    }
    state->ranks.append(vertex);
    slots.push_back(detail::slot(vertex));
  }
  for (Rank v = 0; v < whole.size(); ++v) {
    if (state->ranks.contains(Vertex{v})) continue;
    throw InvalidArgument("the order lacks vertex " + in_quotes(graph.name(Vertex{v})));
  }
  whole.resize(static_cast<Rank>(slots.size()));
  whole = whole.renumbered(slots);
  state->build(std::move(whole), state->ranks.order(),
               detail::layout_for(state->options.layout, std::nullopt));
  return Index(std::move(state));
}

std::uint64_t Index::estimate_labels(Ranking ranking) const {
  const detail::Digraph whole = state().whole();
  const detail::Order fresh = state().order_for(
      whole, order(), detail::ranking_for(detail::layout_to_keep(state()), ranking));
  return detail::estimate_labels(whole, fresh.vertices, state().parallelism.workers);
}

std::uint64_t Index::estimate_labels_quickly() const {
  const State& s = state();
  const detail::Digraph whole = s.whole();
  // A search spends about as long on a vertex or an arc as a load on eight labels.
  const std::size_t search_cost = 8 * (whole.size() + 2 * whole.edge_count()) * whole.ways().size();
  const detail::Effort effort{
      .searches = whole.size() < detail::kLargeGraph
                      ? detail::Effort().searches
                      : std::clamp<std::size_t>(s.entry_count() / search_cost, 4, 128),
      .paths_when_large = false};
  const detail::Order fresh = s.order_for(
      whole, order(), detail::ranking_for(detail::layout_to_keep(s), Ranking::automatic), effort);
  return detail::estimate_labels(whole, fresh.vertices, s.parallelism.workers, effort);
}

void Index::reorder(Ranking ranking) {
  detail::reorder_in(state(), ranking, detail::layout_to_keep(state()));
}

void Index::reorder_into(Layout layout, Ranking ranking) {
  detail::reorder_in(state(), ranking, layout);
  state().options.layout = layout;
}

Index Index::without_labels() const {
  const State& s = state();
  Options options = s.options;
  options.layout = Layout::search;
  options.max_memory = 0;  // The limit applies to the original alone.
  auto copy = std::make_unique<State>(std::move(options));
  copy->names = s.names;
  copy->total_weight = s.total_weight;
  copy->decimals = s.decimals;
  copy->ranking = s.ranking;
  copy->build(s.whole(), order(), Layout::search);
  return Index(std::move(copy));
}

}  // namespace dspc
