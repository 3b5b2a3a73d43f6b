#pragma once

#include <vector>

#include "dspc/io/trace_file.hpp"
#include "dspc/live_index.hpp"
#include "updating/trace_totals.hpp"

namespace dspc::cli {

/// The trace of `dspc update --live`. Nothing is printed for a line until the updates before it are
/// durable, and a bad line costs no other.
class LiveRun {
 public:
  LiveRun(LiveIndex& live, io::LineReader& input, bool json)
      : live_(live), input_(input), json_(json) {}

  /// To the end of the input, or until is_interrupted(). Then all that was read is committed.
  void follow(const io::WeightOptions& weights);
  [[nodiscard]] const TraceTotals& totals() const { return totals_; }

 private:
  bool take_line(io::TraceReader& reader);
  void commit();
  void answer(const reference::Operation& query);
  void print_error(std::uint64_t line, const std::string& cause);

  LiveIndex& live_;
  io::LineReader& input_;
  bool json_;
  std::vector<Update> batch_;
  std::vector<std::uint64_t> lines_;
  TraceTotals totals_ = {.errors = 0};
};

}  // namespace dspc::cli
