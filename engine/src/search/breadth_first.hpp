#pragma once

#include <array>
#include <bit>
#include <vector>

#include "search/path_counter.hpp"

namespace dspc::detail {

/// The two-sided search without weights. It grows one whole level at a time, on the side where that
/// is cheaper, until an arc leads to a vertex of the other side. Every shortest path has exactly
/// one arc between those two last levels. From these arcs it goes back to each end, level by level.
///
/// On a small graph that way back would be a third of the time. So where only the answer is wanted,
/// it counts as it grows, for as long as the counts fit a machine word.
class BreadthFirst {
 public:
  template <class AnyGraph>
  void run(const AnyGraph& graph, const Question& question, PathCounter& counter) {
    const auto [source, target, avoid, wants_waypoints] = question;
    if (marks_.size() < graph.size()) marks_.resize(graph.size());
    counting_ = !wants_waypoints && graph.size() <= kCountsInCache;
    if (counting_ && paths_.size() < graph.size()) paths_.resize(graph.size());
    mark(avoid, Mark::avoided);
    start(kForward, source);
    start(kBackward, target);
    for (Way way = cheaper(graph); !sides_[way].last_level().empty(); way = cheaper(graph)) {
      Side& side = sides_[way];
      link(graph.arcs(way), side.last_level(), sides_[opposite(way)].last_level(),
           mark_of(opposite(way)),
           [&](Rank inner, Rank outer) { side.steps.push_back({inner, outer}); });
      if (!side.steps.empty()) {
        count(graph, way, question, counter);
        break;
      }
      counting_ ? grow<true>(graph.arcs(way), way) : grow<false>(graph.arcs(way), way);
    }
    for (const Side& side : sides_) mark({side.queue.data(), side.end}, Mark::none);
    mark(avoid, Mark::none);
  }

 private:
  enum class Mark : std::uint8_t { none = 0, forward = 1, backward = 2, on_path = 4, avoided = 8 };
  static constexpr Mark mark_of(Way way) { return Mark(1 << way); }

  /// What it costs to start on a row, in arcs.
  static constexpr std::size_t kRowCost = 8;
  /// How many rows are fetched ahead, and how many heads are tested at once.
  static constexpr std::size_t kAhead = 8;
  static constexpr std::size_t kBlock = 8;
  /// With more vertices, a count for each would not stay in the cache.
  static constexpr Rank kCountsInCache = 1 << 16;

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
    if (counting_) paths_[v] = 1;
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

  /// Adds a level.
  template <bool kCounting, class Arcs>
  void grow(const Arcs& arcs, Way way) {
    Side& side = sides_[way];
    const std::size_t room = std::min(side.end + side.levels.back().cost, marks_.size() + 1);
    if (side.queue.size() < room) side.queue.resize(room);
    const std::span<const Rank> level = side.last_level();
    if constexpr (kCounting) {
      // The loop below adds to every head, and so spoils the counts of all but the new level.
      level_paths_.clear();
      for (const Rank v : level) level_paths_.push_back(paths_[v]);
      counting_ = std::ranges::max(level_paths_) >> 32 == 0;  // Then no sum overflows.
    }
    Mark* const marks = marks_.data();
    std::uint64_t* const paths = paths_.data();
    Rank* next = side.queue.data() + side.end;
    for (std::size_t i = 0; i < level.size(); ++i) {
      const std::uint64_t arriving = kCounting ? level_paths_[i] : 0;
      for (const Rank head : arcs.heads(level[i])) {
        // Whether a head is new cannot be predicted, so this loop does not branch on it.
        const auto old = static_cast<unsigned>(marks[head]);
        const auto is_new = static_cast<std::uint64_t>(old == 0);
        marks[head] = Mark(old | is_new << way);
        if constexpr (kCounting) paths[head] = (paths[head] & (is_new - 1)) + arriving;
        *next = head;
        next += is_new;
      }
    }
    side.levels.push_back({side.end});
    side.end = next - side.queue.data();
  }

  /// The steps of this side are the arcs on which it met the other.
  template <class AnyGraph>
  void count(const AnyGraph& graph, Way way, const Question& question, PathCounter& counter) {
    const std::vector<Step>& meetings = sides_[way].steps;
    if (counting_) {
      Shortest found{sides_[kForward].levels.size() + sides_[kBackward].levels.size() - 1, 0};
      for (const auto [inner, outer] : meetings)
        found.count += Count(paths_[inner]) * paths_[outer];
      return counter.settle({question.source, std::move(found)});
    }
    go_back(graph, opposite(way), meetings, &Step::outer);
    go_back(graph, way, meetings, &Step::inner);
    counter.start(graph.size(), question.target);
    for (const Step step : std::views::reverse(sides_[kBackward].steps)) {
      counter.add({step.outer, step.inner, 1});
    }
    for (const Step step : sides_[kForward].steps) counter.add({step.inner, step.outer, 1});
  }

  /// Calls found(tail, head) for each arc from `tails` to `heads`, which have this mark.
  template <class Arcs, class Found>
  void link(const Arcs& arcs, std::span<const Rank> tails, std::span<const Rank> heads, Mark mark,
            Found found) const {
    constexpr std::size_t kSearchCost = 32;
    const Mark* const marks = marks_.data();
    for (const Rank v : tails.first(std::min(kAhead, tails.size()))) arcs.prefetch_row(v);
    for (std::size_t i = 0; i < tails.size(); ++i) {
      if (i + kAhead < tails.size()) arcs.prefetch_row(tails[i + kAhead]);
      const std::span<const Rank> row = arcs.heads(tails[i]);
      if (row.size() > kSearchCost * heads.size()) {
        for (const Rank head : heads) {
          if (std::ranges::binary_search(row, head)) found(tails[i], head);
        }
        continue;
      }
      // Hits are rare, so the heads are tested a block at a time. A short block repeats its last.
      const auto test = [&](std::span<const Rank> block, std::size_t last) {
        unsigned seen = 0;
        for (std::size_t k = 0; k < kBlock; ++k) {
          seen |= static_cast<unsigned>(marks[block[std::min(k, last)]]);
        }
        if ((seen & static_cast<unsigned>(mark)) == 0) [[likely]]
          return;
        unsigned hits = 0;
        for (std::size_t k = 0; k < kBlock; ++k) {
          hits |= unsigned{marks[block[std::min(k, last)]] == mark} << k;
        }
        for (hits &= (2U << last) - 1; hits != 0; hits &= hits - 1) {
          found(tails[i], block[std::countr_zero(hits)]);
        }
      };
      std::size_t at = 0;
      for (; at + kBlock < row.size(); at += kBlock) test(row.subspan(at), kBlock - 1);
      if (!row.empty()) test(row.subspan(at), row.size() - at - 1);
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

  std::vector<Mark> marks_;  // All none between searches.
  std::array<Side, 2> sides_;
  std::vector<Rank> on_path_;
  bool counting_ = false;
  std::vector<std::uint64_t> paths_;  // By vertex, while counting.
  std::vector<std::uint64_t> level_paths_;
};

}  // namespace dspc::detail
