#pragma once

#include <filesystem>
#include <functional>
#include <memory>

#include "dspc/index_file.hpp"

namespace dspc {

struct LiveOptions {
  /// For the index in memory. A layout that adds labels, or drops them, converts the file too.
  Options index;
  /// Called if another writer has the file, before waiting for it. It may throw to give up.
  std::function<void()> on_wait;
  /// Take a checkpoint once the journal has this many batches. With 0, one is taken when to replay
  /// the journal would cost more than one and a half loads.
  std::uint64_t max_batches = 0;
  /// It must outlive the index.
  FileSystem* files = &FileSystem::native();
};

/// An index file that stays open, with the writer's lock. Any number of threads may make any call.
///
/// Each answer is that of the graph at some moment during its call. A query waits for an update
/// no longer than a search would take. Then it searches a second copy of the graph. A forked child
/// must open the file anew.
class LiveIndex {
 public:
  /// Loads a saved index, with any journal that a crash left.
  static LiveIndex open(const std::filesystem::path& path, const LiveOptions& options = {});

  LiveIndex(LiveIndex&& other) noexcept;
  LiveIndex& operator=(LiveIndex other) noexcept;
  /// Closes it, and ignores a failure, which loses nothing.
  ~LiveIndex();

  [[nodiscard]] Answer query(std::string_view source, std::string_view target) const;
  /// Calls `reader` with the index, or with its copy without labels. Updates wait until it returns,
  /// so a long job should take Index::without_labels(). It must make no call of this class.
  void read(const std::function<void(const Index&)>& reader) const;
  /// The same with the index itself, which is one object until close(). It takes its turn with the
  /// updates, and with other such readers.
  void read_labels(const std::function<void(const Index&)>& reader) const;

  /// As Index::apply(). When it returns, the batch survives a kill or a power cut.
  ///
  /// A batch that Index::validate() refuses, or that cannot be written, has no effect. If the sync
  /// fails, or memory or its limit runs out later on, the batch is in the file whole or not at all.
  /// Queries then go on, but updates throw UnusableIndex until the file is opened again.
  BatchReport apply(std::span<const Update> batch);
  /// As Index::reorder(), and then a checkpoint.
  void reorder(Ranking ranking = Ranking::automatic);
  /// Saves the whole index, and so empties the journal.
  void checkpoint();
  /// Leaves the file as save_index() would, or after such a failure with its journal, and unlocks
  /// it. Later calls throw UnusableIndex.
  void close();

 private:
  struct State;
  explicit LiveIndex(std::unique_ptr<State> state);

  std::unique_ptr<State> state_;
};

}  // namespace dspc
