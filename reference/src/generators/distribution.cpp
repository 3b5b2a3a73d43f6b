#include <fmt/format.h>

#include "dspc/reference/generators.hpp"

namespace dspc::reference {

Distribution& Distribution::operator+=(const Distribution& other) {
  for (const auto& [topic, names] : other.tallies) {
    for (const auto& [name, times] : names) tallies[topic][name] += times;
  }
  return *this;
}

std::string Distribution::to_string() const {
  constexpr std::size_t kWidth = 96;
  std::string text;
  for (const auto& [topic, names] : tallies) {
    std::string line = fmt::format("  {:<9}", topic);
    for (const auto& [name, times] : names) {
      const std::string entry = fmt::format(" {}: {},", name, times);
      if (line.size() + entry.size() > kWidth) {
        text += line + '\n';
        line.assign(11, ' ');
      }
      line += entry;
    }
    line.back() = '\n';
    text += line;
  }
  return text;
}

}  // namespace dspc::reference
