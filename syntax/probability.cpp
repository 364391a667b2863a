#include "syntax/probability.hpp"

#include <boost/multiprecision/gmp.hpp>

#include "syntax/typing.hpp"

namespace cohdiff::detail {
namespace {

using boost::multiprecision::mpq_rational;
using boost::multiprecision::mpz_int;

constexpr std::size_t max_digits = 10'000;

mpz_int decimal_integer(std::string_view digits) {
  if (digits.empty() || digits.find_first_not_of("0123456789") != std::string_view::npos)
    throw TypeError("expected a probability, such as 1/3 or 0.25", 0);
  // Boost would read a leading zero as octal.
  return mpz_int(std::string(digits.substr(std::min(digits.find_first_not_of('0'), digits.size() - 1))));
}

mpz_int power_of_ten(const mpz_int& exponent) {
  if (exponent > max_digits) throw TypeError("the probability has more digits than the limit of 10,000", 0);
  return pow(mpz_int(10), exponent.convert_to<unsigned>());
}

mpq_rational decimal_number(std::string_view text) {
  if (const auto e = text.find_first_of("eE"); e != std::string_view::npos) {
    const std::string_view exponent = text.substr(e + 1);
    const bool is_signed = exponent.starts_with('-') || exponent.starts_with('+');
    const mpz_int scale = power_of_ten(decimal_integer(exponent.substr(is_signed ? 1 : 0)));
    const mpq_rational mantissa = decimal_number(text.substr(0, e));
    return exponent.starts_with('-') ? mpq_rational(mantissa / scale) : mpq_rational(mantissa * scale);
  }
  const auto point = text.find('.');
  if (point == std::string_view::npos) return decimal_integer(text);
  const std::string_view decimals = text.substr(point + 1);
  return {decimal_integer(std::string(text.substr(0, point)).append(decimals)),
          power_of_ten(decimals.size())};
}

}  // namespace

std::string reduced_probability(std::string_view text) {
  if (text.size() > 3 * max_digits)
    throw TypeError("the probability has more digits than the limit of 10,000", 0);
  const bool negative = text.starts_with('-');
  const std::string_view magnitude = text.substr(negative ? 1 : 0);
  const auto slash = magnitude.find('/');
  mpq_rational value = decimal_number(magnitude.substr(0, slash));
  if (slash != std::string_view::npos) {
    const mpq_rational denominator = decimal_number(magnitude.substr(slash + 1));
    if (denominator == 0) throw TypeError("the probability " + std::string(text) + " divides by zero", 0);
    value /= denominator;
  }
  if (value > 1 || (negative && value != 0))
    throw TypeError("the probability " + std::string(text) + " is outside [0, 1]", 0);
  return value.str();
}

std::optional<std::string> reduced_number(std::string_view text) {
  try {
    return text.size() > 3 * max_digits ? std::nullopt : std::optional(decimal_number(text).str());
  } catch (const TypeError&) {
    return std::nullopt;
  }
}

}  // namespace cohdiff::detail
