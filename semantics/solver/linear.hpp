#pragma once

#include <optional>

#include "semantics/solver/arithmetic.hpp"

namespace cohdiff::solver {

struct Entry {
  std::uint32_t column;
  Rational value;
};
using Row = std::vector<Entry>;
using Matrix = std::vector<Row>;

Rational dot(const Row& row, const Vector& vector, Rounding rounding, Arithmetic& arithmetic);

// For each b of `constants`, the x with x = matrix x + b; nothing if that is not unique.
// Unless `rounding` is exact, the answers are approximations, on no particular side.
std::optional<std::vector<Vector>> solve_affine(const Matrix& matrix, std::vector<Vector> constants,
                                                Rounding rounding, Arithmetic& arithmetic);

}  // namespace cohdiff::solver
