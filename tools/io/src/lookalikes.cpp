#include "lookalikes.hpp"

#include <fmt/format.h>

#include "text.hpp"
#include "weights.hpp"

namespace dspc::io {
namespace {

// The plain digits of a whole number that was written as 007, 7.0 or, by R, 1e+05.
std::optional<std::string> plain_spelling(std::string_view name) {
  if (name.empty() || !is_digit(name[0])) return std::nullopt;
  const bool padded = name[0] == '0' && name.size() > 1 && is_digits(name);
  if (!padded && name.find_first_of(".+") == name.npos) return std::nullopt;
  const std::optional<std::uint64_t> value = whole_value(name);
  return value ? std::optional(std::to_string(*value)) : std::nullopt;
}

std::string_view invisible_part(std::string_view name) {
  if (name.find(kNoBreakSpace) != name.npos) return "a no-break space";
  if (name.find("\u200B") != name.npos) return "a zero-width space";
  // The first byte of U+0300 to U+033F.
  if (name.find('\xCC') != name.npos) return "an accent stored apart from its letter";
  return {};
}

}  // namespace

void note_lookalikes(const Graph& graph, LineReader& input) {
  std::string as_float;
  for (std::uint32_t vertex = 0; vertex < graph.vertex_count(); ++vertex) {
    const std::string& name = graph.name(Vertex{vertex});
    if (const std::optional<std::string> plain = plain_spelling(name)) {
      if (graph.find(*plain)) {
        input.note(fmt::format("{} and {} are two vertices: names are text, not numbers",
                               excerpt(name), excerpt(*plain)));
        return;
      }
      if (as_float.empty() && !is_digits(name)) {
        as_float = fmt::format(
            "names are text, not numbers, so the vertex {} is not {}; write ids as whole numbers",
            excerpt(name), excerpt(*plain));
      }
    }
    if (const std::string_view part = invisible_part(name); !part.empty()) {
      input.note(fmt::format("the name {} holds {}, and names match only byte for byte",
                             excerpt(name), part));
      return;
    }
  }
  if (!as_float.empty()) input.note(as_float);
}

}  // namespace dspc::io
