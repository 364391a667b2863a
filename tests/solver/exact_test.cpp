#include "tests/solver/systems.hpp"

namespace cohdiff::solver {

TEST_CASE("unknowns that no constant feeds are exactly zero") {
  const System system{{{{1, {0}}}, {{5, {1, 1}}, {1, {0}}, {0, {}}}, {{ratio(1, 3), {}}, {7, {2, 1}}}}};
  CHECK(solve_for(system, 0) == exactly(0));
  CHECK(solve_for(system, 1) == exactly(0));
  CHECK(solve_for(system, 2) == exactly(ratio(1, 3)));
}

TEST_CASE("gambler's ruin of 500 states has its closed form") {
  const System system = ruin(500, ratio(2, 5));
  const Rational chance = (raised(ratio(3, 2), 250) - 1) / (raised(ratio(3, 2), 500) - 1);
  CHECK(solve_for(system, 250) == exactly(chance));
  CHECK(solve_for(with_auxiliaries(system), 250) == exactly(chance));
}

TEST_CASE("a linear component of spectral radius at least 1 is infinite, and so is what it feeds") {
  const Rational gain = GENERATE(Rational(1), Rational(3));
  const System system{{{{1, {}}, {ratio(1, 2), {0}}, {gain / 2, {1}}},
                       {{ratio(1, 2), {0}}, {ratio(1, 2), {1}}},
                       {{ratio(1, 9), {0}}, {ratio(1, 9), {2, 2}}},
                       {},
                       {{1, {0, 3}}, {2, {}}}}};
  Fuel fuel;
  for (const Unknown unknown : {0U, 1U, 2U}) {
    const Bounds bounds = solve_for(system, unknown, fuel);
    CHECK(bounds.lower > 0);
    CHECK_FALSE(bounds.upper.has_value());
  }
  CHECK(fuel.used() < 5000);
  CHECK(solve_for(system, 4) == exactly(2));  // zero times infinity
}

TEST_CASE("extinction takes the lesser of its two rational fixed points") {
  for (const Rational& death : {ratio(1, 10), ratio(499, 1000), ratio(1, 2), ratio(501, 1000), ratio(3, 4),
                                ratio(123456789, 1000000007), ratio(1, 2) - decimals(9)}) {
    System system;
    const Unknown x = branching(system, {death, {}}, 1 - death);
    const Bounds expected = exactly(std::min<Rational>(1, death / (1 - death)));
    CHECK(solve_for(system, x) == expected);
    CHECK(solve_for(with_auxiliaries(system), x) == expected);
  }
}

TEST_CASE("critical mass split in rational shares is exact") {
  // The parity of the leaves of a critical tree, a leaf being odd with chance 1/8.
  const System parity{{{{ratio(7, 16), {}}, {ratio(1, 2), {0, 0}}, {ratio(1, 2), {1, 1}}},
                       {{ratio(1, 16), {}}, {1, {0, 1}}}}};
  CHECK(solve_for(parity, 0) == exactly(ratio(3, 4)));
  CHECK(solve_for(with_auxiliaries(parity), 1) == exactly(ratio(1, 4)));
}

TEST_CASE("a tower of rational critical components is exact") {
  System system;
  Unknown x = system.define({{1, {}}});
  for (int level = 0; level < 50; ++level) x = branching(system, {ratio(1, 2), {x}}, ratio(1, 2));
  CHECK(solve_for(system, x) == exactly(1));
}

TEST_CASE("the coefficients of 1 - sqrt(1 - x) are exact") {
  System system;
  for (Unknown n = 0; n <= 5; ++n) {
    Polynomial coefficient{{n == 1 ? ratio(1, 2) : 0, {}}};
    for (Unknown k = 0; k <= n; ++k) coefficient.push_back({ratio(1, 2), {k, n - k}});
    system.define(coefficient);
  }
  const std::vector<Rational> series{0, ratio(1, 2), ratio(1, 8), ratio(1, 16), ratio(5, 128), ratio(7, 256)};
  for (Unknown n = 0; n <= 5; ++n) CHECK(solve_for(system, n) == exactly(series[n]));
}

TEST_CASE("a derivative downstream of a rational root is exact, or infinite at the critical point") {
  const auto derivative_at = [](const Rational& argument) {
    System system;
    const Unknown value = branching(system, {argument / 2, {}}, ratio(1, 2));
    const Unknown slope = system.define({{ratio(1, 2), {}}, {1, {value, value + 1}}});
    return solve_for(system, slope);
  };
  CHECK(derivative_at(ratio(5, 9)) == exactly(ratio(3, 4)));
  CHECK_FALSE(derivative_at(1).upper.has_value());
}

}  // namespace cohdiff::solver
