// Systems and checks that the solver's tests share.
#pragma once

#include "semantics/solver/solve.hpp"
#include "tests/support/catch.hpp"

namespace cohdiff::solver {

inline constexpr std::uint64_t usual_fuel = 30'000'000;

inline Rational ratio(long top, long bottom) { return Rational(top) / bottom; }

inline Rational raised(const Rational& base, int exponent) {
  Rational result = 1;
  while (exponent-- > 0) result *= base;
  return result;
}

inline Rational decimals(int places) { return raised(ratio(1, 10), places); }

inline Bounds exactly(const Rational& value) { return {value, value}; }

inline Bounds solve_for(const System& system, Unknown unknown, Fuel& fuel, int places = 12) {
  return solve(system, {&unknown, 1}, decimals(places), fuel).front();
}

inline Bounds solve_for(const System& system, Unknown unknown, int places = 12) {
  Fuel fuel(usual_fuel);
  return solve_for(system, unknown, fuel, places);
}

// Whether the bounds contain offset - sqrt(square).
inline bool encloses_root(const Bounds& bounds, const Rational& offset, const Rational& square) {
  return bounds.upper && bounds.lower <= offset && raised(offset - bounds.lower, 2) >= square &&
         (*bounds.upper >= offset || raised(offset - *bounds.upper, 2) <= square);
}

// Defines x = constant + weight x^2.
inline Unknown branching(System& system, Monomial constant, const Rational& weight) {
  const Unknown x = system.define();
  system.equations[x] = {std::move(constant), {weight, {x, x}}};
  return x;
}

// Unknown i is the chance of reaching `goal` before 0 from i.
inline System ruin(Unknown goal, const Rational& win) {
  System system;
  system.define();
  for (Unknown i = 1; i < goal; ++i) system.define({{win, {i + 1}}, {1 - win, {i - 1}}});
  system.define({{1, {}}});
  return system;
}

// The same system with an unknown of its own for each product and partial sum.
inline System with_auxiliaries(System system) {
  const std::size_t size = system.equations.size();
  for (std::size_t i = 0; i < size; ++i) {
    Unknown sum = system.define();
    for (const Monomial& monomial : Polynomial(system.equations[i])) {
      Unknown product = system.define({{monomial.coefficient, {}}});
      for (const Unknown factor : monomial.factors) product = system.define({{1, {product, factor}}});
      sum = system.define({{1, {sum}}, {1, {product}}});
    }
    system.equations[i] = {{1, {sum}}};
  }
  return system;
}

}  // namespace cohdiff::solver
