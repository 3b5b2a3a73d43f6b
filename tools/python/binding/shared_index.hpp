#pragma once

#include <cstdint>
#include <functional>
#include <optional>
#include <span>

#include "dspc/index.hpp"
#include "gate.hpp"
#include "gil.hpp"
#include "monitor.hpp"

namespace dspc::python {

/// An index that Python's threads share. The package passes the gate around each call.
class SharedIndex {
 public:
  /// Takes the index that `make` gives for these options.
  SharedIndex(Options options, Monitor& monitor, const std::function<Index(Options)>& make);
  /// Borrows an index, for reading alone, until withdraw().
  explicit SharedIndex(const Index& index) : index_(&index) {}
  SharedIndex(const SharedIndex&) = delete;
  SharedIndex& operator=(const SharedIndex&) = delete;
  virtual ~SharedIndex() = default;

  const Index& operator*() const {
    if (index_ == nullptr) throw UnusableIndex(refusal_);
    return *index_;
  }
  const Index* operator->() const { return &**this; }
  /// Makes all later use throw UnusableIndex with this text, which must last.
  void withdraw(const char* refusal) {
    index_ = nullptr;
    refusal_ = refusal;
  }
  /// Grows with each change, so that an iterator can tell that it is outdated.
  [[nodiscard]] std::uint64_t version() const { return version_; }

  // These release the GIL. If they throw, the index is as it was, or refuses all further use.
  UpdateReport apply(const Update& update);
  BatchReport apply(std::span<const Update> batch, Monitor& monitor);
  void reorder(Ranking ranking, std::optional<Layout> layout, Monitor& monitor);

  Gate gate;

 protected:
  SharedIndex() = default;
  /// Shows the index that `make` gives for these options, wherever that keeps it.
  void start(Options options, Monitor& monitor, const std::function<const Index*(Options)>& make);

 private:
  /// Where the engine's reports go during one call.
  struct Listener {
    Monitor* monitor = nullptr;
    Progress progress;
  };

  virtual UpdateReport do_apply(const Update& update) { return own_.value().apply(update); }
  virtual BatchReport do_apply(std::span<const Update> batch) { return own_.value().apply(batch); }
  virtual void do_reorder(Ranking ranking, std::optional<Layout> layout);
  void work_on_index(Listener listener, bool has_labels, const std::function<void()>& work);

  Listener listener_;
  std::optional<Index> own_;
  const Index* index_ = nullptr;
  const char* refusal_ = "";
  std::uint64_t version_ = 0;
};

}  // namespace dspc::python
