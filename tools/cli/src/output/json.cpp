#include "output/json.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "output/console.hpp"

namespace dspc::cli {
namespace {

bool is_utf8(const Json& string) {
  try {
    return !string.dump().empty();
  } catch (const Json::type_error&) {
    return false;
  }
}

}  // namespace

Json json_name(std::string_view name) {
  Json string = name;
  if (std::ranges::all_of(name, [](unsigned char c) { return c < 0x80; }) || is_utf8(string)) {
    return string;
  }
  std::string hex;
  for (const unsigned char c : name) hex += fmt::format("{:02x}", c);
  return {{"hex", hex}};
}

Json json_size(const Index& index) {
  return {{"directed", index.kind().directed},
          {"weighted", index.kind().weighted},
          {"vertices", index.vertex_count()},
          {"edges", index.edge_count()},
          {"labels", index.label_count()}};
}

Json json_journal(const IndexFile::Journal& journal) {
  return {{"records", journal.records},
          {"bytes", journal.bytes},
          {"torn_bytes", journal.torn_bytes},
          {"damaged", journal.damaged}};
}

std::string json_line(const Json& object) {
  // Only messages and the names of files can still hold bytes to replace.
  return object.dump(-1, ' ', /*ensure_ascii=*/false, Json::error_handler_t::replace) + '\n';
}

void print_json(const Json& object) { print(json_line(object)); }

}  // namespace dspc::cli
