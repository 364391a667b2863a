// Numbers for people. Bounds are rounded outwards, so that they stay true.
#include <array>

#include "cli/terminal.hpp"
#include "semantics/export/decimal.hpp"

namespace cohdiff::cli {

using detail::decimal_exponent;
using detail::Towards;

std::string decimal(const Bounds& bounds) {
  if (bounds.exact()) {
    const auto [text, exact] = to_decimal(bounds.lower, 6, Towards::nearest);
    return exact ? text : "≈ " + text;
  }
  if (!bounds.upper) return "≥ " + to_decimal(bounds.lower, 6, Towards::down).text;
  if (bounds.lower == 0) return "≤ " + to_decimal(*bounds.upper, 3, Towards::up).text;
  const long digits =
      std::max(decimal_exponent(*bounds.upper) - decimal_exponent(*bounds.upper - bounds.lower) + 1, 6L);
  return to_decimal(bounds.lower, digits, Towards::down).text + " .. " +
         to_decimal(*bounds.upper, digits, Towards::up).text;
}

std::string fraction_and_decimal(const Bounds& bounds) {
  std::string text = decimal(bounds);
  if (!bounds.exact() || denominator(bounds.lower) == 1) return text;
  return bounds.lower.str() + (text.starts_with("≈") ? " " : " = ") + text;
}

std::string bar(const Rational& share_of_largest) {
  constexpr int width = 30;
  constexpr std::array eighths{"", "▏", "▎", "▍", "▌", "▋", "▊", "▉"};
  const Rational length = share_of_largest * 8 * width;
  const int cells = boost::multiprecision::mpz_int(numerator(length) / denominator(length)).convert_to<int>();
  std::string text;
  for (int i = 0; i < cells / 8; ++i) text += "█";
  return text + eighths[cells % 8];
}

}  // namespace cohdiff::cli
