#include "models/space.hpp"

#include <random>

#include "models/differential.hpp"
#include "models/elementary.hpp"
#include "models/exponential.hpp"
#include "models/maximum.hpp"
#include "models/monoidal.hpp"
#include "models/summability.hpp"
#include "tests/support/catch.hpp"

using namespace cohdiff;
using namespace cohdiff::category;

namespace spaces {

const Object n = naturals(Model::pcoh);
const Object series = lolli(bang(n), n);

Element at(std::uint64_t number) { return Element::atom(number); }

// The point [numerals] -> 0.
Element monomial(std::initializer_list<std::uint64_t> numerals) {
  Elements members;
  for (const std::uint64_t numeral : numerals) members.push_back(at(numeral));
  return Element::pair(Element::multiset(members), at(0));
}

// The norm, whose bounds must meet, and whose witness must reach it.
Rational exact_norm(const Object& space, const Vector& x) {
  const Norm found = norm(space, x, {.precision = 0});
  CHECK(found.lower == found.upper);
  CHECK(scalar_product(x, found.dual) == found.lower);
  return found.lower;
}

TEST_CASE("the norm of a ground vector is its mass, and that of a pair is the larger") {
  const Vector pair{{Element::tagged(0, at(3)), {1, 2}}, {Element::tagged(1, at(3)), {2, 3}}};
  CHECK(exact_norm(n, {{at(0), {1, 2}}, {at(7), {1, 3}}}) == Rational(5, 6));
  CHECK(exact_norm(n, {}) == 0);
  CHECK(exact_norm(S(n), pair) == Rational(7, 6));
  CHECK(exact_norm(with(n, n), pair) == Rational(2, 3));
}

TEST_CASE("a power series is a morphism up to the largest coefficient that the simplex allows") {
  CHECK(exact_norm(series, {{monomial({0, 1}), 4}}) == 1);
  CHECK(exact_norm(series, {{monomial({0, 1, 2}), 27}}) == 1);
  const Norm five = norm(series, {{monomial({0, 1}), 5}});
  CHECK(five.is_member() == false);
  CHECK(five.lower == Rational(5, 4));
  CHECK(five.arguments == std::vector<Vector>{{{at(0), {1, 2}}, {at(1), {1, 2}}}});
}

TEST_CASE("a maximum that is not isolated, or not at a peak of any term, is met exactly") {
  CHECK(exact_norm(series, {{monomial({0, 1}), 4}, {monomial({0, 2}), 4}, {monomial({0, 3}), 4}}) == 1);
  CHECK(exact_norm(series, {{monomial({0, 0}), 1}, {monomial({0, 1}), 2}, {monomial({1, 1}), 1}}) == 1);
  CHECK(exact_norm(series, {{monomial({0}), 1}, {monomial({0, 1}), 2}}) == Rational(9, 8));
}

TEST_CASE("an irrational norm is enclosed") {
  // x·y·(2x + y) on x + y = 1 is x - x³, whose maximum has the square 4/27.
  const Vector x{{monomial({0, 0, 1}), 2}, {monomial({0, 1, 1}), 1}};
  const Norm found = norm(series, x, {.precision = {1, 1'000'000'000'000}});
  CHECK(found.lower * found.lower < Rational(4, 27));
  CHECK(found.upper * found.upper > Rational(4, 27));
  CHECK(found.upper - found.lower <= Rational(1, 1'000'000'000'000));
  CHECK_FALSE(found.out_of_fuel);

  const Norm starved = norm(series, x, {.fuel = 0});
  CHECK(starved.out_of_fuel);
  CHECK(starved.lower <= found.lower);
  CHECK(starved.upper >= found.upper);
}

TEST_CASE("the structure maps are morphisms, and sums of them need not be") {
  const Object x = atoms(Model::pcoh, 2);
  const Window window{1, 3};
  const Morphism square = from_entries(bang(x), x, {{Element::multiset({at(0), at(1)}), at(0), 4}});
  for (const Morphism& f : {identity(x), dereliction(x), sigma(x), tau(x), flip(0, x), with_strength(0, x, x),
                            interval_diagonal(Model::pcoh), square, D(square)})
    CHECK(norm(f.on(window)).is_member() == true);
  CHECK(norm_of_sum(pi(0, x).on(window), pi(1, x).on(window)).is_member() == true);
  CHECK(norm_of_sum(with_projection(0, x, x).on(window), with_projection(1, x, x).on(window)).lower == 2);
  CHECK(norm_of_sum(n, {{at(42), 1}}, {{at(57), 1}}).is_member() == false);
}

TEST_CASE("a space that has no norm here is refused") {
  CHECK_THROWS_WITH(norm(lolli(bang(series), n), {}), mentions("ground and first-order spaces only"));
  CHECK_THROWS_WITH(norm(naturals(Model::rel), {}), mentions("has no norm"));
  CHECK_THROWS_WITH(norm(n, {{monomial({}), 1}}), mentions("is not in the web"));
  CHECK_THROWS_WITH(norm(n, {{at(0), -1}}), mentions("is negative"));
}

TEST_CASE("no point of a grid is above the upper bound of a random polynomial") {
  std::mt19937_64 random(1);
  for (int trial = 0; trial < 60; ++trial) {
    detail::SimplexPolynomial polynomial{{0, 0, 0, 1, 1}};
    polynomial.terms[{0, 1, 2, 3, 4}] = 1 + random() % 200;
    for (int k = 0; k < 5; ++k) {
      detail::SimplexPolynomial::Monomial variables(1 + random() % 4);
      for (std::uint32_t& variable : variables) variable = random() % 5;
      std::ranges::sort(variables);
      polynomial.terms[variables] += (1 + random() % 9) * variables.size() * variables.size();
    }
    const auto [lower, where, upper] = detail::maximise(
        polynomial,
        [](const Rational& low, const Rational& high) { return high - low <= Rational(1, 1'000'000); },
        [](std::uint64_t) { return true; });
    CAPTURE(trial);
    REQUIRE(polynomial.at(where) == lower);
    REQUIRE(where[0] + where[1] + where[2] <= 1);
    REQUIRE(where[3] + where[4] <= 1);
    REQUIRE(upper - lower <= Rational(1, 1'000'000));
    Rational on_grid;
    for (int a = 0; a <= 7; ++a)
      for (int b = 0; a + b <= 7; ++b)
        for (int c = 0; c <= 7; ++c)
          on_grid = std::max(on_grid, polynomial.at({{a, 7}, {b, 7}, {7 - a - b, 7}, {c, 7}, {7 - c, 7}}));
    REQUIRE(on_grid <= upper);

    // Subdivision must find the same maximum with no help from climbing.
    detail::Maximum unaided{0, std::vector<Rational>(5), 1'000'000};
    detail::subdivide(
        polynomial, unaided,
        [](const Rational& low, const Rational& high) { return high - low <= Rational(1, 1000); },
        [](std::uint64_t) { return true; });
    REQUIRE(unaided.upper >= lower);
    REQUIRE(unaided.lower + Rational(1, 1000) >= lower);
  }
}

}  // namespace spaces
