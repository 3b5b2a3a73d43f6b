#pragma once

#include <gmock/gmock.h>
#include <gtest/gtest.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <fstream>
#include <iterator>
#include <string>
#include <vector>

#include "dspc/io/graph_file.hpp"

namespace dspc::io::tests {

using testing::Contains;
using testing::ElementsAre;
using testing::HasSubstr;
using testing::IsEmpty;

/// A file's text and name, and the options to read it with.
struct File {
  File(const char* bytes) : text(bytes) {}
  File(std::string bytes, ReadOptions how = {}, std::string file_name = "g")
      : text(std::move(bytes)), options(std::move(how)), name(std::move(file_name)) {}

  [[nodiscard]] LineReader open() const {
    return LineReader::from_bytes(text, name, options.encoding, options.member);
  }
  [[nodiscard]] GraphFile read() const {
    LineReader input = open();
    return read_graph(input, options);
  }

  std::string text;
  ReadOptions options;
  std::string name = "g";
};

inline const ReadOptions kWeighted{.weighted = true};

/// The edges as "a-b", "a>b" or "a-b:2.5", and the isolated vertices, sorted and joined by " | ".
inline std::string sketch(const GraphFile& file) {
  std::vector<std::string> parts;
  std::vector<bool> has_edge(file.names.size());
  for (const auto& [from, to, weight] : file.edges) {
    has_edge[from] = has_edge[to] = true;
    std::array ends = {file.names[from], file.names[to]};
    if (!file.kind.directed && ends[1] < ends[0]) ends[0].swap(ends[1]);
    parts.push_back(ends[0] + (file.kind.directed ? ">" : "-") + ends[1] +
                    (file.kind.weighted ? ":" + weight.to_string() : ""));
  }
  for (std::size_t vertex = 0; vertex < has_edge.size(); ++vertex) {
    if (!has_edge[vertex]) parts.push_back(file.names[vertex]);
  }
  std::ranges::sort(parts);
  std::string text;
  for (const std::string& part : parts) text += (text.empty() ? "" : " | ") + part;
  return text;
}

/// What `action` returns, or else the message that it is refused with.
template <class Action>
std::string outcome(Action action) {
  try {
    return action();
  } catch (const InputError& error) {
    return error.what();
  }
}

inline void expect_graph(const File& file, const std::string& expected) {
  EXPECT_EQ(outcome([&] { return sketch(file.read()); }), expected) << file.text.substr(0, 300);
}

/// `line` is 0 for the whole file.
inline void expect_refusal(const std::string& message, int line, const std::string& words,
                           const std::string& name = "g") {
  EXPECT_THAT(message,
              testing::StartsWith(name + (line == 0 ? "" : ":" + std::to_string(line)) + ": "));
  EXPECT_THAT(message, HasSubstr(words));
}

inline void expect_refused(const File& file, int line, const std::string& words) {
  SCOPED_TRACE(file.text.substr(0, 300));
  expect_refusal(outcome([&] { return sketch(file.read()); }), line, words, file.name);
}

inline void expect_note(const File& file, const std::string& words) {
  EXPECT_THAT(file.read().notes, Contains(HasSubstr(words))) << file.text;
}

/// The file gets a note or a refusal that names `option`. Read with that, as `options`, it gives
/// the graph `expected`, and the message is gone.
inline void expect_remedy(const File& file, const std::string& option, const ReadOptions& options,
                          const std::string& expected) {
  const auto messages = [](const File& tried) {
    return outcome([&] {
      std::string notes;
      for (const std::string& note : tried.read().notes) notes += note + '\n';
      return notes;
    });
  };
  const File mended(file.text, options, file.name);
  EXPECT_THAT(messages(file), HasSubstr(option)) << file.text.substr(0, 300);
  expect_graph(mended, expected);
  EXPECT_THAT(messages(mended), testing::Not(HasSubstr(option))) << file.text.substr(0, 300);
}

/// One of the files in inputs/.
inline File input_file(const std::string& name, ReadOptions options = {}) {
  std::ifstream stream(DSPC_SOURCE_DIR "/proptests/io/inputs/" + name, std::ios::binary);
  EXPECT_TRUE(stream) << name;
  return {std::string(std::istreambuf_iterator(stream), {}), std::move(options), name};
}

/// With its name, and without as on standard input.
inline void expect_input(const std::string& name, const std::string& graph,
                         ReadOptions options = {}) {
  SCOPED_TRACE(name);
  const File file = input_file(name, std::move(options));
  expect_graph(file, graph);
  expect_graph({file.text, file.options}, graph);
}

inline std::string repeated(std::string_view text, std::size_t times) {
  std::string result;
  while (times-- > 0) result += text;
  return result;
}

/// A pipe whose far end stays open, as a co-process's does.
class Pipe {
 public:
  Pipe() { EXPECT_EQ(::pipe(ends_.data()), 0); }
  Pipe(const Pipe&) = delete;
  Pipe& operator=(const Pipe&) = delete;
  ~Pipe() {
    close();
    ::close(ends_[0]);
  }

  [[nodiscard]] std::string path() const { return "/dev/fd/" + std::to_string(ends_[0]); }
  void send(std::string_view bytes) const {
    EXPECT_EQ(::write(ends_[1], bytes.data(), bytes.size()), std::ssize(bytes));
  }
  void close() {
    if (ends_[1] >= 0) ::close(std::exchange(ends_[1], -1));
  }

 private:
  std::array<int, 2> ends_{};
};

}  // namespace dspc::io::tests
