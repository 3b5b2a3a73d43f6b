#include "index/state.hpp"

#include "index/layouts.hpp"
#include "index/transfer.hpp"

namespace dspc::detail {

IndexState::IndexState(Options chosen) { adopt(std::move(chosen)); }

void IndexState::adopt(Options chosen) {
  parallelism = {Workers(chosen.threads), chosen.parallel_threshold};
  options = std::move(chosen);
}

Vertex IndexState::vertex(std::string_view name) const {
  if (const std::optional<Vertex> found = names.find(name)) return *found;
  throw unknown_vertex(name);
}

std::size_t IndexState::memory_bytes() const {
  return (graph ? graph->memory_bytes() : 0) + names.memory_bytes() + ranks.memory_bytes();
}

void IndexState::weigh(const Digraph& whole) {
  total_weight = WeightTotal(whole.kind().weighted ? 0 : whole.edge_count());
  if (!whole.kind().weighted) return;
  whole.for_each_edge([&](const Edge& edge) { total_weight.add(decimal(edge.weight)); });
}

Settings IndexState::settings_for_new(const Options& chosen) const {
  return {chosen, parallelism, MemoryLimit(chosen.max_memory).beside(memory_bytes())};
}

Settings IndexState::settings_for_update() const {
  const std::size_t others = names.memory_bytes() + ranks.memory_bytes();
  return {options, parallelism,
          MemoryLimit(options.max_memory).beside(others).with_slack(memory_bytes())};
}

void IndexState::build(Digraph whole, std::span<const Vertex> vertices, Layout wanted) {
  Ranks new_ranks(vertices);
  graph = build_layout(std::move(whole), wanted, settings_for_new(options));
  ranks = std::move(new_ranks);
}

void IndexState::build(Digraph whole, std::vector<Vertex> vertices, Order order, Layout wanted) {
  whole = whole.renumbered(order.vertices);
  {
    const std::vector<Vertex> unranked = vertices;
    const std::vector<Rank> places = std::move(order.vertices);
    for (std::size_t i = 0; i < places.size(); ++i) vertices[i] = unranked[places[i]];
  }
  build(std::move(whole), vertices, layout_for(wanted, order.ranking));
  ranking = order.ranking;
  work_since_review = 0;
  entries_at_review = entry_count();
}

Order IndexState::order_for(const Digraph& whole, std::span<const Vertex> vertices, Ranking wanted,
                            Effort effort) const {
  const auto name = [&](Rank v) -> const std::string& { return names[vertices[v]]; };
  return choose_order(whole, name, wanted, settings_for_new(options), effort);
}

void IndexState::repack(const Options& chosen, Layout wanted) {
  const Settings settings = settings_for_new(chosen);
  Ranks new_ranks(ranks.order());
  graph = read_layout(*view_contents(*this, decimals), whole(), wanted, settings);
  ranks = std::move(new_ranks);
}

}  // namespace dspc::detail
