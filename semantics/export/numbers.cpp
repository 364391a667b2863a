#include "semantics/export/numbers.hpp"

#include <fmt/format.h>

namespace cohdiff {
namespace {

using boost::multiprecision::mpz_int;
using detail::Towards;

Rational ten_to(long exponent) {
  const mpz_int power = pow(mpz_int(10), std::abs(exponent));
  return exponent < 0 ? Rational(1, power) : Rational(power);
}

// The e with 10^e <= number < 10^(e+1), for a positive number.
long decimal_exponent(const Rational& number) {
  long e = (static_cast<long>(msb(numerator(number))) - static_cast<long>(msb(denominator(number)))) * 30103 /
           100000;
  while (ten_to(e) > number) --e;
  while (ten_to(e + 1) <= number) ++e;
  return e;
}

}  // namespace

detail::Decimal detail::to_decimal(const Rational& number, long digits, Towards rounding) {
  if (denominator(number) == 1) return {number.str(), true};
  const long places = std::max(digits - 1 - decimal_exponent(number), 1L);
  const Rational scaled = number * ten_to(places);
  const bool exact = denominator(scaled) == 1;
  const Rational nudged = rounding == Towards::nearest ? scaled + Rational(1, 2) : scaled;
  std::string text =
      mpz_int(numerator(nudged) / denominator(nudged) + (rounding == Towards::up && !exact ? 1 : 0)).str();

  const long exponent = static_cast<long>(text.size()) - 1 - places;
  const bool scientific = exponent < -5;
  if (!scientific && exponent < 0) text.insert(0, -exponent, '0');
  text.insert(scientific ? 1 : text.size() - places, ".");
  text.erase(text.find_last_not_of('0') + 1);
  if (text.back() == '.') text.pop_back();
  return {scientific ? fmt::format("{}e{}", text, exponent) : text, exact};
}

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

std::string to_string(const Coefficient& coefficient) {
  const auto& [bounds, formula, is_infinite] = coefficient;
  return is_infinite ? "infinite" : formula ? std::string(formula.text()) : fraction_and_decimal(bounds);
}

std::string grouped(std::uint64_t number) {
  return number < 1000 ? std::to_string(number)
                       : fmt::format("{},{:03}", grouped(number / 1000), number % 1000);
}

std::string counted(std::uint64_t number, std::string_view plural) {
  std::string noun(plural);
  if (number == 1 && noun.ends_with("ies"))
    noun.replace(noun.size() - 3, 3, "y");
  else if (number == 1 && noun.ends_with("sses"))
    noun.resize(noun.size() - 2);
  else if (number == 1 && noun.ends_with('s') && noun.find(' ') == std::string::npos)
    noun.pop_back();
  return grouped(number) + " " + noun;
}

}  // namespace cohdiff
