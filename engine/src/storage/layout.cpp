#include "storage/layout.hpp"

#include "dspc/index_file.hpp"
#include "storage/checksum.hpp"

namespace dspc::storage {
namespace {

constexpr std::string_view kMagic = "\211DSPC\r\n\032";
constexpr std::size_t kPreambleBytes = 16;
constexpr unsigned kDirected = 1;
constexpr unsigned kWeighted = 2;
constexpr unsigned kNoLabels = 4;
constexpr unsigned kJournal = 8;

/// How a file of any version starts. Its own checksum tells a newer file from a damaged one.
std::string preamble(std::uint64_t version) {
  std::string out(kMagic);
  put_word(out, version, 4);
  seal(out, 0, 0);
  return out;
}

/// Returns the version.
std::uint64_t check_preamble(std::string_view bytes, const std::string& file_name) {
  expect(!bytes.empty(), "the file is empty");
  const bool whole = bytes.size() >= kPreambleBytes;
  const std::uint64_t version = whole ? load_word(bytes.data() + kMagic.size(), 4) : 0;
  const std::string right = preamble(version);

  if (!kMagic.starts_with(bytes.substr(0, kMagic.size()))) {
    const bool rest_fits = whole && right.ends_with(bytes.substr(kMagic.size(), 8));
    expect(!rest_fits, "its signature is altered");
    expect(!bytes.starts_with(kMagic.substr(0, 5)), "it is altered, as by a transfer in text mode");
    throw NotAnIndex(file_name + ": not a dspc index");
  }
  expect(whole, "it ends too soon");
  if (version <= kNewestFormatVersion) {
    expect(version > 0 && bytes.starts_with(right), "its format version fails its checksum");
    return version;
  }
  const std::string newer = "format version " + std::to_string(version) + ", newer than version " +
                            std::to_string(kNewestFormatVersion) + " that this dspc reads";
  if (!bytes.starts_with(right)) throw Malformed("it claims " + newer + ", but its checksum fails");
  throw NewerFormat(file_name + ": the index has " + newer + "; upgrade dspc to open it");
}

}  // namespace

std::string Numbering::describe(std::uint64_t record) const {
  if (record < first_lookup()) return "the name of rank " + std::to_string(record);
  if (record < first_arcs()) return "the lookup of names";
  const bool is_arcs = record < first_labels();
  const std::uint64_t place = record - (is_arcs ? first_arcs() : first_labels());
  std::string text = "the ";
  if (kind.directed) text += direction(place) == Direction::in ? "in-" : "out-";
  return text + (is_arcs ? "edge" : "label") + " list of rank " + std::to_string(vertex(place));
}

std::string Header::encode() const {
  const Kind kind = numbering.kind;
  std::string out = preamble(version());
  put_word(out,
           (kind.directed ? kDirected : 0) | (kind.weighted ? kWeighted : 0) |
               (has_labels ? 0 : kNoLabels) | (has_journal ? kJournal : 0),
           1);
  put_word(out, decimals, 1);
  put_word(out, numbering.vertices, 4);
  put_word(out, arc_count, 8);
  put_word(out, record_bytes, 8);
  put_word(out, salt, 8);
  if (version() > 1) put_word(out, checkpoint_bytes, 8);
  seal(out, 0, 0);
  return out;
}

Header Header::decode(std::string_view bytes, const std::string& file_name) {
  const std::uint64_t version = check_preamble(bytes, file_name);
  Header header{.has_journal = version > 1};
  Cursor in(unseal(Cursor(bytes).take(header.size()), 0).substr(kPreambleBytes));
  const std::uint64_t flags = in.word(1);
  header.has_labels = (flags & kNoLabels) == 0;
  header.has_journal = (flags & kJournal) != 0;
  expect(flags < 2 * std::uint64_t{kJournal} && header.version() == version,
         "it names no kind of graph");
  const Kind kind{(flags & kDirected) != 0, (flags & kWeighted) != 0};
  header.decimals = static_cast<unsigned>(in.word(1));
  expect(header.decimals <= (kind.weighted ? Decimal::kMaxDecimals : 0), "too many decimals");
  header.numbering = {kind, static_cast<Rank>(in.word(4))};
  header.arc_count = in.word(8);
  header.record_bytes = in.word(8);
  header.salt = in.word(8);
  if (version > 1) header.checkpoint_bytes = in.word(8);
  return header;
}

std::string Trailer::encode(const Header& header) const {
  std::string out;
  put_word(out, label_count, 8);
  put_word(out, record_bytes, 8);
  seal(out, 0, header.salt + header.numbering.trailer());
  return out;
}

Trailer Trailer::decode(std::string_view bytes, const Header& header) {
  Cursor in(unseal(bytes, header.salt + header.numbering.trailer()));
  return {.label_count = in.word(8), .record_bytes = in.word(8)};
}

}  // namespace dspc::storage
