#pragma once

#include <string>
#include <utility>
#include <vector>

#include "dspc/reference/case.hpp"

namespace dspc::reference {

/// A case as three lists of lines, free to be edited in ways that make some of the others invalid.
struct Draft {
  explicit Draft(const Case& input);

  /// Without the lines that are no longer allowed or no longer change the graph.
  [[nodiscard]] Case to_case() const;

  /// Every vertex, in order of first appearance.
  [[nodiscard]] std::vector<std::string> names() const;
  /// Drops every line that mentions one of these vertices.
  void drop_vertices(std::vector<std::string> doomed);
  /// Gives one vertex's edges and operations to another.
  void merge(const std::string& absorbed, const std::string& survivor);
  /// Merges the ends of each of these edges. Of vertices that become one, the highest survives.
  void contract(const std::vector<std::pair<std::string, std::string>>& pairs);
  /// Names the vertices 0, 1, 2... in order of first appearance.
  void renumber();
  /// Multiplies every weight by ten, which keeps all ties.
  void shift_decimal_point();
  /// Makes the weights the least whole numbers in the same proportion.
  void cancel_common_factor();

  Kind kind;
  std::vector<std::string> vertices;
  std::vector<Operation> edges;
  std::vector<Operation> operations;
};

}  // namespace dspc::reference
