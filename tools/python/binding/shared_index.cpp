#include "shared_index.hpp"

#include <new>
#include <string>

namespace dspc::python {
namespace {

[[noreturn]] void suggest_search_layout(std::string_view cause) {
  // The engine may have given the same advice, in words that are not Python's.
  throw MemoryLimitExceeded(std::string(cause.substr(0, cause.find("; the search layout"))) +
                            "; layout=\"search\" needs memory only for the graph");
}

}  // namespace

SharedIndex::SharedIndex(Options options, Monitor& monitor,
                         const std::function<Index(Options)>& make) {
  start(std::move(options), monitor,
        [&](Options chosen) { return &own_.emplace(make(std::move(chosen))); });
}

void SharedIndex::start(Options options, Monitor& monitor,
                        const std::function<const Index*(Options)>& make) {
  options.progress = [this](std::size_t done, std::size_t total) {
    if (listener_.progress) listener_.progress(done, total);
  };
  options.forecast = [this](const Forecast& forecast) {
    if (listener_.monitor != nullptr) listener_.monitor->expect(forecast);
  };
  const bool has_labels = options.layout != Layout::search;
  work_on_index({&monitor, monitor.checkpoint()}, has_labels,
                [&] { index_ = make(std::move(options)); });
}

UpdateReport SharedIndex::apply(const Update& update) {
  UpdateReport report;
  work_on_index({}, (*this)->has_labels(), [&] { report = do_apply(update); });
  if (report.changed) ++version_;
  return report;
}

BatchReport SharedIndex::apply(std::span<const Update> batch, Monitor& monitor) {
  BatchReport report;
  work_on_index({.progress = monitor.reporter()}, (*this)->has_labels(),
                [&] { report = do_apply(batch); });
  if (report.work.changed) ++version_;
  return report;
}

void SharedIndex::reorder(Ranking ranking, std::optional<Layout> layout, Monitor& monitor) {
  const bool has_labels = layout ? layout != Layout::search : (*this)->has_labels();
  work_on_index({&monitor, monitor.checkpoint()}, has_labels, [&] { do_reorder(ranking, layout); });
  ++version_;
}

void SharedIndex::do_reorder(Ranking ranking, std::optional<Layout> layout) {
  if (layout) return own_.value().reorder_into(*layout, ranking);
  own_.value().reorder(ranking);
}

void SharedIndex::work_on_index(Listener listener, bool has_labels,
                                const std::function<void()>& work) {
  struct Reset {
    ~Reset() { *listener = {}; }
    Listener* listener;
  } const reset{&listener_};
  listener_ = std::move(listener);
  try {
    without_gil(work);
  } catch (const MemoryLimitExceeded& error) {
    if (has_labels) suggest_search_layout(error.what());
    throw;
  } catch (const std::bad_alloc&) {
    if (has_labels) suggest_search_layout("there is no memory left");
    throw;
  }
}

}  // namespace dspc::python
