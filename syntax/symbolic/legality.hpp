// Whether symbolic probabilities can be probabilities at all. Parameters lie strictly between 0 and 1.
#pragma once

#include <span>
#include <string>

#include "syntax/symbolic/rational_function.hpp"

namespace cohdiff::detail {

// Whether it is proved that no values of the parameters put all these formulas in [0, 1] at once. The search
// is brief, and without fuel it proves nothing. Throws DivisionByZero.
bool are_never_legal(std::span<const Formula> formulas, Fuel& fuel);

// Whether it is found to be zero at all values, as `1 - (p + (1 - p))` is.
bool is_identically_zero(const Formula& formula, Fuel& fuel);

}  // namespace cohdiff::detail
