#pragma once

#include <cstdint>
#include <memory>
#include <string>
#include <string_view>

#include "dspc/index_file.hpp"
#include "storage/posix.hpp"

namespace dspc::storage {

/// The bytes of a file, wherever they are: in a string, in a mapping, or still on the disk.
/// Copies share them.
class Source {
 public:
  Source(std::string name, std::string bytes);
  Source(const std::filesystem::path& path, IndexFile::Access access, FileSystem& files);

  [[nodiscard]] const std::string& name() const { return name_; }
  [[nodiscard]] std::uint64_t size() const { return size_; }

  /// A view of the memory that holds these bytes, which is `buffer` if they had to be fetched.
  /// It lasts until this thread's next read.
  /// Throws Malformed if the file ends before they do.
  std::string_view read(std::uint64_t offset, std::uint64_t size, std::string& buffer) const;

  /// At most this many bytes, as the file has them by now.
  [[nodiscard]] std::string read_afresh(std::uint64_t offset,
                                        std::uint64_t most = UINT64_MAX) const;
  /// False once another file has taken its path.
  [[nodiscard]] bool is_at_its_path() const;
  [[nodiscard]] Source reopened() const { return file_ ? Source(path_, access_, *files_) : *this; }

  /// The same file for a reader that needs all of it: the first bytes are in memory, and the rest
  /// is fetched in large pieces. Each thread should go through it in order.
  [[nodiscard]] Source preloaded(std::uint64_t size) const;

 private:
  void hold(std::string bytes);
  void map();
  void fetch(std::uint64_t offset, std::uint64_t size, std::string& buffer) const;
  [[nodiscard]] std::string_view read_ahead(std::uint64_t offset, std::uint64_t size) const;

  std::string name_;
  std::filesystem::path path_;
  IndexFile::Access access_ = IndexFile::Access::read;
  std::uint64_t size_ = 0;
  std::string_view resident_;          // The start of the file: all of it, some, or none.
  std::shared_ptr<const void> owner_;  // Of `resident_`.
  std::shared_ptr<const Descriptor> file_;
  FileSystem* files_ = nullptr;
  std::uint64_t pass_ = 0;  // Unless 0, it reads ahead, and this tells its pieces from all others.
};

}  // namespace dspc::storage
