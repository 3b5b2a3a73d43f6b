#pragma once

#include "dspc/index.hpp"

namespace dspc::cli {

/// The most updates that wait for a query before they are applied.
inline constexpr std::size_t kLargestBatch = 1 << 18;

/// What a run of `dspc update` has done so far.
struct TraceTotals {
  std::uint64_t applied = 0;
  std::uint64_t ignored = 0;
  std::uint64_t cancelled = 0;
  std::uint64_t queries = 0;
  std::uint64_t rebuilds = 0;
  std::optional<std::uint64_t> errors;  ///< Lines that --live has passed over.
  UpdateReport work;

  [[nodiscard]] std::uint64_t updates() const { return applied + ignored + cancelled; }

  void add(const BatchReport& report) {
    applied += report.applied;
    ignored += report.ignored;
    cancelled += report.cancelled;
    rebuilds += report.rebuilt ? 1 : 0;
    work += report.work;
  }
};

/// Says so on standard error and, with `json`, as the last result.
void report_totals(const TraceTotals& totals, const Index& index, double seconds, bool json);

}  // namespace dspc::cli
