// Graphs from files and from Python's objects, and the updates that such a graph stands for.

#include <nanobind/stl/pair.h>
#include <nanobind/stl/vector.h>

#include "dspc/adapter.hpp"
#include "dspc/io/changes.hpp"
#include "dspc/io/near_name.hpp"
#include "dspc/io/object_reader.hpp"
#include "dspc/reference/generators.hpp"
#include "parts.hpp"

namespace dspc::python {
namespace {

/// Leaves `field` as it is where the option is absent.
template <class Field>
void take_option(const nb::dict& given, const char* keyword, Field& field) {
  if (given.contains(keyword) && !nb::try_cast(given[keyword], field)) {
    const std::string value = nb::repr(given[keyword]).c_str();
    throw nb::type_error((std::string(keyword) + " cannot be " + value).c_str());
  }
}

/// The same for a word that `parse` makes sense of.
template <class Field, class Parse>
void take_word(const nb::dict& given, const char* keyword, Field& field, Parse parse) {
  std::optional<std::string> word;
  take_option(given, keyword, word);
  if (!word) return;
  field = parse(*word);
  if (!field) throw InvalidArgument(std::string(keyword) + " cannot be '" + *word + "'");
}

io::ReadOptions read_options_of(const nb::dict& given) {
  io::ReadOptions options;
  take_option(given, "directed", options.directed);
  take_option(given, "weighted", options.weighted);
  take_option(given, "precision", options.weights.precision);
  take_option(given, "source", options.source_column);
  take_option(given, "target", options.target_column);
  take_option(given, "weight", options.weight_column);
  take_option(given, "header", options.header);
  take_option(given, "comments", options.comments);
  take_option(given, "skip_lines", options.skip_lines);
  take_option(given, "ignore_sizes", options.ignore_sizes);
  take_option(given, "encoding", options.encoding);
  take_option(given, "member", options.member);
  take_option(given, "size_line", options.size_line);
  take_option(given, "skip_incomplete", options.skip_incomplete);
  take_option(given, "keep_lines", options.keep_lines);
  take_word(given, "min_weight", options.weights.min_weight, Decimal::parse);
  take_word(given, "format", options.format, io::parse_format);
  take_word(given, "delimiter", options.delimiter, io::parse_delimiter);
  take_word(given, "decimal_mark", options.weights.decimal_mark, [](std::string_view word) {
    return choice<char>("decimal_mark", word,
                        {{".", '.'}, {",", ','}, {"point", '.'}, {"comma", ','}});
  });
  take_word(given, "names", options.names, [](std::string_view word) {
    using enum io::VertexNames;
    return choice<io::VertexNames>("names", word, {{"id", id}, {"label", label}});
  });
  return options;
}

nb::tuple read_graph(const nb::bytes& file, const nb::dict& given) {
  const std::string path(bytes_of(file));
  const io::ReadOptions options = read_options_of(given);
  io::ReadReport report;
  Graph graph = without_gil([&] { return io::load_graph(path, options, &report); });
  return nb::make_tuple(std::move(graph), std::move(report));
}

std::vector<std::string> strings_of(const nb::list& texts) {
  std::vector<std::string> strings;
  for (const nb::handle text : texts) strings.emplace_back(bytes_of(text));
  return strings;
}

void bind_object_reader(nb::module_& module) {
  using io::ObjectReader;
  nb::class_<ObjectReader>(module, "ObjectReader")
      .def(
          "__init__",
          [](ObjectReader* self, std::string name, const nb::dict& given,
             std::optional<bool> directed, bool weighted) {
            new (self) ObjectReader(std::move(name), read_options_of(given), directed, weighted);
          },
          nb::arg(), nb::arg(), nb::arg().none(), nb::arg())
      .def("weighted", &ObjectReader::weighted)
      .def("choose_attribute",
           [](ObjectReader& self, const nb::list& names) {
             return self.choose_attribute(strings_of(names));
           })
      .def("choose_columns",
           [](ObjectReader& self, const nb::list& header) {
             return self.choose_columns(strings_of(header));
           })
      .def("add_vertex",
           [](ObjectReader& self, const nb::bytes& name) { self.add_vertex(bytes_of(name)); })
      .def("add_edge",
           [](ObjectReader& self, const nb::bytes& from, const nb::bytes& to,
              std::string_view weight) { self.add_edge(bytes_of(from), bytes_of(to), weight); })
      .def("add_row",
           [](ObjectReader& self, const nb::list& row) {
             std::vector<std::optional<std::string_view>> cells;
             for (const nb::handle cell : row) {
               cells.push_back(cell.is_none() ? std::nullopt : std::optional(bytes_of(cell)));
             }
             self.add_row(cells);
           })
      .def("finish", [](ObjectReader& self) {
        io::ReadReport report;
        Graph graph = without_gil([&] { return std::move(self).finish(report); });
        return nb::make_tuple(std::move(graph), std::move(report));
      });
  module.def("pair_columns",
             [](const nb::list& header) { return io::pair_columns(strings_of(header)); });
}

/// An (operation, name, name, weight or None, line) for each update.
nb::list plan_changes(std::string_view word, const Graph& present, const Graph& table,
                      const io::ReadReport& report) {
  using enum io::Change;
  const auto change = choice<io::Change>(
      "change", word,
      {{"insert", insert}, {"delete", io::Change::remove}, {"weights", weights}, {"match", match}});
  const io::Changes changes =
      without_gil([&] { return io::plan_changes(change, present, table, report); });
  // In the order of Update::Operation.
  constexpr std::array kOperations = {"insert_edge", "delete_edge", "set_weight", "add_vertex"};
  nb::list updates;
  for (std::size_t i = 0; i < changes.batch.size(); ++i) {
    const auto& [operation, from, to, weight] = changes.batch[i];
    updates.append(nb::make_tuple(kOperations.at(static_cast<std::size_t>(operation)),
                                  to_bytes(from), to_bytes(to), to_python(weight),
                                  changes.lines[i]));
  }
  return updates;
}

}  // namespace

void bind_graph(nb::module_& module) {
  nb::class_<Graph>(module, "Graph")
      .def("__init__", [](Graph* self, bool directed,
                          bool weighted) { new (self) Graph({directed, weighted}); })
      .def("add_vertex",
           [](Graph& self, const nb::bytes& name) { self.add_vertex(bytes_of(name)); })
      .def("add_edge",
           [](Graph& self, const nb::bytes& from, const nb::bytes& to, nb::handle weight) {
             self.add_edge(bytes_of(from), bytes_of(to), weight_of(weight));
           })
      .def("names", [](const Graph& self) {
        nb::list names;
        for (Rank v = 0; v < self.vertex_count(); ++v) names.append(to_bytes(self.name(Vertex{v})));
        return names;
      });

  nb::class_<io::ReadReport>(module, "ReadReport")
      .def(nb::init<>())
      .def("notes", [](const io::ReadReport& self) { return to_texts(self.notes); });

  bind_object_reader(module);
  module.def("read_graph", read_graph);
  module.def("plan_changes", plan_changes);
  module.def(
      "read_weight",
      [](std::string_view text, std::optional<unsigned> precision,
         std::optional<std::string_view> least) {
        io::WeightOptions options{.precision = precision};
        if (least) options.min_weight = Decimal::parse(*least);
        return io::parse_update_weight(text, options).to_string();
      },
      nb::arg(), nb::arg().none(), nb::arg().none());
  module.def("near_name", [](const nb::bytes& name, const nb::list& names) {
    return io::near_name(bytes_of(name), names.size(),
                         [&](std::size_t i) { return std::string(bytes_of(names[i])); });
  });
  module.def("is_graph_spec",
             [](const nb::bytes& spec) { return reference::is_graph_spec(bytes_of(spec)); });
  module.def("generate_graph", [](const nb::bytes& spec, bool directed, bool weighted) {
    return without_gil([=, text = bytes_of(spec)] {
      return adapter::to_engine(reference::generate_graph(text, {directed, weighted}));
    });
  });
}

}  // namespace dspc::python
