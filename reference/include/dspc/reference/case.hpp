#pragma once

#include <cstddef>
#include <iosfwd>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "dspc/reference/graph.hpp"
#include "dspc/reference/trace.hpp"

namespace dspc::reference {

/// A self-contained run: a ranked graph to build on, and a trace. See reference/docs/cases.md.
struct Case {
  Graph graph;
  std::vector<Operation> operations;
  /// The comments above the `graph` line, without their "# ". No part of the value.
  std::vector<std::string> comments;
  /// The cases before it in its file, each closed by a line `end`, which a campaign runs first.
  /// They show state that leaks between cases. No part of the value.
  std::vector<Case> earlier;

  /// The number of vertex, edge and update lines.
  [[nodiscard]] std::size_t size() const;
  [[nodiscard]] std::size_t update_count() const;
  /// The whole file.
  [[nodiscard]] std::string to_string() const;
  /// Reads UTF-8 text, and checks that every operation is allowed. Throws InputError.
  static Case parse(std::string_view text, Answers answers = Answers::both);

  friend bool operator==(const Case& a, const Case& b) {
    return a.graph == b.graph && a.operations == b.operations;
  }
  friend std::ostream& operator<<(std::ostream& out, const Case& input);
};

/// Reads a case line by line, and checks that every operation is allowed.
class CaseParser {
 public:
  /// `answers` decides how many vertices a query has.
  explicit CaseParser(WeightParser parse_weight = {}, Answers answers = Answers::both)
      : parse_weight_(std::move(parse_weight)), answers_(answers) {}

  /// Takes the next line, without its end. Throws InputError with the line's number.
  void feed(std::string_view line);
  /// Whether the `build` line has passed, so that the graph is complete.
  [[nodiscard]] bool built() const { return current_.has_value(); }
  [[nodiscard]] const Case& so_far() const { return case_; }
  /// Throws InputError if the text has ended too early.
  Case finish() &&;

 private:
  void feed_preamble(std::string_view line);
  void feed_graph(std::string_view line);
  void feed_after_end(std::string_view line);

  WeightParser parse_weight_;
  Answers answers_;
  Case case_;
  std::optional<Graph> current_;  // After the operations so far.
  std::size_t line_ = 0;
  bool kind_known_ = false;
  bool ended_ = false;
};

/// "undirected unweighted", and so on.
std::string to_string(Kind kind);

}  // namespace dspc::reference
