// An index file that is read in place. See dspc/_file.py.

#include "dspc/index_file.hpp"

#include "parts.hpp"

namespace dspc::python {
namespace {

/// The package passes the gate around each call, as a writer for refresh() and close().
class SharedFile {
 public:
  explicit SharedFile(const nb::bytes& path)
      : file_(without_gil([name = bytes_of(path)] { return IndexFile::open(name); })) {}

  /// Returns `reader(file)`. Any call may wait for the disk, so this releases the GIL.
  template <class Reader>
  auto read(Reader reader) const {
    return without_gil([&, &opened = file()] { return reader(opened); });
  }
  [[nodiscard]] const IndexFile& file() const {
    if (!file_) throw UnusableIndex("the index is closed");
    return *file_;
  }

  bool refresh() {
    return read([&](const IndexFile&) { return file_->refresh(); });
  }
  void close() { file_.reset(); }

  Gate gate;

 private:
  std::optional<IndexFile> file_;
};

nb::list names_in_file(const SharedFile& self) {
  const std::vector<std::string> names = self.read([](const IndexFile& file) {
    std::vector<std::string> all(file.vertex_count());
    for (Rank v = 0; v < all.size(); ++v) all[v] = file.name(v);
    return all;
  });
  nb::list result;
  for (const std::string& name : names) result.append(to_bytes(name));
  return result;
}

nb::list labels_in_file(const SharedFile& self, const nb::bytes& name, bool reverse) {
  const auto rows = self.read([&, text = bytes_of(name)](const IndexFile& file) {
    std::vector<IndexContents::Label> labels;
    file.labels(file.find(text).value(), direction_of(reverse), labels);
    std::vector<std::tuple<std::string, Decimal, Count>> named;
    named.reserve(labels.size());
    for (const auto& [hub, distance, count] : labels) {
      named.emplace_back(file.name(hub), Decimal(distance, file.decimals()), count);
    }
    return named;
  });
  nb::list result;
  for (const auto& [hub, distance, count] : rows) {
    result.append(nb::make_tuple(to_bytes(hub), to_python(distance), to_python(count)));
  }
  return result;
}

}  // namespace

void bind_index_file(nb::module_& module) {
  nb::class_<SharedFile> type(module, "IndexFile");
  bind_passage(type);
  type.def(nb::init<const nb::bytes&>())
      .def("refresh", &SharedFile::refresh)
      .def("close", &SharedFile::close)
      .def("directed", [](const SharedFile& self) { return self.file().kind().directed; })
      .def("weighted", [](const SharedFile& self) { return self.file().kind().weighted; })
      .def("has_labels", [](const SharedFile& self) { return self.file().has_labels(); })
      .def("counts",
           [](const SharedFile& self) {
             const auto found = self.read([](const IndexFile& file) { return file.summary(); });
             return nb::make_tuple(found.vertex_count, found.edge_count, found.label_count);
           })
      .def("has",
           [](const SharedFile& self, const nb::bytes& name) {
             return self.read([text = bytes_of(name)](const IndexFile& file) {
               return file.find(text).has_value();
             });
           })
      .def("names", names_in_file)
      .def("labels", labels_in_file)
      .def("query",
           [](const SharedFile& self, const nb::bytes& source, const nb::bytes& target) {
             return to_python(
                 self.read([from = bytes_of(source), to = bytes_of(target)](const IndexFile& file) {
                   return file.query(from, to);
                 }));
           })
      .def("load",
           [](const SharedFile& self, const Options& options, Monitor& monitor) {
             return new SharedIndex(options, monitor, [&file = self.file()](Options chosen) {
               return file.load(std::move(chosen));
             });
           })
      .def("check", [](const SharedFile& self, unsigned threads, Monitor& monitor) {
        return check_file(self.file(), threads, monitor);
      });
}

}  // namespace dspc::python
