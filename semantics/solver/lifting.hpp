// Dixon's p-adic lifting. Elimination over the rationals swells; this eliminates once, modulo a prime, and
// then finds one more digit of the solution at each step.
#pragma once

#include "semantics/solver/linear.hpp"

namespace cohdiff::solver {

// The only x with matrix x = constant, confirmed by substitution. Nothing if a pivot is a multiple of the
// prime. May throw TooLong.
std::optional<Vector> solve_by_lifting(const Matrix& matrix, const Vector& constant, Arithmetic& arithmetic);

}  // namespace cohdiff::solver
