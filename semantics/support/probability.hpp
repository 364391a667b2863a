#pragma once

#include "models/rational.hpp"
#include "syntax/parameters.hpp"

namespace cohdiff::detail {

// The probability that a coin gives 0. Throws Error if it is symbolic.
inline Rational probability_of(const Head& coin) {
  if (coin.bit) require_no_parameters({coin, Type::nat(), {}});
  return Rational(std::string(coin.name.text()));
}
inline Rational probability_of(const Term& coin) { return probability_of(coin.head()); }

// The fuel for a sum or a product, over that of short numbers. Reducing the result takes quadratic time.
inline std::uint64_t cost_of_arithmetic(const Rational& a, const Rational& b) {
  return (limbs(a) + limbs(b)) / 8 + limbs(a) * limbs(b) / 64;
}

}  // namespace cohdiff::detail
