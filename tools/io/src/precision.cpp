#include "precision.hpp"

#include <fmt/format.h>

#include "text.hpp"

namespace dspc::io {
namespace {

__extension__ using WeightSum = unsigned __int128;

constexpr unsigned kFinest = Decimal::kMaxDecimals;
constexpr WeightSum kSumLimit = WeightSum{1} << 62;
// Updates may make the sum of rounded weights this many times larger.
constexpr unsigned kRoomForUpdates = 1'000;

constexpr std::uint64_t ten_to_the(unsigned exponent) {
  std::uint64_t power = 1;
  while (exponent-- > 0) power *= 10;
  return power;
}

// A double is printed with 15 to 17 digits, and nothing is measured that finely.
bool looks_like_noise(const Graph::Edge& edge) {
  return edge.weight.decimals() > 0 && edge.weight.units() >= ten_to_the(14);
}

class WeightTotals {
 public:
  WeightTotals(std::span<const Graph::Edge> edges, const LineReader& input) : count_(edges.size()) {
    for (const Graph::Edge& edge : edges) {
      sum_ += WeightSum{edge.weight.units()} * ten_to_the(kFinest - edge.weight.decimals());
      decimals_ = std::max(decimals_, edge.weight.decimals());
      if (sum_ >= kSumLimit * ten_to_the(kFinest)) {
        input.fail_at(0, "the weights are too large: they must sum to less than 2^62");
      }
    }
  }

  [[nodiscard]] unsigned decimals() const { return decimals_; }
  [[nodiscard]] bool fit() const { return units(decimals_) < kSumLimit; }

  // The most decimals, fewer than now, at which `times` the sum fits; or else 0.
  [[nodiscard]] unsigned coarser(unsigned times) const {
    unsigned places = std::max(decimals_, 1U) - 1;
    // Rounding adds less than one unit to each weight.
    while (places > 0 && units(places) + count_ >= kSumLimit / times) --places;
    return places;
  }

 private:
  [[nodiscard]] WeightSum units(unsigned places) const {
    return sum_ / ten_to_the(kFinest - places);
  }

  std::size_t count_;
  WeightSum sum_ = 0;
  unsigned decimals_ = 0;
};

// Halves round up. Gives the number of weights that would have become 0, and are one unit instead.
std::size_t round_weights(std::span<Graph::Edge> edges, unsigned places) {
  std::size_t raised = 0;
  for (Graph::Edge& edge : edges) {
    if (edge.weight.decimals() <= places) continue;
    const std::uint64_t step = ten_to_the(edge.weight.decimals() - places);
    const std::uint64_t units =
        edge.weight.units() / step + (edge.weight.units() % step >= step / 2 ? 1 : 0);
    raised += units == 0 ? 1 : 0;
    edge.weight = Decimal(std::max<std::uint64_t>(units, 1), places);
  }
  return raised;
}

}  // namespace

void settle_precision(std::span<Graph::Edge> edges, const WeightHistory& history,
                      LineReader& input) {
  const WeightTotals totals(edges, input);
  const unsigned roomy = totals.coarser(kRoomForUpdates);
  if (totals.fit() && !history.shortened) {
    const auto noisy = std::ranges::find_if(edges, looks_like_noise);
    if (noisy == edges.end() || history.precision_given) return;
    constexpr unsigned kAboveNoise = 9;
    input.note(fmt::format(
        "weights such as {} look like floating-point numbers, whose last digits can break ties "
        "and leave little room for updates; they are kept exact, and --precision {} rounds them",
        noisy->weight.to_string(), std::min(roomy, kAboveNoise)));
    return;
  }
  if (history.precision_given) {
    input.fail_at(history.finest_line,
                  fmt::format("with {} decimals the weights cannot be summed exactly; --precision "
                              "N rounds them to N decimals, and --precision {} fits",
                              totals.decimals(), totals.coarser(1)));
  }
  const std::size_t raised = round_weights(edges, roomy);
  const std::string unit = Decimal(1, roomy).to_string();
  if (2 * raised > edges.size()) {
    input.fail_at(history.finest_line,
                  fmt::format("an index can keep {0} decimals of these weights, and most would "
                              "round to zero; --precision {0} --min-weight {1} raises them",
                              roomy, unit));
  }
  if (!WeightTotals(edges, input).fit()) input.fail_at(0, "the weights are too large");
  input.note(fmt::format(
      "the weights have too many digits to be summed exactly, so they are rounded to {}{}; "
      "--precision N rounds to N instead",
      counted(roomy, "decimal"),
      raised == 0 ? "" : fmt::format(", and {} raised to {}", counted(raised, "is", "are"), unit)));
}

}  // namespace dspc::io
