#pragma once

#include "dspc/index_file.hpp"
#include "shared_index.hpp"
#include "values.hpp"

// The parts of the module dspc._core. Its interface is written out in dspc/_core.pyi.

namespace dspc::python {

using IndexClass = nb::class_<SharedIndex>;

void translate_errors();
void bind_graph(nb::module_& module);
void bind_index(nb::module_& module, IndexClass& type);
void bind_queries(IndexClass& type);
void bind_applications(nb::module_& module, IndexClass& type);
void bind_storage(nb::module_& module, IndexClass& type);
void bind_index_file(nb::module_& module);
void bind_live_index(nb::module_& module);
void bind_verify(nb::module_& module);

/// For a class with a member `gate`.
template <class Shared>
void bind_passage(nb::class_<Shared>& type) {
  type.def(
      "passage",
      [](Shared& self, bool write) {
        return Passage{&self.gate, write ? Gate::Access::write : Gate::Access::read};
      },
      nb::arg("write"), nb::keep_alive<0, 1>());
}

/// Verifies its bytes, and then checks its labels or, if it has none, some answers.
nb::tuple check_file(const IndexFile& file, unsigned threads, Monitor& monitor);

/// The vertex of a name.
inline Vertex vertex_of(const Index& index, nb::handle name) {
  return index.vertex(bytes_of(name));
}

inline std::vector<Vertex> vertices_of(const Index& index, const nb::list& names) {
  std::vector<Vertex> vertices;
  for (const nb::handle name : names) vertices.push_back(vertex_of(index, name));
  return vertices;
}

inline nb::list names_of(const Index& index, std::span<const Vertex> vertices) {
  nb::list names;
  for (const Vertex vertex : vertices) names.append(to_bytes(index.name(vertex)));
  return names;
}

/// A (name, distance, count) for each of some structs with those three fields.
template <class Rows>
nb::list rows_of(const Index& index, const Rows& rows) {
  nb::list result;
  for (const auto& [vertex, distance, count] : rows) {
    result.append(
        nb::make_tuple(to_bytes(index.name(vertex)), to_python(distance), to_python(count)));
  }
  return result;
}

}  // namespace dspc::python
