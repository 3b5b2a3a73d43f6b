#include "table/columns.hpp"

#include <fmt/format.h>

#include "dspc/io/limits.hpp"
#include "table/headings.hpp"
#include "text.hpp"

namespace dspc::io {
namespace {

constexpr std::string_view kWeightHeadings =
    "weight weights edgeweight w cost length distance dist";
constexpr std::string_view kTimeHeadings = "time timestamp date year creationdate deletiondate";
constexpr std::string_view kRemarkHeadings =
    "type id edgeid index key label value rating score unnamed0";

class ColumnChooser {
 public:
  ColumnChooser(const Layout& layout, GraphBuilder& graph)
      : layout_(layout), graph_(graph), top_(layout.heading, layout.dialect) {}

  Columns choose() && {
    const ReadOptions& options = graph_.options();
    source_ = named(options.source_column, "--source-column");
    target_ = named(options.target_column, "--target-column");
    weight_ =
        has_attributes() && !options.weight_column.empty() && !is_digits(options.weight_column)
            ? top_.size() - 1
            : named(options.weight_column, "--weight-column");
    if (layout_.has_header()) {
      choose_ends_by_heading();
      type_ = unless_taken(find_heading(top_, "type"));
      choose_costs();
    }
    if (!source_) source_ = first_free();
    if (!target_) target_ = first_free();
    if (source_ == target_ || weight_ == source_ || weight_ == target_) {
      fail("--source-column, --target-column and --weight-column must name different columns");
    }
    if (!weight_) weight_ = layout_.has_header() ? weight_by_heading() : first_free();
    note_ignored();
    declare_choice();
    return {*source_, *target_, weight_, type_, cost_, reverse_cost_, top_.size()};
  }

 private:
  using Column = std::optional<std::size_t>;

  [[noreturn]] void fail(const std::string& cause) const {
    graph_.input().fail_at(layout_.heading_line, cause);
  }

  // NetworkX's, in braces.
  [[nodiscard]] bool has_attributes() const {
    return !layout_.has_header() && top_.size() > 2 && top_.all().back().starts_with('{');
  }

  // Another letter case will do only if this one is missing.
  [[nodiscard]] Column headed(std::string_view name) const {
    Column column;
    for (std::size_t i = 0; layout_.has_header() && i < top_.size(); ++i) {
      if (top_[i] == name) return i;
      if (!column && (same_word(top_[i], name) || same_word(without_type(top_[i]), name)))
        column = i;
    }
    return column;
  }

  [[nodiscard]] Column named(const std::string& name, std::string_view option) const {
    if (name.empty()) return std::nullopt;
    if (is_digits(name)) {
      const std::uint64_t number = *parse_whole(name);
      if (number >= 1 && number <= kMaxColumns) return number - 1;
      fail(fmt::format("{} counts columns from 1 to {}", option, kMaxColumns));
    }
    if (const Column column = headed(name)) return column;
    fail(fmt::format("{} asks for the column {}, which is not in {}", option, excerpt(name),
                     excerpt(layout_.heading)));
  }

  [[nodiscard]] bool is_taken(std::size_t i) const {
    return source_ == i || target_ == i || weight_ == i || type_ == i || reverse_cost_ == i;
  }
  [[nodiscard]] Column unless_taken(Column column) const {
    return column && is_taken(*column) ? std::nullopt : column;
  }
  [[nodiscard]] std::size_t first_free() const {
    std::size_t i = 0;
    while (is_taken(i)) ++i;
    return i;
  }

  // The free columns that have a heading, but for those among `excluded`.
  [[nodiscard]] std::vector<std::size_t> free_columns(std::string_view excluded = {}) const {
    std::vector<std::size_t> columns;
    for (std::size_t i = 0; i < top_.size(); ++i) {
      if (!is_taken(i) && !top_[i].empty() && !is_heading(top_[i], excluded)) columns.push_back(i);
    }
    return columns;
  }

  void choose_ends_by_heading() {
    const std::optional<EndColumns> ends = find_ends(top_);
    if (!source_) source_ = unless_taken(ends ? ends->source : find_heading(top_, kSourceHeadings));
    if (!target_) target_ = unless_taken(ends ? ends->target : find_heading(top_, kTargetHeadings));
    if (source_ && target_) return note_row_names(layout_.row_names);

    // Numbers say nothing of the columns, so these count as they do without a header.
    if (is_numbered_header(top_.all()) && !source_ && !target_) {
      const std::vector<std::size_t> numbered = free_columns();
      if (numbered.size() >= 2) {
        source_ = numbered[0];
        target_ = numbered[1];
        return note_row_names(top_[0].empty());
      }
    }

    const std::size_t missing = (source_ ? 0 : 1) + (target_ ? 0 : 1);
    std::vector<std::size_t> left =
        free_columns(fmt::format("{} {} {}", kWeightHeadings, kTimeHeadings, kRemarkHeadings));
    if (left.size() < missing && !unless_taken(find_heading(top_, "weight"))) left = free_columns();
    const bool trusted = graph_.options().header == true && left.size() > missing;
    if (left.size() != missing && !trusted) {
      fail(
          fmt::format("the header {} does not show which two columns hold an edge's ends; name "
                      "them with --source-column and --target-column, or pass over a title with "
                      "--skip-lines",
                      excerpt(layout_.heading)));
    }
    if (!target_) target_ = left[missing - 1];
    if (!source_) source_ = left[0];
    graph_.input().note(
        fmt::format("edges go from the column {} to {}; --source-column and "
                    "--target-column choose others",
                    excerpt(top_[*source_]), excerpt(top_[*target_])));
  }

