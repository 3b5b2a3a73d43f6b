#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "dspc/index_file.hpp"
#include "dspc/io/near_name.hpp"

// Looking up the names that users type. The error for an unknown one shows a near name.

namespace dspc::cli {

inline std::string suggest_vertex(const IndexFile& file, std::string_view name) {
  return io::suggest_vertex(file, name);
}

inline std::string suggest_vertex(const Index& index, std::string_view name) {
  return io::suggest_vertex(*index.contents(), name);
}

/// The Vertex of an Index, or the Rank in an IndexFile. Throws InvalidArgument.
template <typename AnyIndex>
auto vertex_named(const AnyIndex& index, const std::string& name) {
  if (const auto vertex = index.find(name)) return *vertex;
  throw InvalidArgument("unknown vertex '" + name + "'" + suggest_vertex(index, name));
}

inline std::vector<Vertex> vertices_named(const Index& index,
                                          const std::vector<std::string>& names) {
  std::vector<Vertex> vertices;
  vertices.reserve(names.size());
  for (const std::string& name : names) vertices.push_back(vertex_named(index, name));
  return vertices;
}

}  // namespace dspc::cli
