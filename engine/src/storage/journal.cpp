#include "storage/journal.hpp"

#include <algorithm>
#include <limits>

#include "storage/checksum.hpp"

namespace dspc::storage {
namespace {

constexpr std::size_t kHeadBytes = 4 + 8 + kCheckBytes;
constexpr unsigned kHasWeight = 8;

void put_name(std::string& out, std::string_view name) {
  put_varint(out, name.size());
  out += name;
}

Update take_update(Cursor& in) {
  const std::uint64_t code = in.word(1);
  const std::uint64_t operation = code & ~std::uint64_t{kHasWeight};
  expect(operation <= static_cast<unsigned>(Update::Operation::remove_vertex), "an unknown update");
  Update update{static_cast<Update::Operation>(operation)};
  update.from = in.take(in.varint());
  update.to = in.take(in.varint());
  if ((code & kHasWeight) == 0) return update;
  const std::uint64_t units = in.varint();
  const auto decimals = static_cast<unsigned>(in.word(1));
  expect(decimals <= Decimal::kMaxDecimals, "too many decimals");
  update.weight = Decimal(units, decimals);
  return update;
}

/// Whether the head of a record that could follow these first ones starts anywhere in the bytes.
bool has_a_head(std::string_view bytes, std::uint64_t records, std::uint64_t salt) {
  // Among millions of places, some checksum would hold by chance.
  const std::uint64_t last = records + bytes.size() / kHeadBytes;
  for (; bytes.size() >= kHeadBytes; bytes.remove_prefix(1)) {
    const std::uint64_t number = load_word(bytes.data() + 4);
    if (number > records && number <= last + 1 && is_sealed(bytes.substr(0, kHeadBytes), salt))
      return true;
  }
  return false;
}

}  // namespace

std::string encode_record(std::span<const Update> batch, std::uint64_t number, std::uint64_t salt) {
  std::string payload;
  for (const auto& [operation, from, to, weight] : batch) {
    put_word(payload, static_cast<unsigned>(operation) | (weight ? kHasWeight : 0), 1);
    put_name(payload, from);
    put_name(payload, to);
    if (!weight) continue;
    put_varint(payload, weight->units());
    put_word(payload, weight->decimals(), 1);
  }
  if (payload.size() > std::numeric_limits<std::uint32_t>::max()) {
    throw InvalidArgument("a durable batch must take less than 4 GiB");
  }
  std::string record;
  put_word(record, payload.size(), 4);
  put_word(record, number, 8);
  seal(record, 0, salt);
  record += payload;
  seal(record, 0, salt);
  return record;
}

void Journal::read(const Reader& file) {
  const Header& header = file.header();
  if (!header.has_journal) return;
  // A new writer may replace a torn record while we read, and the mixture would look like damage.
  for (int attempt = 0; attempt == 0 || (attempt == 1 && status_.damaged); ++attempt) {
    keep(status_.records);
    const bool is_cut_off = header.checkpoint_bytes > file.source().size();
    status_.damaged = is_cut_off;
    if (!is_cut_off)
      parse(file.source().read_afresh(header.checkpoint_bytes + status_.bytes), header.salt);
  }
}

void Journal::parse(std::string_view bytes, std::uint64_t salt) {
  while (bytes.size() >= kHeadBytes) {
    if (!is_sealed(bytes.substr(0, kHeadBytes), salt)) {
      status_.damaged = has_a_head(bytes, status_.records, salt);
      break;
    }
    Cursor head(bytes);
    const std::size_t size = kHeadBytes + head.word(4) + kCheckBytes;
    status_.damaged = head.word(8) != status_.records + 1;
    if (status_.damaged || size > bytes.size()) break;
    if (!is_sealed(bytes.substr(0, size), salt)) {
      status_.damaged = size < bytes.size();
      break;
    }
    try {
      Cursor payload(bytes.substr(kHeadBytes, size - kHeadBytes - kCheckBytes));
      while (payload.left() > 0) updates_.push_back(take_update(payload));
    } catch (const Malformed&) {
      status_.damaged = true;
      break;
    }
    ends_.push_back({status_.bytes + size, updates_.size()});
    status_ = {status_.records + 1, ends_.back().bytes};
    bytes.remove_prefix(size);
  }
  status_.torn_bytes = status_.damaged ? 0 : bytes.size();
}

void Journal::keep(std::uint64_t records) {
  ends_.resize(std::min(records, status_.records) + 1);
  updates_.resize(ends_.back().updates);
  status_ = {ends_.size() - 1, ends_.back().bytes};
}

void Journal::require_sound(const Reader& file) const {
  if (!status_.damaged) return;
  file.damaged("record " + std::to_string(status_.records + 1) + " of the journal",
               "it is altered or missing; `dspc check --repair -o OUT` saves the index as it was "
               "before that record");
}

void Journal::replay(const Reader& file, Index& index, std::uint64_t done) const {
  require_sound(file);
  const std::size_t first = ends_[done].updates;
  try {
    index.apply(std::span(updates_).subspan(first, ends_.back().updates - first));
  } catch (const InvalidBatch& fault) {
    const auto end = std::ranges::upper_bound(ends_, first + fault.position(), {}, &End::updates);
    file.damaged("record " + std::to_string(end - ends_.begin()) + " of the journal", fault.what());
  }
}

}  // namespace dspc::storage
