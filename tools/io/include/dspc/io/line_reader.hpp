#pragma once

#include <cstdint>
#include <functional>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "dspc/io/input_error.hpp"

namespace dspc::io {

/// The one way in for text. It yields UTF-8 lines from a file or a pipe, packed or not, whatever
/// their encoding and line ends. In plain or gzipped text it never waits for input beyond the line
/// that it returns. Every failure is an InputError.
class LineReader {
 public:
  /// Opens `path`, or standard input for "-". `encoding` (--encoding) is a name that iconv knows.
  /// Without one, UTF-16 and UTF-32 are recognized, and bytes that are not UTF-8 are Windows-1252.
  /// `member` (--member) is the file to read in an archive that holds several.
  explicit LineReader(const std::string& path, const std::string& encoding = {},
                      const std::string& member = {});
  /// Reads `bytes` as if they were the file `name`.
  static LineReader from_bytes(std::string bytes, std::string name,
                               const std::string& encoding = {}, const std::string& member = {});

  LineReader(LineReader&& other) noexcept;
  LineReader& operator=(LineReader&& other) noexcept;
  ~LineReader();

  /// The next line without its end, or nothing after the last. Valid until next() or peek().
  std::optional<std::string_view> next();
  /// The line that next() would return after `skip` others. Valid until next().
  std::optional<std::string_view> peek(std::size_t skip = 0);
  /// As peek(), but gives nothing rather than wait for a line that has yet to arrive.
  std::optional<std::string_view> peek_without_waiting(std::size_t skip = 0);

  /// If next() has failed on a line that is no text or too long, passes over it and returns true.
  bool skip_bad_line();

  /// Calls `flush` whenever the reader is about to wait for input, so that a co-process can hand
  /// over its answers first. It must not use the reader; what it throws passes to the caller.
  void before_waiting(std::function<void()> flush);

  /// The path, or "standard input".
  [[nodiscard]] const std::string& name() const;
  /// In an archive, the path of the file that is read, once a line has been asked for.
  [[nodiscard]] const std::string& member() const;
  /// The number of the line that next() last returned, from 1.
  [[nodiscard]] std::uint64_t line_number() const;

  /// Throws InputError, for the current line or for another.
  [[noreturn]] void fail(const std::string& cause) const;
  [[noreturn]] void fail_at(std::uint64_t line, const std::string& cause) const;

  /// What the user should know about how the input was read: each guess, and all that was skipped.
  /// Every reader leaves its notes here. Each starts with the file's name.
  [[nodiscard]] const std::vector<std::string>& notes() const;
  void note(const std::string& text);

 private:
  class State;
  explicit LineReader(std::unique_ptr<State> state);
  std::unique_ptr<State> state_;
};

}  // namespace dspc::io
