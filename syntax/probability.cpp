#include "syntax/probability.hpp"

#include "syntax/typing.hpp"

namespace cohdiff::detail {
namespace {

using boost::multiprecision::mpz_int;

constexpr std::size_t max_digits = 10'000;
constexpr std::size_t max_length = 3 * max_digits;  // of a fraction, a decimal with an exponent, or a formula

[[noreturn]] void too_many_digits() {
  throw TypeError("the probability has more digits than the limit of 10,000", 0);
}

mpz_int decimal_integer(std::string_view digits) {
  if (digits.empty() || digits.find_first_not_of("0123456789") != std::string_view::npos)
    throw TypeError("expected a probability, such as 1/3 or 0.25", 0);
  // Boost would read a leading zero as octal.
  return mpz_int(std::string(digits.substr(std::min(digits.find_first_not_of('0'), digits.size() - 1))));
}

mpz_int power_of_ten(const mpz_int& exponent) {
  if (exponent > max_digits) too_many_digits();
  return pow(mpz_int(10), exponent.convert_to<unsigned>());
}

}  // namespace

Probability::Probability(std::string formula, Binding binding)
    : formula_(std::move(formula)), binding_(binding) {
  if (formula_.size() > max_length)
    throw TypeError("the probability's formula is longer than the limit of 30,000", 0);
}

Probability Probability::of(Rational number) {
  const auto* raw = number.backend().data();
  if (std::max(mpz_sizeinbase(mpq_numref(raw), 10), mpz_sizeinbase(mpq_denref(raw), 10)) > max_length)
    too_many_digits();
  Probability result;
  result.binding_ = number < 0 ? Binding::sum : denominator(number) != 1 ? Binding::product : Binding::atom;
  result.number_ = std::move(number);
  return result;
}

Probability Probability::of_digits(std::string_view text) {
  if (text.size() > max_length) too_many_digits();
  const std::size_t e = text.find_first_of("eE");
  const std::string_view mantissa = text.substr(0, e);
  const std::size_t point = std::min(mantissa.find('.'), mantissa.size());
  const std::string_view decimals = mantissa.substr(std::min(point + 1, mantissa.size()));
  const Rational number(decimal_integer(std::string(mantissa.substr(0, point)).append(decimals)),
                        power_of_ten(decimals.size()));
  if (e == std::string_view::npos) return of(number);
  const std::string_view exponent = text.substr(e + 1);
  const bool is_signed = exponent.starts_with('-') || exponent.starts_with('+');
  const mpz_int scale = power_of_ten(decimal_integer(exponent.substr(is_signed ? 1 : 0)));
  return of(exponent.starts_with('-') ? Rational(number / scale) : Rational(number * scale));
}

void Probability::require_valid(std::string_view written) const {
  if (is_symbolic() || (number_ >= 0 && number_ <= 1)) return;
  const bool is_plain = written.find_first_not_of("0123456789./- ") == std::string_view::npos;
  throw TypeError(
      "the probability " + std::string(written) + (is_plain ? "" : " = " + text()) + " is outside [0, 1]", 0);
}

Term Probability::coin() const {
  return {{.kind = Kind::coin, .bit = is_symbolic(), .name = Name(text())}, Type::nat(), {}};
}

std::string Probability::text_within(Binding context) const {
  return binding_ < context ? "(" + text() + ")" : text();
}

Probability operator+(const Probability& left, const Probability& right) {
  if (!left.is_symbolic() && !right.is_symbolic()) return Probability::of(left.number_ + right.number_);
  if (left == 0 || right == 0) return left == 0 ? right : left;
  return {left.text() + " + " + right.text_within(Probability::Binding::product), Probability::Binding::sum};
}

Probability operator-(const Probability& left, const Probability& right) {
  if (!left.is_symbolic() && !right.is_symbolic()) return Probability::of(left.number_ - right.number_);
  if (right == 0 || left == right) return right == 0 ? left : 0;
  return {left.text() + " - " + right.text_within(Probability::Binding::product), Probability::Binding::sum};
}

Probability operator*(const Probability& left, const Probability& right) {
  using enum Probability::Binding;
  if (!left.is_symbolic() && !right.is_symbolic()) return Probability::of(left.number_ * right.number_);
  if (left == 1 || right == 1) return left == 1 ? right : left;
  return {left.text_within(product) + "*" + right.text_within(power), product};
}

Probability operator/(const Probability& left, const Probability& right) {
  using enum Probability::Binding;
  if (right == 0) throw TypeError("divides by zero", 1);
  if (!left.is_symbolic() && !right.is_symbolic()) return Probability::of(left.number_ / right.number_);
  if (right == 1 || left == right) return right == 1 ? left : 1;
  return {left.text_within(product) + "/" + right.text_within(power), product};
}

Probability power(const Probability& base, unsigned exponent) {
  if (base.is_symbolic())
    return {base.text_within(Probability::Binding::atom) + "**" + std::to_string(exponent),
            Probability::Binding::power};
  if (base.text().size() * exponent > 4 * max_length) too_many_digits();
  return Probability::of(cohdiff::power(base.number_, exponent));
}

static Probability number_from(std::string_view text) {
  const std::string_view magnitude = text.substr(text.starts_with('-') ? 1 : 0);
  const auto slash = magnitude.find('/');
  Probability value = Probability::of_digits(magnitude.substr(0, slash));
  if (slash != std::string_view::npos) {
    const Probability denominator = Probability::of_digits(magnitude.substr(slash + 1));
    if (denominator == 0) throw TypeError("the probability " + std::string(text) + " divides by zero", 0);
    value = value / denominator;
  }
  return text.starts_with('-') ? -value : value;
}

Probability probability_from(std::string_view text) {
  Probability value = number_from(text);
  value.require_valid(text);
  return value;
}

}  // namespace cohdiff::detail

std::optional<cohdiff::Rational> cohdiff::parse_rational(std::string_view text) try {
  return detail::number_from(text).number();
} catch (const TypeError&) {
  return std::nullopt;
}
