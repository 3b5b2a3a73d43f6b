#pragma once

#include <filesystem>
#include <map>
#include <optional>
#include <span>
#include <stdexcept>
#include <string>
#include <vector>

#include "dspc/adapter.hpp"
#include "dspc/reference/runner.hpp"
#include "dspc/trial/views.hpp"

namespace dspc::trial {

using reference::Operation;

/// The engine broke a promise. The text is a case file, whose comments say what went wrong.
struct Finding : std::runtime_error {
  using std::runtime_error::runtime_error;
};

/// The comment that makes `dspc verify --case` use these options.
std::string describe(const Options& options);

/// An index on trial. Each call does one thing to it under the eyes of the differential runner,
/// holds it to all else that its header promises of that call, and throws a Finding if it fails.
class Trial {
 public:
  /// The ways to an equal index that need no file.
  enum class Replica { copy, bytes, restore, rebuild };

  Trial(const reference::Graph& graph, const Options& options);
  Trial(const Trial&) = delete;
  Trial& operator=(const Trial&) = delete;

  /// An update or a query. One that the reference refuses must throw and change nothing.
  void step(const Operation& operation);
  /// The same for a list of updates, all or nothing.
  void batch(std::span<const Operation> updates);
  void reorder(Ranking ranking);
  void reorder(Ranking ranking, Layout layout);
  void set_options(const Options& options);
  /// Goes on with the replica. What happens to it must leave the original alone.
  void replace_by(Replica replica);
  void save_and_load(const std::filesystem::path& file);
  /// Asks every const question.
  void inspect();
  void finish();

  [[nodiscard]] const reference::Graph& graph() const { return runner_->graph(); }
  [[nodiscard]] const reference::Compared& compared() const { return runner_->compared(); }
  /// The sum of all reports.
  [[nodiscard]] const UpdateReport& work() const { return work_; }
  [[nodiscard]] Index& index() { return engine_.index.value(); }

 private:
  /// Unlike the adapter's subject, it outlives a runner and keeps each report.
  struct Engine final : reference::Subject {
    void build(const reference::Graph& graph) override;
    void apply(const Operation& update) override;
    void apply_batch(std::span<const Operation> updates) override;
    reference::Answer query(std::string_view source, std::string_view target) override;
    std::unique_ptr<reference::Labelling> labelling() override;

    Options options;
    std::optional<Index> index;
    BatchReport report;
  };

  void start_runner(const reference::Graph& graph);
  void note_before_update();
  void audit_update(bool one_edge);
  void audit_state(bool reordered);
  void audit_original();
  void go_on_with(Index replica, bool same_handles);
  template <class Refusal, class Call>
  Refusal require_refusal(Call call);

  /// Records a call that a case has no line for.
  void note(const std::string& call);
  void require(bool holds, std::string_view promise) const;
  void require_agreement() const;
  [[noreturn]] void fail(const std::string& what, reference::Case input) const;

  Engine engine_;
  std::optional<reference::Runner> runner_;
  reference::Graph scratch_;
  std::map<std::string, Vertex> handles_;
  bool had_labels_ = true;                // Before the update.
  std::optional<std::uint64_t> entries_;  // Before the update, if that met the tree layout.
  std::optional<LabelSnapshot> labels_;   // Kept from one update to the next.
  std::optional<std::pair<Index, std::string>> original_;  // Of the last replica, and its bytes.
  std::vector<std::string> notes_;
  UpdateReport work_;
};

}  // namespace dspc::trial
