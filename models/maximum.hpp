// The largest value of a polynomial with non-negative coefficients on a product of simplices. Internal.
#pragma once

#include <functional>
#include <map>
#include <vector>

#include "models/rational.hpp"

namespace cohdiff::detail {

// A simplex holds the values of its variables that are not negative and add up to at most 1.
struct SimplexPolynomial {
  using Monomial = std::vector<std::uint32_t>;  // its variables, sorted, with repeats

  std::vector<std::uint32_t> simplex_of;  // for each variable; never decreasing
  std::map<Monomial, Rational> terms;

  Rational at(const std::vector<Rational>& values) const;
};

struct Maximum {
  Rational lower;
  std::vector<Rational> at;  // where the value is `lower`
  Rational upper;
};

// Whether this much more work may be done. It may throw.
using Afford = std::function<bool(std::uint64_t units)>;
using IsSettled = std::function<bool(const Rational& lower, const Rational& upper)>;

// Narrows the bounds until they are settled or no more can be afforded. They are proved in either case.
Maximum maximise(const SimplexPolynomial& polynomial, const IsSettled& is_settled, const Afford& afford);

// The two methods that it uses. Climbing raises the lower bound alone.
void climb(const SimplexPolynomial& polynomial, Maximum& maximum, const Afford& afford);
void subdivide(const SimplexPolynomial& polynomial, Maximum& maximum, const IsSettled& is_settled,
               const Afford& afford);

}  // namespace cohdiff::detail
