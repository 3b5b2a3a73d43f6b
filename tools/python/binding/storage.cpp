// Saving, loading and checking.

#include "dspc/adapter.hpp"
#include "dspc/index_file.hpp"
#include "dspc/reference/check.hpp"
#include "dspc/search_check.hpp"
#include "parts.hpp"

namespace dspc::python {
namespace {

/// An index under other names, which are given by rank.
class Renamed final : public IndexContents {
 public:
  Renamed(const Index& index, std::span<const std::string> names)
      : contents_(index.contents()), names_(names) {}

  [[nodiscard]] Kind kind() const override { return contents_->kind(); }
  [[nodiscard]] unsigned decimals() const override { return contents_->decimals(); }
  [[nodiscard]] Rank vertex_count() const override { return contents_->vertex_count(); }
  [[nodiscard]] std::string name(Rank vertex) const override { return names_[vertex]; }
  void arcs(Rank vertex, Direction direction, std::vector<Arc>& result) const override {
    contents_->arcs(vertex, direction, result);
  }
  void labels(Rank vertex, Direction direction, std::vector<Label>& result) const override {
    contents_->labels(vertex, direction, result);
  }
  [[nodiscard]] bool has_labels() const override { return contents_->has_labels(); }

 private:
  std::unique_ptr<IndexContents> contents_;
  std::span<const std::string> names_;
};

/// `new_names` is empty, or has one for each vertex.
void save(const SharedIndex& self, const nb::bytes& file, const nb::list& new_names,
          Monitor& monitor) {
  std::vector<std::string> names;
  for (const nb::handle name : new_names) names.emplace_back(bytes_of(name));
  without_gil([&, path = bytes_of(file)] {
    IndexWriter writer(path);
    monitor.commit();  // Not earlier, since the wait for another writer may be endless.
    if (names.empty()) {
      writer.save(*self);
    } else {
      writer.save(Renamed(*self, names), self->options().threads);
    }
  });
}

reference::CheckOptions check_options(unsigned threads, Monitor& monitor) {
  return {.threads = threads,
          .progress = [checkpoint = monitor.checkpoint()](reference::Invariant, std::uint64_t done,
                                                          std::uint64_t total) {
            checkpoint(done, total);
          }};
}

nb::tuple findings_of(const reference::CheckReport& report, bool has_labels) {
  nb::list violations;
  for (const reference::Violation& violation : report.violations) {
    violations.append(to_text(violation.to_string()));
  }
  std::string text = report.to_string();
  if (!has_labels) {
    text.erase(text.rfind('\n', text.size() - 2) + 1);  // That verdict is about labels.
    text = "labels: none, since the index is in the search layout\n" + text +
           (report.passed() ? "Each answer that was compared is right." : "The index is wrong.");
  }
  return nb::make_tuple(report.passed(), violations, to_text(text));
}

nb::tuple check_index(const SharedIndex& self, unsigned threads, Monitor& monitor) {
  const reference::CheckOptions options = check_options(threads, monitor);
  const reference::CheckReport report = without_gil([&] {
    return self->has_labels() ? reference::check(*adapter::labelling_of(*self), options)
                              : adapter::check_search(*self->contents(), *self, options);
  });
  return findings_of(report, self->has_labels());
}

}  // namespace

nb::tuple check_file(const IndexFile& file, unsigned threads, Monitor& monitor) {
  const reference::CheckOptions options = check_options(threads, monitor);
  const reference::CheckReport report = without_gil([&] {
    file.verify(threads);
    return file.has_labels()
               ? reference::check(*adapter::labelling_of(file), options)
               : adapter::check_search(file, file.load({.threads = threads}), options);
  });
  return findings_of(report, file.has_labels());
}

void bind_storage(nb::module_& module, IndexClass& type) {
  type.def("save", save)
      .def("to_bytes",
           [](const SharedIndex& self) {
             return to_bytes(without_gil([&] { return index_to_bytes(*self); }));
           })
      .def("check", check_index);

  module.def("load", [](const nb::bytes& file, const Options& options, Monitor& monitor) {
    return new SharedIndex(options, monitor, [path = bytes_of(file)](Options chosen) {
      return load_index(path, std::move(chosen));
    });
  });
  module.def("from_bytes", [](const nb::bytes& data, const Options& options, Monitor& monitor) {
    return new SharedIndex(options, monitor, [bytes = bytes_of(data)](Options chosen) {
      return index_from_bytes(std::string(bytes), std::move(chosen));
    });
  });
}

}  // namespace dspc::python
