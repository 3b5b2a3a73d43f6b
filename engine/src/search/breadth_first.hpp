#pragma once

#include <array>
#include <vector>

#include "search/path_counter.hpp"

namespace dspc::detail {

/// The two-sided search without weights. It grows one whole level at a time, on the side where that
/// is cheaper, until an arc leads to a vertex of the other side. Every shortest path has exactly
/// one arc between those two last levels. From these arcs it goes back to each end, level by level.
class BreadthFirst {
 public:
  template <class AnyGraph>
  void run(const AnyGraph& graph, Rank source, Rank target, std::span<const Rank> avoid,
           PathCounter& counter) {
    if (marks_.size() < graph.size()) marks_.resize(graph.size());
    mark(avoid, Mark::avoided);
    start(kForward, source);
    start(kBackward, target);
    Way way = cheaper(graph);
    while (!sides_[way].last_level().empty() && !grow(graph.arcs(way), way)) way = cheaper(graph);

    if (!sides_[way].steps.empty()) {
      const std::size_t meetings = sides_[way].steps.size();
      go_back(graph, opposite(way), {sides_[way].steps.data(), meetings}, &Step::outer);
      go_back(graph, way, {sides_[way].steps.data(), meetings}, &Step::inner);
      counter.start(graph.size(), target);
      for (const Step step : std::views::reverse(sides_[kBackward].steps)) {
        counter.add({step.outer, step.inner, 1});
      }
      for (const Step step : sides_[kForward].steps) counter.add({step.inner, step.outer, 1});
    }
    for (const Side& side : sides_) mark({side.queue.data(), side.end}, Mark::none);
    mark(avoid, Mark::none);
  }

 private:
  enum class Mark : std::uint8_t { none = 0, forward = 1, backward = 2, on_path = 4, avoided = 8 };
  static constexpr Mark mark_of(Way way) { return Mark(1 << way); }

  /// What it costs to start on a row, in arcs.
  static constexpr std::size_t kRowCost = 8;

  /// An arc on a shortest path. Its inner end is nearer to where its side started.
  struct Step {
    Rank inner;
    Rank outer;
  };
  struct Level {
    std::size_t begin;
    std::size_t cost = 0;  // Of reading its rows, as far as those are priced.
  };
  struct Side {
    std::vector<Rank> queue;  // Longer than `end`, so that grow() can write without a branch.
    std::size_t end = 0;
    std::size_t priced = 0;
    std::vector<Level> levels;
    std::vector<Step> steps;  // From the meeting back to the start.

    [[nodiscard]] std::span<const Rank> last_level() const {
      return {queue.data() + levels.back().begin, queue.data() + end};
    }
  };

  void mark(std::span<const Rank> vertices, Mark value) {
    Mark* const marks = marks_.data();
    for (const Rank v : vertices) marks[v] = value;
  }

  void start(Way way, Rank v) {
    Side& side = sides_[way];
    if (side.queue.empty()) side.queue.resize(1);
    side.queue[0] = v;
    side.end = 1;
    side.priced = 0;
    side.levels.assign(1, {0});
    side.steps.clear();
    marks_[v] = mark_of(way);
  }

  /// The side whose last level is cheaper to read. The other, which may be huge, is priced only as
  /// far as it takes to tell.
  template <class AnyGraph>
  Way cheaper(const AnyGraph& graph) {
    while (true) {
      const Way way =
          Way(sides_[kBackward].levels.back().cost < sides_[kForward].levels.back().cost);
      Side& side = sides_[way];
      if (side.priced == side.end) return way;
      const auto& arcs = graph.arcs(way);
      const std::size_t end = std::min(side.priced + 32, side.end);
      std::size_t cost = 0;
      for (std::size_t i = side.priced; i < end; ++i) cost += kRowCost + arcs.degree(side.queue[i]);
      side.priced = end;
      side.levels.back().cost += cost;
    }
  }

