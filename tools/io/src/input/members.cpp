#include "input/members.hpp"

#include <fmt/format.h>

#include <vector>

#include "input/source.hpp"
#include "text.hpp"

namespace dspc::io {
namespace {

std::string_view after_last(std::string_view text, std::string_view marks) {
  return text.substr(text.find_last_of(marks) + 1);
}

// What collections pack beside a graph: its description, and tables about its vertices.
bool is_companion(std::string_view path) {
  std::string_view name = after_last(path, "/\\");
  if (name.starts_with('.') || path.find("__MACOSX/") != path.npos) return true;
  if (name.starts_with("out.")) return false;  // KONECT's graph, whatever follows.
  if (name.ends_with(".gz")) name.remove_suffix(3);
  const std::string_view stem = name.substr(0, name.find('.'));
  const std::string_view extension = after_last(name, ".");
  if (is_among(stem, "readme license licence copying citation changelog meta ent rel")) return true;
  if (stem == name) return false;
  if (is_among(extension, "csv tsv txt mtx")) {
    return is_among(after_last(stem, "_-"),
                    "readme nodes nodelist vertices nodename coord metadata description notes");
  }
  return is_among(extension,
                  "md rst htm html pdf doc docx bib png jpg svg py r sh md5 sha256 co xyz nodes "
                  "types labels node_labels node_attrs link_labels link_attrs graph_idx "
                  "graph_labels clu vec nam");
}

std::string listing(std::span<const std::string> paths, std::span<const std::size_t> places) {
  constexpr std::size_t kLongest = 1'000;
  std::string list;
  for (std::size_t shown = 0; shown < places.size(); ++shown) {
    if (list.size() > kLongest) return fmt::format("{} and {} more", list, places.size() - shown);
    list += (shown == 0 ? "" : ", ") + excerpt(paths[places[shown]], 200);
  }
  return list;
}

}  // namespace

std::size_t choose_member(std::span<const std::string> paths, const std::string& wanted) {
  const auto where = [&](auto test) {
    std::vector<std::size_t> places;
    for (std::size_t i = 0; i < paths.size(); ++i) {
      if (test(paths[i])) places.push_back(i);
    }
    return places;
  };
  const auto named = [&](std::string_view name) {
    return where([&](std::string_view path) { return path == name; });
  };
  if (paths.empty()) throw SourceError("the archive holds no file");
  if (!named("[Content_Types].xml").empty() || !named("META-INF/manifest.xml").empty()) {
    throw SourceError("this is a workbook: save the sheet as CSV");
  }
  // As for tar itself, a file that was added again replaces the first.
  if (const auto exact = named(wanted); !exact.empty()) return exact.back();

  const std::vector<std::size_t> fitting = where([&](const std::string& path) {
    return wanted.empty() ? paths.size() == 1 || !is_companion(path) : path.ends_with('/' + wanted);
  });
  if (fitting.size() == 1) return fitting[0];
  if (fitting.size() > 1) {
    throw SourceError(fmt::format("the archive holds several graphs; --member NAME picks one of {}",
                                  listing(paths, fitting)));
  }
  throw SourceError(fmt::format("the archive holds no {}; --member NAME picks one of {}",
                                wanted.empty() ? "file named like a graph" : excerpt(wanted),
                                listing(paths, where([](const std::string&) { return true; }))));
}

}  // namespace dspc::io
