// GEXF, Gephi's XML. Nested nodes are flattened, and times are passed over.

#include <fmt/format.h>

#include "formats/declared_nodes.hpp"
#include "formats/formats.hpp"
#include "formats/weight_attribute.hpp"
#include "formats/xml.hpp"
#include "text.hpp"

namespace dspc::io {
namespace {

// Visits each <item> in each <list> of `parent`, as the edges in <edges>.
template <class Visit>
void for_each_in(pugi::xml_node parent, std::string_view list, std::string_view item, Visit visit) {
  for (const pugi::xml_node group : parent.children()) {
    if (!is_element(group, list)) continue;
    for (const pugi::xml_node element : group.children()) {
      if (is_element(element, item)) visit(element);
    }
  }
}

class GexfReader {
 public:
  explicit GexfReader(GraphBuilder& graph)
      : graph_(graph), xml_(graph.input(), Format::gexf), top_(xml_.graph()), nodes_(graph) {}

  void read() {
    usual_ = way_of(top_, "defaultedgetype", Way::both_ways);
    graph_.declare_direction(usual_);
    if (same_word(top_.attribute("mode").value(), "dynamic")) {
      graph_.input().note("the graph changes with time, and each edge that it ever has is read");
    }
    find_weights();
    read_contents(top_);
    nodes_.require_all_declared();
    graph_.choose_names(VertexNames::id);
  }

 private:
  [[nodiscard]] Way way_of(pugi::xml_node element, const char* attribute, Way otherwise) const {
    return xml_.way_in(element, attribute, "directed", "undirected mutual", otherwise);
  }

  // Another letter case will do only if this one is not declared.
  [[nodiscard]] pugi::xml_node declaration_of(std::string_view title) const {
    pugi::xml_node found;
    for_each_in(top_, "attributes", "attribute", [&](pugi::xml_node attribute) {
      if (!same_word(attribute.parent().attribute("class").value(), "edge")) return;
      const std::string_view declared = attribute.attribute("title").value();
      if (declared == title || (found.empty() && same_word(declared, title))) found = attribute;
    });
    return found;
  }

  // An edge has a weight of its own, besides any attributes that the file declares.
  void find_weights() {
    bool own = false;
    for_each_in(top_, "edges", "edge",
                [&](pugi::xml_node edge) { own |= !edge.attribute("weight").empty(); });
    const std::string name = choose_weight_attribute(
        graph_, graph_.options().weight_column, [&](std::string_view title) {
          return (own && title == "weight") || !declaration_of(title).empty();
        });
    if (own && name == "weight") return;
    const pugi::xml_node declaration = declaration_of(name);
    if (declaration.empty() && !same_word(name, "weight")) {
      xml_.fail(top_, fmt::format("edges have no attribute {}; --weight-column names another",
                                  excerpt(name)));
    }
    if (declaration.empty()) return;
    weight_id_ = declaration.attribute("id").value();
    usual_weight_ = text_of(
        declaration.find_child([](pugi::xml_node child) { return is_element(child, "default"); }));
  }

  [[nodiscard]] std::string_view weight_of(pugi::xml_node edge) const {
    // Gephi leaves out a weight of 1.
    if (!weight_id_) return trim(edge.attribute("weight").as_string(graph_.weighted() ? "1" : ""));
    std::optional<std::string_view> weight;
    for_each_in(edge, "attvalues", "attvalue", [&](pugi::xml_node value) {
      if (value.attribute("for").as_string(value.attribute("id").value()) != *weight_id_) return;
      if (weight && graph_.weighted()) {
        xml_.fail(value, "the edge has several weights; --unweighted reads the graph without them");
      }
      weight = trim(value.attribute("value").value());
    });
    return weight.value_or(usual_weight_);
  }

  void read_contents(pugi::xml_node parent) {
    for_each_in(parent, "nodes", "node", [&](pugi::xml_node node) {
      const std::uint32_t vertex = nodes_.declare(xml_.required(node, "id"), xml_.line_of(node));
      graph_.add_label(vertex, node.attribute("label").value());
      read_contents(node);
    });
    for_each_in(parent, "edges", "edge", [&](pugi::xml_node edge) {
      const std::uint64_t line = xml_.line_of(edge);
      const std::uint32_t from = nodes_.use(xml_.required(edge, "source"), line);
      const std::uint32_t to = nodes_.use(xml_.required(edge, "target"), line);
      graph_.add_edge(from, to, weight_of(edge), way_of(edge, "type", usual_), line);
    });
  }

  GraphBuilder& graph_;
  XmlDocument xml_;
  pugi::xml_node top_;
  DeclaredNodes nodes_;
  Way usual_ = Way::both_ways;
  std::optional<std::string_view> weight_id_;  // If the weights are a declared attribute.
  std::string_view usual_weight_;
};

}  // namespace

void read_gexf(GraphBuilder& graph) { GexfReader(graph).read(); }

}  // namespace dspc::io
