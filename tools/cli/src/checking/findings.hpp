#pragma once

#include <optional>
#include <string>

#include "checking/edge_comparison.hpp"
#include "dspc/index_file.hpp"
#include "dspc/reference/check.hpp"
#include "options/settings.hpp"
#include "output/json.hpp"

namespace dspc::cli {

/// All that a check found out. What is absent was not looked at.
struct Findings {
  reference::Shard shard;
  std::optional<std::uint64_t> bytes_verified;
  std::optional<std::string> damage;
  std::optional<EdgeComparison> edges;
  std::optional<reference::CheckReport> labels;  ///< Of the checkpoint, if there is a journal.
  bool has_labels = true;
  IndexFile::Journal journal;

  [[nodiscard]] bool edges_differ() const { return edges && edges->differences > 0; }
  [[nodiscard]] bool passed() const {
    return !damage && !edges_differ() && labels && labels->passed();
  }
  /// Ends with the verdict and a newline.
  [[nodiscard]] std::string to_string() const;
  [[nodiscard]] Json to_json() const;
};

/// The checkers' threads, memory and progress.
reference::CheckOptions check_options(const Settings& settings);

/// Checks bytes, journal, and the labels or else answers. Damage is a finding, not an exception.
Findings check_file(const IndexFile& file, const reference::CheckOptions& options);

Json json_violations(std::span<const reference::Violation> violations);

}  // namespace dspc::cli
