// What --answers and --scale take.

#include <fmt/format.h>

#include <cmath>
#include <stdexcept>

#include "cases/blanks.hpp"
#include "dspc/reference/answers.hpp"
#include "statement/magnitudes.hpp"

namespace dspc::reference {
namespace {

constexpr std::array<std::pair<std::string_view, bool Scale::*>, 3> kConventions = {
    {{"normalized", &Scale::normalized},
     {"endpoints", &Scale::endpoints},
     {"ordered", &Scale::ordered}}};

void add_to_scale(std::string_view word, Scale& scale) {
  for (const auto& [name, flag] : kConventions) {
    if (word != name) continue;
    scale.*flag = true;
    return;
  }
  const double factor = read_double(std::string(word)).value_or(0);
  if (factor <= 0 || !std::isfinite(factor)) {
    throw std::invalid_argument(
        "expected plain, or any of normalized, endpoints, ordered and a positive factor, with "
        "commas between");
  }
  scale.factor *= factor;
}

}  // namespace

Answers parse_answers(std::string_view name) {
  std::string names;
  for (const AnswerKind& kind : kAnswerKinds) {
    if (kind.name == name) return kind.answers;
    names += (names.empty() ? "" : ", ") + std::string(kind.name);
  }
  throw std::invalid_argument("expected one of " + names);
}

Scale Scale::parse(std::string_view list) {
  Scale scale;
  for (std::size_t start = 0; start <= list.size() && list != "plain";) {
    const std::size_t end = std::min(list.find(',', start), list.size());
    add_to_scale(trim_blanks(list.substr(start, end - start)), scale);
    start = end + 1;
  }
  return scale;
}

std::string Scale::to_string() const {
  std::string list;
  for (const auto& [name, flag] : kConventions) {
    if (this->*flag) list += fmt::format(",{}", name);
  }
  if (factor != 1) list += fmt::format(",{}", factor);
  return list.empty() ? "plain" : list.substr(1);
}

}  // namespace dspc::reference
