#include "output/wording.hpp"

#include <fmt/format.h>

namespace dspc::cli {

std::string grouped(std::uint64_t number) {
  std::string digits = std::to_string(number);
  for (std::size_t end = digits.size(); end > 3; end -= 3) digits.insert(end - 3, ",");
  return digits;
}

std::string counted(std::uint64_t number, std::string_view noun, std::string_view plural) {
  if (number == 1) return fmt::format("1 {}", noun);
  if (plural.empty()) return fmt::format("{} {}s", grouped(number), noun);
  return fmt::format("{} {}", grouped(number), plural);
}

std::string in_bytes(std::uint64_t bytes) {
  if (bytes < 1024) return counted(bytes, "byte");
  std::string_view prefixes = "KMGTPE";
  double amount = static_cast<double>(bytes) / 1024;
  for (; amount >= 1024; amount /= 1024) prefixes.remove_prefix(1);
  return fmt::format("{:.1f} {}iB", amount, prefixes.front());
}

std::string in_time(double seconds) {
  return seconds < 1 ? fmt::format("{:.1f} ms", seconds * 1000) : fmt::format("{:.2f} s", seconds);
}

std::string describe(Kind kind) {
  return fmt::format("{}directed, {}weighted", kind.directed ? "" : "un",
                     kind.weighted ? "" : "un");
}

std::string describe_size(std::uint64_t vertices, std::uint64_t edges, std::uint64_t labels) {
  return fmt::format("{}, {}, {}", counted(vertices, "vertex", "vertices"), counted(edges, "edge"),
                     counted(labels, "label"));
}

}  // namespace dspc::cli
