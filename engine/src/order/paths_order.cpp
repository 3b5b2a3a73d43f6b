// A greedy order: next comes the vertex that covers most of the shortest paths not yet covered.
//
// The paths are sampled as search trees from random roots. The vertices ranked so far are given
// distance labels, which prune the trees to the uncovered paths, so trees get smaller as the order
// grows and more of them fit the same budget. Each round samples afresh and ranks vertices until
// its sample is too thin to trust.

#include <numeric>
#include <queue>
#include <random>

#include "order/order.hpp"
#include "order/tree_sample.hpp"
#include "pruned/algorithms/search.hpp"
#include "pruned/labels/probe.hpp"

namespace dspc::detail {
namespace {

constexpr std::size_t kPathsPerVertex = 8;
constexpr std::size_t kMaxPaths = std::size_t{1} << 26;
constexpr std::size_t kTreesAtOnce = 8;

class PathsOrder {
 public:
  PathsOrder(const Digraph& graph, const Settings& settings)
      : graph_(graph),
        workers_(settings.parallelism.workers),
        memory_(settings.memory.beside(graph.memory_bytes())),
        labels_(graph.kind().directed, LabelTable(settings.options)),
        unranked_(graph.size()),
        ranked_(graph.size()),
        threads_(std::min<std::size_t>(workers_.size(), kTreesAtOnce)) {
    for (LabelTable& table : labels_) {
      table.resize(graph.size());
      const Rank hubs = DenseRows::hubs_for(graph.kind(), graph.size(), 0, settings.options);
      table.add_rows(hubs, memory_.beside(labels_.memory_bytes()), workers_);
    }
    for (ThreadState& thread : threads_) thread.place.resize(graph.size());
    std::iota(unranked_.begin(), unranked_.end(), 0);
  }

  std::vector<Rank> run() && {
    while (!unranked_.empty()) {
      rank_from(sample_trees());
      std::erase_if(unranked_, [&](Rank v) { return ranked_[v]; });
    }
    return std::move(order_);
  }

 private:
  using Tree = std::vector<TreeSample::Branch>;
  struct alignas(64) ThreadState {
    Search search;
    Probe probe;
    std::vector<std::uint32_t> place;  // Of a vertex in the tree being grown.
  };

  TreeSample sample_trees() {
    TreeSample sample(graph_.size());
    const std::size_t budget = std::min(kPathsPerVertex * graph_.size(), kMaxPaths);
    for (std::size_t used = 0; used < unranked_.size() && sample.paths() < budget;) {
      std::vector<Tree> trees(std::min(kTreesAtOnce, unranked_.size() - used));
      for (std::size_t i = used; i < used + trees.size(); ++i) {
        std::swap(unranked_[i], unranked_[i + random_() % (unranked_.size() - i)]);
      }
      workers_.for_each(threads_.size(), 1, [&](std::size_t begin, std::size_t end) {
        for (std::size_t thread = begin; thread < end; ++thread) {
          for (std::size_t i = thread; i < trees.size(); i += threads_.size()) {
            const Way way = graph_.ways()[i % graph_.ways().size()];
            trees[i] = grow_tree(unranked_[used + i], way, threads_[thread]);
          }
        }
      });
      for (const Tree& tree : trees) sample.add(tree);
      used += trees.size();
      memory_.require(labels_.memory_bytes() + sample.memory_bytes());
    }
    return sample;
  }

  void rank_from(TreeSample sample) {
    // Scores only fall, so a stale entry can wait until it comes up. ~v favours the lower number.
    std::priority_queue<std::pair<std::uint64_t, Rank>> queue;
    for (const Rank v : unranked_) queue.emplace(sample.score(v), ~v);
    for (const std::size_t too_thin = sample.paths() / 2; sample.paths() > too_thin;) {
      const auto [score, key] = queue.top();
      queue.pop();
      if (const Rank v = ~key; score == sample.score(v)) {
        sample.cover(v);
        rank_next(v);
      } else {
        queue.emplace(sample.score(v), key);
      }
    }
  }

  void rank_next(Rank hub) {
    const auto rank = static_cast<Rank>(order_.size());
    for (const Way way : graph_.ways()) {
      const Search& search = search_uncovered(hub, way, threads_.front());
      for (const auto& kept : search.kept()) {
        labels_[way].append(kept.vertex, rank, kept.distance, 1);
      }
    }
    ranked_[hub] = true;
    order_.push_back(hub);
  }

  Tree grow_tree(Rank root, Way way, ThreadState& thread) const {
    const Search& search = search_uncovered(root, way, thread);
    Tree tree;
    for (const auto& kept : search.kept()) {
      const Rank v = kept.vertex;
      std::uint32_t parent = TreeSample::kNone;
      graph_.arcs(opposite(way)).for_each(v, 0, [&](Rank u, Distance weight) {
        const std::uint32_t place = thread.place[u];
        const bool in_tree = place < tree.size() && tree[place].vertex == u;
        if (in_tree && search.kept()[place].distance + weight == kept.distance) parent = place;
      });
      thread.place[v] = static_cast<std::uint32_t>(tree.size());
      tree.push_back({v, parent});
    }
    return tree;
  }

  /// Keeps the vertices to which some shortest path from the root avoids all ranked vertices.
  const Search& search_uncovered(Rank root, Way way, ThreadState& thread) const {
    thread.probe.aim(labels_[opposite(way)], root, labels_[way]);
    thread.search.start(graph_.arcs(way), 0, &labels_[way], serial_);
    thread.search.seed(root, 0);
    thread.search.run([&](Rank v, Distance distance, const Count&) {
      return ranked_[v] || thread.probe.closer(v, distance) ? Outcome::pruned : Outcome::passed;
    });
    return thread.search;
  }

  const Digraph& graph_;
  const Workers& workers_;
  MemoryLimit memory_;
  Parallelism serial_;
  PerWay<LabelTable> labels_;  // By vertex; their hubs are places in order_.
  std::vector<Rank> order_;
  std::vector<Rank> unranked_;
  std::vector<bool> ranked_;
  std::vector<ThreadState> threads_;
  std::mt19937_64 random_;  // The standard fixes its output, so the order is the same everywhere.
};

}  // namespace

std::vector<Rank> order_by_paths(const Digraph& graph, const Settings& settings) {
  return PathsOrder(graph, settings).run();
}

}  // namespace dspc::detail
