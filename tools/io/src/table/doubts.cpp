#include "table/doubts.hpp"

#include <fmt/format.h>

#include <set>

#include "text.hpp"
#include "weights.hpp"

namespace dspc::io {
namespace {

using Rows = std::span<const Cells>;

template <class Test>
bool all_in_column(Rows rows, std::size_t column, Test test) {
  return std::ranges::all_of(
      rows, [&](const Cells& row) { return column < row.size() && test(row[column]); });
}

// 2011-03-01, 1/3/2011 or 10:00:00, and whatever follows.
bool is_date_or_time(std::string_view text) {
  std::string shape;
  for (const char c : text.substr(0, 10)) shape += is_digit(c) ? '9' : c;
  return shape == "9999-99-99" || shape == "99.99.9999" || shape.starts_with("99:99:99") ||
         (std::ranges::count(shape, '/') == 2 && shape.find_first_not_of("9/ ") == shape.npos);
}

// Seconds or milliseconds since 1970, for the years from 2001 to 2033.
bool is_unix_time(std::string_view text) {
  text = text.substr(0, text.find('.'));
  return is_digits(text) && text[0] == '1' && (text.size() == 10 || text.size() == 13);
}

std::size_t leading_times(Rows rows) {
  std::size_t times = 0;
  while (times < 2 && all_in_column(rows, times, is_date_or_time)) ++times;
  if (times > 0) return times;
  const auto is_other = [](std::string_view text) { return !is_unix_time(text); };
  const bool seconds =
      all_in_column(rows, 0, is_unix_time) && all_in_column(rows, 1, is_other) &&
      std::ranges::is_sorted(rows, {}, [](const Cells& row) -> auto& { return row[0]; });
  return seconds ? 1 : 0;
}

// The numbers of rows meet those of vertices by chance, as in "0 0 1".
bool has_loops_in_front_alone(Rows rows) {
  return std::ranges::any_of(rows, [](const Cells& row) { return row[0] == row[1]; }) &&
         std::ranges::all_of(
             rows, [](const Cells& row) { return is_digits(row[2]) && row[1] != row[2]; }) &&
         2 * column_of(rows, 2).size() >= column_of(rows, 1).size() + 2;
}

// As in "Ann Lee Bob Ray", where the last two words come again as the first two.
bool has_names_of_two_words(Rows rows) {
  std::set<std::pair<std::string_view, std::string_view>> firsts;
  for (const Cells& row : rows) {
    if (row.size() < 4 || is_number(row[0]) || is_number(row[2])) return false;
    firsts.emplace(row[0], row[1]);
  }
  return std::ranges::any_of(rows,
                             [&](const Cells& row) { return firsts.contains({row[2], row[3]}); });
}

std::string other_columns(std::string_view reason, std::size_t source, std::size_t target) {
  return fmt::format(
      "edges go from column 1 to 2, but {}; --source-column {} --target-column {} reads those",
      reason, source, target);
}

}  // namespace

std::string doubt_about_columns(const Sample& sample) {
  const Rows rows = sample.rows;
  const auto any_value = [](std::string_view /*text*/) { return true; };
  if (rows.empty() || !all_in_column(rows, 2, any_value)) return {};
  if (const std::size_t times = leading_times(rows);
      times > 0 && all_in_column(rows, times + 1, any_value)) {
    return other_columns("column 1 looks like a time", times + 1, times + 2);
  }
  if (sample.dialect.delimiter == kBlanks && has_names_of_two_words(rows)) {
    return "each word is read as a name, but the names seem to hold spaces; if so, put them in "
           "quotes or a tab between them, and if not, --delimiter space says so";
  }
  if (rows.size() < 3) return {};

  const NameSet first = column_of(rows, 0);
  const NameSet second = column_of(rows, 1);
  const NameSet third = column_of(rows, 2);
  if (counts_rows(rows) && (has_loops_in_front_alone(rows) ||
                            (!follows_first_column(rows) && look_like_ends(rows, 1, false)))) {
    return other_columns("column 1 counts the rows", 2, 3);
  }
  const bool apart =
      20 * (shared_names(first, second) + shared_names(first, third)) <= second.size();
  if (apart && first.size() > 1 && look_like_ends(rows, 1, true)) {
    return other_columns("only columns 2 and 3 share names, as if column 1 were a time or an id", 2,
                         3);
  }
  // A weight or a kind of tie may stand between the ends.
  const bool words = std::ranges::none_of(third, is_number);
  const bool middle =
      (second.size() == 1 && third.size() == rows.size() && rows.size() > 3) || words;
  if (middle && 3 * shared_names(first, third) >= third.size() &&
      (second.size() == 1 || shared_names(first, second) == 0)) {
    return other_columns("columns 1 and 3 share their names", 1, 3);
  }
  return {};
}

bool may_start_with_numbered_header(const Sample& sample) {
  if (sample.rows.size() < 2 || sample.rows[0].size() < 3) return false;
  const Rows body = Rows(sample.rows).subspan(1);
  const auto is_other_value = [](std::string_view text) { return !is_digits(text); };
  return all_in_column(body, 2, is_other_value) || std::ranges::any_of(body, [](const Cells& row) {
           return row.size() > 1 && row[0] == "0" && row[1] == "1";
         });
}

}  // namespace dspc::io
