#pragma once

#include <span>
#include <string>
#include <vector>

#include "dspc/update.hpp"
#include "storage/reader.hpp"

// The batches that were committed since a file's checkpoint, a record for each.
//
// A record is written only once the one before it is durable. So only the last can be torn, and any
// sign of a later record shows that a bad one was damaged afterwards.

namespace dspc::storage {

/// Records are numbered from 1. Throws InvalidArgument for a batch of 4 GiB or more.
std::string encode_record(std::span<const Update> batch, std::uint64_t number, std::uint64_t salt);

class Journal {
 public:
  /// Takes in the records that the file has gained since the last call.
  void read(const Reader& file);
  /// Forgets all after these first records, and any damage there.
  void keep(std::uint64_t records);

  [[nodiscard]] const IndexFile::Journal& status() const { return status_; }
  /// Throws DamagedIndex if it is damaged.
  void require_sound(const Reader& file) const;
  /// Applies the records after the first `done` as one batch, which costs less than each alone.
  void replay(const Reader& file, Index& index, std::uint64_t done = 0) const;

 private:
  struct End {
    std::uint64_t bytes = 0;
    std::size_t updates = 0;
  };

  void parse(std::string_view bytes, std::uint64_t salt);

  std::vector<Update> updates_;
  std::vector<End> ends_{1};  // After each number of records.
  IndexFile::Journal status_;
};

}  // namespace dspc::storage
