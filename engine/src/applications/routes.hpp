#pragma once

#include <unordered_map>
#include <vector>

#include "dspc/index.hpp"

namespace dspc::applications {

/// The shortest paths from a source to a target, as a graph. Labels tell of each vertex when it is
/// first asked about. Where they cannot, one search tells of all those on the paths.
class Routes {
 public:
  struct Node;
  struct Step {
    Node* to;
    Decimal weight;
  };
  struct Node {
    Vertex vertex;
    Answer onward;            // From here to the target.
    std::vector<Step> steps;  // Empty until asked for.
  };

  Routes(const Index& index, Vertex source, Vertex target, std::span<const Vertex> avoid)
      : index_(index), target_(target), by_labels_(index.has_labels() && avoid.empty()) {
    if (!by_labels_) {
      for (auto& [vertex, onward] : index.waypoints(source, target, avoid)) {
        nodes_.emplace(vertex, Node{vertex, std::move(onward), {}});
      }
    }
    start_ = &node(source);
  }

  /// None if the target is unreachable.
  [[nodiscard]] Node* start() const { return start_->onward.distance ? start_ : nullptr; }
  [[nodiscard]] bool is_end(const Node& node) const { return node.vertex == target_; }

  /// Highest rank first. Only the target has none.
  const std::vector<Step>& steps(Node& from) {
    if (!from.steps.empty() || is_end(from)) return from.steps;
    std::vector<Step> steps;
    Count paths;
    for (const auto [vertex, weight] : index_.neighbours(from.vertex)) {
      Node& to = node(vertex);
      if (!to.onward.distance || *to.onward.distance + weight != from.onward.distance) continue;
      steps.push_back({&to, weight});
      paths += to.onward.count;
    }
    if (paths != from.onward.count) throw DamagedIndex("the labels disagree with the graph");
    return from.steps = std::move(steps);
  }

 private:
  Node& node(Vertex vertex) {
    if (const auto known = nodes_.find(vertex); known != nodes_.end()) return known->second;
    if (!by_labels_) return off_the_paths_;
    return nodes_.emplace(vertex, Node{vertex, index_.query(vertex, target_), {}}).first->second;
  }

  const Index& index_;
  Vertex target_;
  bool by_labels_;
  std::unordered_map<Vertex, Node> nodes_;
  Node off_the_paths_{};
  Node* start_ = nullptr;
};

}  // namespace dspc::applications
