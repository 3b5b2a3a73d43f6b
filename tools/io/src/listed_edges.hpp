#pragma once

#include <cstdint>
#include <vector>

#include "dspc/io/graph_file.hpp"

namespace dspc::io {

/// The edges of a file while it is read. One without a weight takes 8 bytes here, a third of a
/// Graph::Edge, so that growing the list and merging its repeats need less memory than the result.
class ListedEdges {
 public:
  /// Stands for an infinite weight, since no edge weighs nothing.
  static constexpr Decimal kInfinite{};

  [[nodiscard]] std::size_t size() const { return ends_.size(); }
  [[nodiscard]] Graph::Edge operator[](std::size_t i) const {
    return {Vertex{ends_[i].from}, Vertex{ends_[i].to}, weights_.empty() ? 1 : weights_[i]};
  }

  /// No loop. Either every edge gets a weight after this call, or none does; so too a line.
  void add(std::uint32_t from, std::uint32_t to) { ends_.push_back({from, to}); }
  void add_weight(Decimal weight) { weights_.push_back(weight); }
  void add_line(std::uint64_t line) { lines_.push_back(line); }
  /// Appends edge `i` turned round.
  void add_reverse(std::size_t i);

  /// The first listing of each edge, with its least weight. The rest goes into `report`.
  std::vector<Graph::Edge> merged(std::size_t vertices, bool directed, ReadReport& report) &&;

 private:
  struct Ends {
    std::uint32_t from;
    std::uint32_t to;
    friend bool operator==(Ends, Ends) = default;
  };

  std::uint64_t make_loops_of_repeats(std::size_t vertices, bool directed);

  std::vector<Ends> ends_;
  std::vector<Decimal> weights_;
  std::vector<std::uint64_t> lines_;
};

}  // namespace dspc::io
