#pragma once

#include <string>
#include <string_view>

#include "dspc/reference/runner.hpp"

namespace dspc::reference {

inline constexpr std::string_view kWrongDistance = "a wrong distance";
inline constexpr std::string_view kWrongCount = "a wrong count";
inline constexpr std::string_view kDistanceOverflow = "a distance that overflows";
inline constexpr std::string_view kCountOverflow = "a count that overflows";

/// The failure's wrong answer, or null.
const Violation* wrong_answer_of(const Failure& failure);

/// A message up to its first number, name or detail, which shrinking would change.
std::string gist(std::string_view message);

/// In an error, what comes before the lines that a command printed on its standard error.
inline constexpr std::string_view kStandardError = "; its standard error ended with:";

/// A subject's text without colours and other control characters, but for its line breaks.
std::string printable(std::string_view text);

/// Whether a smaller case that fails as `found` still shows a failure of this kind.
bool is_like(const Failure& found, std::string_view kind);

/// The last update of the case, if it has one.
std::span<const Operation> last_update_of(const Case& input);

/// The graph after all the case's updates.
Graph last_graph_of(const Case& input);

/// Whether it starts with more vertices than any small generated case has.
inline bool is_large(const Case& input) { return input.graph.vertex_count() > 30; }

inline Statement statement_for(const Subject& subject, const RunOptions& options) {
  return options.statement ? *options.statement : subject.statement();
}

}  // namespace dspc::reference
