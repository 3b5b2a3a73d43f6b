// GML: nested lists of keys and values, graph [ node [ id 1 ] edge [ source 1 target 2 ] ].

#include <fmt/format.h>

#include "dspc/io/limits.hpp"
#include "formats/declared_nodes.hpp"
#include "formats/entities.hpp"
#include "formats/formats.hpp"
#include "formats/weight_attribute.hpp"
#include "text.hpp"

namespace dspc::io {
namespace {

// Yields the keys and values of the list that it is in.
class GmlScanner {
 public:
  struct Item {
    std::string key;
    std::optional<std::string> value;  // Nothing for a list, which the scanner has then entered.
  };

  explicit GmlScanner(LineReader& input) : input_(input) {}

  // Nothing at the end of the list, which the scanner has then left.
  std::optional<Item> next() {
    if (!find_token()) {
      if (depth_ > 0) input_.fail("the file ends inside a list, as after a truncated download");
      return std::nullopt;
    }
    if (take(']')) {
      if (depth_-- == 0) input_.fail("']' closes no list");
      return std::nullopt;
    }
    if (!is_letter(rest_[0]) && rest_[0] != '_') {
      input_.fail("expected a key, not " + excerpt(first_word(rest_)));
    }
    Item item{.key = take_bare()};
    if (!find_token() || rest_[0] == ']') input_.fail(excerpt(item.key) + " has no value");
    if (!take('[')) {
      item.value = take('"') ? take_string() : take_bare();
    } else if (++depth_ > kMaxNesting) {
      input_.fail(fmt::format("lists nest deeper than the limit of {}", kMaxNesting));
    }
    return item;
  }

  // Passes over the item's list, if it is one.
  void skip(const Item& item) {
    if (item.value) return;
    for (const int outside = depth_ - 1; depth_ > outside;) next();
  }

 private:
  bool find_token() {
    while (is_blank_or_comment(rest_, "#")) {
      const std::optional<std::string_view> line = input_.next();
      rest_ = line.value_or("");
      if (!line) return false;
    }
    rest_ = trim_front(rest_);
    return true;
  }

  bool take(char mark) {
    if (!rest_.starts_with(mark)) return false;
    rest_.remove_prefix(1);
    return true;
  }

  std::string take_bare() {
    std::string word(rest_.substr(0, rest_.find_first_of(" \t[]\"")));
    rest_.remove_prefix(word.size());
    return word;
  }

  std::string take_string() {
    const std::uint64_t start = input_.line_number();
    std::string text;
    while (rest_.find('"') == rest_.npos) {
      text.append(rest_).append("\n");
      const std::optional<std::string_view> line = input_.next();
      if (!line || text.size() > kMaxLineBytes) input_.fail_at(start, "a quote is never closed");
      rest_ = *line;
    }
    const std::size_t close = rest_.find('"');
    text += rest_.substr(0, close);
    rest_.remove_prefix(close + 1);
    return decode_entities(text);
  }

  LineReader& input_;
  std::string_view rest_;  // Of the current line.
  int depth_ = 0;
};

class GmlReader {
 public:
  explicit GmlReader(GraphBuilder& graph)
      : graph_(graph),
        input_(graph.input()),
        scanner_(input_),
        nodes_(graph),
        weights_(graph, graph.options().weight_column) {}

  void read() {
    bool found = false;
    while (const auto item = scanner_.next()) {
      if (item->value || !same_word(item->key, "graph")) {
        scanner_.skip(*item);
        continue;
      }
      if (std::exchange(found, true)) input_.fail("a second graph: keep one in a file");
      read_graph_list();
    }
    if (!found) input_.fail_at(0, "there is no 'graph [ ... ]'");
    nodes_.require_all_declared();
    graph_.choose_names(VertexNames::label);
  }

 private:
  static std::optional<Way> way_of(std::string_view directed) {
    if (is_among(directed, "1 true")) return Way::one_way;
    return is_among(directed, "0 false") ? std::optional(Way::both_ways) : std::nullopt;
  }

  void read_graph_list() {
    bool declared = false;  // By the key in its proper letter case.
    while (const auto item = scanner_.next()) {
      if (item->value &&
          (item->key == "directed" || (!declared && same_word(item->key, "directed")))) {
        const std::optional<Way> way = way_of(*item->value);
        if (!way) input_.fail("'directed' must be 0 or 1");
        graph_.declare_direction(*way);
        declared = item->key == "directed";
      } else if (!item->value && same_word(item->key, "node")) {
        read_node();
      } else if (!item->value && same_word(item->key, "edge")) {
        read_edge();
      } else {
        scanner_.skip(*item);
      }
    }
  }

  // Reads the current list to its end, and gives the line where it starts.
  std::uint64_t read_record() {
    const std::uint64_t line = input_.line_number();
    record_.clear();
    while (auto item = scanner_.next()) {
      scanner_.skip(*item);
      if (item->value) record_.add(std::move(item->key), std::move(*item->value));
    }
    return line;
  }

  [[nodiscard]] std::string_view required(std::string_view key, std::uint64_t line,
                                          const char* complaint) const {
    const auto found = record_.find(key);
    if (!found) input_.fail_at(line, complaint);
    if (found->repeated) input_.fail_at(line, excerpt(key) + " is given twice");
    return found->value;
  }

  void read_node() {
    const std::uint64_t line = read_record();
    const std::uint32_t vertex = nodes_.declare(required("id", line, "the node has no id"), line);
    // A key that repeats is a list, and no name.
    for (const std::string_view key : {"label", "name"}) {
      const auto label = record_.find(key);
      if (label && !label->repeated) return graph_.add_label(vertex, label->value);
    }
  }

  void read_edge() {
    constexpr const char* kComplaint = "the edge lacks a source or a target";
    const std::uint64_t line = read_record();
    const std::uint32_t from = nodes_.use(required("source", line, kComplaint), line);
    const std::uint32_t to = nodes_.use(required("target", line, kComplaint), line);
    // Gephi says this of each edge.
    const auto directed = record_.find("directed");
    const Way way = way_of(directed ? directed->value : "").value_or(Way::unstated);
    graph_.add_edge(from, to, weights_.of(record_, line), way, line);
  }

  GraphBuilder& graph_;
  LineReader& input_;
  GmlScanner scanner_;
  DeclaredNodes nodes_;
  RecordWeights weights_;
  Record record_;
};

}  // namespace

void read_gml(GraphBuilder& graph) { GmlReader(graph).read(); }

}  // namespace dspc::io
