#pragma once

#include "pruned/algorithms/repair.hpp"

namespace dspc::detail {

/// Tells which of the paths that a joint search brings over a new edge are not shortest.
///
/// Either there is a shorter path from the far end, or the hub has one that avoids the edge. The
/// edge changes neither, so the labels that show them are there throughout the insertion. That is
/// why no hub has to wait for another.
class Pruning {
 public:
  /// It takes both of the workspace's probes, and its matrix.
  Pruning(Repair& repair, const Crossing& crossing, const JointSearch& search);

  /// Before each level.
  void prepare();
  /// The hubs that come to `v` on shortest paths. It is safe from many threads.
  std::span<Arrival> shortest_arrivals(ThreadState& thread, Rank v) const;

 private:
  // Each marks arrivals as pruned. The first leaves some undecided, for one of the other two.
  void test_quickly(Rank v, std::span<Arrival> arrivals, std::vector<Arrival*>& undecided) const;
  void test_by_matrix(ThreadState& thread, Rank v, Distance longest) const;
  void test_by_probe(ThreadState& thread, Rank v) const;

  Repair& repair_;
  const JointSearch& search_;
  Distance weight_;
  const LabelTable& labels_;
  const LabelTable& hub_labels_;
  const Probe& from_near_;
  const Probe& from_far_;
  const HubMatrix* matrix_ = nullptr;
  std::size_t arrivals_ = 0;
};

}  // namespace dspc::detail
