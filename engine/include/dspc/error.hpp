#pragma once

#include <cstddef>
#include <stdexcept>
#include <string>

namespace dspc {

/// The base of everything that the engine throws, apart from std::bad_alloc.
class Error : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

/// The request makes no sense: an unknown vertex, a zero weight. Nothing has changed.
class InvalidArgument : public Error {
 public:
  using Error::Error;
};

/// The weights cannot be summed exactly; see Decimal. Nothing has changed.
class WeightOverflow : public InvalidArgument {
 public:
  using InvalidArgument::InvalidArgument;
};

/// One update of a batch is invalid. None of them was applied.
class InvalidBatch : public InvalidArgument {
 public:
  InvalidBatch(std::size_t position, const std::string& cause, bool weight_overflow)
      : InvalidArgument(cause), position_(position), weight_overflow_(weight_overflow) {}
  /// The place of the offending update in the batch, from 0.
  [[nodiscard]] std::size_t position() const noexcept { return position_; }
  /// Whether that update alone would have thrown WeightOverflow.
  [[nodiscard]] bool weight_overflow() const noexcept { return weight_overflow_; }

 private:
  std::size_t position_;
  bool weight_overflow_;
};

/// Labels were asked of an index in the search layout, or of its file.
class NoLabels : public InvalidArgument {
 public:
  NoLabels() : InvalidArgument("the index has no labels: it is in the search layout") {}
};

/// The index would outgrow Options::max_memory, or its labels the machine's memory.
class MemoryLimitExceeded : public Error {
 public:
  using Error::Error;
};

/// Stored data is truncated, fails a checksum, or describes no index.
class DamagedIndex : public Error {
 public:
  using Error::Error;
};

/// An update was cut short, so the index refuses all further use.
class UnusableIndex : public Error {
 public:
  using Error::Error;
};

}  // namespace dspc
