#pragma once

#include "storage/reader.hpp"

// A file's index as it was before any journal.

namespace dspc::storage {

Answer query_checkpoint(const Reader& file, std::string_view source, std::string_view target);
Index load_checkpoint(const Reader& file, Options options);

}  // namespace dspc::storage
