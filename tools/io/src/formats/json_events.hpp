#pragma once

#include <string>

#include "dspc/io/line_reader.hpp"

namespace dspc::io {

/// Told of each part of a JSON text in turn, while the input stands on its line.
class JsonHandler {
 public:
  /// A number is given as it was written, so it stays exact.
  enum class Type { null, boolean, number, string };

  virtual ~JsonHandler() = default;
  virtual void open(bool array) = 0;
  virtual void close() = 0;
  virtual void key(std::string name) = 0;
  virtual void value(Type type, std::string text) = 0;
};

/// Parses the rest of `input`. Python's Infinity counts as "inf", and its NaN and -Infinity as
/// null. Throws InputError.
void parse_json(LineReader& input, JsonHandler& handler);

}  // namespace dspc::io
