// A reply of any form as a line of text.

#include <fmt/format.h>

#include <limits>

#include "cases/blanks.hpp"
#include "dspc/reference/statement.hpp"
#include "statement/magnitudes.hpp"

namespace dspc::reference {
namespace {

std::string paths_text(const std::vector<NamedPath>& paths) {
  std::string text;
  for (const NamedPath& path : paths) {
    if (&path != paths.data()) text += ';';
    for (const std::string& name : path) {
      if (&name != path.data()) text += ' ';
      text += name.find(';') == std::string::npos ? quote(name) : quote_always(name);
    }
  }
  return text;
}

// Removes a name from the front of `text`. Without quotes, it ends at one of `ends`.
std::string take_name(std::string_view& text, std::string_view ends) {
  text = trim_blanks(text);
  if (text.starts_with('"')) return take_quoted(text);
  const std::string_view name = text.substr(0, text.find_first_of(ends));
  text.remove_prefix(name.size());
  return std::string(trim_blanks(name));
}

std::vector<NamedPath> read_paths(std::string_view text) {
  std::vector<NamedPath> paths;
  for (bool starts = true; !(text = trim_blanks(text)).empty();) {
    if (text.front() == ';') {
      if (std::exchange(starts, true)) throw BadAnswer("a path has at least one vertex");
      text.remove_prefix(1);
      continue;
    }
    if (std::exchange(starts, false)) paths.emplace_back();
    paths.back().push_back(take_name(text, " \t;"));
  }
  return paths;
}

// A subject whose counts overflow prints these. They are wrong scores, and no mistakes of form.
double read_score(const std::string& text) {
  for (const char* word : {"nan", "-nan", "NaN", "NAN"}) {
    if (text == word) return std::numeric_limits<double>::quiet_NaN();
  }
  const bool negative = text.starts_with('-');
  const std::optional<double> size = read_double(text.substr(negative ? 1 : 0));
  if (!size || *size < 0) throw BadAnswer("the vertices of the query are followed by one number");
  return negative ? -*size : *size;
}

}  // namespace

std::string reply_line(const Operation& query, const Reply& reply) {
  if (const auto* answer = std::get_if<Answer>(&reply)) {
    return AnswerLine{query.from, query.to, *answer}.to_string();
  }
  std::string line;
  for (const std::string& name : query.vertices()) line += quote_cell(name) + '\t';
  if (const auto* score = std::get_if<double>(&reply)) return line + fmt::to_string(*score);
  return line + paths_text(std::get<std::vector<NamedPath>>(reply));
}

ReplyLine parse_reply(std::string_view line, const Statement& statement) {
  const AnswerKind& kind = kind_of(statement.answers);
  if (kind.form == AnswerKind::Form::counts) {
    auto [source, target, answer] = parse_answer(line, statement);
    return {{std::move(source), std::move(target)}, std::move(answer)};
  }
  line = trim_blanks(line);
  if (kind.vertices == 0) line.remove_prefix(line.find_last_of(" \t") + 1);
  const bool tabs = line.find('\t') != std::string_view::npos;
  ReplyLine result;
  while (result.vertices.size() < kind.vertices) {
    result.vertices.push_back(take_name(line, tabs ? "\t" : " "));
  }
  if (kind.form == AnswerKind::Form::score) {
    result.reply = read_score(std::string(trim_blanks(line)));
  } else {
    result.reply = read_paths(line);
  }
  return result;
}

}  // namespace dspc::reference
