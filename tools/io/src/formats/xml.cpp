#include "formats/xml.hpp"

#include <fmt/format.h>

#include <new>

#include "dspc/io/limits.hpp"
#include "text.hpp"

namespace dspc::io {

bool is_element(pugi::xml_node node, std::string_view name) {
  const std::string_view full = node.name();
  return same_word(full.substr(full.rfind(':') + 1), name);
}

std::string_view text_of(pugi::xml_node node) {
  constexpr std::string_view kSpace = " \t\n";
  std::string_view text = node.text().get();
  text.remove_prefix(std::min(text.find_first_not_of(kSpace), text.size()));
  return text.substr(0, text.find_last_not_of(kSpace) + 1);
}

XmlDocument::XmlDocument(LineReader& input, Format format)
    : input_(input), lines_above_(input.line_number()) {
  while (const std::optional<std::string_view> line = input_.next()) {
    line_starts_.push_back(static_cast<std::ptrdiff_t>(text_.size()));
    text_.append(*line).append("\n");
  }
  const pugi::xml_parse_result result = document_.load_buffer_inplace(
      text_.data(), text_.size(), pugi::parse_default, pugi::encoding_utf8);
  if (result.status == pugi::status_out_of_memory) throw std::bad_alloc();
  if (!result) {
    input_.fail_at(line_at(result.offset),
                   fmt::format("the XML is malformed or truncated: {}", result.description()));
  }
  document_.traverse(*this);
  if (!is_element(root(), format_keyword(format))) {
    fail(root(), fmt::format("this is no {}: the root element is {}", format_name(format),
                             excerpt(root().name())));
  }
}

bool XmlDocument::for_each(pugi::xml_node& node) {
  if (depth() < kMaxNesting || node.type() != pugi::node_element) return true;
  fail(node, fmt::format("elements nest deeper than the limit of {}", kMaxNesting));
}

pugi::xml_node XmlDocument::graph() const {
  pugi::xml_node found;
  for (const pugi::xml_node element : root().children()) {
    if (!is_element(element, "graph")) continue;
    if (!found.empty()) fail(element, "a second graph: keep one in a file");
    found = element;
  }
  if (found.empty()) fail(root(), "there is no <graph>");
  return found;
}

std::uint64_t XmlDocument::line_at(std::ptrdiff_t offset) const {
  return lines_above_ + (std::ranges::upper_bound(line_starts_, offset) - line_starts_.begin());
}

std::uint64_t XmlDocument::line_of(pugi::xml_node element) const {
  return line_at(element.offset_debug());
}

void XmlDocument::fail(pugi::xml_node element, const std::string& cause) const {
  input_.fail_at(line_of(element), cause);
}

std::string_view XmlDocument::required(pugi::xml_node element, const char* attribute) const {
  if (!element.attribute(attribute)) {
    fail(element, fmt::format("the element {} lacks its {}", excerpt(element.name()), attribute));
  }
  return element.attribute(attribute).value();
}

Way XmlDocument::way_in(pugi::xml_node element, const char* attribute, std::string_view yes,
                        std::string_view no, Way otherwise) const {
  if (!element.attribute(attribute)) return otherwise;
  const std::string_view value = trim(element.attribute(attribute).value());
  if (is_among(value, yes)) return Way::one_way;
  if (is_among(value, no)) return Way::both_ways;
  fail(element, fmt::format("{} must be {} or {}, not {}", attribute, first_word(yes),
                            first_word(no), excerpt(value)));
}

}  // namespace dspc::io
