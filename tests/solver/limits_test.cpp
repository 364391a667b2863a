#include "tests/solver/systems.hpp"

namespace cohdiff::solver {
namespace {

System squarings(const Rational& start, Unknown count) {
  System system{{{{start, {}}}}};
  for (Unknown i = 0; i < count; ++i) system.define({{1, {i, i}}});
  return system;
}

}  // namespace

TEST_CASE("long chains and cycles need no native stack, and fuel in proportion") {
  constexpr Unknown size = 150'000;
  System system{{{{ratio(1, 3), {}}}}};
  for (Unknown i = 0; i < size; ++i) system.define({{1, {i}}});
  Fuel fuel(std::uint64_t{40} * size);
  CHECK(solve_for(system, size, fuel) == exactly(ratio(1, 3)));
  system.equations[0].push_back({ratio(1, 2), {size}});
  CHECK(solve_for(system, size, fuel) == exactly(ratio(2, 3)));
}

TEST_CASE("what the wanted unknowns do not reach is not solved") {
  System system = ruin(500, ratio(2, 5));
  const Unknown half = system.define({{ratio(1, 2), {}}});
  system.subdistributions = {{1, half}};
  Fuel fuel(200);
  CHECK(solve_for(system, half, fuel) == exactly(ratio(1, 2)));
}

TEST_CASE("repeated squaring ends in an enclosure") {
  CHECK(solve_for(squarings(ratio(2, 3), 10), 10) == exactly(raised(ratio(2, 3), 1024)));

  const Bounds tiny = solve_for(squarings(ratio(2, 3), 200), 200);
  CHECK(tiny.lower == 0);
  CHECK(tiny.upper > Rational(0));
  CHECK(tiny.within(decimals(20)));

  const Bounds huge = solve_for(squarings(ratio(3, 2), 200), 200);
  CHECK(huge.lower > raised(10, 100));
  CHECK_FALSE(huge.upper.has_value());
}

TEST_CASE("a linear component too dear to solve exactly is enclosed") {
  const Rational win = ratio(1, 2) + decimals(40);
  const Rational odds = (1 - win) / win;
  Fuel fuel(1'000'000);
  const Bounds bounds = solve_for(ruin(200, win), 1, fuel);
  const Rational chance = (1 - odds) / (1 - raised(odds, 200));
  CHECK(bounds.lower < chance);
  CHECK(bounds.upper > chance);
  CHECK(bounds.within(decimals(12)));
}

TEST_CASE("a factorisation can be interrupted, or run out of fuel") {
  System dense;
  for (Unknown row = 0; row < 100; ++row) {
    dense.define({{1, {}}});
    for (Unknown column = 0; column < 100; ++column)
      dense.equations[row].push_back({ratio(1 + (row * column) % 7, 1000), {column}});
  }
  Fuel little(150'000);
  CHECK_THROWS_AS(solve_for(dense, 0, little), OutOfFuel);

  Fuel plenty;
  const InterruptScope scope([&] { return plenty.used() > 150'000; });
  CHECK_THROWS_AS(solve_for(dense, 0, plenty), Interrupted);
  CHECK(plenty.used() < 250'000);
}

TEST_CASE("a malformed system is refused") {
  System system;
  branching(system, {ratio(1, 4), {}}, ratio(1, 2));
  std::string complaint;
  SECTION("negative coefficient") {
    system.equations[0].push_back({-1, {}});
    complaint = "negative";
  }
  SECTION("undefined factor") {
    system.equations[0].push_back({1, {7}});
    complaint = "no equation";
  }
  SECTION("overlapping subdistributions") {
    system.subdistributions = {{0}, {0}};
    complaint = "overlap";
  }
  SECTION("too much mass") {
    const Unknown one = system.define({{1, {}}});
    system.equations[0].push_back({ratio(1, 100), {one}});
    system.subdistributions = {{0, 1}};
    complaint = "mass above 1";
  }
  CHECK_THROWS_WITH(solve_for(system, 0), mentions(complaint));
}

}  // namespace cohdiff::solver
