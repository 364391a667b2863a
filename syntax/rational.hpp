#pragma once

#include <boost/multiprecision/gmp.hpp>
#include <optional>
#include <string_view>

namespace cohdiff {

// Expression templates are off because Eigen has its own.
using Rational =
    boost::multiprecision::number<boost::multiprecision::gmp_rational, boost::multiprecision::et_off>;

inline Rational power(const Rational& base, unsigned exponent) {
  return {pow(numerator(base), exponent), pow(denominator(base), exponent)};
}

// A fraction or a decimal, as in "2/6", "0.25" or "-1e-12". None if it is neither, or has too many digits.
std::optional<Rational> parse_rational(std::string_view text);

}  // namespace cohdiff
