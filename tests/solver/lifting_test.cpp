#include "semantics/solver/lifting.hpp"

#include "semantics/support/random.hpp"
#include "tests/support/catch.hpp"

using namespace cohdiff;
using namespace cohdiff::solver;

TEST_CASE("lifting finds the solution that a system was made from") {
  detail::Random random(GENERATE(1, 2, 3, 4, 5));
  const auto fraction = [&] {
    return Rational(static_cast<long>(random.below(2001)) - 1000) / (1 + random.below(997));
  };
  constexpr std::uint32_t size = 40;
  Vector solution(size);
  std::ranges::generate(solution, fraction);
  Matrix matrix(size);
  Vector constant(size);
  for (std::uint32_t row = 0; row < size; ++row)
    for (std::uint32_t column = 0; column < size; ++column) {
      if (column != row && random.below(8) != 0) continue;
      matrix[row].push_back({column, column == row ? Rational(100'000) : fraction()});
      constant[row] += matrix[row].back().value * solution[column];
    }
  Fuel fuel;
  Arithmetic arithmetic(fuel);
  CHECK(solve_by_lifting(matrix, constant, arithmetic) == solution);
}

TEST_CASE("a pivot that the prime divides is left to the rationals") {
  const Rational prime = power_of_two(61) - 1;
  Matrix matrix(8);
  matrix[0] = {{0, 1 - prime / power_of_two(61)}};
  Fuel fuel;
  Arithmetic arithmetic(fuel);
  const auto solution = solve_affine(matrix, {Vector(8, 1)}, Rounding::exact, arithmetic);
  REQUIRE(solution);
  CHECK(solution->at(0)[0] == power_of_two(61) / prime);
}
