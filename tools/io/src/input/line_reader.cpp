#include "dspc/io/line_reader.hpp"

#include <fmt/format.h>

#include <deque>
#include <utility>

#include "dspc/io/limits.hpp"
#include "input/source.hpp"
#include "text.hpp"

namespace dspc::io {
namespace {

// Windows-1252 is Latin-1 but for the bytes 0x80 to 0x9F.
char32_t from_windows_1252(unsigned char byte) {
  constexpr std::u16string_view kDifferences =
      u"\u20AC\x81\u201A\u0192\u201E\u2026\u2020\u2021\u02C6\u2030\u0160\u2039\u0152\x8D\u017D\x8F"
      u"\x90\u2018\u2019\u201C\u201D\u2022\u2013\u2014\u02DC\u2122\u0161\u203A\u0153\x9D\u017E"
      u"\u0178";
  return byte < 0xA0 ? kDifferences[byte - 0x80] : byte;
}

}  // namespace

class LineReader::State {
 public:
  template <class Open>
  State(std::string file_name, const std::string& encoding, const std::string& wanted, Open open)
      : name(std::move(file_name)) {
    const auto on_member = [this, guessed = wanted.empty()](const std::string& path,
                                                            std::size_t files) {
      member = path;
      if (!guessed || files == 1) return;
      note(fmt::format("read {}, of the archive's {} files; --member NAME picks another",
                       excerpt(path), files));
    };
    try {
      source_ = transcoded(gunzipped(unpacked(open(), wanted, on_member)), encoding);
    } catch (const SourceError& error) {
      throw InputError(name, 0, error.what());
    }
  }

  std::optional<std::string_view> next() {
    if (peeked_.empty()) return scan(true);
    current_ = std::move(peeked_.front());
    peeked_.pop_front();
    return current_;
  }

  std::optional<std::string_view> peek(std::size_t skip, bool may_wait) {
    while (peeked_.size() <= skip) {
      const std::optional<std::string_view> line = scan(may_wait);
      if (!line) return std::nullopt;
      peeked_.emplace_back(*line);
    }
    return peeked_[skip];
  }

  bool skip_bad_line() {
    if (!peeked_.empty() || !std::exchange(at_bad_line_, false)) return false;
    for (Flow flow = Flow::more;; flow = refill()) {
      start_ = cursor_ = std::min(buffer_.find_first_of("\r\n", cursor_), buffer_.size());
      if (cursor_ < buffer_.size() || flow == Flow::end) break;
      if (flow == Flow::dry) wait();
    }
    take_line();
    return true;
  }

  [[nodiscard]] std::uint64_t line_number() const { return lines_scanned_ - peeked_.size(); }
  void note(const std::string& text) { notes.push_back(name + ": " + text); }

  std::string name;
  std::string member;
  std::vector<std::string> notes;
  std::function<void()> flush;

 private:
  std::optional<std::string_view> scan(bool may_wait) {
    while (!find_line_end()) {
      const Flow flow = refill();
      if (flow == Flow::end) {
        if (buffer_.empty() || buffer_ == kByteOrderMark) return std::nullopt;
        return take_line();
      }
      if (flow == Flow::dry) {
        if (!may_wait) return std::nullopt;
        wait();
      }
    }
    return take_line();
  }

  void wait() {
    if (flush) flush();
    guarded([&] { source_->wait(); });
  }

  // Moves `cursor_` to the next line end, or else to the end of the buffer.
  bool find_line_end() {
    // A line is delivered at its CR, since waiting to see whether an LF follows could stall.
    if (after_return_ && cursor_ < buffer_.size()) {
      if (buffer_[cursor_] == '\n') start_ = ++cursor_;
      after_return_ = false;
    }
    const std::string_view bytes = buffer_;
    std::size_t at = cursor_;
    for (; at < bytes.size(); ++at) {
      const auto byte = static_cast<signed char>(bytes[at]);
      if (byte > '\r') continue;
      if (byte == '\n' || byte == '\r') break;
      if (byte == '\0') refuse_line("a NUL byte: this is not a text file");
      if (byte < 0) beyond_ascii_ = true;
    }
    cursor_ = at;
    if (cursor_ - start_ > kMaxLineBytes) {
      refuse_line(fmt::format("the line is longer than the limit of {} MiB", kMaxLineBytes >> 20));
    }
    return at < bytes.size();
  }

