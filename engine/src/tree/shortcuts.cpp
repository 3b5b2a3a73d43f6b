#include "tree/shortcuts.hpp"

#include <map>
#include <queue>

#include "base/units.hpp"

namespace dspc::detail {
namespace {

Shortest edge_alone(const Digraph& graph, Way way, Rank v, Rank ancestor) {
  const std::optional<Distance> weight = graph.arcs(opposite(way)).weight(v, ancestor);
  return weight ? Shortest{*weight, 1} : Shortest{};
}

/// A step is one triangle of compute_all(). One that must be searched for takes this many.
constexpr std::uint64_t kStepsToSearch = 8;

constexpr std::uint64_t triangles_at(std::uint64_t shortcuts) {
  return shortcuts * (shortcuts + 1) / 2;
}

}  // namespace

// Eliminates the vertices from the lowest up: the parent inherits the other higher neighbours.
Shortcuts::Shortcuts(const Digraph& graph, const MemoryLimit& memory)
    : above_(graph.size()),
      below_(graph.size()),
      paths_(graph.kind().directed, std::vector<std::vector<Shortest>>(graph.size())) {
  std::vector<Rank> merged;
  const auto inherit = [&](Rank v, std::span<const Rank> ancestors) {
    merged.clear();
    std::ranges::set_union(above(v), ancestors, std::back_inserter(merged));
    if (merged.size() > above(v).size()) above_[v] = ShortList<Rank>(merged);
  };
  std::vector<std::uint32_t> scratch(graph.size());
  for (Rank v = graph.size(); v-- > 0;) {
    for (const Way way : graph.ways()) {
      const std::span<const Rank> heads = graph.arcs(way).heads(v);
      inherit(v, heads.first(place_in(heads, v)));
    }
    const std::span<const Rank> ancestors = above(v);
    if (!ancestors.empty()) inherit(ancestors.back(), ancestors.first(ancestors.size() - 1));
    for (const Rank ancestor : ancestors) ++scratch[ancestor];
    count_ += ancestors.size();
    triangles_ += triangles_at(ancestors.size());
    memory.require(memory_bytes());
  }

  for (Rank v = 0; v < graph.size(); ++v) {
    below_[v].reserve(scratch[v]);
    for (const Rank ancestor : above(v)) below_[ancestor].push_back(v);
    for (auto& paths : paths_) paths[v].resize(above(v).size());
  }
  for (Rank v = graph.size(); v-- > 0;) compute_all(graph, v, scratch);
}

std::size_t Shortcuts::memory_bytes() const {
  const std::size_t ways = paths_.ways().size();
  const std::size_t per_vertex =
      2 * sizeof(ShortList<Rank>) + ways * sizeof(std::vector<Shortest>) + (2 + ways) * 16;
  return above_.size() * per_vertex + count_ * (2 * sizeof(Rank) + ways * sizeof(Shortest));
}

void Shortcuts::add_vertex() {
  above_.emplace_back();
  below_.emplace_back();
  for (auto& paths : paths_) paths.emplace_back();
}

// As in the constructor, but only at the vertices that gain an ancestor, and at each of them once.
void Shortcuts::connect(std::span<const EdgeChange> changes, std::uint64_t& steps) {
  std::map<Rank, std::vector<Rank>, std::greater<>> inherited;
  for (const EdgeChange& edge : changes) {
    const auto [high, low] = std::minmax(edge.from, edge.to);
    if (edge.before == kUnreachable) inherited[low].push_back(high);
  }
  std::map<Rank, std::vector<Rank>> newly_below;
  while (!inherited.empty()) {
    auto next = inherited.extract(inherited.begin());
    const Rank v = next.key();
    std::vector<Rank>& gained = next.mapped();
    steps += gained.size();
    std::erase_if(gained, [&](Rank u) { return std::ranges::binary_search(above(v), u); });
    if (gained.empty()) continue;
    std::ranges::sort(gained);
    gained.erase(std::ranges::unique(gained).begin(), gained.end());
    widen(v, gained);
    for (const Rank ancestor : gained) newly_below[ancestor].push_back(v);
    std::vector<Rank>& of_parent = inherited[above(v).back()];
    of_parent.insert(of_parent.end(), above(v).begin(), above(v).end() - 1);
  }
  for (const auto& [ancestor, falling] : newly_below) {
    ShortList<Rank>& list = below_[ancestor];
    for (const Rank v : std::views::reverse(falling)) list.push_back(v);
    Rank* const end = list.data() + list.size();
    Rank* const middle = end - falling.size();
    std::inplace_merge(std::lower_bound(list.data(), middle, *middle), middle, end);
  }
}

/// Gives `v` a shortcut to each of these rising ancestors, which it lacks.
void Shortcuts::widen(Rank v, std::span<const Rank> ancestors) {
  std::vector<Rank> merged;
  std::ranges::merge(above(v), ancestors, std::back_inserter(merged));
  for (auto& paths : paths_) {
    std::vector<Shortest> wider(merged.size());
    for (std::size_t i = 0, at = 0; i < paths[v].size(); ++at) {
      if (merged[at] == above(v)[i]) wider[at] = std::move(paths[v][i++]);
    }
    paths[v] = std::move(wider);
  }
  count_ += ancestors.size();
  triangles_ += triangles_at(merged.size()) - triangles_at(above(v).size());
  above_[v].assign(merged);
}

/// All the shortcuts of `v`, from those of the vertices below it.
void Shortcuts::compute_all(const Digraph& graph, Rank v, std::vector<std::uint32_t>& places) {
  for (std::uint32_t i = 0; i < above(v).size(); ++i) places[above(v)[i]] = i;
  for (const Way way : paths_.ways()) {
    std::vector<Shortest>& own = paths_[way][v];
    for (std::size_t i = 0; i < own.size(); ++i) own[i] = edge_alone(graph, way, v, above(v)[i]);
    for (const Rank middle : below(v)) {
      const std::span<const Rank> ancestors = above(middle);
      const std::span<const Shortest> first = paths(way, middle);
      const std::size_t end = place(middle, v);
      const Shortest& second = paths(opposite(way), middle)[end];
      for (std::size_t i = 0; i < end; ++i) own[places[ancestors[i]]].offer(first[i], second);
    }
  }
}

/// Computes all the shortcuts of this vertex and of the higher ones, and notes those that change.
void Shortcuts::recompute_from(const Digraph& graph, Rank lowest,
                               PerWay<std::vector<Changed>>& changed) {
  std::vector<std::uint32_t> places(lowest);
  PerWay<std::vector<Shortest>> old(graph.kind().directed, {});
  for (Rank v = lowest + 1; v-- > 0;) {
    for (const Way way : paths_.ways()) old[way] = paths_[way][v];
    compute_all(graph, v, places);
    for (const Way way : paths_.ways()) {
      for (std::size_t i = 0; i < above(v).size(); ++i) {
        if (paths(way, v)[i] != old[way][i]) changed[way].push_back({v, above(v)[i]});
      }
    }
  }
}

/// One shortcut, from its edge and its lower triangles.
Shortest Shortcuts::compute(const Digraph& graph, Way way, Rank v, Rank ancestor,
                            std::uint64_t& steps) const {
  Shortest best = edge_alone(graph, way, v, ancestor);
  std::span<const Rank> others = below_[ancestor];
  if (!below_[v].empty()) others = others.subspan(place_in(others, below_[v][0]));
  auto other = others.begin();
  for (const Rank middle : below(v)) {
    while (other != others.end() && *other < middle) ++other;
    if (other == others.end()) break;
    if (*other != middle) continue;
    best.offer(paths(way, middle)[place(middle, ancestor)],
               paths(opposite(way), middle)[place(middle, v)]);
    steps += kStepsToSearch;
  }
  steps += (below(v).size() + (other - others.begin())) / 2;
  return best;
}

/// Calls suspect(way, vertex, ancestor) for each shortcut that the i-th of `v`, at this distance,
/// equals or beats as one side of a lower triangle.
template <class Suspect>
void Shortcuts::check_triangles(Way way, Rank v, std::size_t i, Distance distance,
                                Suspect suspect) const {
  const std::span<const Rank> ancestors = above(v);
  for (std::size_t j = 0; j < ancestors.size(); ++j) {
    const Distance other_side = paths(opposite(way), v)[j].distance;
    if (j == i || other_side == kUnreachable) continue;
    const auto [high, low] = std::minmax(ancestors[i], ancestors[j]);
    const Way along = i < j ? way : opposite(way);
    if (distance + other_side <= paths(along, low)[place(low, high)].distance) {
      suspect(along, low, high);
    }
  }
}

// From the lowest vertex up, so that each shortcut is computed once, from final values.
PerWay<std::vector<Shortcuts::Changed>> Shortcuts::update(const Digraph& graph,
                                                          std::span<const EdgeChange> changes,
                                                          std::uint64_t& steps) {
  const bool directed = graph.kind().directed;
  const std::uint64_t allowed = steps + steps_for_all() + 8 * kStepsToSearch;
  std::priority_queue<std::tuple<Rank, Rank, Way>> suspects;
  const auto suspect = [&](Way way, Rank v, Rank ancestor) {
    steps += kStepsToSearch;
    suspects.emplace(v, ancestor, directed ? way : kForward);
  };
  for (const EdgeChange& edge : changes) {
    const auto [high, low] = std::minmax(edge.from, edge.to);
    suspect(edge.from == high ? kForward : kBackward, low, high);
  }

  PerWay<std::vector<Changed>> changed(directed, {});
  while (!suspects.empty()) {
    const auto next = suspects.top();
    while (!suspects.empty() && suspects.top() == next) suspects.pop();
    const auto [v, ancestor, way] = next;
    if (steps > allowed) {
      recompute_from(graph, v, changed);
      steps += steps_for_all();
      break;
    }
    const std::size_t i = place(v, ancestor);
    assert(above(v)[i] == ancestor);
    Shortest& held = paths_[way][v][i];
    Shortest fresh = compute(graph, way, v, ancestor, steps);
    if (fresh == held) continue;
    check_triangles(way, v, i, std::min(fresh.distance, held.distance), suspect);
    steps += kStepsToSearch * (above(v).size() - 1);
    held = std::move(fresh);
    changed[way].push_back({v, ancestor});
  }
  return changed;
}

void Shortcuts::rescale(unsigned from, unsigned to) {
  for (auto& by_vertex : paths_) {
    for (std::vector<Shortest>& paths : by_vertex) {
      for (Shortest& each : paths) {
        if (each.distance != kUnreachable) each.distance = rescaled(each.distance, from, to);
      }
    }
  }
}

}  // namespace dspc::detail
