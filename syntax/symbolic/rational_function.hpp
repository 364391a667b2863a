// Reduced fractions of polynomials with integer coefficients, on FLINT's arithmetic.
#pragma once

#include <map>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "syntax/formula.hpp"
#include "syntax/fuel.hpp"
#include "syntax/source.hpp"

namespace cohdiff::detail {

class RationalFunction;

// A polynomial, as the coefficient for each list of exponents.
using Monomials = std::map<std::vector<unsigned long>, Rational>;

// At values from 0 to 1.
Rational monomial_at(const std::vector<unsigned long>& exponents, const std::vector<Rational>& values,
                     Fuel& fuel);

struct Factorisation {
  int sign = 0;                                    // of the constant factor
  std::vector<std::pair<Monomials, long>> powers;  // negative in the denominator
};

struct DivisionByZero : Error {
  DivisionByZero() : Error("a probability divides by zero, whatever its parameters are") {}
};

// It must outlive its functions. Their operations spend its fuel.
class FunctionField {
 public:
  FunctionField(std::vector<std::string> parameters, Fuel& fuel);
  FunctionField(const FunctionField&) = delete;
  FunctionField& operator=(const FunctionField&) = delete;
  ~FunctionField();

  const std::vector<std::string>& parameters() const { return parameters_; }
  Fuel& fuel() const { return fuel_; }
  RationalFunction constant(const Rational& value) const;
  RationalFunction value_of(const Formula& formula) const;  // throws DivisionByZero

 private:
  friend class RationalFunction;
  struct Ring;
  class Polynomial;

  std::vector<std::string> parameters_;
  std::unique_ptr<Ring> ring_;
  Fuel& fuel_;
};

// Immutable, and cheap to copy.
class RationalFunction {
 public:
  RationalFunction() = default;  // zero

  bool is_zero() const { return !parts_; }
  std::optional<Rational> as_constant() const;
  std::optional<Rational> at(const std::vector<Rational>& values) const;  // none at a pole
  // Into irreducible polynomials, as far as the numerator and the denominator are small.
  Factorisation factored() const;
  std::size_t words() const;  // that it takes in memory
  // In integers, the parameters and + - * / **, lowest degree first, as in "p/(1 - p + p**2)".
  Formula formula() const;

  RationalFunction operator-() const;
  RationalFunction operator+(const RationalFunction& other) const;
  RationalFunction operator-(const RationalFunction& other) const { return *this + -other; }
  RationalFunction operator*(const RationalFunction& other) const;
  RationalFunction operator/(const RationalFunction& other) const { return *this * other.inverse(); }
  RationalFunction inverse() const;  // throws DivisionByZero
  friend RationalFunction power(const RationalFunction& base, unsigned exponent);
  bool operator==(const RationalFunction& other) const;

 private:
  friend class FunctionField;
  using Polynomial = FunctionField::Polynomial;
  struct Parts;

  RationalFunction(Polynomial top, Polynomial bottom);  // which have no common factor

  std::shared_ptr<const Parts> parts_;
};

}  // namespace cohdiff::detail
