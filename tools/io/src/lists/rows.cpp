#include "lists/rows.hpp"

#include <fmt/format.h>

#include "table/headings.hpp"
#include "text.hpp"

namespace dspc::io {
namespace {

bool may_use(Dialect dialect, std::string_view line) {
  return line.find(dialect.delimiter) != line.npos;
}

}  // namespace

bool split_to_pass(std::string_view line, const RowTest& test, Fields& row) {
  bool any = false;
  for (const Dialect dialect : kListDialects) {
    if (!may_use(dialect, line)) continue;
    any = true;
    row.split(line, dialect);
    if (test(row)) return true;
  }
  if (any) return false;
  row.split(line, kListDialects[0]);
  return test(row);
}

void split_by_marks(std::string_view line, Fields& row) {
  for (const Dialect dialect : {kListDialects[0], Dialect{';'}, Dialect{','}}) {
    row.split(line, dialect);
    if (row.size() > 1) return;
  }
  row.split(line, {kBlanks, true});
}

bool skip_header(LineReader& input, const std::string& line, const RowTest& is_header,
                 Fields& header) {
  // "sep=;" tells Excel the separator.
  if (line.size() == 5 && line.starts_with("sep=")) {
    header.split({}, {});
    return true;
  }
  if (split_to_pass(line, is_header, header)) return true;
  for (std::size_t ahead = 0; ahead < kMaxTitleLines; ++ahead) {
    const std::optional<std::string_view> below = input.peek_without_waiting(ahead);
    if (!below) break;
    if (!split_to_pass(*below, is_header, header)) continue;
    input.note(fmt::format("skipped {} above the header, starting with {}",
                           counted(ahead + 1, "line"), excerpt(line)));
    for (; ahead > 0; --ahead) input.next();
    return split_to_pass(*input.next(), is_header, header);
  }
  return false;
}

}  // namespace dspc::io
