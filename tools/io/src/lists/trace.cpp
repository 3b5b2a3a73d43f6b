#include "dspc/io/trace_file.hpp"
#include "lists/rows.hpp"
#include "table/headings.hpp"
#include "text.hpp"
#include "weights.hpp"

namespace dspc::io {
namespace {

constexpr std::string_view kTraceWords = "+ - = ? graph build";

// A spreadsheet's row, such as "+;a;b;0,5", is rewritten.
std::string with_blanks(const LineReader& input, std::string_view line, WeightReader& weights) {
  line = trim(line);
  if (is_empty_row(line) || line.starts_with("\"#")) return {};
  const std::size_t mark = line.find_first_of(",;");
  const Fields head(line.substr(0, mark), {'\t'});
  // In "+ ,a b" the comma is part of a name.
  const bool spreadsheet = mark != line.npos && head.size() == 1 && !is_blank(line[mark - 1]) &&
                           is_among(head[0], kTraceWords);
  if (!spreadsheet && !line.starts_with('"')) return std::string(line);

  const Fields row(line, spreadsheet ? Dialect{line[mark]} : Dialect{kBlanks, true});
  if (!is_among(row[0], kTraceWords) && !spreadsheet) return std::string(line);
  if (!row.error().empty()) input.fail(row.error());
  if (spreadsheet && line[mark] == ';') weights.expect_decimal_commas();
  std::string plain(row[0]);
  for (const std::string_view field : row.all().subspan(1)) {
    if (field.empty() && spreadsheet) input.fail("a column is empty, and later ones are not");
    plain.append(" ").append(reference::quote(field));
  }
  return plain;
}

// The line as the trace parser knows it, where "= a b inf" is "- a b".
std::string trace_line(const LineReader& input, std::string_view line, WeightReader& weights) {
  std::string plain = with_blanks(input, line, weights);
  if (first_word(plain) != "=") return plain;
  const Fields row(plain, {kBlanks, true});
  const bool ends = row.size() == 4 || row[4].starts_with('#');
  if (!ends || !is_infinite(row[3])) return plain;
  return "- " + reference::quote(row[1]) + ' ' + reference::quote(row[2]);
}

reference::WeightParser weight_parser(const LineReader& input, WeightReader& weights) {
  return [&](std::string_view text) {
    const Decimal weight = weights.read(text, input.line_number());
    weights.require_certainty();
    return reference::Decimal(weight.units(), weight.decimals());
  };
}

}  // namespace

TraceReader::TraceReader(LineReader& input, const WeightOptions& options,
                         reference::Answers answers)
    : input_(input), weights_(std::make_unique<WeightReader>(input, options)), answers_(answers) {}

TraceReader::~TraceReader() = default;

std::optional<reference::Operation> TraceReader::next() {
  while (const std::optional<std::string_view> line = input_.next()) {
    if (auto operation = parse(*line)) return operation;
  }
  weights_->note_raised(input_);
  return std::nullopt;
}

std::optional<reference::Operation> TraceReader::parse(std::string_view line) {
  const auto is_header = [](const Fields& row) {
    return row.size() > 2 && is_heading(row[0], "op operation operator action");
  };
  const std::string plain = trace_line(input_, line, *weights_);
  try {
    auto operation = reference::parse_operation(plain, input_.line_number(),
                                                weight_parser(input_, *weights_), answers_);
    started_ |= operation.has_value();
    return operation;
  } catch (const reference::InputError& error) {
    Fields header;
    const bool meant = started_ || is_among(first_word(plain), "+ - = ?");
    if (meant || !skip_header(input_, plain, is_header, header)) input_.fail(error.what());
    return std::nullopt;
  }
}

bool TraceReader::ready() {
  // Passing over idle lines keeps the look-ahead short.
  while (const std::optional<std::string_view> line = input_.peek_without_waiting()) {
    if (!is_blank_or_comment(*line, "#") && !is_empty_row(*line)) return true;
    input_.next();
  }
  return false;
}

reference::Case read_case(LineReader& input, const WeightOptions& options) {
  return read_case_for(reference::Answers::both, input, options);
}

reference::Case read_case_for(reference::Answers answers, LineReader& input,
                              const WeightOptions& options) {
  WeightReader weights(input, options);
  reference::CaseParser parser(weight_parser(input, weights), answers);
  try {
    while (const std::optional<std::string_view> line = input.next()) {
      parser.feed(trace_line(input, *line, weights));
    }
    return std::move(parser).finish();
  } catch (const reference::InputError& error) {
    input.fail_at(error.line(), error.what());
  }
}

}  // namespace dspc::io
