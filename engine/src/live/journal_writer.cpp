#include "live/journal_writer.hpp"

#include <cassert>

#include "storage/encode.hpp"

namespace dspc::live {
namespace {

using storage::on_file;
using storage::write_all;

void seek(int file, std::uint64_t offset) {
  storage::checked([&] { return ::lseek(file, static_cast<off_t>(offset), SEEK_SET); });
}

std::filesystem::path existing_file(const std::filesystem::path& path) {
  on_file(path.string(), "cannot open", [&] {
    struct stat status{};
    storage::checked([&] { return ::stat(path.c_str(), &status); });
    if (!S_ISREG(status.st_mode)) storage::fail_with(S_ISDIR(status.st_mode) ? EISDIR : ESPIPE);
  });
  return path;
}

}  // namespace

JournalWriter::JournalWriter(const std::filesystem::path& path,
                             const std::function<void()>& on_wait, FileSystem& files)
    : name_(path.string()), files_(files), path_(existing_file(path), on_wait, files) {}

void JournalWriter::resume(const storage::Header& header, const IndexFile::Journal& journal) {
  salt_ = header.salt;
  records_ = journal.records;
  end_ = header.checkpoint_bytes + journal.bytes;
  // That writer may have died before it synced its last record, or the name of its last checkpoint.
  on_file(name_, "cannot write", [&] { cut_to_end(); });
  path_.sync_folder();
}

// Our lock does not cover a file that has taken the name, so another writer may have that one.
void JournalWriter::require_in_place() const {
  if (path_.is_in_place()) return;
  throw FileError(name_ + ": moved, replaced or removed while it was open",
                  std::make_error_code(std::errc::no_such_file_or_directory));
}

void JournalWriter::cut_to_end() {
  files_.truncate(path_.file(), end_);
  files_.sync(path_.file());
  seek(path_.file(), end_);
}

void JournalWriter::replace(const Index& index, bool with_journal) {
  require_in_place();
  storage::Header header;
  const int old_file = path_.file();
  try {
    path_.replace([&](int file) {
      const auto write = [&](std::string_view bytes) { write_all(files_, file, bytes); };
      header = storage::encode(*index.contents(), index.options().threads, write, with_journal);
      require_in_place();
      if (!with_journal) return;
      seek(file, 0);
      write(header.encode());
      seek(file, header.checkpoint_bytes);
    });
  } catch (...) {
    if (path_.file() != old_file) sound_ = false;  // Either file may have the name after a cut.
    throw;
  }
  salt_ = header.salt;
  records_ = 0;
  end_ = header.checkpoint_bytes;
}

void JournalWriter::append(std::span<const Update> batch) {
  assert(sound_);
  const std::string record = storage::encode_record(batch, records_ + 1, salt_);
  require_in_place();
  sound_ = false;
  on_file(name_, "cannot write", [&] {
    try {
      write_all(files_, path_.file(), record);
    } catch (const std::system_error&) {
      cut_to_end();  // So a full disk costs only this batch.
      sound_ = true;
      throw;
    }
    files_.sync(path_.file());
  });
  sound_ = true;
  ++records_;
  end_ += record.size();
}

}  // namespace dspc::live
