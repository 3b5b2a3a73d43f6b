#include <fmt/format.h>

#include "dspc/io/vertex_lists.hpp"
#include "lists/rows.hpp"
#include "name_table.hpp"
#include "table/headings.hpp"
#include "text.hpp"

namespace dspc::io {
namespace {

// Splits a line of an order file so that its name comes first. A name may hold any separator, so
// a spreadsheet's other columns are cut off only where that leaves a vertex, or they are empty,
// or the lines above had them too, in the `usual` dialect.
void split_name(std::string_view line, const IsVertex& is_vertex, Dialect usual, Fields& row) {
  row.split(line, kListDialects[0]);
  if (!row.empty() && is_vertex(row[0])) return;
  for (const char delimiter : {';', ',', '\t'}) {
    row.split(line, {delimiter});
    if (!row.empty() && (is_vertex(row[0]) || (row.size() == 1 && line.ends_with(delimiter))))
      return;
  }
  row.split(line, usual);
}

}  // namespace

std::vector<std::string> read_order(LineReader& input, const IsVertex& is_vertex) {
  const auto is_header = [&](const Fields& row) {
    return !is_vertex(row[0]) &&
           is_heading(row[0], "vertex vertices node nodes name id vertexid nodeid order");
  };
  // Blanks would make a header of a title such as "Order by degree".
  const auto is_whole_header = [&](const Fields& row) {
    return is_header(row) && (row.size() == 1 || is_heading(row[1], "rank degree score"));
  };

  NameTable order;
  Fields row;
  Fields header;
  Dialect usual = kListDialects[0];
  bool started = false;
  std::uint64_t strangers = 0;
  std::string first_stranger;
  while (const std::optional<std::string_view> next = input.next()) {
    const std::string line(trim(*next));
    split_name(line, is_vertex, usual, row);
    if (row.size() > 1) usual = row.dialect();
    const bool known = !row.empty() && is_vertex(row[0]);
    if (!known && (is_blank_or_comment(line, "#%") || is_empty_row(line))) continue;
    if (!std::exchange(started, true) && !known &&
        skip_header(input, line, is_whole_header, header)) {
      if (header.size() > 1) usual = header.dialect();
      input.note(fmt::format("line {} is read as a header", input.line_number()));
      continue;
    }
    if (!row.error().empty()) input.fail(row.error());
    if (order.contains(row[0])) input.fail(excerpt(row[0]) + " comes a second time");
    order.add(row[0]);
    if (!known && strangers++ == 0) {
      first_stranger = fmt::format("{} on line {}", excerpt(row[0]), input.line_number());
    }
  }
  if (strangers > 0) {
    input.note(fmt::format("{} not in the graph, starting with {}; each is a vertex without edges",
                           counted(strangers, "name is", "names are"), first_stranger));
  }
  return std::move(order).release();
}

}  // namespace dspc::io