  /// Adds a level, or returns true with the arcs that lead from the last one to the other side.
  template <class Arcs>
  bool grow(const Arcs& arcs, Way way) {
    Side& side = sides_[way];
    const std::size_t room = std::min(side.end + side.levels.back().cost, marks_.size() + 1);
    if (side.queue.size() < room) side.queue.resize(room);
    const std::span<const Rank> level = side.last_level();
    Mark* const marks = marks_.data();
    Rank* const first = side.queue.data() + side.end;
    Rank* next = first;
    const auto ours = static_cast<unsigned>(mark_of(way));
    const Mark theirs = mark_of(opposite(way));

    for (std::size_t i = 0; i < level.size(); ++i) {
      if (i + kAhead < level.size()) arcs.prefetch_row(level[i + kAhead]);
      unsigned seen = 0;
      for (const Rank head : arcs.heads(level[i])) {
        // Whether a head is new cannot be predicted, so this loop does not branch on it.
        const auto old = static_cast<unsigned>(marks[head]);
        seen |= old;
        marks[head] = Mark(old == 0 ? ours : old);
        *next = head;
        next += static_cast<std::size_t>(old == 0);
      }
      if ((seen & static_cast<unsigned>(theirs)) == 0) continue;
      // The last level is by far the largest, and the rest of it need only be read.
      mark({first, next}, Mark::none);
      link(arcs, level.subspan(i), sides_[opposite(way)].last_level(), theirs,
           [&](Rank inner, Rank outer) { side.steps.push_back({inner, outer}); });
      return true;
    }
    side.levels.push_back({side.end});
    side.end += next - first;
    return false;
  }

  /// Calls found(tail, head) for each arc from `tails` to `heads`, which have this mark.
  template <class Arcs, class Found>
  void link(const Arcs& arcs, std::span<const Rank> tails, std::span<const Rank> heads, Mark mark,
            Found found) const {
    constexpr std::size_t kSearchCost = 32;
    const Mark* const marks = marks_.data();
    for (std::size_t i = 0; i < tails.size(); ++i) {
      if (i + kAhead < tails.size()) arcs.prefetch_row(tails[i + kAhead]);
      const std::span<const Rank> row = arcs.heads(tails[i]);
      if (row.size() > kSearchCost * heads.size()) {
        for (const Rank head : heads) {
          if (std::ranges::binary_search(row, head)) found(tails[i], head);
        }
        continue;
      }
      for (const Rank head : row) {
        if (marks[head] == mark) [[unlikely]]
          found(tails[i], head);
      }
    }
  }

  /// Finds the steps from this side's ends of the meeting arcs back to its start. It clears each
  /// level as it leaves it, so that a neighbour which is still marked lies in the next.
  template <class AnyGraph>
  void go_back(const AnyGraph& graph, Way way, std::span<const Step> steps, Rank Step::* end) {
    Side& side = sides_[way];
    const auto& back = graph.arcs(opposite(way));
    for (; side.levels.size() > 1; end = &Step::inner) {
      mark(side.last_level(), Mark::none);
      side.end = side.levels.back().begin;
      side.levels.pop_back();

      on_path_.clear();
      for (const Step step : steps) {
        if (std::exchange(marks_[step.*end], Mark::on_path) != Mark::on_path) {
          on_path_.push_back(step.*end);
        }
      }
      const std::size_t before = side.steps.size();
      const auto add = [&](Rank inner, Rank outer) { side.steps.push_back({inner, outer}); };
      if (side.levels.size() == 1) {
        for (const Rank v : on_path_) add(side.queue[0], v);
      } else if (costs_less(back, on_path_, side.levels.back().cost)) {
        link(back, on_path_, side.last_level(), mark_of(way), [&](Rank v, Rank u) { add(u, v); });
      } else {
        link(graph.arcs(way), side.last_level(), on_path_, Mark::on_path, add);
      }
      mark(on_path_, Mark::none);
      steps = std::span(side.steps).subspan(before);
    }
  }

  template <class Arcs>
  static bool costs_less(const Arcs& arcs, std::span<const Rank> vertices, std::size_t limit) {
    std::size_t cost = 0;
    for (const Rank v : vertices) cost += kRowCost + arcs.degree(v);
    return cost < limit;
  }

  static constexpr std::size_t kAhead = 8;

  std::vector<Mark> marks_;  // All none between searches.
  std::array<Side, 2> sides_;
  std::vector<Rank> on_path_;
};

}  // namespace dspc::detail
