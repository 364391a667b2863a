// A monotone polynomial system x = F(x) over the non-negative rationals.
#pragma once

#include <cstdint>
#include <vector>

#include "models/rational.hpp"

namespace cohdiff::solver {

using Unknown = std::uint32_t;

struct Monomial {
  Rational coefficient;          // not negative
  std::vector<Unknown> factors;  // with repetitions; none for a constant

  bool operator==(const Monomial&) const = default;
};
using Polynomial = std::vector<Monomial>;

struct System {
  std::vector<Polynomial> equations;  // unknown i equals equations[i]

  // Disjoint sets of unknowns. The caller vouches that each sums to at most 1 in the least solution.
  std::vector<std::vector<Unknown>> subdistributions;

  Unknown define(Polynomial polynomial = {}) {
    equations.push_back(std::move(polynomial));
    return static_cast<Unknown>(equations.size() - 1);
  }
};

}  // namespace cohdiff::solver
