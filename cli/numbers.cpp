// Decimals from exact arithmetic. Bounds are rounded outwards, so that they stay true.
#include <fmt/format.h>

#include <array>

#include "cli/terminal.hpp"

namespace cohdiff::cli {
namespace {

using Integer = boost::multiprecision::mpz_int;
enum class Rounding { down, nearest, up };

Rational ten_to(long exponent) {
  const Integer power = pow(Integer(10), std::abs(exponent));
  return exponent < 0 ? Rational(1, power) : Rational(power);
}

// The e with 10^e <= number < 10^(e+1).
long magnitude(const Rational& number) {
  long e = (static_cast<long>(msb(numerator(number))) - static_cast<long>(msb(denominator(number)))) * 30103 /
           100000;
  while (ten_to(e) > number) --e;
  while (ten_to(e + 1) <= number) ++e;
  return e;
}

struct Rounded {
  std::string text;
  bool exact;
};

Rounded rounded(const Rational& number, long digits, Rounding rounding) {
  if (denominator(number) == 1) return {number.str(), true};
  const long places = std::max(digits - 1 - magnitude(number), 1L);
  const Rational scaled = number * ten_to(places);
  const bool exact = denominator(scaled) == 1;
  const Rational nudged = rounding == Rounding::nearest ? scaled + Rational(1, 2) : scaled;
  std::string text =
      Integer(numerator(nudged) / denominator(nudged) + (rounding == Rounding::up && !exact ? 1 : 0)).str();

  const long exponent = static_cast<long>(text.size()) - 1 - places;
  const bool scientific = exponent < -5;
  if (!scientific && exponent < 0) text.insert(0, -exponent, '0');
  text.insert(scientific ? 1 : text.size() - places, ".");
  text.erase(text.find_last_not_of('0') + 1);
  if (text.back() == '.') text.pop_back();
  return {scientific ? fmt::format("{}e{}", text, exponent) : text, exact};
}

}  // namespace

std::string decimal(const Bounds& bounds) {
  if (bounds.exact()) {
    const auto [text, exact] = rounded(bounds.lower, 6, Rounding::nearest);
    return exact ? text : "≈ " + text;
  }
  if (!bounds.upper) return "≥ " + rounded(bounds.lower, 6, Rounding::down).text;
  if (bounds.lower == 0) return "≤ " + rounded(*bounds.upper, 3, Rounding::up).text;
  const long digits = std::max(magnitude(*bounds.upper) - magnitude(*bounds.upper - bounds.lower) + 1, 6L);
  return rounded(bounds.lower, digits, Rounding::down).text + " .. " +
         rounded(*bounds.upper, digits, Rounding::up).text;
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
  const int cells = Integer(numerator(length) / denominator(length)).convert_to<int>();
  std::string text;
  for (int i = 0; i < cells / 8; ++i) text += "█";
  return text + eighths[cells % 8];
}

}  // namespace cohdiff::cli
