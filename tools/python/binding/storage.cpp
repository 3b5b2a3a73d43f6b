// Saving, loading and checking.

#include "dspc/adapter.hpp"
#include "dspc/index_file.hpp"
#include "dspc/reference/check.hpp"
#include "dspc/reference/oracles.hpp"
#include "dspc/reference/random.hpp"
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

nb::tuple check_labels(const IndexContents& contents, unsigned threads, Monitor& monitor) {
  const reference::CheckOptions options = {
      .threads = threads,
      .progress = [checkpoint = monitor.checkpoint()](reference::Invariant, std::uint64_t done,
                                                      std::uint64_t total) {
        checkpoint(done, total);
      }};
  const reference::CheckReport report =
      without_gil([&] { return reference::check(*adapter::labelling_of(contents), options); });
  nb::list violations;
  for (const reference::Violation& violation : report.violations) {
    violations.append(to_text(violation.to_string()));
  }
  return nb::make_tuple(report.passed(), violations, to_text(report.to_string()));
}

/// Without labels there is nothing to prove, so this compares some answers with the oracle's.
nb::tuple check_answers(const Index& index, Monitor& monitor) {
  constexpr std::size_t kSources = 16;
  constexpr std::size_t kTargets = 64;
  constexpr std::size_t kMostViolations = 10;
  std::vector<std::string> violations;
  std::size_t pairs = 0;
  without_gil([&, checkpoint = monitor.checkpoint()] {
    const std::vector<Vertex> order = index.order();
    const reference::NaiveCounter oracle(*adapter::labelling_of(index));
    reference::Random random(0);
    const auto sample = [&](std::size_t most) {
      std::vector<Rank> ranks(std::min(most, order.size()));
      for (Rank i = 0; i < ranks.size(); ++i) {
        ranks[i] = order.size() <= most ? i : static_cast<Rank>(random.below(order.size()));
      }
      return ranks;
    };
    const std::vector<Rank> sources = sample(kSources);
    for (std::size_t done = 0; done < sources.size(); checkpoint(++done, sources.size())) {
      const Vertex source = order[sources[done]];
      const reference::PathCounts expected = oracle.search(sources[done]);
      for (const Rank target : sample(kTargets)) {
        ++pairs;
        const reference::Answer found = adapter::to_reference(index.query(source, order[target]));
        if (found == expected.answer(target) || violations.size() == kMostViolations) continue;
        violations.push_back("from " + index.name(source) + " to " + index.name(order[target]) +
                             ": found " + found.to_string() + ", expected " +
                             expected.answer(target).to_string());
      }
    }
  });
  std::string text = "The index has no labels to check: it is in the search layout.\n";
  for (const std::string& violation : violations) text += violation + "\n";
  text += (violations.empty() ? "All " : "Not all ") + std::to_string(pairs) +
          " sampled answers agree with a plain search.";
  return nb::make_tuple(violations.empty(), to_texts(violations), to_text(text));
}

}  // namespace

nb::tuple check_file(const IndexFile& file, unsigned threads, Monitor& monitor) {
  without_gil([&] { file.verify(threads); });
  if (file.has_labels()) return check_labels(file, threads, monitor);
  return check_answers(without_gil([&] { return file.load({.threads = threads}); }), monitor);
}

void bind_storage(nb::module_& module, IndexClass& type) {
  type.def("save", save)
      .def("to_bytes",
           [](const SharedIndex& self) {
             return to_bytes(without_gil([&] { return index_to_bytes(*self); }));
           })
      .def("check", [](const SharedIndex& self, unsigned threads, Monitor& monitor) {
        if (!self->has_labels()) return check_answers(*self, monitor);
        return check_labels(*self->contents(), threads, monitor);
      });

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
