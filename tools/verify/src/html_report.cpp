#include <fmt/format.h>

#include "drawing.hpp"
#include "report.hpp"

namespace dspc::verify {
namespace {

constexpr std::string_view kPageHead = R"(<!DOCTYPE html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
<style>
body { font: 15px/1.45 system-ui, sans-serif; color: #222; background: #fff;
       max-width: 76rem; margin: 2rem auto; padding: 0 1rem; }
h1 { color: #2e7d32; } h1.failed, .wrong { color: var(--wrong); } .wrong { font-weight: 600; }
h2 { margin-top: 2rem; border-bottom: 1px solid #ddd; }
th, td { text-align: left; vertical-align: top; padding: .1rem .8rem .1rem 0; }
pre { background: #f5f5f5; padding: .7rem; white-space: pre-wrap; max-height: 30rem; overflow: auto; }
pre, td, figcaption { overflow-wrap: anywhere; }
.row { display: flex; flex-wrap: wrap; gap: 1rem; align-items: flex-start; }
figure { margin: 0; padding: .7rem; border: 1px solid #ccc; border-radius: 6px; min-width: 12rem; }
figcaption { font-weight: 600; margin-bottom: .4rem; }
figure svg { max-width: 100%; height: auto; }
figure table { font: 12px monospace; }
mark { background: var(--differs); } .number { text-align: right; }
</style>
)";

std::string table_row(std::string_view heading, const std::string& html) {
  return fmt::format("<tr><th>{}</th><td>{}</td></tr>\n", escaped(heading), html);
}

std::string preformatted(std::string_view text) { return "<pre>" + escaped(text) + "</pre>\n"; }

std::string labels_table(const std::vector<LabelRow>& rows) {
  std::string html = "<table>\n";
  for (const LabelRow& row : rows) {
    std::string cell;
    for (const auto& [text, difference] : row.entries) {
      cell += difference.empty()
                  ? escaped(text) + ' '
                  : fmt::format("<mark>{} {}</mark> ", escaped(text), escaped(difference));
    }
    html += table_row(row.heading, cell);
  }
  return html + "</table>\n";
}

// What stands in for a picture.
std::string edges_in_words(const reference::Graph& graph) {
  std::string text;
  for (const auto& edge : graph.edges()) {
    text += fmt::format("{} {} {}{}\n", display_name(graph.name(edge.from)),
                        graph.kind().directed ? "→" : "—", display_name(graph.name(edge.to)),
                        graph.kind().weighted ? ", weight " + edge.weight.to_string() : "");
  }
  return preformatted(text.empty() ? "no edges" : text);
}

std::string figure(const Frame& frame) {
  std::string html = "<figure>\n<figcaption>" + escaped(frame.caption) + "</figcaption>\n";
  html += frame.picture.empty() ? edges_in_words(frame.graph) : frame.picture;
  if (!frame.labels.empty()) html += labels_table(frame.labels);
  if (frame.wrong_answer) {
    const auto [found, right] = wrong_answer_lines(*frame.wrong_answer);
    html += fmt::format("<p class=\"wrong\">{}<br>{}</p>\n", escaped(found), escaped(right));
  }
  return html + "</figure>\n";
}

std::string failure_section(const Result& result, const Storyboard& story) {
  const reference::Case& input = result.shrunk->input;
  std::string html = "<h2>The failure</h2>\n" + preformatted(result.failure->brief());
  html += "<p>This is " + escaped(result.findings.front().kind) + ".</p>\n";
  html += "<h2>The smallest case found</h2>\n<p>It has " + size_in_words(input) + ".</p>\n";
  html += preformatted(result.shrunk->to_string());
  if (story.undrawn.empty()) {
    html +=
        "<p>The update is blue, and dashed if it deletes. The query with the wrong answer is "
        "ringed "
        "in red. Labels are (hub, distance, count); those that differ from a rebuild are "
        "<mark>marked</mark>, as are their vertices.</p>\n";
  } else {
    html += "<p>There are no pictures: " + escaped(story.undrawn) + ".</p>\n";
  }
  html += "<div class=\"row\">\n";
  for (const Frame& frame : story.frames) html += figure(frame);
  html += "</div>\n<h2>The case file</h2>\n" + preformatted(input.to_string());
  if (!result.saved.empty()) {
    html += "<p>To see the failure again:</p>\n" + preformatted(result.replay_command);
  }
  for (const std::string& hint : result.findings.front().hints)
    html += "<p>" + escaped(hint) + "</p>\n";
  for (const reference::Fault& other : std::span(result.findings).subspan(1)) {
    html +=
        "<h2>Another failure: " + escaped(other.kind) + "</h2>\n" + preformatted(other.to_string());
  }
  return html;
}

std::string coverage_section(const Result& result) {
  std::string html = "<h2>What was covered</h2>\n<table>\n";
  for (const auto& [heading, text] : result.coverage()) html += table_row(heading, escaped(text));
  if (result.passed()) {
    std::string missing;
    for (const std::string& what : result.not_exercised()) missing += escaped(what) + "<br>";
    html += table_row("not exercised", missing);
  }
  for (const std::string& warning : result.warnings) html += table_row("warning", escaped(warning));
  html += "</table>\n";
  if (result.distribution.tallies.empty()) return html;
  html += "<h2>What was generated</h2>\n<div class=\"row\">\n";
  for (const auto& [topic, names] : result.distribution.tallies) {
    html += "<table>\n<tr><th colspan=\"2\">" + escaped(topic) + "</th></tr>\n";
    for (const auto& [name, times] : names) {
      html +=
          fmt::format("<tr><td>{}</td><td class=\"number\">{}</td></tr>\n", escaped(name), times);
    }
    html += "</table>\n";
  }
  return html + "</div>\n";
}

}  // namespace

std::string escaped(std::string_view text) {
  std::string result;
  for (const char c : text) {
    const bool control = static_cast<unsigned char>(c) < 0x20 && c != '\n' && c != '\t';
    if (c == '&' || c == '<' || c == '>' || c == '"') {
      result += c == '&' ? "&amp;" : c == '<' ? "&lt;" : c == '>' ? "&gt;" : "&quot;";
    } else {
      result += control ? ' ' : c;
    }
  }
  return result;
}

std::pair<std::string, std::string> wrong_answer_lines(const reference::Violation& violation) {
  if (!violation.asked.empty()) {
    std::string query = "?";
    for (const std::string& name : violation.asked) query += ' ' + display_name(name);
    return {query + ": " + violation.found_text, "Right: " + violation.expected_text};
  }
  return {fmt::format("From {} to {}: {}", display_name(violation.vertex),
                      display_name(violation.other.value()),
                      violation.found.value().to_string(violation.judged)),
          "Right: " + violation.expected.value().to_string(violation.judged)};
}

std::string html_report(const Result& result, const Storyboard& story) {
  return fmt::format(
      "{0}<title>dspc verify: {1}</title>\n</head>\n"
      "<body style=\"--wrong: {2}; --differs: {3}\">\n<h1{4}>{1}</h1>\n{5}{6}</body>\n</html>\n",
      kPageHead, escaped(result.conclusion()), kWrongColour, kDiffersColour,
      result.passed() ? "" : " class=\"failed\"",
      result.failure ? failure_section(result, story) : "", coverage_section(result));
}

}  // namespace dspc::verify
