#pragma once

#include "storage/journal.hpp"
#include "storage/locked_path.hpp"

namespace dspc::live {

/// The locked file of a LiveIndex. Failures throw FileError.
class JournalWriter {
 public:
  JournalWriter(const std::filesystem::path& path, const std::function<void()>& on_wait,
                FileSystem& files);

  /// Goes on with the journal that an earlier writer left, after its last whole record.
  void resume(const storage::Header& header, const IndexFile::Journal& journal);
  /// Replaces the file by a checkpoint of this index, with an empty journal or with none.
  void replace(const Index& index, bool with_journal);
  /// Adds a record, and syncs it.
  void append(std::span<const Update> batch);

  /// False once a failure has left it unknown what a power cut would keep.
  [[nodiscard]] bool is_sound() const { return sound_; }

 private:
  void require_in_place() const;
  void cut_to_end();

  std::string name_;
  FileSystem& files_;
  storage::LockedPath path_;
  std::uint64_t salt_ = 0;
  std::uint64_t records_ = 0;
  std::uint64_t end_ = 0;
  bool sound_ = true;
};

}  // namespace dspc::live
