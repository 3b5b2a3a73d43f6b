#pragma once

#include <array>
#include <cassert>
#include <cstdint>

#include "dspc/decimal.hpp"

namespace dspc::detail {

__extension__ using Uint128 = unsigned __int128;

inline constexpr auto kPowersOfTen = [] {
  std::array<std::uint64_t, 20> powers{1};
  for (std::size_t i = 1; i < powers.size(); ++i) powers[i] = 10 * powers[i - 1];
  return powers;
}();

constexpr std::uint64_t power_of_ten(unsigned exponent) { return kPowersOfTen.at(exponent); }

/// The value in units of 10^-decimals, which must be as fine as its own.
constexpr Uint128 in_units(Decimal value, unsigned decimals) {
  assert(decimals >= value.decimals());
  return Uint128{value.units()} * power_of_ten(decimals - value.decimals());
}

/// The same amount in another unit, which must fit it.
constexpr std::uint64_t rescaled(std::uint64_t units, unsigned from, unsigned to) {
  if (from == to) return units;
  return to > from ? units * power_of_ten(to - from) : units / power_of_ten(from - to);
}

}  // namespace dspc::detail
