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

std::string in_rough_time(double seconds) {
  const auto in = [&](double unit, std::string_view name) {
    return fmt::format("{:.{}f} {}", seconds / unit, seconds < 9.95 * unit ? 1 : 0, name);
  };
  if (seconds < 1e-3) return in(1e-6, "µs");
  if (seconds < 1) return in(1e-3, "ms");
  if (seconds < 120) return in(1, "s");
  return seconds < 7200 ? in(60, "min") : in(3600, "h");
}

std::string describe(Kind kind) {
  return fmt::format("{}directed, {}weighted", kind.directed ? "" : "un",
                     kind.weighted ? "" : "un");
}

std::string describe_size(const Index& index) {
  return fmt::format("{}, {}, {}", counted(index.vertex_count(), "vertex", "vertices"),
                     counted(index.edge_count(), "edge"),
                     index.has_labels() ? counted(index.label_count(), "label") : "no labels");
}

}  // namespace dspc::cli
