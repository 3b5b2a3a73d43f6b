#include "parts.hpp"

namespace dspc::python {
namespace {

void bind_gate(nb::module_& module, IndexClass& type) {
  nb::class_<Passage>(module, "Passage")
      .def("__enter__", [](const Passage& self) { self.gate->enter(self.access); })
      .def("__exit__", [](const Passage& self, const nb::args&) { self.gate->leave(); })
      .def(
          "for_long",
          [](Passage self) {
            if (self.access == Gate::Access::read) self.access = Gate::Access::long_read;
            return self;
          },
          nb::keep_alive<0, 1>())
      .def("knows_caller", [](const Passage& self) { return self.gate->knows_caller(); });
  bind_passage(type);
  nb::module_::import_("os").attr("register_at_fork")(nb::arg("after_in_child") =
                                                          nb::cpp_function(Gate::after_fork));
}

void bind_monitor(nb::module_& module) {
  nb::class_<Monitor>(module, "Monitor")
      .def(nb::init())
      .def("cancel", [](Monitor& self) { self.cancelled = true; })
      .def("cancelled", [](const Monitor& self) { return self.cancelled.load(); })
      .def("committed", [](const Monitor& self) { return self.committed.load(); })
      .def("forecast",
           [](const Monitor& self) {
             return nb::make_tuple(self.expected_seconds.load(), self.expected_bytes.load());
           })
      .def("progress",
           [](const Monitor& self) { return nb::make_tuple(self.done.load(), self.total.load()); });
}

}  // namespace
}  // namespace dspc::python

NB_MODULE(_core, module) {
  using namespace dspc::python;
  nb::set_leak_warnings(false);  // A daemon thread may hold an index to the very end.
  module.attr("__version__") = DSPC_VERSION;
  import_value_types();
  translate_errors();

  IndexClass type(module, "Index");
  bind_monitor(module);
  bind_gate(module, type);
  bind_graph(module);
  bind_index(module, type);
  bind_queries(type);
  bind_applications(module, type);
  bind_storage(module, type);
  bind_index_file(module);
  bind_live_index(module);
  bind_verify(module);
}
