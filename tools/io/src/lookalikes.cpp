#include "lookalikes.hpp"

#include <fmt/format.h>

#include "text.hpp"

namespace dspc::io {
namespace {

// A whole number without the zeros that spreadsheets and data frames add at either end.
std::string_view without_padding(std::string_view name) {
  if (!parse_whole(name)) return name;
  name = name.substr(0, name.find('.'));
  return name.substr(std::min(name.find_first_not_of('0'), name.size() - 1));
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
  for (std::uint32_t vertex = 0; vertex < graph.vertex_count(); ++vertex) {
    const std::string& name = graph.name(Vertex{vertex});
    if (const std::string_view plain = without_padding(name);
        plain.size() < name.size() && graph.find(plain)) {
      input.note(fmt::format("{} and {} are two vertices: names are text, not numbers",
                             excerpt(name), excerpt(plain)));
      return;
    }
    if (const std::string_view part = invisible_part(name); !part.empty()) {
      input.note(fmt::format("the name {} holds {}, and names match only byte for byte",
                             excerpt(name), part));
      return;
    }
  }
}

}  // namespace dspc::io
