#pragma once

#include <iosfwd>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "dspc/reference/types.hpp"

namespace dspc::reference {

enum class Invariant {
  structure,    ///< Order, adjacency and label lists are well formed.
  espc,         ///< Exact shortest path covering: the labels answer every pair rightly.
  canonicity,   ///< The labels are exactly those of the definition.
  application,  ///< A score or a list of paths is right.
};

std::string_view to_string(Invariant invariant);

/// One thing that is wrong, in the user's names.
struct Violation {
  Invariant invariant = Invariant::structure;
  /// The vertex whose labels or edges are at fault; for `espc`, the pair's source.
  std::string vertex;
  /// The label's hub or the edge's other end, if there is one; for `espc`, the pair's target.
  std::optional<std::string> other;
  /// Which of the vertex's lists, in a directed graph.
  std::optional<Direction> direction;
  /// What is wrong, in a few words: "missing label", "wrong count".
  std::string problem;
  /// For `espc` and `canonicity`, the answer or label that is there and the right one. One with no
  /// distance stands for no path or no label.
  std::optional<Answer> found;
  std::optional<Answer> expected;
  /// Whether `expected` is from a search of the graph, and not inferred from other labels.
  bool confirmed = false;
  /// The part of `found` and `expected` that counts.
  Answers judged = Answers::both;
  /// For `application`: the vertices of the query, and the two replies in words.
  std::vector<std::string> asked;
  std::string found_text;
  std::string expected_text;

  /// One line, such as
  /// "canonicity: vertex b, hub a: wrong count: found distance 2, count 1; expected distance 2,
  /// ...".
  [[nodiscard]] std::string to_string() const;
  friend bool operator==(const Violation&, const Violation&) = default;
  friend std::ostream& operator<<(std::ostream& out, const Violation& violation);
};

/// The `espc` violation of a pair whose answer differs from the naive counter's.
Violation wrong_answer(std::string source, std::string target, Answer found, Answer expected);

}  // namespace dspc::reference
