// A Python subject in the reference's campaign. dspc/_verify.py has the other half, the driver.
// The GIL stays held: nearly all the time goes to Python code, which lets other threads run.

#include <chrono>

#include "dspc/adapter.hpp"
#include "dspc/reference/campaign.hpp"
#include "dspc/reference/pace.hpp"
#include "dspc/verify/picture.hpp"
#include "parts.hpp"

namespace dspc::python {
namespace {

using Clock = std::chrono::steady_clock;

const char* method_for(reference::Operation::Type type) {
  using enum reference::Operation::Type;
  switch (type) {
    case insert_edge:
      return "insert_edge";
    case delete_edge:
      return "delete_edge";
    case set_weight:
      return "set_weight";
    case add_vertex:
      return "add_vertex";
    case remove_vertex:
      return "remove_vertex";
    case query:
      break;
  }
  return "query";
}

/// The setting of this name, unless it is None.
template <class Value>
std::optional<Value> setting(const nb::dict& settings, const char* name) {
  return nb::cast<std::optional<Value>>(settings[name]);
}

reference::Statement statement_of(const nb::dict& given) {
  const auto text = [&](const char* name) { return setting<std::string>(given, name); };
  reference::Statement statement;
  const auto parsed = [&](const char* name, auto parse) {
    try {
      return parse(*text(name));
    } catch (const std::invalid_argument& error) {
      throw std::invalid_argument(std::string(name) + "='" + *text(name) + "': " + error.what());
    }
  };
  statement.answers = parsed("answers", reference::parse_answers);
  statement.scale = parsed("scale", reference::Scale::parse);
  statement.batches = nb::cast<bool>(given["batches"]);
  statement.max_hops = setting<Rank>(given, "max_hops");
  statement.allow = reference::UpdateKinds::parse(*text("allow"));
  if (const auto most = text("max_count")) statement.max_count = reference::Count::parse(*most);
  if (const auto most = text("max_distance")) {
    statement.max_distance = reference::Decimal::parse(*most);
  }
  if (const auto most = text("max_weight")) statement.max_weight = reference::Decimal::parse(*most);
  statement.max_vertices = setting<Rank>(given, "max_vertices");
  statement.integer_weights = nb::cast<bool>(given["integer_weights"]);
  statement.connected = nb::cast<bool>(given["connected"]);
  statement.tolerance = setting<double>(given, "tolerance");
  return statement;
}

nb::list to_byte_list(std::span<const std::string> names) {
  nb::list list;
  for (const std::string& name : names) list.append(to_bytes(name));
  return list;
}

nb::tuple call_for(const reference::Operation& update) {
  const nb::object weight =
      update.weight ? to_python(adapter::to_engine(*update.weight)) : nb::none();
  return nb::make_tuple(method_for(update.type), to_byte_list(update.vertices()), weight);
}

class DrivenSubject final : public reference::Subject {
 public:
  DrivenSubject(nb::handle driver, const nb::dict& statement)
      : driver_(driver), statement_(statement_of(statement)) {}

  void set_impatient(bool impatient) override { impatient_ = impatient; }

  void build(const reference::Graph& graph) override {
    size_ = graph.vertex_count() + graph.edge_count();
    graph_ = show(graph) ? std::optional(graph) : std::nullopt;
  }

  void apply(const reference::Operation& update) override { apply_batch({&update, 1}); }

  void apply_batch(std::span<const reference::Operation> updates) override {
    if (graph_) {
      for (const reference::Operation& update : updates) perform(update, *graph_);
      graph_changed_ = true;
      return;
    }
    call([&] {
      nb::list calls;
      for (const reference::Operation& update : updates) calls.append(call_for(update));
      drive("apply", calls);
    });
  }

  reference::Answer query(std::string_view source, std::string_view target) override {
    catch_up();
    std::string line = "source target ";
    call(
        [&] { line += nb::cast<std::string>(drive("query", to_bytes(source), to_bytes(target))); });
    return reference::parse_answer(line, statement_).answer;
  }

  double score(std::span<const std::string> vertices) override {
    catch_up();
    double value = 0;
    call([&] { value = nb::cast<double>(drive("score", to_byte_list(vertices))); });
    return value;
  }

  std::vector<reference::NamedPath> paths(std::string_view source,
                                          std::string_view target) override {
    catch_up();
    std::vector<reference::NamedPath> all;
    call([&] {
      for (const nb::handle path : drive("paths", to_bytes(source), to_bytes(target))) {
        reference::NamedPath& names = all.emplace_back();
        for (const nb::handle name : path) names.emplace_back(bytes_of(name));
      }
    });
    return all;
  }

  [[nodiscard]] reference::Statement statement() const override { return statement_; }

  /// For another thread: raises `exception` in a call of the subject that has taken too long.
  void stop_if_late(double seconds, nb::handle exception) {
    reference::Pace::Duration limit(seconds);
    if (impatient_) limit = std::min(limit, pace_.limit(size_));
    if (call_began_ && Clock::now() - *call_began_ > limit) {
      PyThreadState_SetAsyncExc(thread_, exception.ptr());
      stopped_late_ = true;
    }
  }

  nb::tuple run(const nb::dict& settings);

