#pragma once

#include <map>
#include <memory>
#include <optional>
#include <span>
#include <string>
#include <utility>
#include <vector>

#include "dspc/index.hpp"
#include "dspc/reference/subject.hpp"

/// The one place where the engine's types meet the reference's.
namespace dspc::adapter {

inline reference::Kind to_reference(Kind kind) { return {kind.directed, kind.weighted}; }
inline reference::Decimal to_reference(Decimal value) { return {value.units(), value.decimals()}; }
reference::Count to_reference(const Count& count);
reference::Answer to_reference(const Answer& answer);
/// Ranked as `order` says, and then by handle. Of repeated edges the lightest stays.
reference::Graph to_reference(const Graph& graph, std::span<const std::string> order = {});
/// The index's graph, in its order.
reference::Graph to_reference(const Index& index);
reference::Operation to_reference(const Update& update);

inline Kind to_engine(reference::Kind kind) { return {kind.directed, kind.weighted}; }
inline Decimal to_engine(reference::Decimal value) { return {value.units(), value.decimals()}; }
/// Each vertex's handle is its rank.
Graph to_engine(const reference::Graph& graph);
/// Throws InvalidArgument for a query.
Update to_engine(const reference::Operation& update);

/// The names, highest first.
std::vector<std::string> order_of(const reference::Graph& graph);
/// An index of the graph in its own order.
Index build_index(const reference::Graph& graph, Options options = {});

/// What the checkers read, as a view of an IndexFile or any other contents, which must outlive it.
std::unique_ptr<reference::Labelling> labelling_of(const IndexContents& contents);
/// The same of an index, valid until its next update.
std::unique_ptr<reference::Labelling> labelling_of(const Index& index);

/// The engine as a subject of the differential runner.
class EngineSubject final : public reference::Subject {
 public:
  explicit EngineSubject(Options options = {},
                         reference::Answers answers = reference::Answers::both)
      : options_(std::move(options)), answers_(answers) {}

  void build(const reference::Graph& graph) override;
  void apply(const reference::Operation& update) override;
  void apply_batch(std::span<const reference::Operation> updates) override;
  reference::Answer query(std::string_view source, std::string_view target) override;
  std::unique_ptr<reference::Labelling> labelling() override {
    return index().has_labels() ? labelling_of(index()) : nullptr;
  }
  double score(std::span<const std::string> vertices) override;
  std::vector<reference::NamedPath> paths(std::string_view source,
                                          std::string_view target) override;
  /// Its scores are doubles, but its lengths are exact, so it takes any weights.
  [[nodiscard]] reference::Statement statement() const override {
    return {.answers = answers_, .rounded_weights = is_score(answers_)};
  }

  /// There is one after build(). A test may change or replace it between steps.
  [[nodiscard]] Index& index() {
    scores_.clear();
    return index_.value();
  }
  /// The sum over all updates so far.
  [[nodiscard]] const UpdateReport& work() const { return work_; }

 private:
  void score_all();

  Options options_;
  reference::Answers answers_;
  // Of each edge, or of each vertex paired with itself, until index() is called.
  std::map<std::pair<Vertex, Vertex>, double> scores_;
  std::optional<Index> index_;
  UpdateReport work_;
};

}  // namespace dspc::adapter
