// Rational arithmetic that pays for itself in fuel and never lets a number grow without bound.
#pragma once

#include <cstdint>
#include <stdexcept>
#include <vector>

#include "models/rational.hpp"
#include "syntax/fuel.hpp"

namespace cohdiff::solver {

using Vector = std::vector<Rational>;

// Numbers that are already short pass unchanged in every mode.
enum class Rounding { down, up, exact };

// No number of affordable length is on the requested side of the result.
struct TooLong : std::runtime_error {
  TooLong() : std::runtime_error("the number is too long") {}
};

Rational power_of_two(std::int64_t exponent);
std::int64_t magnitude(const Rational& number);  // log2 of its absolute value, give or take 1
std::int64_t length(const Rational& number);     // in bits, numerator and denominator together
Rational floor_of(const Rational& number);

class Arithmetic {
 public:
  explicit Arithmetic(Fuel& fuel) : fuel_(fuel), budget_(fuel.left()) {}

  // The bits that results aim for. Rounding keeps over twice as many: a critical point loses half.
  std::int64_t accuracy() const { return accuracy_; }
  void double_accuracy() { accuracy_ *= 2; }

  Rational add(const Rational& a, const Rational& b, Rounding rounding);
  Rational subtract(const Rational& a, const Rational& b, Rounding rounding);
  Rational multiply(const Rational& a, const Rational& b, Rounding rounding);
  Rational divide(const Rational& a, const Rational& b, Rounding rounding);
  bool less(const Rational& a, const Rational& b);

  // Throws TooLong if an exact number of this many bits is not worth having.
  void refuse_if_too_long(std::int64_t bits) const;

  void count(std::uint64_t operations) { operations_ += operations; }
  std::uint64_t operations() const { return operations_; }
  void spend(std::uint64_t units);
  std::uint64_t spent() const { return fuel_.used(); }
  // Whether optional work of this cost would still leave enough to finish.
  bool can_spare(std::uint64_t units) const { return fuel_.left() >= budget_ / 8 + units; }
  // From now on OutOfFuel comes early, so that the caller still has fuel to use the answer.
  void keep_reserve() { reserve_ = budget_ / 16; }

 private:
  void charge(const Rational& a, const Rational& b);
  Rational rounded(Rational number, Rounding rounding);

  Fuel& fuel_;
  std::uint64_t budget_;
  std::uint64_t reserve_ = 0;
  std::uint64_t operations_ = 0;
  std::int64_t accuracy_ = 64;
};

}  // namespace cohdiff::solver
