#pragma once

#include <array>
#include <string>
#include <vector>

#include "dspc/index.hpp"
#include "dspc/io/changes.hpp"
#include "parsing/arguments.hpp"

namespace dspc::cli {

/// What `index` says of an update that it refused, with a remedy or a near name if there is one.
std::string explain_refusal(const InvalidBatch& error, const Update& update, const Index& index);

/// The tables of `dspc update`: --delete, --insert, --weights and --match.
class UpdateTables {
 public:
  void declare(Arguments& arguments);
  [[nodiscard]] std::size_t count() const;
  /// Refuses to write over one of the tables.
  void protect_from(const std::string& output) const;

  /// Reads them all, as graphs of the index's kind unless `options` say otherwise, and applies them
  /// as one batch. Throws InputError, and has then changed nothing.
  BatchReport apply(Index& index, const io::ReadOptions& options) const;

 private:
  struct Table {
    io::Change change;
    std::string source;  // Empty unless given.
  };

  [[nodiscard]] io::Changes read(const Table& table, const Index& index,
                                 io::ReadOptions options) const;

  // In the order in which they are applied.
  std::array<Table, 4> tables_ = {
      {{io::Change::remove}, {io::Change::insert}, {io::Change::weights}, {io::Change::match}}};
};

}  // namespace dspc::cli
