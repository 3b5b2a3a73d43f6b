#pragma once

#include <array>
#include <cassert>

#include "base/types.hpp"
#include "base/units.hpp"

namespace dspc::detail {

/// Throws InvalidArgument unless an edge of this kind of graph may have this weight.
inline void require_valid_weight(Kind kind, Decimal weight) {
  if (weight == 0) throw InvalidArgument("a weight must be positive");
  if (!kind.weighted && weight != 1) {
    throw InvalidArgument("weight " + weight.to_string() + " in an unweighted graph");
  }
}

/// The sum of a graph's weights. No shortest path is longer, so while it stays below
/// kDistanceLimit the algorithms add distances without looking.
class WeightTotal {
 public:
  /// Of this many edges of weight 1.
  explicit WeightTotal(std::size_t edges = 0)
      : sum_(in_units(edges, Decimal::kMaxDecimals)), weights_with_{edges} {}

  /// The coarsest unit that fits every weight.
  [[nodiscard]] unsigned decimals() const {
    unsigned finest = Decimal::kMaxDecimals;
    while (finest > 0 && weights_with_[finest] == 0) --finest;
    return finest;
  }

  /// Whether the graph can be counted in units of 10^-decimals.
  [[nodiscard]] bool fits(unsigned decimals) const {
    return decimals >= this->decimals() &&
           sum_ < Uint128{kDistanceLimit} * power_of_ten(Decimal::kMaxDecimals - decimals);
  }

  /// Throws WeightOverflow, and stays as it was, if no unit would fit any more.
  void add(Decimal weight) {
    sum_ += in_units(weight, Decimal::kMaxDecimals);
    ++weights_with_[weight.decimals()];
    const unsigned finest = decimals();
    if (fits(finest)) return;
    remove(weight);
    throw WeightOverflow("weight " + weight.to_string() + " does not fit: the weights must sum to" +
                         " less than 2^62 units of " + Decimal(1, finest).to_string());
  }

  void remove(Decimal weight) {
    assert(weights_with_[weight.decimals()] > 0);
    sum_ -= in_units(weight, Decimal::kMaxDecimals);
    --weights_with_[weight.decimals()];
  }

 private:
  Uint128 sum_;  // In the finest unit that there is.
  std::array<std::size_t, Decimal::kMaxDecimals + 1> weights_with_;  // By number of decimals.
};

}  // namespace dspc::detail
