#include "dspc/io/near_name.hpp"

#include "text.hpp"
#include "weights.hpp"

namespace dspc::io {
namespace {

enum class Likeness { none, slip, prefixed, same };

// One character is missing, extra or wrong, or two have changed places.
bool is_slip(std::string_view a, std::string_view b) {
  if (a.size() < b.size()) std::swap(a, b);
  if (a.size() < 3 || a.size() > b.size() + 1) return false;
  const auto [x, y] = std::ranges::mismatch(a, b, {}, to_lower, to_lower);
  a = {x, a.end()};
  b = {y, b.end()};
  if (a.size() > b.size()) return same_word(a.substr(1), b);
  if (a.size() < 2 || same_word(a.substr(1), b.substr(1))) return true;
  return a[0] == b[1] && a[1] == b[0] && same_word(a.substr(2), b.substr(2));
}

// The readers put these before the ids of a bipartite graph, and those of an id space.
bool is_prefixed(std::string_view known, std::string_view name) {
  if (!known.ends_with(name)) return false;
  known.remove_suffix(name.size());
  return known.ends_with(':') || (is_digits(name) && (known == "L" || known == "R"));
}

}  // namespace

std::optional<std::size_t> near_name(std::string_view name, std::size_t count,
                                     const std::function<std::string(std::size_t)>& name_at) {
  constexpr std::size_t kMostNames = 1'000'000;
  name = trim(name);
  const std::optional<std::uint64_t> number = whole_value(name);
  const auto likeness = [&](std::string_view known) {
    if (same_word(trim(known), name) || (number && whole_value(known) == number)) {
      return Likeness::same;
    }
    if (is_prefixed(known, name)) return Likeness::prefixed;
    // Nearly every number is one digit away from another.
    return !number && is_slip(known, name) ? Likeness::slip : Likeness::none;
  };
  std::optional<std::size_t> nearest;
  Likeness best = Likeness::none;
  for (std::size_t i = 0; i < std::min(count, kMostNames) && best != Likeness::same; ++i) {
    if (const Likeness found = likeness(name_at(i)); found > best) {
      best = found;
      nearest = i;
    }
  }
  return nearest;
}

std::string suggest_vertex(const IndexContents& index, std::string_view name) {
  const auto name_at = [&](std::size_t rank) { return index.name(static_cast<Rank>(rank)); };
  const std::optional<std::size_t> near = near_name(name, index.vertex_count(), name_at);
  return near ? "; did you mean " + excerpt(name_at(*near)) + "?" : "";
}

}  // namespace dspc::io
