#pragma once

#include <memory>
#include <optional>

#include "dspc/io/line_reader.hpp"
#include "dspc/io/read_options.hpp"
#include "dspc/reference/case.hpp"

/// Traces and cases as people save them: any encoding, and as rows of a spreadsheet too.
namespace dspc::io {

class WeightReader;

/// Streams a trace. It never waits for a line beyond the operation's own.
class TraceReader {
 public:
  /// `input` must outlive the reader. `answers` decides how many vertices a query has.
  explicit TraceReader(LineReader& input, const WeightOptions& options = {},
                       reference::Answers answers = reference::Answers::both);
  ~TraceReader();

  /// The next operation, with its line, or nothing after the last. Throws InputError.
  std::optional<reference::Operation> next();
  /// For a caller that takes the lines itself: the operation, if any, in the one that it has just
  /// taken. After an InputError, later lines can still be read.
  std::optional<reference::Operation> parse(std::string_view line);
  /// Whether the next operation has arrived, so that next() would give it without waiting.
  [[nodiscard]] bool ready();

 private:
  LineReader& input_;
  std::unique_ptr<WeightReader> weights_;
  reference::Answers answers_;
  bool started_ = false;
};

/// A whole case, every operation of which is allowed. Throws InputError.
reference::Case read_case(LineReader& input, const WeightOptions& options = {});
/// The same, with the queries of this kind of answer.
reference::Case read_case_for(reference::Answers answers, LineReader& input,
                              const WeightOptions& options = {});

}  // namespace dspc::io
