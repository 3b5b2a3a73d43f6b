#include <fcntl.h>
#include <sys/stat.h>

#include "dspc/index_file.hpp"
#include "storage/encode.hpp"
#include "storage/locked_path.hpp"

namespace dspc {

struct IndexWriter::State {
  std::string name;
  FileSystem* files = nullptr;
  // One of the two. A device or a pipe cannot be replaced, only written to.
  std::optional<storage::LockedPath> file;
  storage::Descriptor stream;
};

IndexWriter::IndexWriter(const std::filesystem::path& path, const std::function<void()>& on_wait,
                         FileSystem& files)
    : state_(std::make_unique<State>()) {
  state_->name = path.string();
  state_->files = &files;
  struct stat status{};
  if (::stat(path.c_str(), &status) != 0 || S_ISREG(status.st_mode)) {
    state_->file.emplace(path, on_wait, files);
    return;
  }
  state_->stream = storage::Descriptor(storage::on_file(state_->name, "cannot write", [&] {
    return storage::checked([&] { return ::open(path.c_str(), O_WRONLY | O_CLOEXEC | O_NOCTTY); });
  }));
}

IndexWriter::IndexWriter(IndexWriter&& other) noexcept = default;
IndexWriter& IndexWriter::operator=(IndexWriter&& other) noexcept = default;
IndexWriter::~IndexWriter() = default;

std::uint64_t IndexWriter::save(const Index& index) {
  return save(*index.contents(), index.options().threads);
}

std::uint64_t IndexWriter::save(const IndexContents& contents, unsigned threads) {
  std::uint64_t size = 0;
  const auto write = [&](int file) {
    size = storage::encode(contents, threads, [&](std::string_view bytes) {
             storage::write_all(*state_->files, file, bytes);
           }).checkpoint_bytes;
  };
  if (state_->file) {
    state_->file->replace(write);
  } else {
    storage::on_file(state_->name, "cannot write", [&] { write(state_->stream.get()); });
  }
  return size;
}

std::uint64_t save_index(const Index& index, const std::filesystem::path& path) {
  return IndexWriter(path).save(index);
}

std::string index_to_bytes(const Index& index) {
  return index_to_bytes(*index.contents(), index.options().threads);
}

std::string index_to_bytes(const IndexContents& contents, unsigned threads) {
  std::string file;
  storage::encode(contents, threads, [&](std::string_view bytes) { file += bytes; });
  return file;
}

}  // namespace dspc
