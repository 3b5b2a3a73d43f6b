#include "files/update_tables.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "dspc/io/writers.hpp"
#include "files/graph_source.hpp"
#include "files/index_files.hpp"
#include "files/vertex_names.hpp"

namespace dspc::cli {
namespace {

std::string remedy_by_table(const Update& update, const Index& index) {
  const std::optional<Vertex> from = index.find(update.from);
  const std::optional<Vertex> to = index.find(update.to);
  if (!from || !to) return {};
  const bool exists = index.weight(*from, *to).has_value();
  if (update.operation == Update::Operation::insert_edge && exists) return "; --weights changes it";
  return update.operation == Update::Operation::set_weight && !exists ? "; --insert adds it" : "";
}

}  // namespace

std::string explain_refusal(const InvalidBatch& error, const Update& update, const Index& index) {
  std::string cause = error.what();
  if (error.weight_overflow()) {
    return cause +
           "; --precision N rounds the weights: give it here if this one has too many decimals, "
           "or else build the index again with it";
  }
  // The batch itself may have added one end, or removed it, so only the message tells which.
  for (const std::string& name : {update.from, update.to}) {
    if (cause == "unknown vertex '" + name + "'" && !index.find(name)) {
      return cause + suggest_vertex(index, name);
    }
  }
  return cause;
}

void UpdateTables::declare(Arguments& arguments) {
  auto& [deleted, inserted, weighed, matched] = tables_;
  arguments.section("Tables of edges, applied in this order and before the trace");
  arguments.option("--delete", "FILE", arguments.input(deleted.source), "Delete these edges.");
  arguments.option("--insert", "FILE", arguments.input(inserted.source), "Insert these edges.");
  arguments.option("--weights", "FILE", arguments.input(weighed.source),
                   "Give these edges these weights; inf deletes one.");
  arguments
      .option("--match", "GRAPH", arguments.input(matched.source),
              "Make the index's edges those of this graph, by the fewest changes. Vertices stay.")
      .excludes("--delete")
      .excludes("--insert")
      .excludes("--weights");
}

std::size_t UpdateTables::count() const {
  return std::ranges::count_if(tables_, [](const Table& table) { return !table.source.empty(); });
}

void UpdateTables::protect_from(const std::string& output) const {
  for (const Table& table : tables_) protect_inputs(output, {table.source});
}

io::Changes UpdateTables::read(const Table& table, const Index& index,
                               io::ReadOptions options) const {
  const Kind kind = index.kind();
  options.keep_lines = true;
  if (!options.directed) options.directed = kind.directed;
  if (table.change == io::Change::remove) {
    options.weighted = false;
    if (count() > 1) options.weight_column.clear();  // It is meant for the other tables.
  } else if (!options.weighted && options.weight_column.empty()) {
    options.weighted = kind.weighted;
  }
  io::ReadReport report;
  const Graph graph = load_source(table.source, options, &report);
  const Graph present =
      table.change == io::Change::match ? stored_graph(*index.contents()) : Graph(kind);
  try {
    return io::plan_changes(table.change, present, graph, report);
  } catch (const InvalidArgument& error) {
    throw io::InputError(name_of_input(table.source), 0, error.what());
  }
}

BatchReport UpdateTables::apply(Index& index, const io::ReadOptions& options) const {
  std::vector<Update> batch;
  std::vector<std::pair<const Table*, std::uint64_t>> origins;  // By update: its table and line.
  for (const Table& table : tables_) {
    if (table.source.empty()) continue;
    io::Changes changes = read(table, index, options);
    std::ranges::move(changes.batch, std::back_inserter(batch));
    for (const std::uint64_t line : changes.lines) origins.emplace_back(&table, line);
  }
  try {
    return index.apply(batch);
  } catch (const InvalidBatch& error) {
    const Update& update = batch[error.position()];
    const auto [table, line] = origins[error.position()];
    const std::string edge = line > 0 ? ""
                                      : fmt::format("edge {} {}: ", io::tab_field(update.from),
                                                    io::tab_field(update.to));
    throw io::InputError(
        name_of_input(table->source), line,
        edge + explain_refusal(error, update, index) + remedy_by_table(update, index));
  }
}

}  // namespace dspc::cli
