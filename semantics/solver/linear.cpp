#include "semantics/solver/linear.hpp"

#include <algorithm>

#include "semantics/solver/lifting.hpp"

namespace cohdiff::solver {
namespace {

constexpr std::size_t least_size_to_lift = 6;

struct RationalField {
  using Number = Rational;

  static bool is_zero(const Rational& a) { return a.is_zero(); }
  Rational times(const Rational& a, const Rational& b) const { return arithmetic->multiply(a, b, rounding); }
  Rational inverse(const Rational& a) const { return arithmetic->divide(1, a, rounding); }
  void minus_product(Rational& a, const Rational& b, const Rational& c) const {
    a = arithmetic->subtract(a, times(b, c), rounding);
  }
  void keep(const Rational& a) const { arithmetic->spend(4 + length(a) / 256); }

  Arithmetic* arithmetic;
  Rounding rounding;
};

Matrix identity_minus(Matrix matrix, Arithmetic& arithmetic) {
  for (std::uint32_t i = 0; i < matrix.size(); ++i) {
    arithmetic.spend(6 * (1 + matrix[i].size()));  // the copies, and the ordering
    for (Entry& entry : matrix[i]) entry.value = (entry.column == i ? 1 : 0) - entry.value;
    if (std::ranges::count(matrix[i], i, &Entry::column) == 0) matrix[i].push_back({i, 1});
  }
  return matrix;
}

}  // namespace

Rational dot(const Row& row, const Vector& vector, Rounding rounding, Arithmetic& arithmetic) {
  Rational sum;
  for (const Entry& entry : row)
    sum = arithmetic.add(sum, arithmetic.multiply(entry.value, vector[entry.column], rounding), rounding);
  return sum;
}

std::optional<std::vector<Vector>> solve_affine(const Matrix& matrix, std::vector<Vector> constants,
                                                Rounding rounding, Arithmetic& arithmetic) {
  if (matrix.size() == 1) {  // by far the commonest case
    const Rational pivot = matrix[0].empty() ? 1 : arithmetic.subtract(1, matrix[0][0].value, rounding);
    if (pivot.is_zero()) return std::nullopt;
    for (Vector& vector : constants) vector[0] = arithmetic.divide(vector[0], pivot, rounding);
    return constants;
  }
  Matrix rows = identity_minus(matrix, arithmetic);
  if (rounding == Rounding::exact && rows.size() >= least_size_to_lift && constants.size() == 1)
    if (auto solution = solve_by_lifting(rows, constants[0], arithmetic)) {
      constants[0] = std::move(*solution);
      return constants;
    }
  auto factors = Elimination<RationalField>::of(std::move(rows), {&arithmetic, rounding});
  if (!factors) return std::nullopt;
  for (Vector& vector : constants) vector = factors->solve(std::move(vector));
  return constants;
}

}  // namespace cohdiff::solver
