// Node-link JSON, as NetworkX and D3 have it:
// {"directed": false, "nodes": [{"id": "a"}, ...], "links": [{"source": "a", "target": "b"}, ...]}

#include <fmt/format.h>

#include <unordered_map>
#include <vector>

#include "formats/formats.hpp"
#include "formats/json_events.hpp"
#include "formats/weight_attribute.hpp"
#include "text.hpp"

namespace dspc::io {
namespace {

class NodeLinkReader final : private JsonHandler {
 public:
  explicit NodeLinkReader(GraphBuilder& graph)
      : graph_(graph), input_(graph.input()), weights_(graph, graph.options().weight_column) {}

  void read() {
    parse_json(input_, *this);
    if (!has_links_) {
      input_.fail_at(0, "this JSON is no node-link data: it has no list called 'links' or 'edges'");
    }
    // D3 counts the nodes from 0, and names them by their places.
    const bool by_place = has_nodes_ && !numeric_ids_ && numeric_ends_ && !are_ids();
    if (by_place && !anonymous_ && !links_.empty()) {
      input_.note("the links give numbers where the ids are text, so they count the nodes from 0");
    }
    for (const Link& link : links_) {
      const std::uint32_t from = vertex_of(link.source, by_place, link.line);
      const std::uint32_t to = vertex_of(link.target, by_place, link.line);
      graph_.add_edge(from, to, link.weight, Way::unstated, link.line);
    }
    graph_.choose_names(anonymous_ ? VertexNames::label : VertexNames::id);
  }

 private:
  enum class List { other, nodes, links };
  // The number of brackets around each of these.
  static constexpr int kInGraph = 1;
  static constexpr int kInList = 2;
  static constexpr int kInRecord = 3;

  // Links wait for the end, since the nodes may follow them.
  struct Link {
    std::string source;
    std::string target;
    std::string weight;
    std::uint64_t line;
  };

  void open(bool array) override {
    if (depth_ == kInGraph && array) {
      if (key_ == "nodes") enter(List::nodes, has_nodes_);
      if (key_ == "links" || key_ == "edges") enter(List::links, has_links_);
    } else if (depth_ == kInList && list_ != List::other) {
      if (array) refuse_item();
      record_.clear();
      line_ = input_.line_number();
    } else if (in_name()) {
      if (!array)
        input_.fail(fmt::format("{} is an object, and should name a node", excerpt(key_)));
      add_to_tuple("(");
    }
    ++depth_;
  }

  void close() override {
    --depth_;
    if (in_name()) {
      tuple_ += ')';
      if (depth_ == kInRecord) add_value(Type::string, std::exchange(tuple_, {}));
    }
    if (depth_ == kInList && list_ == List::nodes) add_node();
    if (depth_ == kInList && list_ == List::links) add_link();
    if (depth_ == kInGraph) list_ = List::other;
  }

  void key(std::string name) override {
    if (depth_ == kInGraph || depth_ == kInRecord) key_ = std::move(name);
  }

  void value(Type type, std::string text) override {
    if (depth_ == kInGraph && key_ == "directed") {
      if (!is_among(text, "true false 1 0")) input_.fail("'directed' must be true or false");
      graph_.declare_direction(is_among(text, "true 1") ? Way::one_way : Way::both_ways);
    } else if (depth_ == kInList && list_ != List::other) {
      if (list_ == List::links || type == Type::null) refuse_item();
      line_ = input_.line_number();
      numeric_ids_ |= type == Type::number;
      declare(text);
    } else if (depth_ == kInRecord && list_ != List::other) {
      add_value(type, std::move(text));
    } else if (in_name()) {
      add_to_tuple(type == Type::string ? "'" + text + "'" : text);
    }
  }

  void enter(List list, bool& seen) {
    if (std::exchange(seen, true)) input_.fail("a second list of " + key_);
    list_ = list;
  }

  [[noreturn]] void refuse_item() const {
    input_.fail(list_ == List::nodes ? R"(expected a node, as {"id": 1})"
                                     : R"(expected a link, as {"source": 1, "target": 2})");
  }

  [[nodiscard]] bool in_name() const {
    return depth_ >= kInRecord &&
           ((list_ == List::nodes && key_ == "id") ||
            (list_ == List::links && (key_ == "source" || key_ == "target")));
  }

  // JSON makes a list of a tuple. It gets the name that NetworkX writes in other formats, "(0, 1)".
  void add_to_tuple(const std::string& part) {
    tuple_ += tuple_.empty() || tuple_.ends_with('(') ? part : ", " + part;
  }

  void add_value(Type type, std::string text) {
    if (type == Type::null) return;
    if (in_name() && list_ == List::nodes) numeric_ids_ |= type == Type::number;
    if (in_name() && list_ == List::links) numeric_ends_ &= type == Type::number;
    record_.add(key_, std::move(text));
  }

  std::uint32_t declare(std::string_view id) {
    if (graph_.has_vertex(id)) input_.fail_at(line_, "a second node has the id " + excerpt(id));
    return graph_.add_vertex(id);
  }

  void add_node() {
    const auto id = record_.find("id");
    if (graph_.vertex_count() == 0) anonymous_ = !id;
    if (anonymous_ == id.has_value()) input_.fail_at(line_, "some nodes have an id, and some none");
    const std::uint32_t vertex =
        id ? declare(id->value) : declare(std::to_string(graph_.vertex_count()));
    auto label = record_.find("label");
    if (!label) label = record_.find("name");
    if (!label) return;
    graph_.add_label(vertex, label->value);
    if (anonymous_) by_label_.emplace(label->value, vertex);
  }

  void add_link() {
    const auto source = record_.find("source");
    const auto target = record_.find("target");
    if (!source || !target) input_.fail_at(line_, "the link lacks a source or a target");
    links_.push_back({std::string(source->value), std::string(target->value),
                      std::string(weights_.of(record_, line_)), line_});
  }

  // Whether every link ends at ids, if only at "7" for 7.
  [[nodiscard]] bool are_ids() const {
    return !anonymous_ && std::ranges::all_of(links_, [&](const Link& link) {
      return graph_.has_vertex(link.source) && graph_.has_vertex(link.target);
    });
  }

  std::uint32_t vertex_of(const std::string& end, bool by_place, std::uint64_t line) {
    if (by_place) {
      const std::optional<std::uint64_t> place = parse_whole(end);
      if (place && *place < graph_.vertex_count()) return static_cast<std::uint32_t>(*place);
    } else if (anonymous_) {
      if (const auto [first, last] = by_label_.equal_range(end);
          first != last && std::next(first) == last)
        return first->second;
    } else if (!has_nodes_ || graph_.has_vertex(end)) {
      return graph_.add_vertex(end);
    }
    input_.fail_at(line, "the link ends at " + excerpt(end) + ", but no node has that id");
  }

  GraphBuilder& graph_;
  LineReader& input_;
  RecordWeights weights_;
  int depth_ = 0;
  List list_ = List::other;
  std::string key_;
  Record record_;
  std::uint64_t line_ = 0;  // Where `record_` starts.
  std::string tuple_;
  std::vector<Link> links_;
  std::unordered_multimap<std::string, std::uint32_t> by_label_;
  bool has_nodes_ = false;
  bool has_links_ = false;
  bool anonymous_ = false;    // The nodes have no ids.
  bool numeric_ids_ = false;  // Some id is a number.
  bool numeric_ends_ = true;  // Every end of a link is.
};

}  // namespace

void read_node_link(GraphBuilder& graph) { NodeLinkReader(graph).read(); }

}  // namespace dspc::io
