// A Python subject in the reference's campaign. dspc/_verify.py has the other half, the driver.
// The GIL stays held: nearly all the time goes to Python code, which lets other threads run.

#include <chrono>

#include "dspc/adapter.hpp"
#include "dspc/reference/campaign.hpp"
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
  using reference::Answers;
  const auto text = [&](const char* name) { return setting<std::string>(given, name); };
  reference::Statement statement;
  statement.answers = choice<Answers>(
      "answers", *text("answers"),
      {{"both", Answers::both}, {"distances", Answers::distances}, {"counts", Answers::counts}});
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

class DrivenSubject final : public reference::Subject {
 public:
  DrivenSubject(nb::handle driver, const nb::dict& statement)
      : driver_(driver), statement_(statement_of(statement)) {}

  void build(const reference::Graph& graph) override {
    call([&] {
      nb::list names;
      nb::list edges;
      for (Rank v = 0; v < graph.vertex_count(); ++v) names.append(to_bytes(graph.name(v)));
      for (const auto& [from, to, weight] : graph.edges()) {
        edges.append(nb::make_tuple(from, to, to_python(adapter::to_engine(weight))));
      }
      drive("build", names, edges, graph.kind().directed, graph.kind().weighted);
    });
  }

  void apply(const reference::Operation& update) override {
    call([&] {
      nb::list names;
      names.append(to_bytes(update.from));
      if (update.has_two_vertices()) names.append(to_bytes(update.to));
      const nb::object weight =
          update.weight ? to_python(adapter::to_engine(*update.weight)) : nb::none();
      drive("apply", method_for(update.type), names, weight);
    });
  }

  reference::Answer query(std::string_view source, std::string_view target) override {
    std::string line = "source target ";
    call(
        [&] { line += nb::cast<std::string>(drive("query", to_bytes(source), to_bytes(target))); });
    return reference::parse_answer(line, statement_).answer;
  }

  [[nodiscard]] reference::Statement statement() const override { return statement_; }

  /// For another thread: raises `exception` in a call of the subject that has taken too long.
  void stop_if_late(double seconds, nb::handle exception) {
    if (call_began_ && Clock::now() - *call_began_ > std::chrono::duration<double>(seconds)) {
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
  unsigned long thread_ = PyThread_get_thread_ident();
  std::optional<Clock::time_point> call_began_;
  bool stopped_late_ = false;
  nb::object interruption_ = nb::none();
  std::optional<reference::Failure> first_failure_;
};

reference::CampaignOptions campaign_of(const nb::dict& given) {
  reference::CampaignOptions options;
  options.kind = {nb::cast<bool>(given["directed"]), nb::cast<bool>(given["weighted"])};
  options.all_kinds = nb::cast<bool>(given["all_kinds"]);
  options.seed = nb::cast<std::uint64_t>(given["seed"]);
  options.updates = setting<std::uint64_t>(given, "updates");
  options.seconds = setting<double>(given, "seconds");
  options.shrink_seconds = setting<double>(given, "shrink_seconds");
  options.keep_going = nb::cast<bool>(given["keep_going"]);
  options.slow = true;
  options.subject_name = bytes_of(given["subject_name"]);
  options.input_name = bytes_of(given["input_name"]);
  if (!given["case"].is_none())
    options.given_case = reference::Case::parse(bytes_of(given["case"]));
  if (!given["graph"].is_none()) {
    const auto& graph = nb::cast<const Graph&>(given["graph"]);
    options.graph =
        without_gil([&] { return adapter::to_reference(graph, Index::choose_order(graph)); });
  }
  return options;
}

nb::tuple DrivenSubject::run(const nb::dict& settings) {
  reference::CampaignOptions options = campaign_of(settings);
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
