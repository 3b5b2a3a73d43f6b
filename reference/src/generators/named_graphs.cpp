#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <charconv>

#include "dspc/reference/generators.hpp"
#include "generators/shapes.hpp"

namespace dspc::reference {
namespace {

// A slip of the finger must not take all memory.
constexpr std::uint64_t kMostGeneratedVertices = 10'000'000;
constexpr std::uint64_t kMostGeneratedEdges = 50'000'000;

struct NamedFamily {
  std::string_view name;
  bool two_sizes;
  Shape (*make)(Rank a, Rank b, Random& random);
};

constexpr std::array<NamedFamily, 11> kNamedFamilies = {{
    {"path", false, [](Rank n, Rank, Random&) { return shapes::path(n); }},
    {"cycle", false, [](Rank n, Rank, Random&) { return shapes::cycle(n); }},
    {"star", false, [](Rank n, Rank, Random&) { return shapes::star(n); }},
    {"tree", false, [](Rank n, Rank, Random& r) { return shapes::tree_with_chords(n, n / 10, r); }},
    {"diamonds", false, [](Rank n, Rank, Random&) { return shapes::diamonds(n); }},
    {"clique", false, [](Rank n, Rank, Random&) { return shapes::clique(n); }},
    {"random", false, [](Rank n, Rank, Random& r) { return shapes::uniform(n, 2UL * n, r); }},
    {"power-law", false, [](Rank n, Rank, Random& r) { return shapes::power_law(n, 2, r); }},
    {"components", false, [](Rank n, Rank, Random& r) { return shapes::components(n, 200, r); }},
    {"grid", true, [](Rank a, Rank b, Random&) { return shapes::grid(a, b); }},
    {"bipartite", true, [](Rank a, Rank b, Random&) { return shapes::layers(std::array{a, b}); }},
}};

const NamedFamily* family_of(std::string_view spec) {
  const std::size_t colon = spec.find(':');
  const auto* family = std::ranges::find(kNamedFamilies, spec.substr(0, colon), &NamedFamily::name);
  return colon == std::string_view::npos || family == kNamedFamilies.end() ? nullptr : family;
}

// 0 for anything but a positive number.
Rank size_in(std::string_view text) {
  Rank size = 0;
  const auto read = std::from_chars(text.data(), text.data() + text.size(), size);
  return read.ptr == text.data() + text.size() ? size : 0;
}

bool is_too_large(std::string_view family, std::uint64_t a, std::uint64_t b) {
  if (std::max(a, b) > kMostGeneratedVertices) return true;
  if (family == "clique") return a * (a - 1) / 2 > kMostGeneratedEdges;
  if (family == "bipartite") return a * b > kMostGeneratedEdges;
  return (family == "diamonds" ? 3 * a + 1 : a * b) > kMostGeneratedVertices;
}

}  // namespace

bool is_graph_spec(std::string_view text) { return family_of(text) != nullptr; }

Graph generate_graph(std::string_view spec, Kind kind, std::uint64_t seed) {
  const NamedFamily* family = family_of(spec);
  const std::string_view sizes = spec.substr(spec.find(':') + 1);
  const std::size_t cross = sizes.find('x');
  const bool two_sizes = cross != std::string_view::npos;
  const Rank a = size_in(sizes.substr(0, cross));
  const Rank b = two_sizes ? size_in(sizes.substr(cross + 1)) : 1;
  if (family == nullptr || family->two_sizes != two_sizes || a == 0 || b == 0) {
    throw InputError(fmt::format("{} is not a generated graph; with sizes from 1, those are {}",
                                 excerpt(spec), kGraphSpecs));
  }
  if (is_too_large(family->name, a, b)) {
    throw InputError(fmt::format("{} is past the limit of {} vertices and {} edges", excerpt(spec),
                                 kMostGeneratedVertices, kMostGeneratedEdges));
  }
  Random random(seed);
  constexpr std::array<Decimal, 4> kWeights = {1, 2, 3, 4};
  return realize(family->make(a, b, random), kind, Orientation::often_two_way, kWeights, random);
}

}  // namespace dspc::reference
