#include "files/index_or_graph.hpp"

#include <fcntl.h>
#include <poll.h>
#include <sys/stat.h>
#include <unistd.h>

#include "files/graph_source.hpp"
#include "files/index_files.hpp"
#include "options/reading.hpp"
#include "process.hpp"

namespace dspc::cli {
namespace {

std::string read_pipe(const std::string& path) {
  const auto fail = [&] {
    throw FileError(name_of_input(path) + ": cannot read", {errno, std::generic_category()});
  };
  pollfd input{.fd = path == "-" ? STDIN_FILENO : ::open(path.c_str(), O_RDONLY | O_CLOEXEC),
               .events = POLLIN};
  if (input.fd < 0) fail();
  const std::uint64_t most = usable_memory() / 2;
  std::string bytes;
  std::string piece(std::size_t{1} << 16, '\0');
  while (const ssize_t size = ::read(input.fd, piece.data(), piece.size())) {
    if (size > 0) {
      bytes.append(piece, 0, size);
      if (bytes.size() > most) throw std::bad_alloc();
    } else if (errno == EAGAIN) {
      ::poll(&input, 1, -1);
    } else if (errno != EINTR) {
      fail();
    }
  }
  if (path != "-") ::close(input.fd);
  return bytes;
}

/// 0 if there is no such file.
mode_t mode_of(const std::string& path) {
  struct stat status{};
  const int result = path == "-" ? ::fstat(STDIN_FILENO, &status) : ::stat(path.c_str(), &status);
  return result == 0 ? status.st_mode : 0;
}

/// Copies no more of a graph than it takes to tell.
void require_index(std::string_view bytes, const std::string& name) {
  try {
    static_cast<void>(IndexFile::from_bytes(std::string(bytes.substr(0, 4096)), name));
  } catch (const DamagedIndex&) {  // NOLINT(bugprone-empty-catch): the whole may be sound.
  }
}

}  // namespace

void IndexOrGraph::declare_operand(Arguments& arguments) {
  arguments.operand("INDEX", arguments.input(path_),
                    "An index that 'dspc build' saved, or else any graph that it takes.");
}

void IndexOrGraph::declare_reading(Arguments& arguments) {
  const std::size_t earlier = arguments.options().size();
  declare_read_options(arguments, reading_);
  for (std::size_t i = earlier; i < arguments.options().size(); ++i) {
    const Argument& option = arguments.options()[i];
    if (option.names != "--encoding") graph_options_.push_back(&option);
  }
}

const IndexFile* IndexOrGraph::file() {
  if (!std::exchange(is_open_, true)) open();
  return file_ ? &*file_ : nullptr;
}

void IndexOrGraph::open() {
  const mode_t mode = mode_of(path_);
  if (is_generated(path_) || S_ISCHR(mode)) return;
  try {
    if (S_ISFIFO(mode) || S_ISSOCK(mode)) {
      require_index(piped_.emplace(read_pipe(path_)), name_of_input(path_));
      file_ = IndexFile::from_bytes(std::move(*piped_), name_of_input(path_));
    } else {
      file_ = open_index(path_);
    }
  } catch (const NotAnIndex&) {
    if (path_.ends_with(".dspc")) throw;
    return;
  }
  for (const Argument* option : graph_options_) {
    if (!option->is_given) continue;
    throw UsageError(option->names + " is for reading a graph, and " + name_of_input(path_) +
                     " is an index");
  }
}

Index IndexOrGraph::load_without_labels(const Settings& settings) {
  const Options options = settings.engine_options(Layout::search);
  if (const IndexFile* saved = file()) return saved->load(options);
  const auto read = [&] {
    if (!piped_) return load_source(path_, reading_);
    auto input = io::LineReader::from_bytes(std::move(*piped_), name_of_input(path_),
                                            reading_.encoding, reading_.member);
    return load_source(input, reading_);
  };
  try {
    return Index::build_consuming(read(), options);
  } catch (const io::InputError& error) {
    if (is_generated(path_)) throw;
    throw std::runtime_error(std::string(error.what()) +
                             "\nIt is not a dspc index, or its start is damaged, so it was read "
                             "as a graph.");
  }
}

}  // namespace dspc::cli
