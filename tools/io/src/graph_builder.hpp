#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "dspc/io/graph_file.hpp"
#include "listed_edges.hpp"
#include "weights.hpp"

namespace dspc::io {

/// What a file says of an edge's direction, or of all its edges'.
enum class Way : std::uint8_t { unstated, one_way, both_ways };

inline constexpr std::string_view kSkipRemedy = "--skip-incomplete leaves out such rows";

/// Takes what the reader of a format finds, and applies the rules that all formats share: kind,
/// weights, loops, repeats, labels and declared sizes.
class GraphBuilder {
 public:
  /// With `distrust_engine`, each answer of the engine's name table is checked.
  GraphBuilder(LineReader& input, const ReadOptions& options, bool distrust_engine)
      : input_(input),
        options_(options),
        weights_(input, options.weights),
        distrust_engine_(distrust_engine) {
    weights_.allow_shortening();
  }

  [[nodiscard]] LineReader& input() const { return input_; }
  [[nodiscard]] const ReadOptions& options() const { return options_; }
  [[nodiscard]] WeightReader& weights() { return weights_; }
  [[nodiscard]] std::size_t vertex_count() const { return vertex_count_; }
  [[nodiscard]] bool has_vertex(std::string_view name) const {
    return vertices_.find(name).has_value();
  }
  [[nodiscard]] const std::string& name(std::uint32_t vertex) const {
    return vertices_.name(Vertex{vertex});
  }
  [[nodiscard]] std::uint64_t edges_listed() const { return report_.edges_listed; }
  [[nodiscard]] bool weighted() const {
    return options_.weighted.value_or(weights_declared_ || !options_.weight_column.empty());
  }

  void declare_format(Format format) { report_.format = format; }
  /// For the edges that do not say otherwise. It may come after them.
  void declare_direction(Way way) { usual_way_ = way; }
  /// Makes weights the default. It must come before the edges.
  void declare_weights() { weights_declared_ = true; }

  /// Edges have named attributes, so a missing weight may go by another name.
  void declare_attributes() { has_attributes_ = true; }

  /// For the summary: the columns that the edges come from, and the attribute with their weights.
  void declare_columns(std::string text) { report_.read_as = std::move(text); }
  void declare_weight_attribute(std::string_view name) { weight_attribute_ = name; }
  /// The weights were a choice between the columns or attributes `taken` and `other`.
  void declare_rival_weights(std::string_view taken, std::string_view other);

  std::uint32_t add_vertex(std::string_view name);
  /// A second name for the vertex, which may replace the first; see choose_names().
  void add_label(std::uint32_t vertex, std::string_view label);
  /// An empty `weight` is none. `line` is the current one unless given.
  void add_edge(std::uint32_t from, std::uint32_t to, std::string_view weight,
                Way way = Way::unstated, std::uint64_t line = 0);
  /// Counts a listed edge that lacks an end or a weight, and is left out.
  void skip_incomplete(std::uint64_t line);
  /// Counts listed edges that are left out for a reason which the caller notes.
  void skip(std::uint64_t count) {
    report_.edges_listed += count;
    report_.edges_skipped += count;
  }

  /// A count from a file's header, on the current line.
  [[nodiscard]] std::uint64_t read_count(std::string_view text, std::string_view what,
                                         std::uint64_t limit) const;
  /// The body disagrees with a size declared on `line`: an error, or with --ignore-sizes a note.
  void disagree(std::uint64_t line, const std::string& cause);
  /// Disagrees unless the two counts are equal.
  void expect_count(std::uint64_t line, std::uint64_t declared, std::uint64_t found,
                    std::string_view what);

  /// Call after the last vertex. Labels become the names, if that is wanted and they differ.
  void choose_names(VertexNames usual);
  /// Replaces the note that weights were ignored, for a reader that can say more.
  void describe_ignored(std::string note) { ignored_ = std::move(note); }

  /// The file could be read in another way too. Only the first doubt is noted.
  void doubt(std::string note) {
    if (doubt_.empty()) doubt_ = std::move(note);
  }
  [[nodiscard]] const std::string& doubt() const { return doubt_; }

  struct Result {
    Graph vertices;  ///< It has no edges yet.
    Kind kind;
    std::vector<Graph::Edge> edges;
    ReadReport report;

    /// The graph with its edges. Fills `filled`, if one is given.
    Graph graph(ReadReport* filled) &&;
  };
  Result finish() &&;

 private:
  static constexpr std::uint32_t kUnseen = ~std::uint32_t{0};

  std::uint32_t find_or_add(std::string_view name);
  std::uint32_t add_name(Graph& graph, std::string_view name) const;
  Decimal read_weight(std::string_view text, std::uint64_t line);
  void settle_directions();
  void describe_first_edge();
  void note_left_out();

  LineReader& input_;
  const ReadOptions& options_;
  WeightReader weights_;
  bool distrust_engine_;
  Graph vertices_;
  std::size_t vertex_count_ = 0;
  std::vector<std::uint32_t> by_number_;  // The vertex whose name is that number, once seen.
  Kind kind_;
  ListedEdges edges_;
  ReadReport report_;
  std::vector<Way> ways_;            // By edge, up to the last that states one.
  std::vector<std::string> labels_;  // By vertex; empty for none.
  Way usual_way_ = Way::unstated;
  bool weights_declared_ = false;
  bool has_attributes_ = false;
  bool any_one_way_ = false;
  bool disagreed_ = false;
  std::string ignored_;
  std::string doubt_;
  std::string weight_attribute_;
  std::string rival_weights_;  // Ends the message about a bad weight.
  std::uint64_t incomplete_ = 0;
  std::uint64_t first_incomplete_line_ = 0;
  unsigned finest_decimals_ = 0;
  std::uint64_t finest_line_ = 0;
};

}  // namespace dspc::io
