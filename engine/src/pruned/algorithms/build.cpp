// HP-SPC: each hub in turn searches the vertices below it, and stops where the hubs above it know
// a shorter path.
//
// Pruning only filters: it never changes the distance or count of a label that is due. So a round
// of consecutive hubs can search at once, each pruned by the earlier rounds alone, and what the
// hubs of the round would have pruned for each other is filtered out afterwards. That also lets a
// round's labels be appended vertex range by vertex range, where they find their lists in cache.
//
// The top hubs of an unweighted graph have been done before, in batches.
//
// Distances need only the canonical labels, a third of all, so pruning reads a table of those.

#include "pruned/algorithms/build.hpp"

#include <atomic>
#include <numeric>

#include "pruned/algorithms/build_batches.hpp"
#include "pruned/algorithms/search.hpp"
#include "pruned/labels/probe.hpp"

namespace dspc::detail {
namespace {

constexpr Rank kMaxRoundHubs = 256;
constexpr std::size_t kMaxRoundLabels = std::size_t{1} << 19;

/// What one hub's search found, grouped by stripe: a set of vertices that one thread appends to.
class Candidates {
 public:
  static constexpr std::size_t kStripes = 64;

  /// Marks a vertex to which the hub has only some of the shortest paths.
  static constexpr Outcome kTied = Outcome::renewed_count;

  static std::size_t stripes_for(Rank vertices) {
    return std::min<std::size_t>(vertices / kRun + 1, kStripes);
  }

  Candidates() = default;
  explicit Candidates(const Search& search) : labels_(search.kept().size()) {
    for (const auto& kept : search.kept()) ++starts_[stripe_of(kept.vertex)];
    std::partial_sum(starts_.begin(), starts_.end(), starts_.begin());
    for (const Kept& kept : search.kept()) {
      labels_[--starts_[stripe_of(kept.vertex)]] = kept;
      bytes_ += sizeof(Kept) + kept.count.memory_bytes();
    }
  }

  [[nodiscard]] std::size_t size() const { return labels_.size(); }
  [[nodiscard]] std::size_t memory_bytes() const { return bytes_; }
  [[nodiscard]] std::span<const Kept> in(std::size_t stripe) const {
    return std::span(labels_).subspan(starts_[stripe], starts_[stripe + 1] - starts_[stripe]);
  }

 private:
  static constexpr Rank kRun = 32;
  static std::size_t stripe_of(Rank v) { return v / kRun % kStripes; }

  std::vector<Kept> labels_;
  std::array<std::uint32_t, kStripes + 1> starts_{};
  std::size_t bytes_ = 0;
};

class Builder {
 public:
  Builder(const PrunedLabels& graph, const Settings& settings, PartialLabels done)
      : graph_(graph),
        options_(settings.options),
        parallelism_(settings.parallelism),
        memory_(settings.memory.beside(graph.memory_bytes())),
        canonical_(std::move(done.canonical)),
        lists_(std::move(done.lists)),
        labels_(done.count),
        end_(done.hubs),
        found_(graph.kind().directed, {}),
        within_round_(graph.kind().directed, {}),
        threads_(parallelism_.workers.size()) {
    for (LabelTable& table : canonical_) table.resize(graph.size());
  }

  PerWay<LabelTable> run() && {
    if (end_ < graph_.size()) add_rows_if_they_pay();
    for (Rank hubs = 1; end_ < graph_.size();) {
      if (end_ < DenseRows::kMaxHubs) add_rows_if_they_pay();
      first_ = end_;
      const std::size_t found = search_round(std::min(hubs, graph_.size() - first_));
      const std::size_t kept = append_round(found);
      labels_ += kept;
      // Longer rounds prune less, and hold more.
      const bool wasteful = found - kept > found / 16 || found > kMaxRoundLabels;
      hubs = std::clamp<Rank>(wasteful ? hubs - hubs / 3 : hubs + hubs / 4 + 1, 1, kMaxRoundHubs);

      if (options_.progress) options_.progress(end_, graph_.size());
      memory_.require(memory_bytes());
    }
    return std::move(lists_);
  }

 private:
  struct alignas(64) ThreadState {
    Search search;
    Probe probe;
  };

  void add_rows_if_they_pay() {
    // The lists' length is not known yet. It grows with the graph.
    const Rank hubs =
        DenseRows::hubs_for(graph_.kind(), graph_.size(), graph_.size() / 16, options_);
    if (canonical_[kForward].rows().hubs() > 0) return;
    if (!DenseRows::pay(graph_.size(), labels_)) return;
    for (LabelTable& table : canonical_) {
      table.add_rows(hubs, memory_.beside(memory_bytes()), parallelism_.workers);
    }
  }

