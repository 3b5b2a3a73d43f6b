// An index from IndexContents. What passes here may still hold wrong labels, which only a checker
// can tell, but it cannot lead the algorithms out of their arrays.

#include "index/layouts.hpp"
#include "index/transfer.hpp"

namespace dspc {
namespace detail {
namespace {

[[noreturn]] void reject(const char* fault) {
  throw DamagedIndex(std::string("ill-formed index: ") + fault);
}

inline void require_sound(bool sound, const char* fault) {
  if (!sound) [[unlikely]]
    reject(fault);
}

void require_sound_labels(std::span<const IndexContents::Label> labels, Rank v) {
  require_sound(!labels.empty() && labels.back() == IndexContents::Label{v, 0, 1},
                "a vertex lacks its own label");
  for (std::size_t i = 0; i + 1 < labels.size(); ++i) {
    require_sound(labels[i].hub < labels[i + 1].hub, "labels are out of order");
    require_sound(labels[i].distance > 0 && labels[i].distance < kDistanceLimit,
                  "a label's distance is out of range");
    require_sound(labels[i].count != 0, "a label counts no paths");
  }
}

Adjacency read_arcs(const IndexContents& contents, Way way) {
  const bool weighted = contents.kind().weighted;
  Adjacency result(weighted);
  result.resize(contents.vertex_count());
  std::vector<IndexContents::Arc> arcs;
  for (Rank v = 0; v < result.size(); ++v) {
    contents.arcs(v, way == kForward ? Direction::out : Direction::in, arcs);
    for (std::size_t i = 0; i < arcs.size(); ++i) {
      const auto [head, weight] = arcs[i];
      require_sound(head < result.size() && head != v, "an edge has no other end");
      require_sound(weighted ? weight > 0 : weight == 1, "a weight is out of range");
      require_sound(i == 0 || arcs[i - 1].neighbour < head, "edges are out of order");
    }
    result.assign(v, arcs);
  }
  return result;
}

Digraph read_graph(const IndexContents& contents) {
  PerWay arcs(contents.kind().directed, Adjacency());
  for (const Way way : arcs.ways()) arcs[way] = read_arcs(contents, way);

  // Tails rise here, so they come to each head in the order of its own row.
  const Adjacency& out = arcs[kForward];
  const Adjacency& in = arcs[kBackward];
  constexpr const char* kDisagree = "the two ends of an edge disagree";
  std::vector<Rank> matched(out.size());
  for (Rank v = 0; v < out.size(); ++v) {
    out.for_each(v, 0, [&](Rank head, Distance weight) {
      const Rank i = matched[head]++;
      require_sound(
          i < in.degree(head) && in.heads(head)[i] == v && in.weight_at(head, i) == weight,
          kDisagree);
    });
  }
  for (Rank v = 0; v < in.size(); ++v) require_sound(matched[v] == in.degree(v), kDisagree);
  return {contents.kind(), std::move(arcs)};
}

/// About how many labels there are, from a few lists.
std::uint64_t count_some_labels(const IndexContents& contents) {
  constexpr std::uint64_t kLists = 64;
  const std::uint64_t size = contents.vertex_count();
  std::uint64_t sampled = 0;
  std::vector<IndexContents::Label> labels;
  for (std::uint64_t i = 0; i < kLists; ++i) {
    for (const Way way : ways_of(contents.kind())) {
      read_list(contents, static_cast<Rank>((2 * i + 1) * size / (2 * kLists)), way, labels);
      sampled += labels.size();
    }
  }
  return sampled * size / kLists;
}

/// Takes names and weights from the contents, and returns their graph.
Digraph read_all_but_labels(const IndexContents& contents, IndexState& state) {
  state.decimals = contents.decimals();
  require_sound(state.decimals <= (contents.kind().weighted ? Decimal::kMaxDecimals : 0),
                "too many decimals");
  for (Rank v = 0; v < contents.vertex_count(); ++v) {
    const std::string name = contents.name(v);
    state.ranks.append(state.names.find_or_add(name));
    require_sound(state.names.size() > v, "two vertices have one name");
  }
  Digraph graph = read_graph(contents);
  Distance sum = 0;
  graph.for_each_edge([&](const Edge& edge) {
    require_sound(edge.weight < kDistanceLimit - sum, "the weights are too large");
    sum += edge.weight;
  });
  state.weigh(graph);
  return graph;
}

}  // namespace

void read_list(const IndexContents& contents, Rank v, Way way,
               std::vector<IndexContents::Label>& labels) {
  contents.labels(v, way == kForward ? Direction::in : Direction::out, labels);
  require_sound_labels(labels, v);
}

}  // namespace detail

Index Index::restore(const IndexContents& contents, Options options) {
  auto state = std::make_unique<State>(std::move(options));
  detail::Digraph graph = detail::read_all_but_labels(contents, *state);
  const detail::Settings settings = state->settings_for_new(state->options);
  const Layout layout = detail::layout_for_stored(
      contents, graph, settings, [&] { return detail::count_some_labels(contents); });
  state->graph = detail::read_layout(contents, std::move(graph), layout, settings);
  return Index(std::move(state));
}

Index Index::rebuild(const IndexContents& contents, Options options) {
  auto state = std::make_unique<State>(std::move(options));
  detail::Digraph graph = detail::read_all_but_labels(contents, *state);
  const Layout layout =
      detail::layout_for_stored(contents, graph, state->settings_for_new(state->options), [&] {
        return detail::estimate_labels(graph, detail::numbering(graph.size()),
                                       state->parallelism.workers, {.searches = 8});
      });
  state->build(std::move(graph), state->ranks.order(), layout);
  return Index(std::move(state));
}

}  // namespace dspc
