#pragma once

#include <cstdint>
#include <filesystem>
#include <functional>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <system_error>
#include <vector>

#include "dspc/contents.hpp"
#include "dspc/error.hpp"
#include "dspc/file_system.hpp"
#include "dspc/index.hpp"

namespace dspc {

/// The format of a saved index with labels.
inline constexpr std::uint32_t kFormatVersion = 1;
/// The newest that this library reads: that of an index without labels, or with a journal.
inline constexpr std::uint32_t kNewestFormatVersion = 2;

// Apart from DamagedIndex, a file can fail in three ways. Every message names the file.

/// The system could not open, read or write it.
class FileError : public Error {
 public:
  FileError(const std::string& what, std::error_code code)
      : Error(what + ": " + code.message()), code_(code) {}
  [[nodiscard]] std::error_code code() const noexcept { return code_; }

 private:
  std::error_code code_;
};

/// It is some other kind of file.
class NotAnIndex : public Error {
 public:
  using Error::Error;
};

/// It is an index in a format newer than kNewestFormatVersion.
class NewerFormat : public Error {
 public:
  using Error::Error;
};

/// A saved index, read piece by piece. Each call reads only what it needs, and throws DamagedIndex
/// rather than use a byte that fails its checksum. All calls are safe from many threads, and
/// see the file as it was when opened, even if an IndexWriter replaces it.
///
/// Opening needs the header alone, and names and arcs need nothing of the labels. So
/// Index::rebuild(file) repairs a file whose labels are damaged or cut off.
///
/// A file that a LiveIndex has open, or left behind in a crash, ends in a *journal* of updates. All
/// calls show the index after those. For that, the first call loads the graph, and the first that
/// needs labels loads the whole index.
class IndexFile final : public IndexContents {
 public:
  enum class Access {
    /// A system call for each piece. Memory stays small, whatever the size of the file.
    read,
    /// Faster where pieces are read many times, but raises SIGBUS if another program shortens
    /// the file in place. Falls back on `read` if the process's address space is limited.
    map,
  };

  struct Summary {
    std::uint32_t format_version = 0;
    Kind kind;
    std::uint64_t vertex_count = 0;
    std::uint64_t edge_count = 0;
    std::uint64_t label_count = 0;
    std::uint64_t graph_bytes = 0;  ///< Header, names, order and edges.
    std::uint64_t label_bytes = 0;  ///< The rest.
    std::uint64_t file_bytes = 0;
  };

  struct Journal {
    std::uint64_t records = 0;     ///< One for each batch; if damaged, those before the damage.
    std::uint64_t bytes = 0;       ///< Of those records.
    std::uint64_t torn_bytes = 0;  ///< Of a last record that was never finished, and is ignored.
    bool damaged = false;          ///< Then only prefix() gives access to the index.
  };

  /// Takes constant time, except that a journal or a pipe is read to its end. `files` must outlive
  /// the result.
  static IndexFile open(const std::filesystem::path& path, Access access = Access::read,
                        FileSystem& files = FileSystem::native());
  /// `name` stands for the file in messages.
  static IndexFile from_bytes(std::string bytes, std::string name = "index");

  IndexFile(IndexFile&& other) noexcept;
  IndexFile& operator=(IndexFile&& other) noexcept;
  ~IndexFile() override;

  /// Catches up with a writer, and tells whether anything is new. It reads only the new records,
  /// unless the file was replaced. No other call may run meanwhile.
  bool refresh();
  [[nodiscard]] Journal journal() const;
  /// The index as it was after at most this many records of the journal. With 0, its checkpoint.
  [[nodiscard]] IndexFile prefix(std::uint64_t records) const;

  /// The figures in header and trailer. Throws DamagedIndex if the file is cut off or extended.
  /// Vertices and edges are counted after the journal, and labels before it.
  [[nodiscard]] Summary summary() const;
  /// The most labels in one stored list. It reads them all, but decodes none. 0 threads means all
  /// cores.
  [[nodiscard]] std::uint64_t longest_list(unsigned threads = 0) const;
  /// Reads O(log n) names.
  [[nodiscard]] std::optional<Rank> find(std::string_view name) const;
  /// Reads O(log n) names and two vertices' labels, or without labels the edges that a search
  /// comes to. An unknown name throws InvalidArgument.
  [[nodiscard]] Answer query(std::string_view source, std::string_view target) const;

  /// Reads every byte, and throws DamagedIndex unless all checksums, encodings and totals hold.
  /// Whether the labels are the right ones is for the checkers to say. 0 threads means all cores.
  void verify(unsigned threads = 0) const;
  /// The same for everything but the labels.
  void verify_graph(unsigned threads = 0) const;
  /// The whole index, in memory. Every byte is verified on the way, except that Layout::search
  /// skips the labels. Another layout computes them if the file has none.
  [[nodiscard]] Index load(Options options = {}) const;

  [[nodiscard]] Kind kind() const override;
  [[nodiscard]] unsigned decimals() const override;
  [[nodiscard]] Rank vertex_count() const override;
  [[nodiscard]] std::string name(Rank vertex) const override;
  void arcs(Rank vertex, Direction direction, std::vector<Arc>& result) const override;
  void labels(Rank vertex, Direction direction, std::vector<Label>& result) const override;
  [[nodiscard]] bool has_labels() const override;

 private:
  struct State;
  explicit IndexFile(std::unique_ptr<State> state);

  std::unique_ptr<State> state_;
};

/// The sole right to replace the file at a path, which need not exist yet. To lose nobody's
/// changes, make the writer first, then load, update, and save through it. Readers never wait.
///
/// The lock is on the index itself and ends with the writer or its process. A second writer
/// waits for it, even in the same thread; so does save_index().
class IndexWriter {
 public:
  /// Calls `on_wait` if it has to wait for another writer. Throws FileError, also if the folder
  /// is missing or closed to writing. `files` must outlive the writer.
  explicit IndexWriter(const std::filesystem::path& path, const std::function<void()>& on_wait = {},
                       FileSystem& files = FileSystem::native());
  IndexWriter(IndexWriter&& other) noexcept;
  IndexWriter& operator=(IndexWriter&& other) noexcept;
  ~IndexWriter();

  /// Replaces the file atomically and durably, keeps the lock, and returns the size in bytes.
  /// After a failure or a crash the file is the old one or the new one, whole. Owner, group, ACL
  /// and extended attributes stay where the system allows, and nobody gains a right. A symbolic
  /// link is followed. A device or a pipe is simply written to.
  std::uint64_t save(const Index& index);
  /// The labels may be wrong, but contents that break IndexContents' own rules (a list out of
  /// order, no own label, a zero weight, distance or count) throw InvalidArgument.
  std::uint64_t save(const IndexContents& contents, unsigned threads = 0);

 private:
  struct State;
  std::unique_ptr<State> state_;
};

/// Short for IndexWriter(path).save(index) and IndexFile::open(path).load(options).
std::uint64_t save_index(const Index& index, const std::filesystem::path& path);
[[nodiscard]] Index load_index(const std::filesystem::path& path, Options options = {});

/// The bytes of the file, which depend on graph, order and has_labels() alone.
[[nodiscard]] std::string index_to_bytes(const Index& index);
[[nodiscard]] std::string index_to_bytes(const IndexContents& contents, unsigned threads = 0);
[[nodiscard]] Index index_from_bytes(std::string bytes, Options options = {});

}  // namespace dspc
