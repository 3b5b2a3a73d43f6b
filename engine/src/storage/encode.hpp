#pragma once

#include <cstdint>
#include <functional>
#include <string_view>

#include "storage/layout.hpp"

namespace dspc::storage {

/// Takes the next bytes of a file, on the calling thread.
using Sink = std::function<void(std::string_view bytes)>;

/// Streams the file from front to back. It holds a few thousand records at a time, and eight bytes
/// for each of the rest.
///
/// It returns the header, whose `checkpoint_bytes` is the size. Where a journal is to follow, that
/// must be written over the first one, since the size of the labels is known only at the end.
Header encode(const IndexContents& contents, unsigned threads, const Sink& sink,
              bool with_journal = false);

}  // namespace dspc::storage
