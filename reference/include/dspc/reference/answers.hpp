#pragma once

#include <array>
#include <cstddef>
#include <string>
#include <string_view>
#include <variant>
#include <vector>

#include "dspc/reference/types.hpp"

// The kinds of answer that a subject can give. See tools/docs/verify.md.

namespace dspc::reference {

struct AnswerKind {
  enum class Form { counts, score, paths };

  Answers answers;
  std::string_view name;  ///< After --answers.
  Form form;
  std::size_t vertices;  ///< In a query; 0 for any number.
};

/// In the order of Answers.
inline constexpr std::array<AnswerKind, 7> kAnswerKinds = {{
    {Answers::both, "both", AnswerKind::Form::counts, 2},
    {Answers::distances, "distances", AnswerKind::Form::counts, 2},
    {Answers::counts, "counts", AnswerKind::Form::counts, 2},
    {Answers::betweenness, "betweenness", AnswerKind::Form::score, 1},
    {Answers::edge_betweenness, "edge-betweenness", AnswerKind::Form::score, 2},
    {Answers::group_betweenness, "group-betweenness", AnswerKind::Form::score, 0},
    {Answers::paths, "paths", AnswerKind::Form::paths, 2},
}};

constexpr const AnswerKind& kind_of(Answers answers) {
  return kAnswerKinds.at(static_cast<std::size_t>(answers));
}
constexpr bool is_score(Answers answers) {
  return kind_of(answers).form == AnswerKind::Form::score;
}
/// The kind of this name. Throws std::invalid_argument.
Answers parse_answers(std::string_view name);

/// The vertices of a path, from its source to its target.
using NamedPath = std::vector<std::string>;
/// What a subject gives for one query, in each of the three forms.
using Reply = std::variant<Answer, double, std::vector<NamedPath>>;

/// How a subject's scores differ from the plain ones, which are not normalized, leave out a path's
/// ends, and take unordered pairs if the graph is undirected.
struct Scale {
  bool normalized = false;  ///< Divided by the number of pairs that could add to a score.
  bool endpoints = false;   ///< A path also counts for its two ends.
  bool ordered = false;     ///< An undirected pair counts once in each direction.
  double factor = 1;        ///< Then multiplied by this.

  /// Reads "plain", or a list such as "normalized,endpoints" or "ordered,0.5". Throws
  /// std::invalid_argument.
  static Scale parse(std::string_view list);
  /// The inverse.
  [[nodiscard]] std::string to_string() const;
  friend bool operator==(const Scale&, const Scale&) = default;
};

}  // namespace dspc::reference
