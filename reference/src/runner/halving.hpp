#pragma once

#include <algorithm>
#include <cstddef>

namespace dspc::reference {

/// Offers `drop(first, last)` runs of a list, from the whole of it down to runs of a `pieces`th, or
/// of one item. It says whether it dropped them. `size()` is the list's present length.
template <class Size, class Drop>
void drop_halving(std::size_t pieces, Size size, Drop drop) {
  for (std::size_t length = size(); length > 0; length = std::min((length + 1) / 2, size())) {
    for (std::size_t start = 0; start < size();) {
      const auto last = static_cast<std::ptrdiff_t>(std::min(start + length, size()));
      if (!drop(static_cast<std::ptrdiff_t>(start), last)) start += length;
    }
    if (length <= (size() + pieces - 1) / pieces || length == 1) return;
  }
}

}  // namespace dspc::reference
