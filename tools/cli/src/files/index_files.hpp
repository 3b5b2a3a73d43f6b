#pragma once

#include <initializer_list>
#include <optional>
#include <string>
#include <string_view>

#include "dspc/index_file.hpp"
#include "options/settings.hpp"
#include "parsing/arguments.hpp"

namespace dspc::cli {

/// The operand INDEX.
Argument& declare_index(Arguments& arguments, std::string& path);
/// -o, where an index is saved.
Argument& declare_output(Arguments& arguments, std::string value, std::string& path,
                         std::string help);

/// "-" is standard input.
IndexFile open_index(const std::string& path, IndexFile::Access access = IndexFile::Access::read);
/// The whole index, or nothing if it does not fit in memory.
std::optional<Index> load_if_it_fits(const IndexFile& file, const Settings& settings);

/// Says that another writer has the file.
void note_waiting(const std::string& path);
/// Refuses to write over one of `inputs`.
void protect_inputs(const std::string& output, std::initializer_list<std::string_view> inputs);
/// Or standard input, or a device.
bool is_pipe(const std::string& path);
/// Where a changed index goes: to `output`, or if that is empty back where it came from.
std::string destination(const std::string& index, const std::string& output);
/// Takes the right to save at `path`, and says so if that means waiting. Call it before reading the
/// index, so that no other writer's changes are lost.
IndexWriter lock_for_saving(const std::string& path);

/// "g.dspc: 34 vertices, 78 edges, 190 labels, 1.2 KiB"
std::string describe_saved(const std::string& path, const Index& index, std::uint64_t bytes);

}  // namespace dspc::cli
