#include "storyboard.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <map>

#include "drawing.hpp"

namespace dspc::verify {
namespace {

constexpr std::size_t kMostFrames = 24;
constexpr std::size_t kMostLabelRows = 12;
constexpr reference::Rank kMostVerticesDrawn = 150;
constexpr std::size_t kMostEdgesDrawn = 500;

std::map<reference::Rank, std::string> label_texts(const reference::Labelling& labelling,
                                                   reference::Rank vertex,
                                                   reference::Direction direction) {
  std::vector<reference::Label> labels;
  labelling.labels(vertex, direction, labels);
  std::map<reference::Rank, std::string> texts;
  for (const reference::Label& label : labels) {
    const bool known = label.hub < labelling.vertex_count();
    texts[label.hub] =
        fmt::format("({}, {}, {})", known ? display_name(labelling.name(label.hub)) : "?",
                    reference::Decimal(label.distance, labelling.decimals()).to_string(),
                    label.count.to_string());
  }
  return texts;
}

LabelRow label_row(const reference::Labelling& found, const reference::Labelling& expected,
                   reference::Rank vertex, reference::Direction direction) {
  LabelRow row{.vertex = expected.name(vertex)};
  row.heading = display_name(row.vertex);
  if (expected.kind().directed)
    row.heading += direction == reference::Direction::in ? " in" : " out";

  const auto held = label_texts(found, vertex, direction);
  const auto right = label_texts(expected, vertex, direction);
  auto all = held;
  all.insert(right.begin(), right.end());
  for (const auto& [hub, text] : all) {
    std::string difference;
    if (!held.contains(hub)) {
      difference = "missing";
    } else if (!right.contains(hub)) {
      difference = "stale";
    } else if (right.at(hub) != text) {
      difference = "should be " + right.at(hub);
    }
    row.differs = row.differs || !difference.empty();
    if (expected.vertex_count() <= kMostLabelRows || !difference.empty()) {
      row.entries.push_back({text, difference});
    }
  }
  return row;
}

std::vector<LabelRow> label_rows(reference::Subject& subject, const reference::Graph& graph) {
  const auto found = subject.labelling();
  if (!found || found->vertex_count() != graph.vertex_count()) return {};
  const reference::LabelTable expected = hp_spc(graph);
  std::vector<LabelRow> rows;
  for (reference::Rank v = 0; v < graph.vertex_count(); ++v) {
    for (const reference::Direction direction : directions(graph.kind())) {
      LabelRow row = label_row(*found, expected, v, direction);
      if (!row.entries.empty() && rows.size() < 2 * kMostLabelRows) rows.push_back(std::move(row));
    }
  }
  return rows;
}

bool is_too_large(const reference::Graph& graph) {
  return graph.vertex_count() > kMostVerticesDrawn || graph.edge_count() > kMostEdgesDrawn;
}

}  // namespace

std::string display_name(const std::string& name) {
  constexpr std::size_t kLongest = 40;
  if (name.size() <= kLongest) return reference::quote_cell(name);
  std::size_t length = kLongest;
  while (length > 0 && (static_cast<unsigned char>(name[length]) & 0xc0) == 0x80) --length;
  return reference::quote_cell(name.substr(0, length) + "...");
}

Storyboard tell_story(const reference::Failure& failure, reference::Subject& subject) {
  std::vector<reference::Operation> updates = failure.input.operations;
  std::erase_if(updates, std::mem_fn(&reference::Operation::is_query));
  Storyboard too_large{.undrawn = "the case is too large to draw"};
  if (is_too_large(failure.input.graph)) return too_large;

  Storyboard story;
  reference::Graph graph = failure.input.graph;
  bool alive = true;
  for (std::size_t step = 0; step <= updates.size(); ++step) {
    Frame frame;
    frame.caption = "Step 0: build";
    if (step > 0) {
      frame.update = updates[step - 1];
      frame.caption = fmt::format("Step {}: {}", step, frame.update->to_string());
      perform(*frame.update, graph);
    }
    const bool shown = step + kMostFrames > updates.size();
    if (shown && is_too_large(graph)) return too_large;
    try {
      if (alive) step == 0 ? subject.build(graph) : subject.apply(*frame.update);
      if (alive && shown) frame.labels = label_rows(subject, graph);
    } catch (const std::exception&) {
      alive = false;  // The failure says what it threw. The graph is still worth drawing.
    }
    if (!shown) continue;
    frame.graph = graph;
    story.frames.push_back(std::move(frame));
  }
  if (!failure.violations.empty() &&
      (failure.violations[0].invariant == reference::Invariant::espc ||
       !failure.violations[0].asked.empty())) {
    story.frames.back().wrong_answer = failure.violations[0];
  }
  draw(story);
  return story;
}

}  // namespace dspc::verify
