#include "pruned/algorithms/joint_search.hpp"

#include <algorithm>
#include <bit>

namespace dspc::detail {
namespace {

/// The frontier sums what each sender sends along its arcs. A sender sends this plus its own
/// number, so a vertex that is reached from just one, as most are, need not look for it.
constexpr std::uint64_t kOneSender = std::uint64_t{1} << 32;

std::size_t bytes_of(const std::vector<JointSearch::HubPaths>& hubs) {
  // One count stands for all, since they are multiples of much the same number.
  return heap_bytes(hubs) + (hubs.empty() ? 0 : hubs.size() * hubs[0].paths.memory_bytes());
}

}  // namespace

void JointSearch::start(const Digraph& graph, Way way, Rank far,
                        std::vector<IndexContents::Label> seeds) {
  assert(!seeds.empty());
  backward_ = &graph.arcs(opposite(way));
  undirected_ = !graph.kind().directed;
  seeds_ = std::move(seeds);
  sender_of_.resize(graph.size());
  if (senders_.empty()) senders_.emplace_back();
  senders_[0].onward.clear();
  for (std::uint32_t i = 0; i < seeds_.size(); ++i)
    senders_[0].onward.push_back({i, seeds_[i].count});
  mean_hubs_ = seeds_.size();
  first_sender_ = 1;
  frontier_.start(graph.arcs(way), seeds_.front().hub + 1);
  frontier_.seed(far, 0, kOneSender);
}

bool JointSearch::advance() {
  keep_level();
  first_sender_ = weighted() ? first_sender_ + level_.size() : 3 - first_sender_;
  level_ = frontier_.next_level(kept_);
  if (level_.empty()) {
    finish();
    return false;
  }
  if (senders_.size() < sender_index(level_.size())) senders_.resize(sender_index(level_.size()));
  for (std::size_t i = 0; i < level_.size(); ++i) senders_[sender_index(i)].vertex = kNoRank;
  return true;
}

void JointSearch::keep_level() {
  kept_.clear();
  std::size_t hubs = 0;
  for (std::size_t i = 0; i < level_.size(); ++i) {
    const auto index = static_cast<std::uint32_t>(sender_index(i));
    Sender& sender = senders_[index];
    if (sender.vertex == kNoRank) continue;
    sender_of_[sender.vertex] = index;
    kept_.push_back({sender.vertex, Outcome::passed, sender.distance, kOneSender + index});
    hubs += sender.onward.size();
  }
  if (!kept_.empty()) mean_hubs_ = hubs / kept_.size();
}

void JointSearch::finish() {
  for (const Rank v : frontier_.reached()) sender_of_[v] = 0;
  // The senders keep their room for the next search, unless it is much.
  constexpr std::size_t kBytesKept = std::size_t{1} << 20;
  if (sent_bytes_.bytes() <= kBytesKept) return;
  senders_ = {};
  sent_bytes_ = {};
}

std::vector<Arrival>& JointSearch::arrivals(Rank v, Scratch& scratch) const {
  std::vector<Arrival>& arrivals = scratch.arrivals;
  arrivals.clear();
  const auto arrive = [&](std::uint32_t seed, Count paths) {
    arrivals.push_back(
        {seeds_[seed].hub, seed, seeds_[seed].distance + distance(), std::move(paths)});
  };
  const auto above = std::ranges::lower_bound(seeds_, v, {}, &IndexContents::Label::hub);
  // A seed lies before the edge. Other threads read its list, which must not change even if the
  // labels are wrong.
  if (undirected_ && above != seeds_.end() && above->hub == v) return arrivals;
  const auto end = static_cast<std::uint32_t>(above - seeds_.begin());

  if (frontier_.count(v) < 2 * kOneSender) {
    for (const HubPaths& sent :
         senders_[frontier_.count(v).to_uint64().value_or(0) - kOneSender].onward) {
      if (sent.seed >= end) break;
      arrive(sent.seed, sent.paths);
    }
    return arrivals;
  }

  constexpr std::uint32_t kBits = 64;
  if (scratch.paths.size() < end) scratch.paths.resize(end);
  scratch.present.assign(end / kBits + 1, 0);
  backward_->for_each(v, seeds_.front().hub + 1, [&](Rank tail, Distance weight) {
    // Without weights only the last level has arcs to `v`, so no sender is read after its turn.
    const std::uint32_t from = sender_of_[tail];
    if (from == 0 || senders_[from].distance + weight != distance()) return;
    for (const HubPaths& sent : senders_[from].onward) {
      if (sent.seed >= end) break;
      scratch.paths[sent.seed] += sent.paths;
      scratch.present[sent.seed / kBits] |= std::uint64_t{1} << sent.seed % kBits;
    }
  });
  for (std::uint32_t word = 0; word < scratch.present.size(); ++word) {
    for (std::uint64_t bits = scratch.present[word]; bits != 0; bits &= bits - 1) {
      const std::uint32_t seed = word * kBits + std::countr_zero(bits);
      arrive(seed, std::move(scratch.paths[seed]));
    }
  }
  return arrivals;
}

void JointSearch::send_on(std::size_t i, std::span<Arrival> arrivals) {
  if (arrivals.empty()) return;
  Sender& sender = senders_[sender_index(i)];
  sender.vertex = level_[i];
  sender.distance = distance();
  const std::size_t before = bytes_of(sender.onward);
  sender.onward.clear();
  sender.onward.reserve(arrivals.size());
  for (Arrival& arrival : arrivals)
    sender.onward.push_back({arrival.seed, std::move(arrival.count)});
  sent_bytes_.book(before, bytes_of(sender.onward));
}

}  // namespace dspc::detail
