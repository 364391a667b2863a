#pragma once

#include <optional>

#include "semantics/solver/arithmetic.hpp"
#include "semantics/solver/elimination.hpp"

namespace cohdiff::solver {

using Entry = Cell<Rational>;
using Row = std::vector<Entry>;
using Matrix = std::vector<Row>;

Rational dot(const Row& row, const Vector& vector, Rounding rounding, Arithmetic& arithmetic);

// For each b of `constants`, the x with x = matrix x + b. Nothing only if the spectral radius is at least 1.
// Unless `rounding` is exact, the answers are approximations, on no particular side.
std::optional<std::vector<Vector>> solve_affine(const Matrix& matrix, std::vector<Vector> constants,
                                                Rounding rounding, Arithmetic& arithmetic);

}  // namespace cohdiff::solver
