#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "base/parallel.hpp"
#include "storage/layout.hpp"
#include "storage/lists.hpp"
#include "storage/source.hpp"

namespace dspc::storage {

/// A DamagedIndex whose message names its file.
class DamagedFile : public DamagedIndex {
 public:
  using DamagedIndex::DamagedIndex;
};

/// Finds the records of a file's checkpoint, verifies them and decodes them. It keeps no state
/// between calls.
class Reader {
 public:
  explicit Reader(Source source);

  [[nodiscard]] const std::string& file_name() const { return source_.name(); }
  [[nodiscard]] const Source& source() const { return source_; }
  [[nodiscard]] const Header& header() const { return header_; }
  [[nodiscard]] const Numbering& numbering() const { return header_.numbering; }
  [[nodiscard]] IndexFile::Summary summary() const;

  [[nodiscard]] std::string name(Rank vertex) const;
  [[nodiscard]] std::optional<Rank> find(std::string_view name) const;
  void arcs(Rank vertex, Direction direction, std::vector<Arc>& result) const;
  void labels(Rank vertex, Direction direction, std::vector<Label>& result) const;
  [[nodiscard]] std::uint64_t longest_list(const detail::Workers& workers) const;

  void verify_graph(const detail::Workers& workers) const;
  void verify_labels(const detail::Workers& workers) const;
  /// For a caller that has read every list of labels, and counted them.
  void verify_label_count(std::uint64_t count) const;

  /// A reader of the same file with the graph in memory, which saves a load most system calls.
  [[nodiscard]] Reader with_graph_preloaded() const;

  [[noreturn]] void damaged(const std::string& part, const std::string& cause) const;

 private:
  /// Records, followed by a directory of where each ends.
  struct Table {
    std::uint64_t offset = 0;
    std::uint64_t record_bytes = 0;
    std::uint64_t first = 0;  // The number of its first record.
    std::uint64_t records = 0;

    [[nodiscard]] unsigned width() const { return width_of(record_bytes); }
    [[nodiscard]] std::uint64_t directory() const { return offset + record_bytes; }
    [[nodiscard]] std::uint64_t end() const { return directory() + records * width(); }
    /// Whether the table has room for its records, and ends by `limit`.
    [[nodiscard]] bool fits(std::uint64_t limit) const;
  };

  template <class Action>
  auto within(const char* part, Action action) const;
  template <class Decode>
  auto with_record(const Table& table, std::uint64_t number, Decode decode) const;

  void locate_labels();
  [[nodiscard]] const Table& label_table() const;
  void require_vertex(Rank vertex) const;
  /// The vertex at this place among the sorted names.
  [[nodiscard]] Rank lookup(std::uint64_t place) const;

  Source source_;
  Header header_;
  Table graph_;
  std::optional<Table> labels_;  // None if the end is damaged. Empty if the file has no labels.
  std::uint64_t label_count_ = 0;
};

}  // namespace dspc::storage
