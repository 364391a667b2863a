#include "semantics/solver/exact.hpp"

#include <algorithm>

namespace cohdiff::solver {
namespace {

std::optional<Vector> positive_solution(const Matrix& matrix, Vector constant, Arithmetic& arithmetic) {
  std::vector<Vector> constants;
  constants.push_back(std::move(constant));
  auto solutions = solve_affine(matrix, std::move(constants), Rounding::exact, arithmetic);
  const auto positive = [](const Rational& number) { return number.sign() > 0; };
  if (!solutions || !std::ranges::all_of(solutions->front(), positive)) return std::nullopt;
  return std::move(solutions->front());
}

// The radius is at most 1 if Jv <= v for some v > 0. If J is irreducible and there is such a v, then one
// has v[0] = 1 and equality in all the other rows.
bool spectral_radius_at_most_one(Matrix matrix, Arithmetic& arithmetic) {
  const Row first = std::exchange(matrix.front(), {});
  Vector unit(matrix.size());
  unit.front() = 1;
  const auto witness = positive_solution(matrix, std::move(unit), arithmetic);
  return witness && dot(first, *witness, Rounding::exact, arithmetic) <= 1;
}

}  // namespace

// In x = Ax + b, A is irreducible and b is not zero. By Perron and Frobenius, either A has spectral radius
// below 1 and the only solution is positive, or no solution is non-negative and the least one is infinite.
std::optional<Vector> least_linear_solution(const HeadMap& map) {
  auto [constant, matrix] = map.tangent(Vector(map.size()), Rounding::exact);
  return positive_solution(matrix, std::move(constant), map.arithmetic());
}

// A fixed point q is above the least one, by some d >= 0, and convexity gives d <= G'(q)d. If G'(q), which is
// irreducible, has spectral radius at most 1, then d = G'(q)d, and d is zero or positive everywhere.
// In the second case a non-linear monomial would make the inequality strict.
bool is_least_fixed_point(const HeadMap& map, const Vector& point) {
  return map.image(point, Rounding::exact) == point &&
         spectral_radius_at_most_one(map.tangent(point, Rounding::exact).jacobian, map.arithmetic());
}

}  // namespace cohdiff::solver