  /// Searches from this many hubs, or fewer if what they find takes much of the memory.
  std::size_t search_round(Rank hubs) {
    end_ = first_ + hubs;
    width_ = hubs;
    for (auto& found : found_) found.assign(hubs, {});
    for (auto& distances : within_round_) distances.assign(std::size_t{hubs} * hubs, kUnreachable);
    std::atomic<Rank> next = first_;
    std::atomic<std::size_t> bytes = 0;
    const std::size_t threads = std::min<std::size_t>(threads_.size(), hubs);
    parallelism_.workers.for_each(threads, 1, [&](std::size_t thread, std::size_t) {
      for (Rank hub = 0; bytes <= memory_.stride() && (hub = next++) < end_;) {
        if (graph_.is_leaf(hub)) continue;
        for (const Way way : found_.ways()) {
          search_from(hub, way, threads_[thread]);
          bytes += found_[way][hub - first_].memory_bytes();
        }
      }
    });
    end_ = std::min<Rank>(end_, next);
    found_bytes_ = bytes;

    std::size_t total = 0;
    for (const auto& found : found_) {
      for (const Candidates& candidates : found) total += candidates.size();
    }
    return total;
  }

  void search_from(Rank hub, Way way, ThreadState& thread) {
    thread.probe.aim(canonical_[opposite(way)], hub, canonical_[way]);
    thread.search.start(graph_.core.arcs(way), hub, &canonical_[way], parallelism_);
    thread.search.seed(hub, 0, 1);
    thread.search.run([&](Rank v, Distance distance, const Count&) {
      const std::strong_ordering known = thread.probe.compare(v, distance);
      if (std::is_lt(known)) return Outcome::pruned;
      if (v < end_) within_round(way, v)[hub - first_] = distance;
      return std::is_eq(known) ? Candidates::kTied : Outcome::inserted;
    });
    found_[way][hub - first_] = Candidates(thread.search);
  }

  std::size_t append_round(std::size_t found) {
    std::atomic<std::size_t> kept = 0;
    const std::size_t grain = found >= parallelism_.threshold ? 1 : Candidates::kStripes;
    const std::size_t stripes = Candidates::stripes_for(graph_.size());
    parallelism_.workers.for_each(stripes, grain, [&](auto begin, auto end) {
      for (std::size_t stripe = begin; stripe < end; ++stripe) {
        for (const Way way : found_.ways()) kept += append_stripe(way, stripe);
      }
    });
    return kept;
  }

  std::size_t append_stripe(Way way, std::size_t stripe) {
    std::size_t kept = 0;
    LabelTable& canonical = canonical_[way];
    for (Rank hub = first_; hub < end_; ++hub) {
      const Distance* const from_hub = within_round(opposite(way), hub);
      for (const Kept& label : found_[way][hub - first_].in(stripe)) {
        const Distance known = through_round(from_hub, canonical[label.vertex]);
        if (known < label.distance) continue;
        lists_[way].append(label.vertex, hub, label.distance, label.count);
        // A vertex's own label shows no path between two others.
        if (label.outcome != Candidates::kTied && known > label.distance && label.vertex != hub) {
          canonical.append(label.vertex, hub, label.distance, 1);
        }
        // Lists of one length all grow in the same round, which can take far more than its labels.
        if (kept++ % 256 == 0) memory_.require(memory_bytes());
      }
    }
    return kept;
  }

  /// The least distance through the hubs of this round that the list holds so far.
  [[nodiscard]] Distance through_round(const Distance* from_hub, const LabelList& list) const {
    Distance least = kUnreachable;
    for (std::size_t i = list.size(); i > 0 && list.hubs()[i - 1] >= first_; --i) {
      least = std::min(least, from_hub[list.hubs()[i - 1] - first_] + list.distance(i - 1));
    }
    return least;
  }

  /// The distances at which the hubs of this round reached `v`, itself one of them.
  Distance* within_round(Way way, Rank v) {
    return &within_round_[way][std::size_t{v - first_} * width_];
  }

  [[nodiscard]] std::size_t memory_bytes() const {
    std::size_t bytes = canonical_.memory_bytes() + lists_.memory_bytes() + found_bytes_;
    for (const ThreadState& thread : threads_)
      bytes += thread.search.memory_bytes() + thread.probe.memory_bytes();
    return bytes;
  }

  const PrunedLabels& graph_;
  const Options& options_;
  const Parallelism& parallelism_;
  MemoryLimit memory_;
  PerWay<LabelTable> canonical_;
  PerWay<LabelTable> lists_;
  std::uint64_t labels_;

  Rank first_ = 0;  // The hubs of this round.
  Rank end_;
  Rank width_ = 0;  // How many it was to have.
  std::size_t found_bytes_ = 0;
  PerWay<std::vector<Candidates>> found_;
  PerWay<std::vector<Distance>> within_round_;
  std::vector<ThreadState> threads_;
};

}  // namespace

PerWay<LabelTable> build_lists(const PrunedLabels& graph, const Settings& settings) {
  return Builder(graph, settings, build_in_batches(graph, settings)).run();
}

}  // namespace dspc::detail
