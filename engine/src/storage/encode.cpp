#include "storage/encode.hpp"

#include <algorithm>
#include <atomic>
#include <numeric>

#include "base/parallel.hpp"
#include "graph/names.hpp"
#include "storage/checksum.hpp"
#include "storage/layout.hpp"
#include "storage/lists.hpp"

namespace dspc::storage {
namespace {

// A task encodes a run of records; a round of runs is written before the next round starts. Rounds
// are kept near a size in bytes, since a list of large counts can be long.
constexpr std::uint64_t kRunsInRound = 16;
constexpr std::uint64_t kMaxRun = 256;
constexpr std::uint64_t kRoundBytes = std::uint64_t{1} << 20;

std::vector<Rank> sorted_by_name(const IndexContents& contents) {
  std::vector<std::string> names(contents.vertex_count());
  for (Rank v = 0; v < names.size(); ++v) names[v] = contents.name(v);
  // Most comparisons are settled by the first bytes, without a look at the strings.
  std::vector<std::pair<std::uint64_t, Rank>> keys(names.size());
  for (Rank v = 0; v < names.size(); ++v) {
    const std::uint64_t start =
        load_word(names[v].data(), std::min<std::size_t>(names[v].size(), 8));
    keys[v] = {__builtin_bswap64(start), v};
  }
  const auto name = [&](Rank v) -> const std::string& { return names[v]; };
  std::ranges::sort(keys, [&](const auto& a, const auto& b) {
    return a.first != b.first ? a.first < b.first : name(a.second) < name(b.second);
  });
  std::vector<Rank> ranks(names.size());
  std::ranges::transform(keys, ranks.begin(), [](const auto& key) { return key.second; });
  if (const auto twin = std::ranges::adjacent_find(ranks, {}, name); twin != ranks.end()) {
    throw InvalidArgument("cannot save the index: two vertices are named " +
                          detail::in_quotes(name(*twin)));
  }
  return ranks;
}

class Encoder {
 public:
  Encoder(const IndexContents& contents, unsigned threads, const Sink& sink)
      : contents_(contents),
        numbering_{contents.kind(), contents.vertex_count()},
        by_name_(sorted_by_name(contents)),
        workers_(threads),
        sink_(sink) {}

  Header write_file(bool with_journal) {
    Header header = survey_graph();
    header.has_labels = contents_.has_labels();
    header.has_journal = with_journal;
    header.checkpoint_bytes = header.size() + header.record_bytes +
                              numbering_.first_labels() * width_of(header.record_bytes);
    emit(header.encode());
    write_table(0, numbering_.first_labels(), header.salt);
    if (header.has_labels) {
      const Totals labels =
          write_table(numbering_.first_labels(), numbering_.trailer(), header.salt);
      emit(Trailer{labels.elements, labels.bytes}.encode(header));
    }
    header.checkpoint_bytes = written_;
    return header;
  }

 private:
  struct Totals {
    std::uint64_t elements = 0;  // Arcs or labels.
    std::uint64_t bytes = 0;
  };
  struct Scratch {
    std::vector<Arc> arcs;
    std::vector<Label> labels;
    std::uint64_t elements = 0;
  };

  void emit(std::string_view bytes) {
    if (!bytes.empty()) sink_(bytes);
    written_ += bytes.size();
  }

  void append_payload(std::uint64_t record, Scratch& scratch, std::string& out) const {
    if (record < numbering_.first_lookup()) {
      out += contents_.name(static_cast<Rank>(record));
    } else if (record < numbering_.first_arcs()) {
      const std::size_t begin = (record - numbering_.first_lookup()) * Numbering::kRanksPerLookup;
      const auto end = std::min<std::size_t>(begin + Numbering::kRanksPerLookup, by_name_.size());
      for (std::size_t i = begin; i < end; ++i)
        put_word(out, by_name_[i], width_of(by_name_.size()));
    } else if (record < numbering_.first_labels()) {
      const std::uint64_t list = record - numbering_.first_arcs();
      contents_.arcs(numbering_.vertex(list), numbering_.direction(list), scratch.arcs);
      encode_arcs(scratch.arcs, numbering_, out);
      scratch.elements += scratch.arcs.size();
    } else {
      const std::uint64_t list = record - numbering_.first_labels();
      contents_.labels(numbering_.vertex(list), numbering_.direction(list), scratch.labels);
      encode_labels(scratch.labels, numbering_.vertex(list), out);
      scratch.elements += scratch.labels.size();
    }
  }

  /// The header comes first and describes the graph's records, so those are encoded twice.
  [[nodiscard]] Header survey_graph() const {
    if (contents_.decimals() > (numbering_.kind.weighted ? Decimal::kMaxDecimals : 0)) {
      throw InvalidArgument("cannot save the index: too many decimals");
    }
    std::atomic<std::uint64_t> arcs = 0;
    std::atomic<std::uint64_t> bytes = 0;
    std::atomic<std::uint64_t> salt = 0;
    workers_.for_each(numbering_.first_labels(), kRunsInRound * kMaxRun,
                      [&](std::size_t begin, std::size_t end) {
                        Scratch scratch;
                        std::string payload;
                        std::uint64_t size = 0;
                        std::uint64_t digest = 0;
                        for (std::size_t record = begin; record < end; ++record) {
                          payload.clear();
                          append_payload(record, scratch, payload);
                          size += payload.size() + kCheckBytes;
                          digest += hash(payload, record);
                        }
                        arcs += scratch.elements;
                        bytes += size;
                        salt += digest;
                      });
    return {numbering_, contents_.decimals(), arcs, bytes, salt};
  }

  Totals write_table(std::uint64_t first, std::uint64_t last, std::uint64_t salt) {
    std::vector<std::uint64_t> sizes(last - first);
    std::atomic<std::uint64_t> elements = 0;
    const std::uint64_t start = written_;
    for (std::uint64_t round = first, length = 8; round < last;) {
      std::vector<std::string> runs(std::min(kRunsInRound, (last - round + length - 1) / length));
      workers_.for_each(runs.size(), 1, [&](std::size_t begin, std::size_t end) {
        Scratch scratch;
        for (std::size_t run = begin; run < end; ++run) {
          std::string out;  // Not built in place: the runs' strings share cache lines.
          const std::uint64_t from = round + run * length;
          for (std::uint64_t record = from; record < std::min(from + length, last); ++record) {
            const std::size_t before = out.size();
            append_payload(record, scratch, out);
            seal(out, before, salt + record);
            sizes[record - first] = out.size() - before;
          }
          runs[run] = std::move(out);
        }
        elements += scratch.elements;
      });
      const std::uint64_t before = written_;
      for (const std::string& run : runs) emit(run);
      round += kRunsInRound * length;
      length = std::clamp<std::uint64_t>(length * kRoundBytes / (written_ - before), 1,
                                         std::min(2 * length, kMaxRun));
    }

    const Totals totals{elements, written_ - start};
    std::string directory;
    std::uint64_t end = 0;
    for (const std::uint64_t size : sizes) put_word(directory, end += size, width_of(totals.bytes));
    emit(directory);
    return totals;
  }

  const IndexContents& contents_;
  Numbering numbering_;
  std::vector<Rank> by_name_;
  detail::Workers workers_;
  const Sink& sink_;
  std::uint64_t written_ = 0;
};

}  // namespace

Header encode(const IndexContents& contents, unsigned threads, const Sink& sink,
              bool with_journal) {
  return Encoder(contents, threads, sink).write_file(with_journal);
}

}  // namespace dspc::storage
