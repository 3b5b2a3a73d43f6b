#include "pruned/pruned_labels.hpp"

#include <mutex>
#include <numeric>

#include "base/units.hpp"

namespace dspc::detail {
namespace {

bool hangs_by_one_edge(const Digraph& graph, Rank v) {
  return !graph.kind().directed && graph.degree(v) == 1 && graph.arcs().heads(v).front() < v;
}

LabelList own_label_only(Rank v) {
  LabelList list;
  list.append(v, 0, 1);
  return list;
}

std::vector<Rank> count_holders(const LabelTable& table, const Workers& workers) {
  std::vector<Rank> total(table.size());
  std::mutex adding;
  const std::size_t parts = std::min(workers.size(), 4U);
  workers.for_each(table.size(), std::max<std::size_t>(table.size() / parts + 1, 1024),
                   [&](auto begin, auto end) {
                     std::vector<Rank> held(end);
                     for (auto v = static_cast<Rank>(begin); v < end; ++v) {
                       const LabelList& list = table[v];
                       for (std::size_t i = 0; i + 1 < list.size(); ++i) ++held[list.hubs()[i]];
                     }
                     const std::scoped_lock lock(adding);
                     for (std::size_t hub = 0; hub < end; ++hub) total[hub] += held[hub];
                   });
  return total;
}

}  // namespace

PrunedLabels::PrunedLabels(Digraph graph)
    : core(std::move(graph)),
      leaf_edges(kind(), 0),
      anchor(numbering(size())),
      labels(kind().directed, LabelTable(Options{})),
      holders(kind().directed, {}) {
  std::vector<Edge> outer;
  for (Rank v = 0; v < size(); ++v) {
    if (!hangs_by_one_edge(core, v)) continue;
    anchor[v] = core.arcs().heads(v).front();
    outer.push_back({anchor[v], v, core.arcs().weight_at(v, 0)});
  }
  // From the lowest leaf up, so that an anchor's arcs go from their end, where its leaves are.
  std::for_each(outer.rbegin(), outer.rend(), [&](const Edge& edge) { core.erase(edge); });
  leaf_edges = Digraph(kind(), size(), outer);
}

std::optional<Distance> PrunedLabels::weight(Rank from, Rank to) const {
  return (is_leaf(from) || is_leaf(to) ? leaf_edges : core).arcs().weight(from, to);
}

void PrunedLabels::arcs(Rank v, Way way, std::vector<IndexContents::Arc>& result) const {
  result.clear();
  for (const Digraph* part : {&core, &leaf_edges}) part->arcs(way).append_to(result, v);
  if (leaf_edges.degree(v) == 0) return;
  std::ranges::sort(result, {}, &IndexContents::Arc::neighbour);
}

Digraph PrunedLabels::whole() const {
  std::vector<EdgeChange> outer;
  leaf_edges.for_each_edge(
      [&](Edge e) { outer.push_back({e.from, e.to, kUnreachable, e.weight}); });
  Digraph graph = core;
  graph.apply_all(outer);
  return graph;
}

Shortest PrunedLabels::query(Rank source, Rank target) const {
  if (source == target) return {0, 1};
  Shortest paths = join(labels[kBackward], anchor[source], labels[kForward], anchor[target]);
  if (paths.distance != kUnreachable) paths.distance += to_anchor(source) + to_anchor(target);
  return paths;
}

std::size_t PrunedLabels::memory_bytes() const {
  return core.memory_bytes() + leaf_edges.memory_bytes() + labels.memory_bytes() +
         touched_bytes(anchor) * (1 + holders.ways().size());
}

void PrunedLabels::adopt(PerWay<LabelTable> tables, const Settings& settings) {
  labels = std::move(tables);
  const Workers& workers = settings.parallelism.workers;
  for (const Way way : labels.ways()) {
    holders[way] = count_holders(labels[way], workers);
    for (Rank v = 0; v < size(); ++v) {
      label_count += is_leaf(v) ? 1 : labels[way][v].size() * copies(v);
    }
  }

  const std::uint64_t per_list = label_count / (size() * labels.ways().size() + 1);
  const Rank hubs = DenseRows::hubs_for(kind(), size(), per_list, settings.options);
  const auto top = std::span(holders[kForward]).first(std::min(hubs, size()));
  // A small graph gets them anyway, as it may be about to grow.
  const bool pay = size() <= 4096 ||
                   DenseRows::pay(size(), std::reduce(top.begin(), top.end(), std::uint64_t{0}));
  for (LabelTable& table : labels) {
    table.add_rows(pay ? hubs : 0, settings.memory.beside(memory_bytes()), workers);
  }
}

void PrunedLabels::rescale(unsigned from, unsigned to, const MemoryLimit& memory) {
  for (Digraph* part : {&core, &leaf_edges}) part->rescale(from, to);
  for (LabelTable& table : labels) {
    for (Rank v = 0; v < size(); ++v) {
      LabelList list;
      list.reallocate(table[v].size());
      table[v].for_each([&](Rank hub, Distance distance, const Count& count) {
        list.append(hub, rescaled(distance, from, to), count);
      });
      table.assign(v, std::move(list));
      memory.require(memory_bytes());
    }
  }
}

Rank PrunedLabels::add_vertex() {
  const Rank v = size();
  core.resize(v + 1);
  leaf_edges.resize(v + 1);
  anchor.push_back(v);
  for (const Way way : labels.ways()) {
    labels[way].resize(v + 1);
    labels[way].assign(v, own_label_only(v));
    holders[way].push_back(0);
    ++label_count;
  }
  return v;
}

void PrunedLabels::fold_if_leaf(Rank v) {
  if (!hangs_by_one_edge(core, v) || leaf_edges.degree(v) > 0) return;
  const Edge edge{core.arcs().heads(v).front(), v, core.arcs().weight_at(v, 0)};
  const LabelList& list = labels[kForward][v];
  for (std::size_t i = 0; i + 1 < list.size(); ++i) --holders[kForward][list.hubs()[i]];
  core.erase(edge);
  attach(edge);
}

void PrunedLabels::unfold(Rank v) {
  if (!is_leaf(v)) return;
  const Edge edge{anchor[v], v, to_anchor(v)};
  LabelList list;
  list.reallocate(labels[kForward][edge.from].size() * 5 / 4 + 1);
  for_each_label(v, kForward, [&](Rank hub, Distance distance, const Count& count) {
    list.append(hub, distance, count);
    holders[kForward][hub] += static_cast<Rank>(hub != v);
  });
  detach(v);
  core.insert(edge);
  labels[kForward].assign(v, std::move(list));
}

void PrunedLabels::attach(const Edge& edge) {
  assert(!kind().directed && edge.from < edge.to && degree(edge.to) == 0);
  leaf_edges.insert(edge);
  anchor[edge.to] = edge.from;
  labels[kForward].assign(edge.to, {});
}

void PrunedLabels::detach(Rank leaf) {
  assert(is_leaf(leaf));
  leaf_edges.erase({anchor[leaf], leaf, to_anchor(leaf)});
  anchor[leaf] = leaf;
  labels[kForward].assign(leaf, own_label_only(leaf));
}

}  // namespace dspc::detail
