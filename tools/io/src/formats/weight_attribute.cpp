#include "formats/weight_attribute.hpp"

#include <fmt/format.h>

#include "text.hpp"

namespace dspc::io {

std::string choose_weight_attribute(GraphBuilder& graph, const std::string& asked,
                                    const std::function<bool(std::string_view name)>& exists) {
  graph.declare_attributes();
  if (!asked.empty()) {
    graph.declare_weight_attribute(asked);
    return asked;
  }
  constexpr std::array kUsual = {"weight", "value", "length", "distance", "cost"};
  const auto chosen = std::ranges::find_if(kUsual, exists);
  if (chosen == kUsual.end()) return "weight";
  const std::string name = *chosen;
  graph.declare_weight_attribute(name);
  if (const auto rival = std::find_if(chosen + 1, kUsual.end(), exists); rival != kUsual.end()) {
    graph.declare_rival_weights(name, *rival);
  }
  if (!graph.weighted()) {
    graph.describe_ignored(
        fmt::format("the attribute '{}' was ignored; --weighted uses it as weights", name));
  } else if (!is_among(name, "weight value")) {
    graph.input().note(
        fmt::format("the weights are the attribute '{}'; --weight-column chooses another", name));
  }
  return name;
}

std::string_view RecordWeights::of(const Record& edge, std::uint64_t line) {
  if (!decided_) {
    name_ = choose_weight_attribute(
        graph_, asked_, [&](std::string_view name) { return edge.find(name).has_value(); });
  }
  // One file may use both of the two plain names.
  const bool plain = asked_.empty() && is_among(name_, "weight value");
  std::optional<Record::Found> found = edge.find(plain ? "weight" : std::string_view(name_));
  if (!found && plain) found = edge.find("value");
  decided_ |= found.has_value();
  if (!found) return {};
  if (found->repeated && graph_.weighted()) {
    graph_.input().fail_at(line, excerpt(name_) + " is given twice");
  }
  return trim(found->value);
}

}  // namespace dspc::io
