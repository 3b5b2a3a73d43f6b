#include "dspc/reference/violation.hpp"

#include <ostream>

#include "dspc/reference/trace.hpp"

namespace dspc::reference {

std::string_view to_string(Invariant invariant) {
  if (invariant == Invariant::structure) return "structure";
  if (invariant == Invariant::application) return "application";
  return invariant == Invariant::espc ? "espc" : "canonicity";
}

std::string Violation::to_string() const {
  if (invariant == Invariant::application) {
    return std::string(kind_of(judged).name) + ": `" + Operation::query_of(asked).to_string() +
           "`: " + problem + ": found " + found_text + "; expected " + expected_text;
  }
  std::string text = std::string(reference::to_string(invariant)) + ": ";
  if (invariant == Invariant::espc) {
    text += "from " + quote(vertex) + " to " + quote(other.value_or(""));
  } else {
    text += "vertex " + quote(vertex);
    if (other)
      text += (invariant == Invariant::canonicity ? ", hub " : ", entry for ") + quote(*other);
  }
  if (direction) text += *direction == Direction::in ? " (in)" : " (out)";
  text += ": " + problem;

  const auto describe = [this](const Answer& answer) {
    return invariant == Invariant::espc || answer.distance ? answer.to_string(judged) : "no label";
  };
  if (found) text += ": found " + describe(*found);
  if (expected == found) return text;
  if (expected) text += "; expected " + describe(*expected);
  if (expected && !confirmed) text += " (going by the labels around it)";
  return text;
}

std::ostream& operator<<(std::ostream& out, const Violation& violation) {
  return out << violation.to_string();
}

Violation wrong_answer(std::string source, std::string target, Answer found, Answer expected) {
  return {.invariant = Invariant::espc,
          .vertex = std::move(source),
          .other = std::move(target),
          .problem = found.distance == expected.distance ? "wrong count" : "wrong distance",
          .found = std::move(found),
          .expected = std::move(expected),
          .confirmed = true};
}

}  // namespace dspc::reference
