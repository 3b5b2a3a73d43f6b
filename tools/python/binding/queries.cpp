#include <nanobind/ndarray.h>

#include <algorithm>
#include <limits>

#include "dspc/single_source.hpp"
#include "parts.hpp"

namespace dspc::python {
namespace {

template <class Number>
using Column = nb::ndarray<Number, nb::ndim<1>, nb::c_contig, nb::device::cpu>;

/// The vertex's entry, if it has one. Its __hash__ and __eq__ may be Python code.
nb::handle entry_of(const nb::dict& table, nb::handle vertex) {
  const nb::handle entry =
      outliving_python([&] { return PyDict_GetItemWithError(table.ptr(), vertex.ptr()); });
  if (!entry.is_valid() && PyErr_Occurred() != nullptr) throw nb::python_error();
  return entry;
}

/// `names` maps each Python vertex to its name.
Vertex look_up(const Index& index, const nb::dict& names, nb::handle vertex) {
  if (const nb::handle name = entry_of(names, vertex); name.is_valid()) {
    if (const std::optional<Vertex> found = index.find(bytes_of(name))) return *found;
  }
  const nb::object type = nb::module_::import_("dspc._errors").attr("UnknownVertex");
  const nb::object error = type(vertex);
  error.attr("_known") = names;
  PyErr_SetObject(type.ptr(), error.ptr());
  throw nb::python_error();
}

/// The same, by way of the handles found before: a name costs several cache misses.
Vertex recall(const Index& index, const nb::dict& known, const nb::dict& names, nb::handle vertex) {
  if (const nb::handle entry = entry_of(known, vertex); entry.is_valid()) {
    return Vertex{nb::cast<std::uint32_t>(entry)};
  }
  const Vertex found = look_up(index, names, vertex);
  const nb::int_ entry(static_cast<std::uint32_t>(found));
  if (outliving_python([&] { return PyDict_SetItem(known.ptr(), vertex.ptr(), entry.ptr()); }) !=
      0) {
    throw nb::python_error();
  }
  return found;
}

/// The one call that is all in C++, gate and lookup included, since its overhead is most of its
/// time. It is too short to be worth releasing the GIL.
nb::object query(SharedIndex& self, const nb::dict& known, const nb::dict& names, nb::handle source,
                 nb::handle target) {
  const Gate::Reader reader(self.gate);
  const Vertex from = recall(*self, known, names, source);
  return to_python(self->query(from, recall(*self, known, names, target)));
}

/// The answer for each pair, among the paths that meet none of `avoid`.
std::vector<Answer> query_pairs(const Index& index,
                                std::span<const std::pair<Vertex, Vertex>> pairs,
                                std::span<const Vertex> avoid) {
  if (avoid.empty()) return index.query(pairs);
  std::vector<Answer> answers;
  answers.reserve(pairs.size());
  for (const auto& [source, target] : pairs) answers.push_back(index.query(source, target, avoid));
  return answers;
}

/// The handles of these Python vertices, as an array of uint32.
nb::bytes handles(const SharedIndex& self, const nb::dict& names, const nb::list& vertices) {
  std::vector<Vertex> found;
  for (const nb::handle vertex : vertices) found.push_back(look_up(*self, names, vertex));
  return nb::bytes(found.data(), found.size() * sizeof(Vertex));
}

/// Fills the columns, and returns a (place, value) for each distance and for each count that its
/// column cannot hold exactly.
nb::tuple query_many(const SharedIndex& self, const Column<const std::uint32_t>& sources,
                     const Column<const std::uint32_t>& targets, const Column<double>& distances,
                     const Column<std::int64_t>& counts, const nb::list& avoided) {
  const std::vector<Vertex> avoid = vertices_of(*self, avoided);
  const std::size_t size = sources.size();
  if (targets.size() != size || distances.size() != size || counts.size() != size) {
    throw InvalidArgument("the columns differ in length");
  }
  const std::vector<Answer> answers = without_gil([&] {
    std::vector<std::pair<Vertex, Vertex>> pairs(size);
    for (std::size_t i = 0; i < size; ++i) pairs[i] = {Vertex{sources(i)}, Vertex{targets(i)}};
    return query_pairs(*self, pairs, avoid);
  });

  nb::list other_distances;
  nb::list other_counts;
  for (std::size_t i = 0; i < size; ++i) {
    const auto& [distance, count] = answers[i];
    distances(i) = std::numeric_limits<double>::infinity();
    if (distance && distance->decimals() == 0 && distance->units() >> 53 == 0) {
      distances(i) = static_cast<double>(distance->units());
    } else if (distance) {
      other_distances.append(nb::make_tuple(i, to_python(*distance)));
    }
    if (const auto small = count.to_uint64(); small && *small >> 63 == 0) {
      counts(i) = static_cast<std::int64_t>(*small);
    } else {
      other_counts.append(nb::make_tuple(i, to_python(count)));
    }
  }
  return nb::make_tuple(other_distances, other_counts);
}

nb::list answer_targets(const SharedIndex& self, const nb::bytes& source, const nb::list& targets,
                        bool reverse, const nb::list& avoided) {
  const Vertex from = vertex_of(*self, source);
  const std::vector<Vertex> to = vertices_of(*self, targets);
  const std::vector<Vertex> avoid = vertices_of(*self, avoided);
  const std::vector<Answer> answers = without_gil([&] {
    if (avoid.empty()) return query_targets(*self, from, to, direction_of(reverse));
    std::vector<std::pair<Vertex, Vertex>> pairs;
    pairs.reserve(to.size());
    for (const Vertex end : to)
      pairs.push_back(reverse ? std::pair(end, from) : std::pair(from, end));
    return query_pairs(*self, pairs, avoid);
  });
  nb::list result;
  for (const Answer& answer : answers) result.append(to_python(answer));
  return result;
}

nb::list answer_all(const SharedIndex& self, const nb::bytes& source, bool reverse,
                    const nb::list& avoided) {
  const Vertex from = vertex_of(*self, source);
  const std::vector<Vertex> avoid = vertices_of(*self, avoided);
  if (std::ranges::find(avoid, from) != avoid.end()) return {};
  return rows_of(*self, without_gil([&] {
    if (avoid.empty()) return query_all(*self, from, direction_of(reverse));
    Index rest = self->without_labels();  // This costs no more than the search.
    for (const Vertex vertex : avoid) {
      if (rest.find(self->name(vertex))) rest.remove_vertex(self->name(vertex));
    }
    return query_all(rest, from, direction_of(reverse));
  }));
}

}  // namespace

void bind_queries(IndexClass& type) {
  type.def("query", query, nb::arg(), nb::arg(), nb::arg().none(), nb::arg().none())
      .def("handles", handles)
      .def("query_many", query_many, nb::arg(), nb::arg(), nb::arg().noconvert(),
           nb::arg().noconvert(), nb::arg())
      .def("query_targets", answer_targets)
      .def("query_all", answer_all);
}

}  // namespace dspc::python
