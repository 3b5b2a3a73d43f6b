#include "files/index_files.hpp"

#include <fmt/format.h>

#include "output/console.hpp"
#include "output/wording.hpp"

namespace dspc::cli {

Argument& declare_index(Arguments& arguments, std::string& path) {
  return arguments.operand("INDEX", arguments.input(path), "An index that 'dspc build' saved.");
}

Argument& declare_output(Arguments& arguments, std::string value, std::string& path,
                         std::string help) {
  const auto set = [&path](const std::string& word) {
    if (word == "-") throw UsageError("expected the name of a file");
    path = word;
  };
  return arguments.option("-o,--output", std::move(value), set, std::move(help));
}

IndexFile open_index(const std::string& path, IndexFile::Access access) {
  return IndexFile::open(path == "-" ? "/dev/stdin" : path, access);
}

std::optional<Index> load_if_it_fits(const IndexFile& file, const Settings& settings) {
  try {
    return file.load(settings.engine_options());
  } catch (const MemoryLimitExceeded&) {
    return std::nullopt;
  } catch (const std::bad_alloc&) {
    return std::nullopt;
  }
}

void note_waiting(const std::string& path) {
  note("waiting for another process to finish writing " + path);
}

void protect_inputs(const std::string& output, std::initializer_list<std::string_view> inputs) {
  for (const std::string_view input : inputs) {
    std::error_code absent;
    if (std::filesystem::equivalent(output, input == "-" ? "/dev/stdin" : input, absent)) {
      throw UsageError(output + " is also an input, and would be lost");
    }
  }
}

bool is_pipe(const std::string& path) {
  std::error_code absent;
  return path == "-" || std::filesystem::is_other(path, absent);
}

std::string destination(const std::string& index, const std::string& output) {
  if (!output.empty()) return output;
  if (is_pipe(index)) throw UsageError("an index from a pipe needs -o to say where it goes");
  return index;
}

IndexWriter lock_for_saving(const std::string& path) {
  return IndexWriter(path, [&] { note_waiting(path); });
}

std::string describe_saved(const std::string& path, const Index& index, std::uint64_t bytes) {
  return fmt::format("{}: {}, {}", path, describe_size(index), in_bytes(bytes));
}

}  // namespace dspc::cli
