#pragma once

#include <array>
#include <vector>

#include "base/vertex_map.hpp"
#include "dspc/update.hpp"
#include "pruned/algorithms/distance_cache.hpp"
#include "pruned/algorithms/joint_search.hpp"
#include "pruned/algorithms/search.hpp"
#include "pruned/labels/hub_distances.hpp"
#include "pruned/labels/hub_matrix.hpp"
#include "pruned/labels/probe.hpp"

namespace dspc::detail {

/// One thread's scratch space, and what it has done that is not booked yet.
struct alignas(64) ThreadState {
  struct Change {
    Rank vertex;
    Rank hub;
    Outcome outcome;
  };

  Search search;
  Probe probe;
  HubDistances by_hub;
  JointSearch::Scratch gathering;
  std::vector<Arrival*> undecided;
  std::vector<HubMatrix::Witness> witnesses;
  std::vector<Change> changes;
  UpdateReport work;

  /// Notes what its search has cost.
  void note_work() {
    work.visited += search.visited();
    work.parallel_levels += search.parallel_levels();
  }
};

/// Scratch arrays that outlive an update, so that none pays for the size of the graph.
struct Workspace {
  std::array<Search, 2> searches;
  std::array<Probe, 2> probes;
  std::array<VertexMap<Distance>, 2> marks;
  JointSearch joint_search;
  HubMatrix matrix;
  std::array<DistanceCache, 2> distances;
  std::vector<ThreadState> threads;

  [[nodiscard]] std::size_t memory_bytes() const {
    std::size_t bytes = joint_search.memory_bytes() + matrix.memory_bytes();
    for (const ThreadState& thread : threads) {
      bytes += thread.search.memory_bytes() + thread.probe.memory_bytes() +
               thread.by_hub.memory_bytes() + heap_bytes(thread.changes);
    }
    for (const std::size_t i : {0, 1}) {
      bytes += searches[i].memory_bytes() + probes[i].memory_bytes() + marks[i].memory_bytes() +
               distances[i].memory_bytes();
    }
    return bytes;
  }
};

}  // namespace dspc::detail
