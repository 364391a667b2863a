// Reduced fractions of polynomials with integer coefficients, on FLINT's arithmetic.
#pragma once

#include <memory>
#include <string>
#include <vector>

#include "models/rational.hpp"
#include "syntax/fuel.hpp"

namespace cohdiff::solver {

class RationalFunction;

// It must outlive its functions. Their operations spend its fuel.
class FunctionField {
 public:
  FunctionField(std::vector<std::string> parameters, Fuel& fuel);
  FunctionField(const FunctionField&) = delete;
  FunctionField& operator=(const FunctionField&) = delete;
  ~FunctionField();

  const std::vector<std::string>& parameters() const { return parameters_; }
  RationalFunction constant(const Rational& value) const;
  // Of a coin's formula, or of one that `text` wrote. Throws Error if it divides by zero.
  RationalFunction read(std::string_view formula) const;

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
  std::size_t words() const;  // that it takes in memory
  // In integers, the parameters and + - * / **, lowest degree first, as in "p/(1 - p + p**2)".
  std::string text() const;

  RationalFunction operator-() const;
  RationalFunction operator+(const RationalFunction& other) const;
  RationalFunction operator-(const RationalFunction& other) const { return *this + -other; }
  RationalFunction operator*(const RationalFunction& other) const;
  RationalFunction operator/(const RationalFunction& other) const { return *this * other.inverse(); }
  RationalFunction inverse() const;  // throws Error on zero
  friend RationalFunction power(const RationalFunction& base, unsigned exponent);
  bool operator==(const RationalFunction& other) const;

 private:
  friend class FunctionField;
  using Polynomial = FunctionField::Polynomial;
  struct Parts;

  RationalFunction(Polynomial top, Polynomial bottom);  // which have no common factor

  std::shared_ptr<const Parts> parts_;
};

}  // namespace cohdiff::solver
