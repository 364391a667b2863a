#include <numeric>
#include <random>

#include "semantics/solver/arithmetic.hpp"
#include "tests/solver/systems.hpp"

namespace cohdiff::solver {
namespace {

class RandomSystems {
 public:
  explicit RandomSystems(unsigned seed) : engine_(seed) {}

  Unknown below(Unknown limit) { return static_cast<Unknown>(engine_() % limit); }

  // The coefficients of each equation sum to `mass`.
  System with_mass(const Rational& mass, Unknown degree) {
    System system;
    const Unknown size = 1 + below(6);
    for (Unknown i = 0; i < size; ++i) {
      Polynomial polynomial(1 + below(4));
      Rational total;
      for (Monomial& monomial : polynomial) {
        total += monomial.coefficient = 1 + below(5);
        for (Unknown left = below(degree + 1); left > 0; --left) monomial.factors.push_back(below(size));
      }
      for (Monomial& monomial : polynomial) monomial.coefficient *= mass / total;
      system.define(std::move(polynomial));
    }
    return system;
  }

 private:
  std::mt19937 engine_;
};

Rational value_at(const Polynomial& polynomial, const Vector& point) {
  Rational sum;
  for (const Monomial& monomial : polynomial) {
    Rational product = monomial.coefficient;
    for (const Unknown factor : monomial.factors) product *= point[factor];
    sum += product;
  }
  return sum;
}

// Kleene iteration from 0 rounded down (side -1), or from 1 rounded up (side 1), cut off at 1000.
Vector iterated(const System& system, int side) {
  const Rational scale = -side * power_of_two(60);
  Vector point(system.equations.size(), side > 0 ? 1 : 0);
  for (int round = 0; round < 60; ++round)
    for (std::size_t i = 0; i < point.size(); ++i)
      point[i] = std::min<Rational>(1000, floor_of(value_at(system.equations[i], point) * scale) / scale);
  return point;
}

std::vector<Bounds> solve_first(const System& system, std::size_t count) {
  std::vector<Unknown> wanted(count);
  std::iota(wanted.begin(), wanted.end(), 0);
  Fuel fuel(usual_fuel);
  return solve(system, wanted, decimals(12), fuel);
}

}  // namespace

TEST_CASE("contracting systems are enclosed between Kleene iterates from both sides") {
  RandomSystems random(1);
  int exact = 0;
  int enclosed = 0;
  for (int trial = 0; trial < 200; ++trial) {
    CAPTURE(trial);
    const System system = random.with_mass(ratio(1, 2), 1 + random.below(3));
    const Vector low = iterated(system, -1);
    const Vector high = iterated(system, 1);
    const auto answers = solve_first(trial % 2 ? system : with_auxiliaries(system), low.size());
    for (std::size_t i = 0; i < low.size(); ++i) {
      REQUIRE(answers[i].within(decimals(12)));
      CHECK(answers[i].lower <= high[i]);
      CHECK(answers[i].upper >= low[i]);
      if (low[i] > 0) ++(answers[i].exact() ? exact : enclosed);
    }
  }
  CHECK(exact > 100);
  CHECK(enclosed > 100);
}

TEST_CASE("stochastic and expanding systems agree with Kleene iteration, with or without auxiliaries") {
  RandomSystems random(2);
  int bounded = 0;
  int unbounded = 0;
  for (int trial = 0; trial < 200; ++trial) {
    CAPTURE(trial);
    const bool stochastic = trial % 2 == 0;
    const System system = random.with_mass(stochastic ? 1 : ratio(5, 4), 1 + random.below(3));
    const Vector low = iterated(system, -1);
    const auto answers = solve_first(system, low.size());
    const auto others = solve_first(with_auxiliaries(system), low.size());
    for (std::size_t i = 0; i < low.size(); ++i) {
      CHECK((answers[i] == exactly(0)) == (low[i] == 0));
      REQUIRE(answers[i].upper.has_value() == others[i].upper.has_value());
      if (stochastic) REQUIRE(answers[i].within(decimals(12)));
      if (low[i] > 0) ++(answers[i].upper ? bounded : unbounded);
      if (!answers[i].upper) continue;
      CHECK(answers[i].upper >= std::max(low[i], others[i].lower));
      CHECK(others[i].upper >= std::max(low[i], answers[i].lower));
    }
  }
  CHECK(bounded > 200);
  CHECK(unbounded > 50);
}

TEST_CASE("quadratic equations have their lesser root, if they have one") {
  RandomSystems random(3);
  for (int trial = 0; trial < 300; ++trial) {
    const Rational constant = ratio(1 + random.below(12), 12);
    const Rational weight = ratio(1 + random.below(12), 12);
    CAPTURE(constant, weight);
    System system;
    const Bounds bounds = solve_for(system, branching(system, {constant, {}}, weight), 40);
    const Rational vertex = 1 / (2 * weight);
    const Rational square = vertex * vertex - constant / weight;
    if (square < 0) {
      CHECK_FALSE(bounds.upper.has_value());
      continue;
    }
    CHECK(encloses_root(bounds, vertex, square));
    CHECK(bounds.within(decimals(40)));
    const Rational root(sqrt(numerator(square)), sqrt(denominator(square)));
    CHECK(bounds.exact() == (root * root == square));
  }
}

TEST_CASE("rounding lands on the requested side, in a short number") {
  RandomSystems random(4);
  Fuel fuel;
  Arithmetic arithmetic(fuel);
  for (int trial = 0; trial < 200; ++trial) {
    const Rational a = raised(ratio(1 + random.below(99), 1 + random.below(99)), 150);
    const Rational b = raised(ratio(1 + random.below(99), 1 + random.below(99)), 150);
    const Rational low = arithmetic.subtract(a, b, Rounding::down);
    const Rational high = arithmetic.subtract(a, b, Rounding::up);
    CHECK(low <= a - b);
    CHECK(high >= a - b);
    CHECK(high - low <= abs(a - b) * power_of_two(-2 * arithmetic.accuracy()));
    CHECK(length(low) <= 6 * arithmetic.accuracy() + std::abs(magnitude(low)));
  }
}

}  // namespace cohdiff::solver