  Flow refill() {
    buffer_.erase(0, start_);
    cursor_ -= std::exchange(start_, 0);
    Flow flow = Flow::end;
    guarded([&] { flow = source_->read(buffer_); });
    return flow;
  }

  std::string_view take_line() {
    const std::string_view line(buffer_.data() + start_, cursor_ - start_);
    if (cursor_ < buffer_.size()) after_return_ = buffer_[cursor_++] == '\r';
    start_ = cursor_;
    ++lines_scanned_;
    return std::exchange(beyond_ascii_, false) ? as_utf8(line) : line;
  }

  // Each stray byte is decided alone, so that a name reads the same wherever it stands.
  std::string_view as_utf8(std::string_view line) {
    // Files joined with cat have marks in the middle.
    while (line.starts_with(kByteOrderMark)) line.remove_prefix(kByteOrderMark.size());
    mended_.clear();
    while (!line.empty()) {
      const std::size_t length = utf8_length(line);
      mended_ += line.substr(0, length);
      if (length == 0) mend(static_cast<unsigned char>(line[0]));
      line.remove_prefix(std::max<std::size_t>(length, 1));
    }
    return mended_;
  }

  void mend(unsigned char byte) {
    append_utf8(mended_, from_windows_1252(byte));
    if (std::exchange(mended_before_, true)) return;
    note(
        fmt::format("line {} is not UTF-8, so such bytes are read as Windows-1252; "
                    "--encoding names another encoding",
                    lines_scanned_));
  }

  template <class Action>
  void guarded(Action action) const {
    try {
      action();
    } catch (const SourceError& error) {
      fail_ahead(error.what());
    }
  }

  [[noreturn]] void refuse_line(const std::string& cause) {
    at_bad_line_ = true;
    fail_ahead(cause);
  }

  [[noreturn]] void fail_ahead(const std::string& cause) const {
    throw InputError(name, lines_scanned_ + 1, cause);
  }

  std::unique_ptr<Source> source_;
  std::string buffer_;
  std::size_t start_ = 0;   // Of the line being scanned.
  std::size_t cursor_ = 0;  // How far it has been scanned.
  bool after_return_ = false;
  bool at_bad_line_ = false;
  bool beyond_ascii_ = false;
  bool mended_before_ = false;
  std::uint64_t lines_scanned_ = 0;
  std::deque<std::string> peeked_;
  std::string current_;  // The line that next() took from `peeked_`.
  std::string mended_;
};

LineReader::LineReader(const std::string& path, const std::string& encoding,
                       const std::string& member)
    : LineReader(std::make_unique<State>(path == "-" ? "standard input" : path, encoding, member,
                                         [&] { return file_source(path); })) {}

LineReader LineReader::from_bytes(std::string bytes, std::string name, const std::string& encoding,
                                  const std::string& member) {
  return LineReader(std::make_unique<State>(std::move(name), encoding, member,
                                            [&] { return memory_source(std::move(bytes)); }));
}

LineReader::LineReader(std::unique_ptr<State> state) : state_(std::move(state)) {}
LineReader::LineReader(LineReader&& other) noexcept = default;
LineReader& LineReader::operator=(LineReader&& other) noexcept = default;
LineReader::~LineReader() = default;

std::optional<std::string_view> LineReader::next() { return state_->next(); }

std::optional<std::string_view> LineReader::peek(std::size_t skip) {
  return state_->peek(skip, true);
}

std::optional<std::string_view> LineReader::peek_without_waiting(std::size_t skip) {
  return state_->peek(skip, false);
}

bool LineReader::skip_bad_line() { return state_->skip_bad_line(); }

void LineReader::before_waiting(std::function<void()> flush) { state_->flush = std::move(flush); }

const std::string& LineReader::name() const { return state_->name; }
const std::string& LineReader::member() const { return state_->member; }
std::uint64_t LineReader::line_number() const { return state_->line_number(); }

void LineReader::fail(const std::string& cause) const { fail_at(line_number(), cause); }

void LineReader::fail_at(std::uint64_t line, const std::string& cause) const {
  const bool packed = !member().empty();
  throw InputError(name(), line, packed ? cause + " (in " + excerpt(member()) + ")" : cause);
}

const std::vector<std::string>& LineReader::notes() const { return state_->notes; }
void LineReader::note(const std::string& text) { state_->note(text); }

}  // namespace dspc::io
