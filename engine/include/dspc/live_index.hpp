#pragma once

#include <filesystem>
#include <functional>
#include <memory>

#include "dspc/index_file.hpp"

namespace dspc {

struct LiveOptions {
  /// For the index in memory.
  Options index;
  /// Called if another writer has the file, before waiting for it. It may throw to give up.
  std::function<void()> on_wait;
  /// Take a checkpoint once the journal has this many batches. With 0, one is taken when to replay
  /// the journal would cost more than a load.
  std::uint64_t max_batches = 0;
  /// It must outlive the index.
  FileSystem* files = &FileSystem::native();
};

/// An index file that stays open, with the writer's lock. Any number of threads may make any call.
///
/// Each answer is that of the graph at some moment during its call. Queries do not wait for
/// updates: while the labels change, a search of a second copy of the graph answers.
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
  /// The same with the index itself, once any update under way is done. It is the same object
  /// until close().
  void read_labels(const std::function<void(const Index&)>& reader) const;

  /// As Index::apply(). When it returns, the batch survives a kill or a power cut.
  ///
  /// A batch that is refused, or cannot be written, has no effect. After a failed sync or a lack of
  /// memory it is in the file whole or not at all. Queries then go on, but later updates throw
  /// UnusableIndex until the file is opened again.
  BatchReport apply(std::span<const Update> batch);
  /// As Index::reorder(), and then a checkpoint.
  void reorder(Ranking ranking = Ranking::automatic);
  /// Saves the whole index, and so empties the journal.
  void checkpoint();
  /// Leaves the file as save_index() would, and frees it. Later calls throw UnusableIndex.
  void close();

 private:
  struct State;
  explicit LiveIndex(std::unique_ptr<State> state);

  std::unique_ptr<State> state_;
};

}  // namespace dspc
