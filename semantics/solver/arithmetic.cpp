#include "semantics/solver/arithmetic.hpp"

#include <algorithm>
#include <bit>

namespace cohdiff::solver {
namespace {

using detail::limbs;

constexpr std::int64_t longest_exact_number = 1 << 18;

mpz_srcptr top(const Rational& number) { return mpq_numref(number.backend().data()); }
mpz_srcptr bottom(const Rational& number) { return mpq_denref(number.backend().data()); }
std::int64_t bits(mpz_srcptr integer) { return static_cast<std::int64_t>(mpz_sizeinbase(integer, 2)); }

// Cancelling is the dear part of an operation, and powers of two cancel almost for free.
std::uint64_t words_to_cancel(const Rational& number) {
  return (mpz_sizeinbase(bottom(number), 2) - mpz_scan1(bottom(number), 0) + GMP_NUMB_BITS / 2) /
         GMP_NUMB_BITS;
}

void shift_left(Rational& number, std::int64_t places) {
  mpq_ptr data = number.backend().data();
  if (places >= 0)
    mpq_mul_2exp(data, data, places);
  else
    mpq_div_2exp(data, data, -places);
}

void round_to_integer(Rational& number, Rounding rounding) {
  mpq_ptr data = number.backend().data();
  (rounding == Rounding::up ? mpz_cdiv_q : mpz_fdiv_q)(mpq_numref(data), mpq_numref(data), mpq_denref(data));
  mpz_set_ui(mpq_denref(data), 1);
}

}  // namespace

Rational power_of_two(std::int64_t exponent) {
  Rational power = 1;
  shift_left(power, exponent);
  return power;
}

std::int64_t magnitude(const Rational& number) { return bits(top(number)) - bits(bottom(number)); }
std::int64_t length(const Rational& number) { return bits(top(number)) + bits(bottom(number)); }

Rational floor_of(const Rational& number) {
  Rational result = number;
  round_to_integer(result, Rounding::down);
  return result;
}

Rational Arithmetic::add(const Rational& a, const Rational& b, Rounding rounding) {
  charge(a, b);
  return rounded(a + b, rounding);
}

Rational Arithmetic::subtract(const Rational& a, const Rational& b, Rounding rounding) {
  charge(a, b);
  return rounded(a - b, rounding);
}

Rational Arithmetic::multiply(const Rational& a, const Rational& b, Rounding rounding) {
  if (a.is_zero() || b.is_zero()) return spend(1), Rational();
  if (a == 1 || b == 1) return spend(1 + (limbs(a) + limbs(b)) / 8), rounded(a == 1 ? b : a, rounding);
  charge(a, b);
  return rounded(a * b, rounding);
}

Rational Arithmetic::divide(const Rational& a, const Rational& b, Rounding rounding) {
  charge(a, b);
  spend(std::min(limbs(a), limbs(b)));  // the numerators cancel too
  return rounded(a / b, rounding);
}

bool Arithmetic::less(const Rational& a, const Rational& b) {
  spend(1 + (limbs(a) + limbs(b)) / 8 + limbs(a) * limbs(b) / 512);
  return a < b;
}

// Long exact numbers may use only part of the fuel, which leaves enough to enclose them instead.
void Arithmetic::refuse_if_too_long(std::int64_t bits) const {
  if (bits > longest_exact_number || fuel_.left() < budget_ / 3) throw TooLong();
}

void Arithmetic::spend(std::uint64_t units) {
  if (reserve_ > 0 && fuel_.left() < reserve_ + units) throw OutOfFuel();
  fuel_.spend(units);
}

// Follows GMP's running times, which are quadratic up to about a thousand words.
void Arithmetic::charge(const Rational& a, const Rational& b) {
  ++operations_;
  const std::uint64_t shorter = std::min(limbs(a), limbs(b));
  const std::uint64_t longer = std::max(limbs(a), limbs(b));
  const std::uint64_t cancelled = std::min(shorter / 2, std::max(words_to_cancel(a), words_to_cancel(b)));
  const auto passes = [](std::uint64_t size) {
    return std::min<std::uint64_t>(size, 64 * std::bit_width(size));
  };
  spend(2 + (shorter + longer) / 6 + longer * passes(shorter) / 256 +
        cancelled * (5 + passes(cancelled) / 64));
}

Rational Arithmetic::rounded(Rational number, Rounding rounding) {
  const std::int64_t precision = 2 * accuracy_ + 32;
  if (limbs(number) <= 4 || length(number) <= 2 * precision) return number;
  if (rounding == Rounding::exact) {
    refuse_if_too_long(length(number));
    return number;
  }
  spend(4 + limbs(number) / 8 + limbs(number) * static_cast<std::uint64_t>(precision) / 8192);
  const std::int64_t range = 16 * precision;
  if (magnitude(number) > range) {
    if ((number.sign() > 0) == (rounding == Rounding::up)) throw TooLong();
    return number.sign() * power_of_two(range);
  }
  const std::int64_t places = std::min(precision - magnitude(number), range);
  shift_left(number, places);
  round_to_integer(number, rounding);
  shift_left(number, -places);
  return number;
}

}  // namespace cohdiff::solver
