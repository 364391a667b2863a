#include "semantics/export/decimal.hpp"

#include <fmt/format.h>

namespace cohdiff::detail {
namespace {

using boost::multiprecision::mpz_int;

Rational ten_to(long exponent) {
  const mpz_int power = pow(mpz_int(10), std::abs(exponent));
  return exponent < 0 ? Rational(1, power) : Rational(power);
}

}  // namespace

long decimal_exponent(const Rational& number) {
  long e = (static_cast<long>(msb(numerator(number))) - static_cast<long>(msb(denominator(number)))) * 30103 /
           100000;
  while (ten_to(e) > number) --e;
  while (ten_to(e + 1) <= number) ++e;
  return e;
}

Decimal to_decimal(const Rational& number, long digits, Towards rounding) {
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

}  // namespace cohdiff::detail
