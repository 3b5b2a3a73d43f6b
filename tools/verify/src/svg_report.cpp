#include <fmt/format.h>

#include <algorithm>
#include <charconv>

#include "drawing.hpp"
#include "report.hpp"

namespace dspc::verify {
namespace {

// In pixels, for text in a monospace font of 12.
constexpr int kLineHeight = 17;
constexpr int kLetterWidth = 8;
constexpr int kMargin = 16;

// Graphviz gives a picture's size in points.
int pixels_of(std::string_view svg, std::string_view attribute) {
  const std::size_t at = svg.find(attribute);
  int points = 0;
  if (at != std::string_view::npos) {
    std::from_chars(svg.data() + at + attribute.size(), svg.data() + svg.size(), points);
  }
  return points * 4 / 3 + 1;
}

/// Lines of text and pictures, one below the other.
struct Panel {
  void add_line(const std::string& text, std::string_view attributes = "") {
    add_markup(escaped(text), text.size(), attributes);
  }

  void add_markup(const std::string& markup, std::size_t letters,
                  std::string_view attributes = "") {
    height += kLineHeight;
    width = std::max(width, static_cast<int>(letters) * kLetterWidth);
    svg += fmt::format("<text y=\"{}\"{}>{}</text>\n", height, attributes, markup);
  }

  void add_picture(const std::string& picture) {
    svg += fmt::format("<g transform=\"translate(0 {})\">\n{}</g>\n", height + 4, picture);
    height += pixels_of(picture, " height=\"");
    width = std::max(width, pixels_of(picture, " width=\""));
  }

  std::string svg;
  int width = 0;
  int height = 0;
};

Panel panel_of(const Frame& frame) {
  const std::string alarm = fmt::format(R"( fill="{}" font-weight="bold")", kWrongColour);
  Panel panel;
  panel.add_line(frame.caption, R"( font-weight="bold")");
  if (!frame.picture.empty()) panel.add_picture(frame.picture);
  for (const LabelRow& row : frame.labels) {
    std::string markup = escaped(row.heading) + ':';
    std::size_t letters = row.heading.size() + 1;
    for (const auto& [label, difference] : row.entries) {
      const std::string text = ' ' + label + (difference.empty() ? "" : ' ' + difference);
      markup += difference.empty() ? escaped(text)
                                   : fmt::format("<tspan{}>{}</tspan>", alarm, escaped(text));
      letters += text.size();
    }
    panel.add_markup(markup, letters);
  }
  if (frame.wrong_answer) {
    const auto [found, right] = wrong_answer_lines(*frame.wrong_answer);
    panel.add_line(found, alarm);
    panel.add_line(right, alarm);
  }
  return panel;
}

}  // namespace

std::string svg_report(const Result& result, const Storyboard& story) {
  constexpr int kColumns = 2;
  std::vector<Panel> panels;
  panels.reserve(story.frames.size() + 1);
  for (const Frame& frame : story.frames) panels.push_back(panel_of(frame));
  if (!result.failure) panels.emplace_back().add_line(result.conclusion());
  if (!story.undrawn.empty()) panels.emplace_back().add_line("No pictures: " + story.undrawn);

  const int width = std::ranges::max(panels, {}, &Panel::width).width + kMargin;
  std::string body;
  int top = 0;
  int bottom = 0;
  int column = 0;
  for (const Panel& panel : panels) {
    if (column == kColumns) column = 0;
    if (column == 0) top = bottom;
    bottom = std::max(bottom, top + panel.height + kMargin);
    body += fmt::format("<g transform=\"translate({} {})\">\n{}</g>\n", kMargin + column++ * width,
                        top + kMargin / 2, panel.svg);
  }
  return fmt::format(
      "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"{0}\" height=\"{1}\" viewBox=\"0 0 {0} "
      "{1}\" "
      "font-family=\"monospace\" font-size=\"12\">\n"
      "<rect width=\"100%\" height=\"100%\" fill=\"white\"/>\n{2}</svg>\n",
      kMargin + (panels.size() > 1 ? kColumns : 1) * width, bottom + kMargin / 2, body);
}

}  // namespace dspc::verify
