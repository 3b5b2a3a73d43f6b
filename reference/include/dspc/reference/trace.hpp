#pragma once

#include <cstddef>
#include <functional>
#include <iosfwd>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "dspc/reference/answers.hpp"
#include "dspc/reference/graph.hpp"
#include "dspc/reference/quoting.hpp"

// The lines of a trace, and the answers to them. See reference/docs/cases.md.

namespace dspc::reference {

struct Operation {
  enum class Type { insert_edge, delete_edge, set_weight, add_vertex, remove_vertex, query };

  Type type = Type::query;
  std::string from;  ///< Or the vertex, where there is just one.
  std::string to;
  std::optional<Decimal> weight;  ///< For set_weight, and optionally for insert_edge.
  std::size_t line = 0;           ///< Where it was read, or 0. No part of its value.
  bool lone = false;              ///< A query of one vertex.
  std::vector<std::string> more;  ///< The vertices of a query after its second.

  /// A query of one vertex or more.
  static Operation query_of(std::vector<std::string> vertices);

  [[nodiscard]] bool is_query() const { return type == Type::query; }
  /// Whether `to` is used.
  [[nodiscard]] bool has_two_vertices() const {
    return type != Type::add_vertex && type != Type::remove_vertex && !lone;
  }
  /// All that it names.
  [[nodiscard]] std::vector<std::string> vertices() const;
  /// Its line, without a newline.
  [[nodiscard]] std::string to_string() const;

  friend bool operator==(const Operation& a, const Operation& b) {
    return a.type == b.type && a.from == b.from && a.to == b.to && a.weight == b.weight &&
           a.lone == b.lone && a.more == b.more;
  }
  friend std::ostream& operator<<(std::ostream& out, const Operation& operation);
};

/// Reads the text of a weight, for callers that round or raise weights. What it throws passes on.
using WeightParser = std::function<Decimal(std::string_view)>;

/// Reads one line, or gives nothing for a blank line or a comment. Throws InputError. The result
/// and the error both carry `number`. `answers` decides how many vertices a query has.
std::optional<Operation> parse_operation(std::string_view line, std::size_t number = 0,
                                         const WeightParser& parse_weight = {},
                                         Answers answers = Answers::both);

/// What each operation means: carries it out on `graph`, and says whether that changed anything.
/// For one that is not allowed, throws InputError with the operation's line and changes nothing.
bool perform(const Operation& operation, Graph& graph);

struct AnswerLine {
  std::string source;
  std::string target;
  Answer answer;

  /// Source, target, distance and count with tabs between, and no newline.
  [[nodiscard]] std::string to_string() const;
  /// The inverse. Spaces may stand for the tabs. Throws InputError.
  static AnswerLine parse(std::string_view line);
  friend bool operator==(const AnswerLine&, const AnswerLine&) = default;
};

}  // namespace dspc::reference
