// An index file that stays open for writing. See dspc/_live.py.

#include "dspc/live_index.hpp"

#include <unistd.h>

#include <tuple>

#include "parts.hpp"

namespace dspc::python {
namespace {

/// Inside the gate it is a SharedIndex like any other, since no update runs then. query() and
/// visit() pass no gate, and so wait for no update.
class SharedLiveIndex final : public SharedIndex {
 public:
  /// Thrown if another writer has the file. The package does the waiting, which Ctrl-C can end.
  struct Locked {};

  SharedLiveIndex(std::string_view path, Options options, Monitor& monitor) {
    start(std::move(options), monitor, [&](Options chosen) {
      auto live = std::make_unique<LiveIndex>(
          LiveIndex::open(path, {.index = std::move(chosen), .on_wait = [] { throw Locked(); }}));
      monitor.stop_if_cancelled();  // Nobody would be there to close it.
      const Index* labelled = nullptr;
      live->read_labels([&](const Index& index) { labelled = &index; });
      live_ = std::move(live);
      return labelled;
    });
  }

  ~SharedLiveIndex() override {
    if (getpid() != process_) disown();
    without_gil([&] { live_.reset(); });
  }

  /// For the child of a fork. To destroy the index there would write to the parent's file.
  void disown() {
    std::ignore = live_.release();
    withdraw(kForked);
  }

  [[nodiscard]] nb::object query(const nb::bytes& source, const nb::bytes& target) const {
    return to_python(live().query(bytes_of(source), bytes_of(target)));
  }

  /// Returns `reader(index)`, for an index that stays as it is during that call, and then ends.
  nb::object visit(nb::handle reader) {
    const Gate::Visitor visitor(gate);
    PyObject* result = nullptr;
    live().read([&](const Index& index) {
      auto* const lent = new SharedIndex(index);
      const nb::object owner = nb::cast(lent, nb::rv_policy::take_ownership);
      result = outliving_python([&] { return PyObject_CallOneArg(reader.ptr(), owner.ptr()); });
      lent->withdraw("this view of the index has ended");
    });
    return checked(result);
  }

  void checkpoint(Monitor& monitor) const {
    monitor.commit();
    without_gil([&live = live()] { live.checkpoint(); });
  }

  void close() {
    if (!live_) return;
    withdraw("the index is closed");
    without_gil([&] { live_->close(); });
  }

 private:
  static constexpr const char* kForked =
      "this process was forked from the one that has the file open for writing; "
      "dspc.open(path) reads it from here";

  [[nodiscard]] LiveIndex& live() const {
    if (!live_) throw UnusableIndex(kForked);
    return *live_;
  }

  UpdateReport do_apply(const Update& update) override {
    try {
      return live().apply({&update, 1}).work;
    } catch (const InvalidBatch& error) {
      if (error.weight_overflow()) throw WeightOverflow(error.what());
      throw InvalidArgument(error.what());
    }
  }

  BatchReport do_apply(std::span<const Update> batch) override { return live().apply(batch); }

  void do_reorder(Ranking ranking, std::optional<Layout> layout) override {
    if (layout) {
      throw InvalidArgument(
          "an open file keeps its layout; close it, and give layout= to dspc.open(path, "
          "write=True)");
    }
    live().reorder(ranking);
  }

  std::unique_ptr<LiveIndex> live_;
  pid_t process_ = getpid();
};

}  // namespace

void bind_live_index(nb::module_& module) {
  nb::class_<SharedLiveIndex, SharedIndex>(module, "LiveIndex")
      .def("query_names", &SharedLiveIndex::query)
      .def("visit", &SharedLiveIndex::visit)
      .def("has_visitors", [](const SharedLiveIndex& self) { return self.gate.has_visitors(); })
      .def("checkpoint", &SharedLiveIndex::checkpoint)
      .def("close", &SharedLiveIndex::close)
      .def("disown", &SharedLiveIndex::disown);
  module.def(
      "open_if_free",
      [](const nb::bytes& file, const Options& options, Monitor& monitor) -> SharedLiveIndex* {
        try {
          return new SharedLiveIndex(bytes_of(file), options, monitor);
        } catch (const SharedLiveIndex::Locked&) {
          return nullptr;
        }
      });
}

}  // namespace dspc::python
