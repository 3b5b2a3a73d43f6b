// Answers as text: ours, and what a subject prints.

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "cases/blanks.hpp"
#include "dspc/reference/statement.hpp"
#include "statement/magnitudes.hpp"

namespace dspc::reference {
namespace {

constexpr const char* kNoPathHint = "Where there is no path, the distance is inf and the count 0.";

std::vector<std::string> split_cells(std::string_view line) {
  std::vector<std::string> cells;
  for (std::size_t start = 0; start <= line.size();) {
    const std::size_t end = std::min(line.find('\t', start), line.size());
    cells.push_back(unquote(trim_blanks(line.substr(start, end - start))));
    start = end + 1;
  }
  return cells;
}

// `what` is "count" or "distance".
BadAnswer negative_number(std::string_view what, double value) {
  const std::string cause = fmt::format("a {} cannot be negative", what);
  return BadAnswer(cause, value == -1 ? kNoPathHint : "");
}

std::optional<Decimal> nearest_distance(double value) {
  if (value < 0) throw negative_number("distance", value);
  if (std::isinf(value)) return std::nullopt;
  if (std::isnan(value) || value >= 1e19) {
    throw BadAnswer("no path has such a length", kNoPathHint);
  }
  // The shortest text that gives this double again, unless that needs too many decimals.
  return Decimal::parse(value < 0.01 ? fmt::format("{:.18f}", std::abs(value))
                                     : fmt::format("{}", value));
}

Count nearest_count(double value, double tolerance) {
  if (value < 0) throw negative_number("count", value);
  const double whole = std::abs(std::round(value));
  if (!std::isfinite(value) || std::abs(value - whole) > tolerance * whole) {
    throw BadAnswer("a count is a whole number");
  }
  return Count::parse(fmt::format("{:.0f}", whole));
}

// For a field that is not in the exact form.
double floating_field(const std::string& text, std::string_view what, const Statement& statement) {
  const std::optional<double> value = read_double(text);
  if (value && *value < 0) throw negative_number(what, *value);
  if (value && statement.tolerance) return *value;
  throw BadAnswer(
      "a distance is a decimal number or inf, and a count is a whole number",
      value ? "If the subject computes in floating point, say so with --tolerance 1e-9." : "");
}

std::optional<Decimal> read_distance(const std::string& text, const Statement& statement) {
  if (text == "inf") return std::nullopt;
  try {
    return Decimal::parse(text);
  } catch (const std::invalid_argument&) {
    return nearest_distance(floating_field(text, "distance", statement));
  }
}

Count read_count(const std::string& text, const Statement& statement) {
  if (!text.empty() && text.find_first_not_of("0123456789") == std::string::npos) {
    return Count::parse(text);
  }
  const double value = floating_field(text, "count", statement);
  return nearest_count(value, statement.tolerance.value_or(0));
}

}  // namespace

Answer floating_answer(double distance, double count, double tolerance) {
  return {nearest_distance(distance), nearest_count(count, tolerance)};
}

AnswerLine parse_answer(std::string_view line, const Statement& statement) {
  line = trim_blanks(line);
  const bool tabs = line.find('\t') != std::string_view::npos;
  std::vector<std::string> fields = tabs ? split_cells(line) : split_fields(line);
  if (fields.size() != 4 && (fields.size() != 3 || statement.answers == Answers::both)) {
    throw BadAnswer("an answer is source, target, distance and count",
                    fields.size() == 3 ? "If the subject gives one value, say so with --answers "
                                         "distances or --answers counts."
                                       : "");
  }
  AnswerLine result{std::move(fields[0]), std::move(fields[1])};
  if (statement.answers != Answers::counts) {
    result.answer.distance = read_distance(fields[2], statement);
  }
  if (statement.answers != Answers::distances) {
    result.answer.count = read_count(fields.back(), statement);
  }
  return result;
}

std::string AnswerLine::to_string() const {
  return fmt::format("{}\t{}\t{}\t{}", quote_cell(source), quote_cell(target),
                     answer.distance ? answer.distance->to_string() : "inf",
                     answer.count.to_string());
}

AnswerLine AnswerLine::parse(std::string_view line) { return parse_answer(line, {}); }

}  // namespace dspc::reference
