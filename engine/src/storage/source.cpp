#include "storage/source.hpp"

#include <fcntl.h>
#include <sys/mman.h>
#include <sys/resource.h>
#include <sys/stat.h>

#include <array>
#include <atomic>

#include "storage/layout.hpp"

namespace dspc::storage {
namespace {

constexpr std::uint64_t kPieceBytes = std::uint64_t{1} << 16;

/// Stops early at what is no index, since a device may never end.
std::string read_stream(int file, const std::string& name) {
  std::string bytes;
  std::string piece(std::size_t{1} << 16, '\0');
  while (const auto size = checked([&] { return ::read(file, piece.data(), piece.size()); })) {
    const bool had_header = bytes.size() >= Header::kMostBytes;
    bytes.append(piece, 0, size);
    if (had_header || bytes.size() < Header::kMostBytes) continue;
    try {
      Header::decode(bytes, name);
    } catch (const Malformed&) {
      break;  // The caller meets it again, and reports it.
    }
  }
  return bytes;
}

/// A mapping counts against such a limit, and would take the room that the caller needs.
bool address_space_is_limited() {
  rlimit limit{};
  return ::getrlimit(RLIMIT_AS, &limit) == 0 && limit.rlim_cur != RLIM_INFINITY;
}

}  // namespace

Source::Source(std::string name, std::string bytes) : name_(std::move(name)), size_(bytes.size()) {
  hold(std::move(bytes));
}

Source::Source(const std::filesystem::path& path, IndexFile::Access access, FileSystem& files)
    : name_(path.string()), access_(access), files_(&files) {
  Descriptor file(on_file(name_, "cannot open", [&] {
    return checked([&] { return ::open(path.c_str(), O_RDONLY | O_CLOEXEC); });
  }));
  on_file(name_, "cannot read", [&] {
    struct stat status{};
    checked([&] { return ::fstat(file.get(), &status); });
    if (S_ISREG(status.st_mode)) {
      size_ = status.st_size;
      path_ = std::filesystem::absolute(path);
      file_ = std::make_shared<Descriptor>(std::move(file));
      if (access == IndexFile::Access::map && !address_space_is_limited()) map();
    } else {
      hold(read_stream(file.get(), name_));
      size_ = resident_.size();
    }
  });
}

void Source::hold(std::string bytes) {
  auto held = std::make_shared<const std::string>(std::move(bytes));
  resident_ = *held;
  owner_ = std::move(held);
}

void Source::map() {
  void* const start = ::mmap(nullptr, size_, PROT_READ, MAP_SHARED, file_->get(), 0);
  if (start == MAP_FAILED) return;  // Reading still works.
  owner_.reset(start, [size = size_](void* mapping) { ::munmap(mapping, size); });
  resident_ = {static_cast<const char*>(start), size_};
}

std::string_view Source::read(std::uint64_t offset, std::uint64_t size, std::string& buffer) const {
  expect(offset <= size_ && size <= size_ - offset, "the file is cut off");
  if (offset + size <= resident_.size()) return resident_.substr(offset, size);
  if (pass_ != 0 && size <= kPieceBytes) return read_ahead(offset, size);
  fetch(offset, size, buffer);
  return buffer;
}

std::string_view Source::read_ahead(std::uint64_t offset, std::uint64_t size) const {
  struct Piece {
    std::uint64_t pass = 0;
    std::uint64_t offset = 0;
    std::string bytes;
  };
  // Reads alternate between a table's directory and its records. The later one used comes first.
  thread_local std::array<Piece, 2> pieces;
  const auto has_them = [&](const Piece& piece) {
    return piece.pass == pass_ && piece.offset <= offset &&
           offset + size <= piece.offset + piece.bytes.size();
  };
  if (!has_them(pieces[0])) std::swap(pieces[0], pieces[1]);
  Piece& piece = pieces[0];
  if (!has_them(piece)) {
    piece.pass = 0;
    fetch(offset, std::min(kPieceBytes, size_ - offset), piece.bytes);
    piece.pass = pass_;
    piece.offset = offset;
  }
  return std::string_view(piece.bytes).substr(offset - piece.offset, size);
}

void Source::fetch(std::uint64_t offset, std::uint64_t size, std::string& buffer) const {
  buffer.resize(size);
  on_file(name_, "cannot read", [&] {
    for (std::size_t done = 0; done < size;) {
      const std::size_t got =
          files_->read(file_->get(), offset + done, std::span(buffer).subspan(done));
      expect(got > 0, "the file was cut off while it was open");
      done += got;
    }
  });
}

// Not through the mapping, since a writer may append to this part or cut it.
std::string Source::read_afresh(std::uint64_t offset, std::uint64_t most) const {
  if (!file_) return std::string(resident_.substr(std::min(offset, size_), most));
  return on_file(name_, "cannot read", [&] {
    const auto size = static_cast<std::uint64_t>(status_of(file_->get()).st_size);
    std::string bytes(std::min(size - std::min(offset, size), most), '\0');
    for (std::size_t done = 0; done < bytes.size();) {
      const std::size_t got =
          files_->read(file_->get(), offset + done, std::span(bytes).subspan(done));
      if (got == 0) bytes.resize(done);
      done += got;
    }
    return bytes;
  });
}

bool Source::is_at_its_path() const {
  struct stat named{};
  return !file_ ||
         (::stat(path_.c_str(), &named) == 0 && is_same_file(named, status_of(file_->get())));
}

Source Source::preloaded(std::uint64_t size) const {
  static std::atomic<std::uint64_t> passes = 0;
  Source copy = *this;
  copy.pass_ = ++passes;
  if (size > resident_.size()) {
    std::string bytes;
    fetch(0, size, bytes);
    copy.hold(std::move(bytes));
  }
  return copy;
}

}  // namespace dspc::storage
