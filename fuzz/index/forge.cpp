#include "forge.hpp"

#define XXH_INLINE_ALL
#include <xxhash.h>

#include <algorithm>
#include <stdexcept>

namespace dspc::forge {
namespace {

using Number = std::uint64_t;

constexpr Number kPreamble = 16;
constexpr Number kNoLabels = 4;
constexpr Number kJournal = 8;
constexpr Number kRecordHead = 16;
constexpr Number kTrailer = 20;
constexpr Number kCheck = 4;

Number get(std::string_view bytes, Number at, Number width) {
  Number value = 0;
  while (width-- > 0) value = value << 8 | static_cast<unsigned char>(bytes.at(at + width));
  return value;
}

std::string word(Number value, Number width) {
  std::string bytes(width, '\0');
  for (Number i = 0; i < width; ++i) bytes[i] = static_cast<char>(value >> 8 * i);
  return bytes;
}

Number width_for(Number value) { return value < 256 ? 1 : 1 + width_for(value >> 8); }

Number digest(std::string_view bytes, Number seed) {
  return XXH3_64bits_withSeed(bytes.data(), bytes.size(), seed);
}

bool is_format_2(std::string_view file) { return get(file, 8, 4) == 2; }
Number header_size(std::string_view file) { return is_format_2(file) ? 58 : 50; }
Number checkpoint_size(std::string_view file) {
  return is_format_2(file) ? std::min(get(file, 46, 8), file.size()) : file.size();
}

struct Counts {
  Counts(Number flags, Number vertices)
      : lists(vertices << (flags & 1)),
        graph(vertices + (vertices + 255) / 256 + lists),
        all(graph + ((flags & kNoLabels) != 0 ? 0 : lists)) {}
  Number lists;
  Number graph;
  Number all;
};

/// Bytes that end in a checksum.
struct Frame {
  Number begin;
  Number end;
};

/// Adds the frames of the table at `at`, as far as they lie in the file, and returns its end.
Number add_frames(std::string_view file, Number at, Number bytes, Number records,
                  std::vector<Frame>& frames) {
  if (bytes > file.size()) throw std::out_of_range("a table is larger than the file");
  const Number width = width_for(bytes);
  for (Number i = 0, begin = 0; i < records; ++i) {
    const Number end = get(file, at + bytes + i * width, width);
    if (end < begin + kCheck || end > bytes) throw std::out_of_range("a record is out of place");
    frames.push_back({at + begin, at + end});
    begin = end;
  }
  return at + bytes + records * width;
}

void find_records(std::string_view file, std::vector<Frame>& frames) {
  const Counts counts(get(file, 16, 1), get(file, 18, 4));
  const Number labels = add_frames(file, header_size(file), get(file, 30, 8), counts.graph, frames);
  if (counts.all == counts.graph) return;
  add_frames(file, labels, get(file, checkpoint_size(file) - kTrailer + 8, 8), counts.lists,
             frames);
}

struct Table {
  explicit Table(const std::vector<std::string>& payloads, Number first, Number last) {
    std::vector<Number> ends;
    for (Number i = first; i < last; ++i) {
      records += payloads[i] + word(0, kCheck);
      ends.push_back(records.size());
    }
    for (const Number end : ends) directory += word(end, width_for(records.size()));
  }
  std::string records;
  std::string directory;
};

bool ends_varint(char byte) { return (byte & 0x80) == 0; }

Number leading_varint(std::string_view bytes) {
  Number value = 0;
  for (Number i = 0; i < std::min<Number>(bytes.size(), 9); ++i) {
    value |= (get(bytes, i, 1) & 0x7f) << 7 * i;
    if (ends_varint(bytes[i])) break;
  }
  return value;
}

}  // namespace

std::string assemble(Parts parts) {
  const Counts counts(parts.flags, parts.vertices);
  std::vector<std::string>& payloads = parts.payloads;
  std::string journal;
  for (Number i = counts.all; i < payloads.size() && (parts.flags & kJournal) != 0; ++i) {
    journal += word(payloads[i].size(), 4) + word(i - counts.all + 1, 8) + word(0, kCheck) +
               payloads[i] + word(0, kCheck);
  }
  payloads.resize(counts.all);
  Number salt = 0;
  for (Number i = 0; i < counts.graph; ++i) salt += digest(payloads[i], i);
  Number arcs = 0;
  for (Number i = counts.graph - counts.lists; i < counts.graph; ++i) {
    arcs += std::ranges::count_if(payloads[i], ends_varint) >> (parts.flags >> 1 & 1);
  }
  Number labels = 0;
  for (Number i = counts.graph; i < counts.all; ++i) labels += leading_varint(payloads[i]) + 1;

  const Table graph(payloads, 0, counts.graph);
  const Table lists(payloads, counts.graph, counts.all);
  const std::string check = word(0, kCheck);
  std::string body = graph.records + graph.directory;
  if ((parts.flags & kNoLabels) == 0) {
    body +=
        lists.records + lists.directory + word(labels, 8) + word(lists.records.size(), 8) + check;
  }
  const bool is_2 = (parts.flags & (kNoLabels | kJournal)) != 0;
  return reseal("\211DSPC\r\n\032" + word(is_2 ? 2 : 1, 4) + check + word(parts.flags, 1) +
                word(parts.decimals, 1) + word(parts.vertices, 4) + word(arcs, 8) +
                word(graph.records.size(), 8) + word(salt, 8) +
                (is_2 ? word(58 + body.size(), 8) : "") + check + body + journal);
}

Parts disassemble(std::string_view file) {
  std::vector<Frame> frames;
  find_records(file, frames);
  Parts parts{static_cast<std::uint8_t>(get(file, 16, 1)),
              static_cast<std::uint8_t>(get(file, 17, 1)),
              static_cast<std::uint32_t>(get(file, 18, 4))};
  for (const auto [begin, end] : frames) {
    parts.payloads.emplace_back(file.substr(begin, end - begin - kCheck));
  }
  return parts;
}

std::string reseal(std::string file) {
  const auto seal = [&](Frame frame, Number seed) {
    const auto bytes = std::string_view(file).substr(frame.begin, frame.end - frame.begin - kCheck);
    file.replace(frame.end - kCheck, kCheck, word(digest(bytes, seed), kCheck));
  };
  if (file.size() >= kPreamble) seal({0, kPreamble}, 0);
  if (file.size() <= kPreamble || file.size() < header_size(file)) return file;
  seal({0, header_size(file)}, 0);

  std::vector<Frame> frames;
  try {
    find_records(file, frames);
  } catch (const std::out_of_range&) {  // NOLINT(bugprone-empty-catch): seal those found so far.
  }
  const Number salt = get(file, 38, 8);
  for (Number i = 0; i < frames.size(); ++i) seal(frames[i], salt + i);
  const Counts counts(get(file, 16, 1), get(file, 18, 4));
  Number at = checkpoint_size(file);
  if (at < header_size(file)) return file;
  if ((get(file, 16, 1) & kNoLabels) == 0 && at >= header_size(file) + kTrailer) {
    seal({at - kTrailer, at}, salt + counts.all);
  }
  for (Number end = 0; at + kRecordHead <= file.size(); at = end) {
    seal({at, at + kRecordHead}, salt);
    end = at + kRecordHead + get(file, at, 4) + kCheck;
    if (end <= file.size()) seal({at, end}, salt);
  }
  return file;
}

}  // namespace dspc::forge
