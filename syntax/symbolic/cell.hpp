// A cell is a product of open intervals and single numbers, within [0, 1].
#pragma once

#include "syntax/symbolic/rational_function.hpp"

namespace cohdiff::detail {

struct ParameterCell {
  std::vector<Rational> low;
  std::vector<Rational> high;  // equal to `low` on a side that is one number

  std::vector<Rational> centre() const;
  // The two open halves along one side, and the plane between them. Together they are the cell.
  std::array<ParameterCell, 3> split(std::size_t side) const;
  // The sign that a polynomial is proved to have throughout: -1, 0 or 1. Throws OutOfFuel.
  std::optional<int> sign_of(const Monomials& polynomial, Fuel& fuel) const;
};

}  // namespace cohdiff::detail
