// GraphML. Nested graphs are flattened, and ports stand for their nodes.

#include <fmt/format.h>

#include <vector>

#include "formats/declared_nodes.hpp"
#include "formats/formats.hpp"
#include "formats/weight_attribute.hpp"
#include "formats/xml.hpp"
#include "text.hpp"

namespace dspc::io {
namespace {

// An attribute of nodes or of edges, as a <key> declares it.
struct Attribute {
  std::vector<std::string_view> keys;  // NetworkX declares one for each type of value.
  std::string_view fallback;

  [[nodiscard]] pugi::xml_node data_in(pugi::xml_node element) const {
    for (const pugi::xml_node data : element.children()) {
      if (is_element(data, "data") && std::ranges::count(keys, data.attribute("key").value()) > 0) {
        return data;
      }
    }
    return {};
  }

  [[nodiscard]] std::string_view of(pugi::xml_node element) const {
    const pugi::xml_node data = data_in(element);
    return data.empty() ? fallback : text_of(data);
  }
};

class GraphmlReader {
 public:
  explicit GraphmlReader(GraphBuilder& graph)
      : graph_(graph), xml_(graph.input(), Format::graphml), nodes_(graph) {}

  void read() {
    const std::string weight_name = choose_weight_attribute(
        graph_, graph_.options().weight_column,
        [&](std::string_view name) { return !find("edge", name).keys.empty(); });
    weight_ = find("edge", weight_name);
    if (graph_.weighted() && weight_.keys.empty()) {
      xml_.fail(
          xml_.root(),
          fmt::format("no <key> declares the edge attribute {}; --weight-column names another",
                      excerpt(weight_name)));
    }
    label_ = find("node", "label");
    if (label_.keys.empty()) label_ = find("node", "name");
    drawing_ = find("node", "nodegraphics");

    const Way way = default_way(xml_.graph(), Way::unstated);
    graph_.declare_direction(way);
    read_graph_element(xml_.graph(), way);
    nodes_.require_all_declared();
    graph_.choose_names(VertexNames::id);
  }

 private:
  // Another letter case will do only if this one is not declared.
  [[nodiscard]] Attribute find(std::string_view owner, std::string_view name) const {
    constexpr std::size_t kTypes = 6;  // That GraphML has.
    Attribute attribute;
    for (const bool exact : {true, false}) {
      for (const pugi::xml_node key : xml_.root().children()) {
        const std::string_view scope = key.attribute("for").as_string("all");
        if (!is_element(key, "key") || (scope != owner && scope != "all")) continue;
        const char* id = key.attribute("id").value();
        const std::string_view declared =
            key.attribute("attr.name").as_string(key.attribute("yfiles.type").as_string(id));
        if (exact ? declared != name : !same_word(declared, name)) continue;
        if (attribute.keys.size() < kTypes) attribute.keys.emplace_back(id);
        for (const pugi::xml_node child : key.children()) {
          if (is_element(child, "default")) attribute.fallback = text_of(child);
        }
      }
      if (!attribute.keys.empty()) break;
    }
    return attribute;
  }

  // yEd keeps a node's label in its drawing.
  [[nodiscard]] std::string_view label_of(pugi::xml_node node) const {
    if (const std::string_view label = label_.of(node); !label.empty()) return label;
    return text_of(drawing_.data_in(node).find_node([](pugi::xml_node part) {
      return is_element(part, "NodeLabel") && !text_of(part).empty();
    }));
  }

  [[nodiscard]] Way default_way(pugi::xml_node graph, Way otherwise) const {
    return xml_.way_in(graph, "edgedefault", "directed", "undirected", otherwise);
  }

  void read_graph_element(pugi::xml_node graph, Way usual) {
    for (const pugi::xml_node element : graph.children()) {
      const std::uint64_t line = xml_.line_of(element);
      if (is_element(element, "node")) {
        graph_.add_label(nodes_.declare(xml_.required(element, "id"), line), label_of(element));
      } else if (is_element(element, "edge")) {
        const std::uint32_t from = nodes_.use(xml_.required(element, "source"), line);
        const std::uint32_t to = nodes_.use(xml_.required(element, "target"), line);
        const Way way = xml_.way_in(element, "directed", "true 1", "false 0", usual);
        graph_.add_edge(from, to, weight_.of(element), way, line);
      } else if (is_element(element, "hyperedge") || is_element(element, "locator")) {
        xml_.fail(element, fmt::format("the element {} is not supported: list nodes and edges",
                                       excerpt(element.name())));
      }
      for (const pugi::xml_node inner : element.children()) {
        if (is_element(inner, "graph")) read_graph_element(inner, default_way(inner, usual));
      }
    }
  }

  GraphBuilder& graph_;
  XmlDocument xml_;
  DeclaredNodes nodes_;
  Attribute weight_;
  Attribute label_;
  Attribute drawing_;
};

}  // namespace

void read_graphml(GraphBuilder& graph) { GraphmlReader(graph).read(); }

}  // namespace dspc::io
