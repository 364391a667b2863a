#include "tests/solver/systems.hpp"

namespace cohdiff::solver {
namespace {

// The conjunction of the leaves of a critical tree, each true with chance 1/2. Unknown 0 is the chance of
// false, sqrt(1/2), and unknown 1 is the chance of true.
System conjunction() {
  return {
      {{{ratio(1, 4), {}}, {ratio(1, 2), {0, 0}}, {1, {0, 1}}}, {{ratio(1, 4), {}}, {ratio(1, 2), {1, 1}}}},
      {{0, 1}}};
}

bool encloses_square_root(const Bounds& bounds, const Rational& square) {
  return bounds.upper && raised(bounds.lower, 2) <= square && square <= raised(*bounds.upper, 2);
}

}  // namespace

TEST_CASE("an irrational root is enclosed to the width, in short numbers") {
  const int places = GENERATE(1, 12, 100, 1000);
  System system;
  const Unknown x = branching(system, {ratio(1, 4), {}}, ratio(1, 2));
  for (const System& form : {system, with_auxiliaries(system)}) {
    const Bounds bounds = solve_for(form, x, places);
    REQUIRE(encloses_root(bounds, 1, ratio(1, 2)));
    CHECK(bounds.within(decimals(places)));
    CHECK(denominator(bounds.lower) <= denominator(decimals(places + 3)));
    CHECK(denominator(bounds.upper.value()) <= denominator(decimals(places + 3)));
  }
}

TEST_CASE("critical mass split in irrational shares is bounded by the rest of its subdistribution") {
  const int places = GENERATE(12, 100);
  for (const System& form : {conjunction(), with_auxiliaries(conjunction())}) {
    const Bounds bounds = solve_for(form, 0, places);
    CHECK(encloses_square_root(bounds, ratio(1, 2)));
    CHECK(bounds.within(decimals(places)));
  }
}

TEST_CASE("a critical component with irrational shares inside it is enclosed") {
  // The parity of the leaves of a critical tree, each odd with chance 1/4.
  const System parity{
      {{{ratio(3, 8), {}}, {ratio(1, 2), {0, 0}}, {ratio(1, 2), {1, 1}}}, {{ratio(1, 8), {}}, {1, {0, 1}}}},
      {{0, 1}}};
  System system = with_auxiliaries(parity);
  const Unknown twice_odd = system.define({{2, {1}}});
  const Bounds bounds = solve_for(system, twice_odd, 30);
  REQUIRE(bounds.within(decimals(30)));
  CHECK(encloses_square_root(bounds, ratio(1, 2)));
}

TEST_CASE("the mass bound solves members that the wanted unknown does not depend on") {
  System system = conjunction();
  system.subdistributions = {{0, system.define({{1, {1}}})}};
  const Bounds bounds = solve_for(system, 0);
  CHECK(encloses_square_root(bounds, ratio(1, 2)));
  CHECK(bounds.within(decimals(12)));
}

TEST_CASE("stacked critical components reach the width although each halves the correct digits") {
  System system = conjunction();
  Unknown x = system.define({{1, {0}}, {1, {1}}});
  for (int level = 0; level < 3; ++level) {
    x = branching(system, {ratio(1, 2), {x}}, ratio(1, 2));
    system.subdistributions.push_back({x});
  }
  const Bounds bounds = solve_for(with_auxiliaries(system), x);
  CHECK(bounds.upper == Rational(1));
  CHECK(bounds.within(decimals(12)));
}

TEST_CASE("a linear component with enclosed coefficients is enclosed") {
  System system;
  const Unknown value = branching(system, {ratio(1, 4), {}}, ratio(1, 2));
  const Unknown slope = system.define({{ratio(1, 2), {}}, {1, {value, value + 1}}});
  const Bounds bounds = solve_for(system, slope, 100);
  CHECK(encloses_square_root(bounds, ratio(1, 2)));
  CHECK(bounds.within(decimals(100)));
}

TEST_CASE("a large multiple of an enclosed input raises the precision") {
  System system;
  const Unknown x = branching(system, {ratio(1, 4), {}}, ratio(1, 2));
  const Rational factor = raised(10, 200);
  const Bounds bounds = solve_for(system, system.define({{factor, {x}}}));
  CHECK(encloses_root(bounds, factor, factor * factor / 2));
  CHECK(bounds.within(decimals(12)));
}

TEST_CASE("refinement stops by itself when there is no upper bound to find") {
  System system = conjunction();
  Unknown wanted = 0;
  Rational at_least = ratio(7, 10);
  SECTION("a non-linear system that diverges") { wanted = branching(system, {1, {}}, 1); }
  SECTION("an irrational critical point without a subdistribution") { system.subdistributions.clear(); }
  SECTION("an infinite expectation with enclosed coefficients") {
    wanted = system.define({{1, {}}, {1, {0, 2}}, {1, {1, 2}}});
    at_least = 1'000'000;
  }
  Fuel fuel;
  const Bounds bounds = solve_for(system, wanted, fuel);
  CHECK(bounds.lower >= at_least);
  CHECK_FALSE(bounds.upper.has_value());
  CHECK(fuel.used() < usual_fuel / 30);
}

TEST_CASE("any amount of fuel gives sound bounds with some left over, or none at all") {
  int answers = 0;
  int refusals = 0;
  for (std::uint64_t limit = 1; limit < 300'000; limit += 1 + limit / 3) {
    Fuel fuel(limit);
    try {
      const Bounds bounds = solve_for(conjunction(), 0, fuel, 100);
      CHECK(raised(bounds.lower, 2) <= ratio(1, 2));
      CHECK(raised(bounds.upper.value_or(1), 2) >= ratio(1, 2));
      CHECK(fuel.used() <= limit);
      ++answers;
    } catch (const OutOfFuel&) {
      ++refusals;
    }
  }
  CHECK(answers > 10);
  CHECK(refusals > 10);
}

}  // namespace cohdiff::solver
