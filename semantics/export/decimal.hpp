// Decimals from exact arithmetic.
#pragma once

#include <string>

#include "models/rational.hpp"

namespace cohdiff::detail {

enum class Towards { down, nearest, up };

struct Decimal {
  std::string text;
  bool exact;
};

// The e with 10^e <= number < 10^(e+1), for a positive number.
long decimal_exponent(const Rational& number);
// To so many significant digits. An integer is written in full.
Decimal to_decimal(const Rational& number, long digits, Towards rounding);

}  // namespace cohdiff::detail
