#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

// Index files that say anything at all, under valid checksums. This follows
// engine/docs/file-format.md and shares no code with the engine.

namespace dspc::forge {

/// A file without its framing.
struct Parts {
  std::uint8_t flags = 0;
  std::uint8_t decimals = 0;
  std::uint32_t vertices = 0;
  /// By record number. Any that are missing count as empty, and any more are those of a journal.
  std::vector<std::string> payloads;
};

/// Frames the payloads, with the totals that they imply.
std::string assemble(Parts parts);
/// The inverse. Throws std::out_of_range if the framing is broken.
Parts disassemble(std::string_view file);
/// Makes every checksum hold that the file's own sizes and directories lead to.
std::string reseal(std::string file);

}  // namespace dspc::forge
