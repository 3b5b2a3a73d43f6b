// Archives, and all compression but plain gzip. The packed bytes are kept in memory: a zip file
// has its list at the end, and a tar file must be read twice to choose among its members.

#include <fmt/format.h>

#include <vector>

#include "dspc/io/limits.hpp"
#include "input/filter.hpp"
#include "input/libarchive.hpp"
#include "input/members.hpp"

namespace dspc::io {
namespace {

constexpr std::size_t kTarMarkAt = 257;
constexpr std::string_view kTarMark = "ustar";
constexpr std::size_t kBytesToTell = kTarMarkAt + kTarMark.size();

// The first bytes of a stream that is never dry.
std::string start_of(Source& source) {
  std::string start;
  try {
    while (start.size() < kBytesToTell && source.read(start) != Flow::end) {
    }
  } catch (const SourceError&) {
    return start;  // The rest has yet to arrive, or else reading it will complain.
  }
  return start;
}

// People keep tables of edges in these, and Python has a reader for each.
void refuse_binary_tables(std::string_view start) {
  struct Binary {
    std::string_view mark;
    std::string_view name;
    std::string_view reader;
  };
  constexpr std::array<Binary, 3> kBinaries = {{{"PAR1\x15", "Parquet", "pandas.read_parquet"},
                                                {{"ARROW1\0", 7}, "Arrow", "pandas.read_feather"},
                                                {"\x93NUMPY", "NumPy", "numpy.load"}}};
  for (const auto& [mark, name, reader] : kBinaries) {
    if (!start.starts_with(mark)) continue;
    throw SourceError(fmt::format(
        "this is a binary {} file; save it as CSV, or in Python use dspc.Index.build({}(path))",
        name, reader));
  }
}

class Bounded final : public Source {
 public:
  Bounded(std::unique_ptr<Source> upstream, std::size_t packed_bytes)
      : upstream_(std::move(upstream)),
        limit_(kFreeExpansionBytes + kMaxExpansion * packed_bytes) {}

  Flow read(std::string& out) override {
    const std::size_t before = out.size();
    const Flow flow = upstream_->read(out);
    passed_ += out.size() - before;
    if (passed_ <= limit_) return flow;
    throw SourceError(
        fmt::format("the file unpacks to more than the limit of {} times its size; if you trust "
                    "it, unpack it first",
                    kMaxExpansion));
  }

  void wait() override {}

 private:
  std::unique_ptr<Source> upstream_;
  std::uint64_t limit_;
  std::uint64_t passed_ = 0;
};

class Unpacker final : public Filter {
 public:
  Unpacker(std::unique_ptr<Source> upstream, std::string wanted, OnMember on_member)
      : Filter(std::move(upstream)), wanted_(std::move(wanted)), on_member_(std::move(on_member)) {}

 private:
  Verdict inspect(std::string_view start, bool whole) override {
    packing_ = packing_of(start);
    const bool gzip = packing_ == Packing::gzip;
    if (packing_ != Packing::none && !gzip) return Verdict::convert;
    const std::string text = gzip ? start_of(*gunzipped(view_source(start))) : std::string(start);
    if (packing_of(text) == Packing::tar) return Verdict::convert;
    const bool too_soon = text.size() < kBytesToTell && text.find_first_of("\r\n") == text.npos;
    if (too_soon && !whole && start.size() < kChunkBytes) return Verdict::undecided;
    refuse_binary_tables(text);
    require_no_member();
    return Verdict::pass;
  }

  Flow convert(std::string& out) override {
    if (content_) return content_->read(out);
    if (const Flow flow = pull(); flow != Flow::end) return flow;
    content_ = std::make_unique<Bounded>(gunzipped(open_content()), pending_.size());
    return Flow::more;
  }

  void require_no_member() const {
    if (!wanted_.empty()) throw SourceError("this is no archive, so leave out --member");
  }

  [[nodiscard]] std::unique_ptr<Source> decompress() const {
    if (packing_ == Packing::gzip || packing_ == Packing::tar) {
      return gunzipped(view_source(pending_));
    }
    std::unique_ptr<Archive> stream = open_archive(packing_, pending_);
    stream->next_file();
    return stream;
  }

  [[nodiscard]] std::unique_ptr<Archive> open_members() const {
    if (packing_ == Packing::zip) return open_archive(packing_, pending_);
    return open_tar(std::make_unique<Bounded>(decompress(), pending_.size()));
  }

  [[nodiscard]] std::unique_ptr<Source> open_content() const {
    if (packing_ != Packing::zip && packing_of(start_of(*decompress())) != Packing::tar) {
      require_no_member();
      return decompress();
    }
    std::vector<std::string> paths;
    std::unique_ptr<Archive> archive = open_members();
    while (std::optional<std::string> path = archive->next_file())
      paths.push_back(std::move(*path));
    const std::size_t chosen = choose_member(paths, wanted_);
    archive = open_members();
    for (std::size_t place = 0; place <= chosen; ++place) archive->next_file();
    on_member_(paths[chosen], paths.size());
    return archive;
  }

  std::string wanted_;
  OnMember on_member_;
  Packing packing_ = Packing::none;
  std::unique_ptr<Source> content_;
};

}  // namespace

Packing packing_of(std::string_view start) {
  if (start.starts_with("\x1F\x8B")) return Packing::gzip;
  if (start.starts_with("PK\3\4") || start.starts_with("PK\5\6")) return Packing::zip;
  if (start.starts_with("\xFD\x37zXZ")) return Packing::xz;
  // The second is a frame to skip, which pzstd writes first.
  if (start.starts_with("\x28\xB5\x2F\xFD") || start.starts_with("P*M\x18")) return Packing::zstd;
  if (start.starts_with("BZh") && start.size() > 4) {
    const std::string_view block = start.substr(4);  // The first, or the end of an empty file.
    if (block.starts_with("1AY&SY") || block.starts_with("\x17rE8P\x90")) return Packing::bzip2;
  }
  const bool tar = start.find('\0') < kTarMarkAt && start.size() >= kBytesToTell &&
                   start.substr(kTarMarkAt).starts_with(kTarMark);
  return tar ? Packing::tar : Packing::none;
}

std::unique_ptr<Source> unpacked(std::unique_ptr<Source> source, const std::string& member,
                                 OnMember on_member) {
  return std::make_unique<Unpacker>(std::move(source), member, std::move(on_member));
}

}  // namespace dspc::io
