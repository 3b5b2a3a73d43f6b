// Building and updating an index, and what it holds.

#include "dspc/estimate.hpp"
#include "parts.hpp"

namespace dspc::python {
namespace {

Ranking ranking_of(std::string_view word) {
  using enum Ranking;
  return choice<Ranking>(
      "order", word,
      {{"auto", automatic}, {"degree", degree}, {"paths", paths}, {"dissection", dissection}});
}

Layout layout_of(std::string_view word) {
  using enum Layout;
  return choice<Layout>(
      "layout", word,
      {{"auto", automatic}, {"pruned", pruned}, {"tree", tree}, {"search", search}});
}

const char* word_for(Layout layout) {
  if (layout == Layout::search) return "search";
  return layout == Layout::tree ? "tree" : "pruned";
}

void make_options(Options* self, std::string_view order, std::string_view layout,
                  std::string_view deletion, unsigned threads, bool auto_reorder,
                  std::size_t max_memory) {
  new (self)
      Options{.ranking = ranking_of(order),
              .deletion = choice<Deletion>(
                  "deletion", deletion, {{"local", Deletion::local}, {"decspc", Deletion::decspc}}),
              .threads = threads,
              .auto_reorder = auto_reorder,
              .max_memory = max_memory,
              .layout = layout_of(layout)};
}

SharedIndex* build(const Graph& graph, const std::optional<nb::list>& order, const Options& options,
                   Monitor& monitor) {
  std::vector<std::string> names;
  for (const nb::handle name : order.value_or(nb::list())) names.emplace_back(bytes_of(name));
  return new SharedIndex(options, monitor, [&](Options chosen) {
    return order ? Index::build(graph, names, std::move(chosen))
                 : Index::build(graph, std::move(chosen));
  });
}

nb::tuple estimate_costs(const Graph& graph, const Options& options) {
  const Estimate found = without_gil([&] { return estimate(graph, options); });
  nb::dict layouts;
  for (const std::optional<Forecast>& each :
       {std::optional(found.search), std::optional(found.pruned), found.tree}) {
    if (!each) continue;
    layouts[word_for(each->layout)] =
        nb::make_tuple(each->memory_bytes, each->build_seconds, each->query_seconds);
  }
  return nb::make_tuple(layouts, word_for(found.labelled.layout), found.labels,
                        found.update_seconds, found.advice());
}

/// From (operation, name, name, weight or None).
Update update_of(nb::handle fields) {
  using enum Update::Operation;
  const auto operation =
      choice<Update::Operation>("an update", nb::cast<std::string_view>(fields[0]),
                                {{"insert_edge", insert_edge},
                                 {"delete_edge", delete_edge},
                                 {"set_weight", set_weight},
                                 {"add_vertex", add_vertex},
                                 {"remove_vertex", remove_vertex}});
  Update update{operation, std::string(bytes_of(fields[1])), std::string(bytes_of(fields[2]))};
  if (!fields[3].is_none()) update.weight = weight_of(fields[3]);
  return update;
}

nb::tuple fields_of(const UpdateReport& work) {
  return nb::make_tuple(work.changed, work.inserted, work.removed,
                        work.renewed_count + work.renewed_distance, work.visited, work.reorders);
}

nb::tuple apply_one(SharedIndex& self, const nb::tuple& fields) {
  return fields_of(self.apply(update_of(fields)));
}

nb::tuple apply_batch(SharedIndex& self, const nb::list& updates, Monitor& monitor) {
  std::vector<Update> batch;
  for (const nb::handle fields : updates) batch.push_back(update_of(fields));
  const BatchReport report = self.apply(batch, monitor);
  return nb::make_tuple(report.applied, report.ignored, report.cancelled, report.rebuilt,
                        fields_of(report.work));
}

void reorder(SharedIndex& self, std::string_view order, std::optional<std::string_view> layout,
             Monitor& monitor) {
  self.reorder(ranking_of(order), layout ? std::optional(layout_of(*layout)) : std::nullopt,
               monitor);
}

nb::list neighbours(const SharedIndex& self, const nb::bytes& name, bool reverse) {
  nb::list result;
  for (const auto& [vertex, weight] :
       self->neighbours(vertex_of(*self, name), direction_of(reverse))) {
    result.append(nb::make_tuple(to_bytes(self->name(vertex)), to_python(weight)));
  }
  return result;
}

}  // namespace

void bind_index(nb::module_& module, IndexClass& type) {
  nb::class_<Options>(module, "Options")
      .def("__init__", make_options, nb::arg("order"), nb::arg("layout"), nb::arg("deletion"),
           nb::arg("threads"), nb::arg("auto_reorder"), nb::arg("max_memory"));
  module.def("build", build, nb::arg(), nb::arg().none(), nb::arg(), nb::arg());
  module.def("estimate", estimate_costs);

  type.def("apply_one", apply_one)
      .def("apply_batch", apply_batch)
      .def("reorder", reorder, nb::arg(), nb::arg().none(), nb::arg())
      .def("estimate_labels",
           [](const SharedIndex& self, std::string_view order) {
             return without_gil([&] { return self->estimate_labels(ranking_of(order)); });
           })
      .def("directed", [](const SharedIndex& self) { return self->kind().directed; })
      .def("weighted", [](const SharedIndex& self) { return self->kind().weighted; })
      .def("layout", [](const SharedIndex& self) { return word_for(self->layout()); })
      .def("vertex_count", [](const SharedIndex& self) { return self->vertex_count(); })
      .def("edge_count", [](const SharedIndex& self) { return self->edge_count(); })
      .def("label_count", [](const SharedIndex& self) { return self->label_count(); })
      .def("memory_bytes", [](const SharedIndex& self) { return self->memory_bytes(); })
      .def("has", [](const SharedIndex& self,
                     const nb::bytes& name) { return self->find(bytes_of(name)).has_value(); })
      .def("names", [](const SharedIndex& self) { return names_of(*self, self->order()); })
      .def("neighbours", neighbours)
      .def("weight",
           [](const SharedIndex& self, const nb::bytes& from, const nb::bytes& to) {
             return to_python(self->weight(vertex_of(*self, from), vertex_of(*self, to)));
           })
      .def("labels", [](const SharedIndex& self, const nb::bytes& name, bool reverse) {
        return rows_of(*self, self->labels(vertex_of(*self, name), direction_of(reverse)));
      });
}

}  // namespace dspc::python
