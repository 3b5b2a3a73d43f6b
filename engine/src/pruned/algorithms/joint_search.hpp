#pragma once

#include <span>
#include <vector>

#include "graph/digraph.hpp"
#include "pruned/algorithms/frontier.hpp"
#include "pruned/labels/label_list.hpp"

namespace dspc::detail {

/// The searches of many hubs that cross one edge, taken as one.
///
/// Beyond the edge they all follow shortest paths from its far end, so they reach a vertex together
/// or not at all. Each vertex is therefore visited once, with all the hubs that come to it, and its
/// list is read and rewritten once. The vertices of one level may be visited in parallel.
class JointSearch {
 public:
  /// A hub by its place among the seeds, and the number of its paths.
  struct HubPaths {
    std::uint32_t seed;
    Count paths;
  };

  /// A visited vertex, and the hubs that it passes on to its neighbours. It is kept while a later
  /// level may read it.
  struct Sender {
    Rank vertex = kNoRank;
    Distance distance = 0;  ///< From the far end.
    std::vector<HubPaths> onward;
  };

  /// What one thread needs to gather arrivals.
  struct Scratch {
    std::vector<Count> paths;  // By seed, and zero between uses.
    std::vector<std::uint64_t> present;
    std::vector<Arrival> arrivals;
  };

  /// `seeds` are the hubs, by rising rank, as they arrive at `far`. There must be one, and the last
  /// search must have ended.
  void start(const Digraph& graph, Way way, Rank far, std::vector<IndexContents::Label> seeds);
  /// Goes on to the next level. False if there is none.
  bool advance();

  [[nodiscard]] std::span<const IndexContents::Label> seeds() const { return seeds_; }
  [[nodiscard]] std::span<const Rank> level() const { return level_; }
  /// Of the level, from the far end.
  [[nodiscard]] Distance distance() const { return frontier_.distance(); }
  /// About how many hubs arrive in this level, over all its vertices.
  [[nodiscard]] std::size_t level_arrivals() const { return level_.size() * mean_hubs_; }

  /// The hubs that come to a vertex of the level, by rising rank.
  std::vector<Arrival>& arrivals(Rank v, Scratch& scratch) const;
  /// Lets these go on from the level's i-th vertex. It takes their counts.
  void send_on(std::size_t i, std::span<Arrival> arrivals);

  [[nodiscard]] std::size_t memory_bytes() const {
    return frontier_.memory_bytes() + heap_bytes(sender_of_) + heap_bytes(senders_) +
           heap_bytes(kept_) + sent_bytes_.bytes();
  }

 private:
  /// Without weights a level is read by the next alone, so levels alternate between two sets of
  /// senders.
  [[nodiscard]] std::size_t sender_index(std::size_t i) const {
    return first_sender_ + (weighted() ? i : 2 * i);
  }
  [[nodiscard]] bool weighted() const { return backward_->weighted(); }
  void keep_level();
  void finish();

  const Adjacency* backward_ = nullptr;
  bool undirected_ = false;
  std::vector<IndexContents::Label> seeds_;
  Frontier frontier_;
  std::span<const Rank> level_;
  std::vector<Kept> kept_;  // Of the last level.
  std::size_t mean_hubs_ = 0;

  std::vector<Sender> senders_;  // Sender 0 is the edge, from which the seeds set out.
  std::size_t first_sender_ = 0;
  std::vector<std::uint32_t> sender_of_;  // By vertex: 0, or the sender that last stood for it.
  ByteTally sent_bytes_;
};

}  // namespace dspc::detail
