#include "input/libarchive.hpp"

#include <archive.h>
#include <archive_entry.h>
#include <dlfcn.h>
#include <fmt/format.h>

#include <clocale>
#include <exception>
#include <utility>

#include "text.hpp"

namespace dspc::io {
namespace {

void* archive_symbol(const char* name) {
  constexpr const char* kLibrary = "libarchive.so.13";
  // A program may link it after all, even under another name, as a Python wheel does.
  if (void* const linked = dlsym(RTLD_DEFAULT, name)) return linked;
  static void* const library = dlopen(kLibrary, RTLD_NOW | RTLD_LOCAL);
  void* const symbol = library == nullptr ? nullptr : dlsym(library, name);
  if (symbol != nullptr) return symbol;
  throw SourceError(fmt::format(
      "this packed file needs {}, which cannot be loaded; install libarchive, or unpack the file",
      kLibrary));
}

struct Libarchive {
// NOLINTBEGIN(bugprone-macro-parentheses): the argument is the name being declared.
#define DSPC_LOAD(name)            \
  decltype(&archive_##name) name = \
      reinterpret_cast<decltype(name)>(archive_symbol("archive_" #name))
  // NOLINTEND(bugprone-macro-parentheses)
  DSPC_LOAD(entry_filetype);
  DSPC_LOAD(entry_pathname);
  DSPC_LOAD(error_string);
  DSPC_LOAD(filter_bytes);
  DSPC_LOAD(read_data);
  DSPC_LOAD(read_free);
  DSPC_LOAD(read_new);
  DSPC_LOAD(read_next_header);
  DSPC_LOAD(read_open);
  DSPC_LOAD(read_open_memory);
  DSPC_LOAD(read_set_options);
  DSPC_LOAD(read_support_filter_bzip2);
  DSPC_LOAD(read_support_filter_xz);
  DSPC_LOAD(read_support_filter_zstd);
  DSPC_LOAD(read_support_format_empty);
  DSPC_LOAD(read_support_format_raw);
  DSPC_LOAD(read_support_format_tar);
  DSPC_LOAD(read_support_format_zip_seekable);
#undef DSPC_LOAD
};

const Libarchive& libarchive() {
  static const Libarchive functions;
  return functions;
}

// libarchive gives paths in the encoding of the thread's locale, and drops those that do not fit.
class Utf8Locale {
 public:
  Utf8Locale() {
    static const locale_t utf8 = newlocale(LC_CTYPE_MASK, "C.UTF-8", nullptr);
    before_ = uselocale(utf8);
  }
  Utf8Locale(const Utf8Locale&) = delete;
  Utf8Locale& operator=(const Utf8Locale&) = delete;
  ~Utf8Locale() { uselocale(before_); }

 private:
  locale_t before_;
};

// Tapes and some downloads pad a file with zeros.
bool is_padding(std::string_view bytes) { return bytes.find_first_not_of('\0') == bytes.npos; }

// A zip file ends with a record that locates its list, and a comment of up to 64 KiB. libarchive
// looks for the record in the last 16 KiB alone, and ignores what the list does not cover.
std::string_view zip_without_comment(std::string_view bytes) {
  constexpr std::string_view kEndMark = "PK\5\6";
  constexpr std::size_t kEndBytes = 22;
  constexpr std::size_t kZip64Bytes = 20;
  const auto number = [&](std::size_t at, std::size_t length) {
    std::uint64_t value = 0;
    while (length-- > 0) value = value << 8 | static_cast<unsigned char>(bytes[at + length]);
    return value;
  };
  const std::size_t used = bytes.find_last_not_of('\0') + 1;
  for (std::size_t at = used; at > 0 && (at = bytes.rfind(kEndMark, at - 1)) != bytes.npos;) {
    if (at + kEndBytes > bytes.size() || at + kEndBytes + number(at + 20, 2) < used) continue;
    const bool zip64 = at >= kZip64Bytes && bytes.substr(at - kZip64Bytes).starts_with("PK\6\7");
    if (zip64 || number(at + 12, 4) + number(at + 16, 4) == at)
      return bytes.substr(0, at + kEndBytes);
  }
  throw SourceError("the zip data is damaged, cut short or joined to other data");
}

class ArchiveReader final : public Archive {
 public:
  ArchiveReader(Packing packing, std::string_view bytes) {
    if (packing == Packing::zip) {
      enable("zip", lib_.read_support_format_zip_seekable);
      bytes = zip_without_comment(bytes);
    } else {
      streams_ = bytes;
      if (packing == Packing::bzip2) enable("bzip2", lib_.read_support_filter_bzip2);
      if (packing == Packing::xz) enable("xz", lib_.read_support_filter_xz);
      if (packing == Packing::zstd) enable("zstd", lib_.read_support_filter_zstd);
      enable(what_, lib_.read_support_format_empty);
      enable(what_, lib_.read_support_format_raw);
    }
    if (lib_.read_open_memory(handle_.get(), bytes.data(), bytes.size()) != ARCHIVE_OK) fail();
  }

  explicit ArchiveReader(std::unique_ptr<Source> tar) : upstream_(std::move(tar)) {
    enable("tar", lib_.read_support_format_tar);
    // Otherwise whatever follows the first of two joined archives would be lost.
    if (lib_.read_set_options(handle_.get(), "tar:read_concatenated_archives") != ARCHIVE_OK)
      fail();
    if (lib_.read_open(handle_.get(), this, nullptr, supply, nullptr) != ARCHIVE_OK) fail();
  }

  std::optional<std::string> next_file() override {
    const Utf8Locale utf8;
    archive_entry* entry = nullptr;
    for (int status = 0; (status = lib_.read_next_header(handle_.get(), &entry)) != ARCHIVE_EOF;) {
      // A warning is about a path's encoding, or an attribute that does not concern us.
      if (status != ARCHIVE_OK && status != ARCHIVE_WARN) fail();
      if (lib_.entry_filetype(entry) != AE_IFREG) continue;
      const char* path = lib_.entry_pathname(entry);
      return path == nullptr ? "?" : path;
    }
    ended_ = true;
    require_all_used();
    while (upstream_ && upstream_->read(chunk_) != Flow::end) chunk_.clear();
    return std::nullopt;
  }

  Flow read(std::string& out) override {
    if (ended_) return Flow::end;
    const std::size_t start = out.size();
    out.resize(start + kChunkBytes);
    const la_ssize_t count = lib_.read_data(handle_.get(), out.data() + start, kChunkBytes);
    out.resize(start + std::max<la_ssize_t>(count, 0));
    if (count < 0) fail();
    if (count == 0) require_all_used();
    return count == 0 ? Flow::end : Flow::more;
  }

 private:
  // Anything but ARCHIVE_OK means that libarchive would start another program to do the work.
  void enable(std::string_view what, int (*support)(archive*)) {
    what_ = what;
    if (!handle_) throw std::bad_alloc();
    if (support(handle_.get()) == ARCHIVE_OK) return;
    throw SourceError(fmt::format("this libarchive was built without {}; unpack the file", what));
  }

  // libarchive ends the data where it does not recognize the start of another stream.
  void require_all_used() const {
    if (streams_.empty()) return;
    const auto used = static_cast<std::size_t>(lib_.filter_bytes(handle_.get(), -1));
    if (used >= streams_.size() || is_padding(streams_.substr(used))) return;
    throw SourceError(fmt::format("the {} data is damaged or cut short after {} of its {} bytes",
                                  what_, used, streams_.size()));
  }

  // No exception may pass through C.
  static la_ssize_t supply(archive* /*handle*/, void* self, const void** block) {
    auto& reader = *static_cast<ArchiveReader*>(self);
    try {
      reader.chunk_.clear();
      while (reader.chunk_.empty() && reader.upstream_->read(reader.chunk_) != Flow::end) {
      }
    } catch (...) {
      reader.upstream_error_ = std::current_exception();
      return ARCHIVE_FATAL;
    }
    *block = reader.chunk_.data();
    return std::ssize(reader.chunk_);
  }

  [[noreturn]] void fail() const {
    if (upstream_error_) std::rethrow_exception(upstream_error_);
    const char* reason = lib_.error_string(handle_.get());
    if (what_ == "zstd" && reason != nullptr &&
        std::string_view(reason).ends_with("too much memory for decoding")) {
      throw SourceError(
          "the zstd data has a longer window than libarchive reads; unpack it with 'zstd -dc "
          "--long=31', into a file or a pipe");
    }
    throw SourceError(fmt::format("the {} data is damaged, cut short or encrypted{}", what_,
                                  reason == nullptr ? "" : ": " + excerpt(reason)));
  }

  const Libarchive& lib_ = libarchive();
  std::unique_ptr<Source> upstream_;
  std::string_view streams_;  // The packed bytes, for bzip2, xz and zstd.
  std::string chunk_;
  std::exception_ptr upstream_error_;
  std::string_view what_;
  bool ended_ = false;
  std::unique_ptr<archive, int (*)(archive*)> handle_{lib_.read_new(), lib_.read_free};
};

}  // namespace

std::unique_ptr<Archive> open_archive(Packing packing, std::string_view bytes) {
  return std::make_unique<ArchiveReader>(packing, bytes);
}

std::unique_ptr<Archive> open_tar(std::unique_ptr<Source> source) {
  return std::make_unique<ArchiveReader>(std::move(source));
}

}  // namespace dspc::io
