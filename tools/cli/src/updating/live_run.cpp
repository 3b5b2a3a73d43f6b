#include "updating/live_run.hpp"

#include <fmt/format.h>

#include <utility>

#include "dspc/adapter.hpp"
#include "dspc/io/writers.hpp"
#include "dspc/reference/quoting.hpp"
#include "files/update_tables.hpp"
#include "files/vertex_names.hpp"
#include "interruption.hpp"
#include "output/answers.hpp"
#include "output/console.hpp"
#include "output/json.hpp"

namespace dspc::cli {
namespace {

/// Ends a wait for input.
struct Interrupted : std::exception {};

bool is_commit(std::string_view line) {
  line = line.substr(0, line.find('#'));
  const std::size_t start = line.find_first_not_of(" \t");
  return start != line.npos &&
         line.substr(start, line.find_last_not_of(" \t") + 1 - start) == "commit";
}

/// A message may hold a name, and a name may hold a line end.
std::string on_one_line(std::string_view text) {
  std::string line;
  for (const unsigned char c : text) {
    line += c < ' ' ? fmt::format("\\x{:02x}", c) : std::string(1, static_cast<char>(c));
  }
  return line;
}

}  // namespace

void LiveRun::follow(const io::WeightOptions& weights) {
  input_.before_waiting([] {
    flush_results();
    if (is_interrupted()) throw Interrupted();
  });
  io::TraceReader reader(input_, weights);
  try {
    for (std::uint64_t acknowledged = 0; take_line(reader);) {
      // Beside a sync a write is cheap, and a busy sender should not wait for the buffer to fill.
      if (std::exchange(acknowledged, totals_.updates()) != totals_.updates()) flush_results();
      if (is_interrupted()) throw Interrupted();
    }
    reader.next();  // At the end, it leaves its notes.
  } catch (const Interrupted&) {
    note(fmt::format("interrupted after line {}", input_.line_number()));
  }
  commit();
  notes(input_.notes());
}

/// False at the end of the input.
bool LiveRun::take_line(io::TraceReader& reader) {
  const std::uint64_t before = input_.line_number();
  std::optional<reference::Operation> operation;
  try {
    const std::optional<std::string_view> line = input_.next();
    if (!line) return false;
    if (is_commit(*line)) {
      commit();
      print(json_ ? json_line({{"committed", totals_.updates()}})
                  : fmt::format("committed {}\n", totals_.updates()));
      return true;
    }
    operation = reader.parse(*line);
  } catch (const io::InputError& error) {
    commit();
    // If it is the stream that fails, there is no next line to go on with.
    if (input_.line_number() == before && !input_.skip_bad_line()) throw;
    print_error(input_.line_number(), error.cause());
  }
  if (!operation) return true;
  if (operation->is_query()) {
    commit();
    answer(*operation);
  } else {
    batch_.push_back(adapter::to_engine(*operation));
    lines_.push_back(operation->line);
    if (batch_.size() == kLargestBatch) commit();
  }
  return true;
}

void LiveRun::commit() {
  const std::span<const Update> batch = batch_;
  for (std::size_t done = 0; done < batch.size();) {
    try {
      totals_.add(live_.apply(batch.subspan(done)));
      break;
    } catch (const InvalidBatch& error) {
      totals_.add(live_.apply(batch.subspan(done, error.position())));
      const std::size_t bad = done + error.position();
      live_.read([&](const Index& index) {
        print_error(lines_[bad], explain_refusal(error, batch[bad], index));
      });
      done = bad + 1;
    }
  }
  batch_.clear();
  lines_.clear();
}

void LiveRun::answer(const reference::Operation& query) {
  Answer found;
  try {
    live_.read([&](const Index& index) {
      const Vertex source = vertex_named(index, query.from);
      found = index.query(source, vertex_named(index, query.to));
    });
  } catch (const InvalidArgument& error) {
    return print_error(query.line, error.what());
  }
  ++totals_.queries;
  if (json_) return print_answer(query.from, query.to, found, json_);
  std::string line;
  io::append_answer(line, query.from, query.to, found);
  // An answer must not pass for one of the other two kinds of line.
  if (line.starts_with("error") || line.starts_with("committed")) {
    line.replace(0, query.from.size(), reference::quote_always(query.from));
  }
  print(line);
}

void LiveRun::print_error(std::uint64_t line, const std::string& cause) {
  totals_.errors = totals_.errors.value_or(0) + 1;
  print(json_ ? json_line({{"error", cause}, {"line", line}})
              : "error: " + on_one_line(io::InputError(input_.name(), line, cause).what()) + '\n');
}

}  // namespace dspc::cli
