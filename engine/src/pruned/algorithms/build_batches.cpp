// The top hubs each reach much of the graph, and their searches mostly wait for memory. So 64 of
// them search as one, with a bit for each. A vertex is then read once for all the hubs that reach
// it at the same distance.
//
// They keep in step, level by level. A shorter path through a higher hub is made of two parts that
// are shorter still, so their labels are there in time, even if that hub is in the same batch.

#include "pruned/algorithms/build_batches.hpp"

#include <atomic>

#include "pruned/algorithms/batch_search.hpp"

namespace dspc::detail {
namespace {

class Batches {
 public:
  Batches(const PrunedLabels& graph, const Settings& settings, PartialLabels& done)
      : graph_(graph), settings_(settings), done_(done) {
    for (const Way way : graph.core.ways())
      searches_.emplace_back(graph.core, way, settings.parallelism.threshold);
  }

  void run() {
    // Few dense hubs mean few and small batches, so that tiny graphs reach all of a build.
    const unsigned most = std::min<unsigned>(settings_.options.dense_hubs, DenseRows::kMaxHubs);
    std::size_t credit = 0;
    for (unsigned batch = 0; batch < most && done_.hubs < graph_.size(); ++batch) {
      const Rank end =
          done_.hubs + std::min({most, BatchSearch::kMaxHubs, graph_.size() - done_.hubs});
      if (!search(done_.hubs, end)) break;
      const std::size_t labels = over_chunks(graph_.size(), [&](Way way, std::size_t chunk) {
        return searches_[way].finish(chunk, done_.lists[way]);
      });
      done_.hubs = end;
      done_.count += labels;
      if (settings_.options.progress) settings_.options.progress(end, graph_.size());
      // Searches that seldom meet are better off alone. A few such batches do not settle it.
      const std::size_t worthwhile = graph_.size() / 8;
      credit = std::min(credit + labels, 16 * worthwhile);
      if (credit < worthwhile) break;
      credit -= worthwhile;
    }
    if (done_.hubs < graph_.size()) hand_over_canonical_labels();
  }

 private:
  /// False if it gave up, because distances grew too long or memory too short.
  bool search(Rank first, Rank end) {
    for (BatchSearch& search : searches_) search.start(graph_, first, end);
    std::size_t visits = end - first;
    for (unsigned distance = 1; visits > 0; ++distance) {
      if (distance > kMaxLevels || !settings_.memory.allows(memory_bytes())) return false;
      over_chunks(visits, [&](Way way, std::size_t chunk) {
        searches_[way].expand(chunk, distance - 1);
        return 0;
      });
      for (const Way way : graph_.core.ways()) {
        BatchSearch& other = way == kForward ? searches_.back() : searches_.front();
        if (distance > 1) searches_[way].note_hubs_within(distance - 1, other.canonical());
      }
      visits = over_chunks(visits, [&](Way way, std::size_t chunk) {
        return searches_[way].visit(chunk, distance, done_.lists[way].uses_vectors());
      });
    }
    return true;
  }

  void hand_over_canonical_labels() {
    for (LabelTable& table : done_.canonical) table.resize(graph_.size());
    over_chunks(graph_.size(), [&](Way way, std::size_t chunk) {
      const auto [first, end] = searches_[way].bounds_of(chunk);
      for (Rank v = first; v < end; ++v) {
        done_.canonical[way].assign(v, searches_[way].canonical().take(v, done_.hubs));
      }
      return 0;
    });
  }

  /// Sums body(way, chunk), in parallel if that concerns enough vertices.
  template <class Body>
  std::size_t over_chunks(std::size_t vertices, Body body) {
    constexpr std::size_t kVisitCost = 32;
    const std::size_t chunks = searches_.front().chunks();
    const std::size_t all = chunks * searches_.size();
    std::atomic<std::size_t> total = 0;
    const auto sum = [&](std::size_t /*thread*/, std::size_t begin, std::size_t end) {
      std::size_t part = 0;
      for (std::size_t i = begin; i < end; ++i)
        part += body(graph_.core.ways()[i / chunks], i % chunks);
      total += part;
    };
    if (settings_.parallelism.is_parallel(kVisitCost * vertices)) {
      settings_.parallelism.workers.for_each_by_thread(all, std::ref(sum));
    } else {
      sum(0, 0, all);
    }
    return total;
  }

  [[nodiscard]] std::size_t memory_bytes() const {
    std::size_t bytes = graph_.memory_bytes() + done_.lists.memory_bytes();
    // The labels of a batch are about to be stored a second time.
    for (const BatchSearch& search : searches_) bytes += 2 * search.memory_bytes();
    return bytes;
  }

  static constexpr unsigned kMaxLevels = 100;
  static_assert(kMaxLevels <= NearLabels::kMaxDistance);
  static_assert(DenseRows::kMaxHubs * BatchSearch::kMaxHubs <= NearLabels::kMaxHubs);

  const PrunedLabels& graph_;
  const Settings& settings_;
  PartialLabels& done_;
  std::vector<BatchSearch> searches_;  // By way.
};

}  // namespace

PartialLabels build_in_batches(const PrunedLabels& graph, const Settings& settings) {
  const PerWay empty(graph.kind().directed, LabelTable(settings.options));
  PartialLabels done{empty, empty};
  for (LabelTable& table : done.lists) table.resize(graph.size());
  if (!graph.kind().weighted) Batches(graph, settings, done).run();
  return done;
}

}  // namespace dspc::detail
