#pragma once

#include "models/rational.hpp"
#include "syntax/symbolic/flint.hpp"

namespace cohdiff::solver {

// FLINT holds a short fraction in two words, where GMP would allocate.
class Fraction {
 public:
  Fraction() { fmpq_init(&value_); }
  explicit Fraction(const Rational& number) : Fraction() {
    detail::free_flint_pool_with_thread();
    fmpq_set_mpq(&value_, number.backend().data());
  }
  Fraction(Fraction&& other) noexcept : Fraction() { fmpq_swap(&value_, &other.value_); }
  Fraction& operator=(Fraction&& other) noexcept { return fmpq_swap(&value_, &other.value_), *this; }
  Fraction(const Fraction&) = delete;
  Fraction& operator=(const Fraction&) = delete;
  ~Fraction() { fmpq_clear(&value_); }

  bool operator==(const Fraction& other) const { return fmpq_equal(&value_, &other.value_) != 0; }
  bool is_zero() const { return fmpq_is_zero(&value_) != 0; }
  std::size_t words() const { return fmpz_size(&value_.num) + fmpz_size(&value_.den); }
  void add_product(const Fraction& a, const Fraction& b) { fmpq_addmul(&value_, &a.value_, &b.value_); }
  Rational rational() const {
    Rational number;
    fmpq_get_mpq(number.backend().data(), &value_);
    return number;
  }

 private:
  fmpq value_;
};

}  // namespace cohdiff::solver
