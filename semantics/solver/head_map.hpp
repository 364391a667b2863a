// A component as a monotone polynomial map G on its heads alone. The other members are intermediate results,
// so G has the same least fixed point as the component's own equations.
#pragma once

#include "semantics/solver/decomposition.hpp"
#include "semantics/solver/linear.hpp"

namespace cohdiff::solver {

// The right-hand side of one equation. No operand is negative, so rounding each step one way rounds the
// result that way.
template <class ValueAt>
Rational evaluate(const Decomposition& layout, Position at, const ValueAt& value_at, Rounding rounding,
                  Arithmetic& arithmetic) {
  Rational sum;
  layout.for_each_monomial(at, [&](const Monomial& monomial) {
    const auto is_zero = [&](Unknown factor) { return value_at(layout.position(factor)).is_zero(); };
    if (std::ranges::any_of(monomial.factors, is_zero)) return;
    Rational product = monomial.coefficient;
    for (const Unknown factor : monomial.factors)
      product = arithmetic.multiply(product, value_at(layout.position(factor)), rounding);
    sum = sum.is_zero() && !monomial.factors.empty() ? std::move(product)
                                                     : arithmetic.add(sum, product, rounding);
  });
  return sum;
}

enum class Side { lower, upper };

class HeadMap {
 public:
  struct Tangent {
    Vector image;
    Matrix jacobian;
  };

  // The inputs from earlier components are fixed at one side of their bounds, which must be finite.
  HeadMap(const Decomposition& layout, const Component& component, const std::vector<Bounds>& bounds,
          Side inputs, Arithmetic& arithmetic)
      : layout_(layout), component_(component), bounds_(bounds), inputs_(inputs), arithmetic_(arithmetic) {}

  std::size_t size() const { return component_.heads(); }
  bool linear() const { return component_.linear; }
  Arithmetic& arithmetic() const { return arithmetic_; }

  Vector members(Vector heads, Rounding rounding) const;
  Vector image(const Vector& heads, Rounding rounding) const;
  Tangent tangent(const Vector& heads, Rounding rounding) const;

 private:
  const Rational& value(Position at, const Vector& members) const;
  Rational right_side(Position at, const Vector& members, Rounding rounding) const;
  Row gradient(Position head, const Vector& members, Rounding rounding) const;

  const Decomposition& layout_;
  Component component_;
  const std::vector<Bounds>& bounds_;
  Side inputs_;
  Arithmetic& arithmetic_;
};

}  // namespace cohdiff::solver
