#include "pruned/algorithms/pruning.hpp"

namespace dspc::detail {
namespace {

/// A path of one or two units needs no pruning test: only a single arc could be shorter, and the
/// search has seen those.
constexpr Distance kTwoArcs = 2;

}  // namespace

Pruning::Pruning(Repair& repair, const Crossing& crossing, const JointSearch& search)
    : repair_(repair),
      search_(search),
      weight_(crossing.weight),
      labels_(repair.labels(crossing.way)),
      hub_labels_(repair.labels(opposite(crossing.way))),
      from_near_(repair.probe(crossing.way, crossing.near, 0)),
      from_far_(repair.probe(crossing.way, crossing.far, 1)) {}

void Pruning::prepare() {
  // Aiming the matrix costs about as much as this many arrivals of each hub do without it.
  constexpr std::size_t kArrivalsPerHub = 24;
  const std::size_t hubs = search_.seeds().size();
  arrivals_ += search_.level_arrivals();
  // Options that force the parallel paths force this one too.
  const std::size_t enough = std::min(kArrivalsPerHub, repair_.settings.parallelism.threshold);
  if (matrix_ || arrivals_ <= enough * hubs || search_.seeds().back().distance > DenseRows::kFar)
    return;
  if (!repair_.has_room_for(hubs * labels_.size())) return;
  repair_.workspace.matrix.aim(hub_labels_, search_.seeds());
  matrix_ = &repair_.workspace.matrix;
}

std::span<Arrival> Pruning::shortest_arrivals(ThreadState& thread, Rank v) const {
  const Distance from_far = search_.distance();
  if (from_far == 0) return search_.arrivals(v, thread.gathering);
  // A shorter path from the near end prunes every hub. This test may miss one, since each hub's
  // own test would find it, so it reads only the dense rows.
  const Rank quick = labels_.rows().hubs() > 0 ? labels_.rows().hubs() : kNoRank;
  if (from_near_.closer(v, weight_ + from_far, quick)) return {};

  std::vector<Arrival>& arrivals = search_.arrivals(v, thread.gathering);
  test_quickly(v, arrivals, thread.undecided);
  if (!thread.undecided.empty()) {
    const Distance longest = std::ranges::max(thread.undecided, {}, &Arrival::distance)->distance;
    if (matrix_ && longest <= DenseRows::kFar && labels_[v].is_narrow()) {
      test_by_matrix(thread, v, longest);
    } else {
      test_by_probe(thread, v);
    }
  }
  std::erase_if(arrivals, [](const Arrival& one) { return one.outcome == Outcome::pruned; });

  // Paths from the far end that stay below the hubs need no test: the search has taken them.
  if (arrivals.empty() || from_far <= kTwoArcs) return arrivals;
  return from_far_.closer(v, from_far, arrivals.back().hub) ? std::span<Arrival>() : arrivals;
}

/// By the dense rows, and by a label for the hub itself, which has the whole old distance.
void Pruning::test_quickly(Rank v, std::span<Arrival> arrivals,
                           std::vector<Arrival*>& undecided) const {
  const LabelList& list = labels_[v];
  undecided.clear();
  std::uint32_t i = 0;
  for (Arrival& arrival : arrivals) {
    const auto [hub, distance] = std::pair(arrival.hub, arrival.distance);
    const Distance in_rows = hub_labels_.least_in_rows(hub, labels_, v, distance);
    if (in_rows < std::min<Distance>(distance, DenseRows::kFar)) {
      arrival.outcome = Outcome::pruned;
      continue;
    }
    if (hub < labels_.rows().hubs() && distance <= DenseRows::kFar) continue;
    i = list.place_from(i, hub);
    if (!list.has_at(i, hub) || !list.live(i)) {
      if (distance > kTwoArcs) undecided.push_back(&arrival);
    } else if (list.distance(i) < distance) {
      arrival.outcome = Outcome::pruned;
    }
  }
}

void Pruning::test_by_matrix(ThreadState& thread, Rank v, Distance longest) const {
  // A hub is at least one unit away from any other.
  const auto witnesses =
      matrix_->select(labels_, v, thread.undecided.back()->hub, longest - 1, thread.witnesses);
  std::size_t group = kNoRank;
  HubMatrix::Bytes known{};
  for (Arrival* arrival : thread.undecided) {
    if (group != arrival->seed / HubMatrix::kGroup) {
      group = arrival->seed / HubMatrix::kGroup;
      known = matrix_->distances(group, witnesses);
    }
    if (known[arrival->seed % HubMatrix::kGroup] < arrival->distance) {
      arrival->outcome = Outcome::pruned;
    }
  }
}

void Pruning::test_by_probe(ThreadState& thread, Rank v) const {
  thread.probe.aim(labels_, v, hub_labels_, thread.undecided.back()->hub);
  for (Arrival* arrival : thread.undecided) {
    if (thread.probe.closer(arrival->hub, arrival->distance)) arrival->outcome = Outcome::pruned;
  }
}

}  // namespace dspc::detail