  void note_row_names(bool found) const {
    if (!found || is_taken(0)) return;
    graph_.input().note("column 1 has no heading, so it holds the rows' names and was ignored");
  }

  void choose_costs() {
    const auto reverse_of = [&](Column column) {
      return column ? unless_taken(headed("reverse_" + std::string(top_[*column]))) : Column();
    };
    cost_ = reverse_of(weight_) ? weight_ : headed("cost");
    reverse_cost_ = reverse_of(cost_);
    if (!reverse_cost_) cost_.reset();
    if (!weight_) weight_ = unless_taken(cost_);
  }

  [[nodiscard]] static bool is_id_heading(std::string_view heading) {
    return heading.size() > 1 && same_word(heading.substr(heading.size() - 2), "id");
  }

  [[nodiscard]] std::string candidates(std::vector<std::size_t> columns) const {
    constexpr std::size_t kMost = 20;
    const auto is_id = [&](std::size_t i) { return is_id_heading(top_[i]); };
    if (!std::ranges::all_of(columns, is_id)) std::erase_if(columns, is_id);
    std::string list;
    for (std::size_t i = 0; i < std::min(columns.size(), kMost); ++i) {
      list += (i == 0 ? ": " : ", ") + excerpt(top_[columns[i]]);
    }
    return columns.size() > kMost ? list + ", ..." : list;
  }

  [[nodiscard]] Column weight_by_heading() const {
    if (const Column column = unless_taken(find_heading(top_, kWeightHeadings))) return column;
    if (!graph_.weighted()) return std::nullopt;
    const std::vector<std::size_t> left = free_columns(fmt::format("{} id", kTimeHeadings));
    const bool positional = layout_.by_position || is_numbered_header(top_.all());
    if (positional && !left.empty() && !is_id_heading(top_[left[0]])) return left[0];
    if (left.size() != 1) {
      fail(fmt::format("the header {} has no column called weight; name one with --weight-column{}",
                       excerpt(layout_.heading), candidates(left)));
    }
    graph_.input().note(fmt::format(
        "the weights are the column {}; --weight-column chooses another", excerpt(top_[left[0]])));
    return left[0];
  }

  [[nodiscard]] std::string shown(std::size_t column) const {
    return layout_.has_header() && !top_[column].empty() ? excerpt(top_[column])
                                                         : std::to_string(column + 1);
  }

  void declare_choice() const {
    if (top_.empty()) return;
    const bool weighted = weight_ && graph_.weighted();
    graph_.declare_columns(fmt::format("source column {}, target column {}{}", shown(*source_),
                                       shown(*target_),
                                       weighted ? ", weight column " + shown(*weight_) : ""));
    if (!weighted || !layout_.has_header() || !graph_.options().weight_column.empty()) return;
    for (const std::size_t other : free_columns()) {
      if (is_heading(top_[other], kWeightHeadings)) {
        return graph_.declare_rival_weights(top_[*weight_], top_[other]);
      }
    }
  }

  void note_ignored() const {
    if (has_attributes()) return;
    std::vector<std::size_t> ignored = free_columns();
    const bool weights_ignored = weight_ && !graph_.weighted() && *weight_ < top_.size();
    if (weights_ignored) ignored.insert(ignored.begin(), *weight_);
    if (ignored.empty()) return;
    graph_.describe_ignored(fmt::format(
        "column {} {} ignored; {}", shown(ignored[0]),
        ignored.size() == 1 ? "was" : fmt::format("and {} more were", ignored.size() - 1),
        weights_ignored ? "--weighted uses it as weights"
                        : "--weight-column takes weights from one"));
  }

  const Layout& layout_;
  GraphBuilder& graph_;
  Fields top_;
  Column source_;
  Column target_;
  Column weight_;
  Column type_;
  Column cost_;
  Column reverse_cost_;
};

}  // namespace

Columns choose_columns(const Layout& layout, GraphBuilder& graph) {
  return ColumnChooser(layout, graph).choose();
}

}  // namespace dspc::io
