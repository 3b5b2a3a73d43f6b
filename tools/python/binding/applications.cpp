#include "dspc/betweenness.hpp"
#include "dspc/paths.hpp"
#include "dspc/recommend.hpp"
#include "parts.hpp"

namespace dspc::python {
namespace {

/// A source of paths that refuses to go on once its index has changed. Its calls keep the GIL, so
/// threads may share it.
template <class Source>
class Walk {
 public:
  template <class... Seed>
  Walk(const SharedIndex& index, const nb::bytes& source, const nb::bytes& target,
       const nb::list& avoid, Seed... seed)
      : index_(index),
        version_(index.version()),
        source_(*index, vertex_of(*index, source), vertex_of(*index, target), seed...,
                vertices_of(*index, avoid)) {}

  /// The next path's names; none at the end.
  nb::list next() {
    if (index_.version() != version_) {
      throw std::runtime_error("the index changed while its paths were being listed");
    }
    return names_of(*index_, next_path(source_));
  }

 private:
  static std::vector<Vertex> next_path(PathSampler& sampler) { return sampler.draw(); }
  static std::vector<Vertex> next_path(PathEnumerator& paths) {
    if (!paths.next()) return {};
    return {paths.path().begin(), paths.path().end()};
  }

  const SharedIndex& index_;
  std::uint64_t version_;
  Source source_;
};

template <class Source, class... Seed>
void bind_walk(nb::module_& module, const char* name) {
  nb::class_<Walk<Source>>(module, name)
      .def(nb::init<const SharedIndex&, const nb::bytes&, const nb::bytes&, const nb::list&,
                    Seed...>(),
           nb::keep_alive<1, 2>())
      .def("next", &Walk<Source>::next);
}

nb::tuple path_dag(const SharedIndex& self, const nb::bytes& source, const nb::bytes& target,
                   const nb::list& avoided) {
  const std::vector<Vertex> avoid = vertices_of(*self, avoided);
  const Vertex start = vertex_of(*self, source);
  const Vertex end = vertex_of(*self, target);
  const PathDag dag =
      without_gil([&] { return shortest_path_dag_avoiding(*self, start, end, avoid); });
  nb::list nodes;
  nb::list edges;
  for (const auto& [vertex, distance, from_source, to_target] : dag.nodes) {
    nodes.append(nb::make_tuple(to_bytes(self->name(vertex)), to_python(distance),
                                to_python(from_source), to_python(to_target)));
  }
  for (const auto& [from, to, weight] : dag.edges) {
    edges.append(nb::make_tuple(from, to, to_python(weight)));
  }
  return nb::make_tuple(nodes, edges);
}

nb::list recommendations(const SharedIndex& self, const nb::bytes& name, std::size_t k) {
  const Vertex vertex = vertex_of(*self, name);
  return rows_of(*self, without_gil([&] { return recommend(*self, vertex, k); }));
}

SharedIndex* without_labels(const SharedIndex& self, Monitor& monitor) {
  return new SharedIndex({}, monitor, [&](const Options&) { return self->without_labels(); });
}

using Sources = std::optional<nb::list>;

std::vector<Vertex> sources_of(const Index& index, const Sources& names) {
  return names ? vertices_of(index, *names) : index.order();
}

nb::list betweenness_of_each(const SharedIndex& self, const Sources& names, Monitor& monitor) {
  const std::vector<Vertex> sources = sources_of(*self, names);
  nb::list result;
  for (const auto& [vertex, value] :
       without_gil([&] { return vertex_betweenness_from(*self, sources, monitor.checkpoint()); })) {
    result.append(nb::make_tuple(to_bytes(self->name(vertex)), value));
  }
  return result;
}

nb::list betweenness_of_edges(const SharedIndex& self, const Sources& names, Monitor& monitor) {
  const std::vector<Vertex> sources = sources_of(*self, names);
  nb::list result;
  for (const auto& [from, to, value] :
       without_gil([&] { return edge_betweenness_from(*self, sources, monitor.checkpoint()); })) {
    result.append(nb::make_tuple(to_bytes(self->name(from)), to_bytes(self->name(to)), value));
  }
  return result;
}

double betweenness_of_group(const SharedIndex& self, const nb::list& members, const Sources& names,
                            Monitor& monitor) {
  const std::vector<Vertex> group = vertices_of(*self, members);
  const std::vector<Vertex> sources = sources_of(*self, names);
  return without_gil(
      [&] { return group_betweenness_from(*self, sources, group, monitor.checkpoint()); });
}

nb::tuple estimate_betweenness(const SharedIndex& self, const nb::list& names,
                               std::uint64_t samples, std::uint64_t seed, double confidence,
                               Monitor& monitor) {
  const std::vector<Vertex> group = vertices_of(*self, names);
  const BetweennessEstimate found = without_gil([&] {
    return estimate_group_betweenness(*self, group, {samples, seed, confidence},
                                      monitor.checkpoint());
  });
  return nb::make_tuple(found.value, found.low, found.high);
}

}  // namespace

void bind_applications(nb::module_& module, IndexClass& type) {
  bind_walk<PathEnumerator>(module, "PathEnumerator");
  bind_walk<PathSampler, std::uint64_t>(module, "PathSampler");
  type.def("path_dag", path_dag)
      .def("recommend", recommendations)
      .def("without_labels", without_labels)
      .def("betweenness", betweenness_of_each)
      .def("edge_betweenness", betweenness_of_edges)
      .def("group_betweenness", betweenness_of_group)
      .def("estimate_group_betweenness", estimate_betweenness);
}

}  // namespace dspc::python