  /// The first failure that the run found, as SVG; or None.
  [[nodiscard]] nb::object picture() const {
    if (!first_failure_) return nb::none();
    return to_text(without_gil([&] { return verify::draw_failure(*first_failure_); }));
  }

 private:
  /// Says whether the subject is a plain function.
  bool show(const reference::Graph& graph) {
    bool is_function = false;
    call([&] {
      nb::list edges;
      for (const auto& [from, to, weight] : graph.edges()) {
        edges.append(nb::make_tuple(from, to, to_python(adapter::to_engine(weight))));
      }
      is_function = nb::cast<bool>(drive("build", to_byte_list(adapter::order_of(graph)), edges,
                                         graph.kind().directed, graph.kind().weighted));
    });
    graph_changed_ = false;
    return is_function;
  }

  void catch_up() {
    if (graph_changed_) show(*graph_);
  }

  template <class... Arguments>
  nb::object drive(const char* method, const Arguments&... arguments) {
    const nb::object function = nb::getattr(driver_, method);
    const nb::tuple all = nb::make_tuple(arguments...);
    return checked(
        outliving_python([&] { return PyObject_CallObject(function.ptr(), all.ptr()); }));
  }

  /// Runs Python code that is not on trial. What it raises ends the campaign, and is kept.
  template <class Action>
  auto or_interrupt(Action action) {
    try {
      return action();
    } catch (const nb::python_error& error) {
      interruption_ = nb::borrow(error.value());
      throw reference::Interrupted();
    }
  }

  template <class Action>
  void call(Action action) {
    nb::object raised;
    call_began_ = Clock::now();
    try {
      action();
      pace_.record(size_, Clock::now() - *call_began_);
    } catch (const nb::python_error& error) {
      raised = nb::borrow(error.value());
    }
    call_began_.reset();
    if (std::exchange(stopped_late_, false)) PyThreadState_SetAsyncExc(thread_, nullptr);
    if (!raised.is_valid()) return;

    const nb::object failure = or_interrupt([&] { return drive("explain", raised); });
    if (failure.is_none()) throw reference::Skip();
    throw reference::SubjectFailure(std::string(bytes_of(failure[0])),
                                    std::string(bytes_of(failure[1])));
  }

  nb::handle driver_;
  reference::Statement statement_;
  std::optional<reference::Graph> graph_;  // Kept for a plain function, which takes no updates.
  bool graph_changed_ = false;
  unsigned long thread_ = PyThread_get_thread_ident();
  std::optional<Clock::time_point> call_began_;
  bool stopped_late_ = false;
  bool impatient_ = false;
  reference::Pace pace_;  // Of single calls.
  std::size_t size_ = 0;
  nb::object interruption_ = nb::none();
  std::optional<reference::Failure> first_failure_;
};

reference::CampaignOptions campaign_of(const nb::dict& given, reference::Answers answers) {
  reference::CampaignOptions options;
  options.kind = {nb::cast<bool>(given["directed"]), nb::cast<bool>(given["weighted"])};
  options.all_kinds = nb::cast<bool>(given["all_kinds"]);
  options.seed = nb::cast<std::uint64_t>(given["seed"]);
  options.updates = setting<std::uint64_t>(given, "updates");
  options.seconds = setting<double>(given, "seconds");
  options.shrink_seconds = setting<double>(given, "shrink_seconds");
  options.keep_going = nb::cast<bool>(given["keep_going"]);
  options.slow = true;
  options.failures = bytes_of(given["failures"]);
  options.subject_name = bytes_of(given["subject_name"]);
  options.input_name = bytes_of(given["input_name"]);
  if (!given["case"].is_none())
    options.given_case = reference::Case::parse(bytes_of(given["case"]), answers);
  if (!given["graph"].is_none()) {
    const auto& graph = nb::cast<const Graph&>(given["graph"]);
    options.graph =
        without_gil([&] { return adapter::to_reference(graph, Index::choose_order(graph)); });
  }
  return options;
}

nb::tuple DrivenSubject::run(const nb::dict& settings) {
  reference::CampaignOptions options = campaign_of(settings, statement_.answers);
  options.progress = [this](const reference::Progress& progress) {
    or_interrupt([&] { drive("tell", progress.shrinking, progress.done, progress.total); });
  };
  const reference::Verdict verdict = reference::run_campaign(*this, options);

  if (!verdict.findings.empty()) first_failure_ = verdict.findings.front().shrunk;
  nb::list cases;
  for (const reference::Fault& fault : verdict.findings) {
    cases.append(to_bytes(fault.shrunk.input.to_string()));
  }
  const nb::tuple figures = nb::make_tuple(verdict.cases, verdict.skipped, verdict.compared.updates,
                                           verdict.compared.answers);
  return nb::make_tuple(std::exchange(interruption_, nb::none()), verdict.passed(), cases, figures,
                        to_texts(verdict.not_exercised()), to_texts(verdict.warnings),
                        to_text(verdict.to_string()));
}

}  // namespace

void bind_verify(nb::module_& module) {
  nb::class_<DrivenSubject>(module, "Campaign")
      .def(nb::init<nb::handle, const nb::dict&>(), nb::keep_alive<1, 2>())
      .def("run", &DrivenSubject::run)
      .def("picture", &DrivenSubject::picture)
      .def("stop_if_late", &DrivenSubject::stop_if_late);
}

}  // namespace dspc::python
