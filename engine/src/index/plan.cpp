#include "index/plan.hpp"

#include <set>

namespace dspc::detail {
namespace {

std::string describe_edge(const Update& update) {
  return "edge from " + in_quotes(update.from) + " to " + in_quotes(update.to);
}

}  // namespace

bool Plan::add(const Update& update) {
  ++updates_;
  switch (update.operation) {
    case Update::Operation::insert_edge:
      return insert_edge(update);
    case Update::Operation::delete_edge: {
      const Rank from = rank(update.from);
      return set_edge(from, rank(update.to), std::nullopt);
    }
    case Update::Operation::set_weight:
      return set_weight(update);
    case Update::Operation::add_vertex:
      if (find(update.from)) return false;
      find_or_add(update.from);
      return true;
    case Update::Operation::remove_vertex:
      remove_vertex(update.from);
      return true;
  }
  throw InvalidArgument("unknown operation");
}

BatchReport Plan::add(std::span<const Update> batch) {
  BatchReport report;
  for (std::size_t i = 0; i < batch.size(); ++i) {
    try {
      if (!add(batch[i])) ++report.ignored;
    } catch (const InvalidArgument& error) {
      throw InvalidBatch(i, error.what(), dynamic_cast<const WeightOverflow*>(&error) != nullptr);
    }
  }
  report.applied = lasting_updates();
  report.cancelled = batch.size() - report.ignored - report.applied;
  report.work.changed = report.applied > 0;
  return report;
}

bool Plan::insert_edge(const Update& update) {
  if (update.from == update.to) return false;
  require_valid_weight(state_.graph->kind(), update.weight.value_or(1));
  const Rank from = find_or_add(update.from);
  const Rank to = find_or_add(update.to);
  const std::optional<Decimal> present = weight(from, to);
  if (!present) return set_edge(from, to, update.weight.value_or(1));
  if (!update.weight || update.weight == present) return false;
  throw InvalidArgument("the " + describe_edge(update) + " already has weight " +
                        present->to_string());
}

bool Plan::set_weight(const Update& update) {
  if (!state_.graph->kind().weighted) throw InvalidArgument("the graph has no weights to change");
  if (!update.weight) throw InvalidArgument("no weight for the " + describe_edge(update));
  require_valid_weight(state_.graph->kind(), *update.weight);
  const Rank from = rank(update.from);
  const Rank to = rank(update.to);
  if (!weight(from, to)) throw InvalidArgument("there is no " + describe_edge(update));
  return set_edge(from, to, update.weight);
}

void Plan::remove_vertex(std::string_view name) {
  const Rank v = rank(name);
  std::vector<Ends> incident;
  for (auto [it, end] = edges_at_.equal_range(v); it != end; ++it) incident.push_back(it->second);
  if (v < state_.graph->size()) {
    std::vector<IndexContents::Arc> arcs;
    for (const Way way : ways_of(state_.graph->kind())) {
      state_.graph->arcs(v, way, arcs);
      for (const auto& arc : arcs) {
        incident.push_back(way == kForward ? Ends(v, arc.neighbour) : Ends(arc.neighbour, v));
      }
    }
  }
  for (const auto& [from, to] : incident) set_edge(from, to, std::nullopt);
  vertices_[name] = std::nullopt;
  removed_.push_back(v);
  if (vertex_updates_.erase(v) == 0) vertex_updates_[v] = updates_;
}

Rank Plan::find_or_add(std::string_view name) {
  if (const std::optional<Rank> known = find(name)) return *known;
  const auto v = static_cast<Rank>(state_.graph->size() + added_.size());
  added_.push_back(name);
  vertices_[name] = v;
  vertex_updates_[v] = updates_;
  return v;
}

bool Plan::set_edge(Rank from, Rank to, std::optional<Decimal> new_weight) {
  const std::optional<Decimal> present = weight(from, to);
  if (present == new_weight) return false;
  if (present) total_weight_.remove(*present);
  if (new_weight) total_weight_.add(*new_weight);
  const auto [edge, fresh] = edges_.try_emplace(ends(from, to), EdgeState{.before = present});
  edge->second.after = new_weight;
  edge->second.last_update = updates_;
  if (fresh) edges_at_.insert({{from, edge->first}, {to, edge->first}});
  return true;
}

std::optional<Rank> Plan::find(std::string_view name) const {
  if (const auto planned = vertices_.find(name); planned != vertices_.end()) return planned->second;
  const std::optional<Vertex> vertex = state_.names.find(name);
  return vertex ? std::optional(state_.ranks[*vertex]) : std::nullopt;
}

Rank Plan::rank(std::string_view name) const {
  if (const std::optional<Rank> known = find(name)) return *known;
  throw unknown_vertex(name);
}

Plan::Ends Plan::ends(Rank from, Rank to) const {
  return state_.graph->kind().directed || from < to ? Ends(from, to) : Ends(to, from);
}

std::optional<Decimal> Plan::weight(Rank from, Rank to) const {
  const auto planned = edges_.find(ends(from, to));
  if (planned != edges_.end()) return planned->second.after;
  return std::max(from, to) < state_.graph->size() ? state_.weight(from, to) : std::nullopt;
}

std::vector<Plan::EdgeChange> Plan::changed_edges() const {
  std::vector<EdgeChange> changes;
  for (const auto& [key, edge] : edges_) {
    if (edge.before != edge.after)
      changes.push_back({key.first, key.second, edge.before, edge.after});
  }
  return changes;
}

bool Plan::only_removes() const {
  return added_.empty() && std::ranges::none_of(edges_, [](const auto& edge) {
           return edge.second.after.has_value();
         });
}

std::size_t Plan::lasting_updates() const {
  std::set<std::size_t> lasting;
  for (const auto& [vertex, update] : vertex_updates_) lasting.insert(update);
  for (const auto& [key, edge] : edges_) {
    if (edge.before != edge.after) lasting.insert(edge.last_update);
  }
  return lasting.size();
}

}  // namespace dspc::detail
