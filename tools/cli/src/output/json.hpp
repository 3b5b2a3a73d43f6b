#pragma once

#include <nlohmann/json.hpp>
#include <string_view>

#include "dspc/index_file.hpp"

// With --json, each line of the results is one object. Counts and distances are strings, since
// most parsers round a number to 53 bits.

namespace dspc::cli {

using Json = nlohmann::ordered_json;

/// A string; or, if the name is not UTF-8, which JSON cannot hold, {"hex": its bytes}.
Json json_name(std::string_view name);
/// "distance", which is null where there is no path, and "count". For either library's Answer.
template <typename AnyAnswer>
Json json_answer(const AnyAnswer& answer) {
  return {{"distance", answer.distance ? Json(answer.distance->to_string()) : Json()},
          {"count", answer.count.to_string()}};
}
/// The same after "source" and "target".
template <typename AnyAnswer>
Json json_answer(std::string_view source, std::string_view target, const AnyAnswer& answer) {
  Json object = {{"source", json_name(source)}, {"target", json_name(target)}};
  object.update(json_answer(answer));
  return object;
}
/// "directed", "weighted", "vertices", "edges" and "labels".
Json json_size(const Index& index);
Json json_journal(const IndexFile::Journal& journal);

std::string json_line(const Json& object);
void print_json(const Json& object);

}  // namespace dspc::cli
