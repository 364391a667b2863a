// Lumping and thinning keep the least solution at the wanted unknowns.
#include "semantics/solver/reduction.hpp"

#include <numeric>

#include "semantics/support/random.hpp"
#include "tests/solver/systems.hpp"

using namespace cohdiff;
using namespace cohdiff::solver;

namespace {

std::size_t monomials_in(const System& system) {
  std::size_t count = 0;
  for (const Polynomial& polynomial : system.equations)
    count += polynomial.size() > 1 ? polynomial.size() : 0;
  return count;
}

// Each of a few kinds has several copies, whose equations pick copies at random. It may be infinite.
System copies_of_a_system(detail::Random& random, bool is_linear) {
  const Unknown kinds = 2 + random.below(4);
  const Unknown copies = 1 + random.below(5);
  System system{{std::size_t{kinds} * copies, Polynomial()}};
  for (Unknown kind = 0; kind < kinds; ++kind)
    for (std::uint64_t terms = 1 + random.below(4); terms > 0; --terms) {
      const Rational coefficient = ratio(1, 2 + static_cast<long>(random.below(6)));
      std::vector<Unknown> factors(random.below(is_linear ? 2 : 3));
      for (Unknown& factor : factors) factor = random.below(kinds);
      for (Unknown copy = 0; copy < copies; ++copy)
        for (Unknown& factor :
             system.equations[kind + copy * kinds].emplace_back(Monomial{coefficient, factors}).factors)
          factor += kinds * random.below(copies);
    }
  if (random.one_in(2)) system.equations[random.below(system.equations.size())].push_back({ratio(1, 50), {}});
  return system;
}

}  // namespace

TEST_CASE("a reduced system has the same solution, whichever unknowns are its states") {
  detail::Random random(5);
  int reduced = 0;
  for (int trial = 0; trial < 400; ++trial) {
    const System whole = copies_of_a_system(random, trial % 2 == 0);
    Question question{whole, {0, 1}};
    std::vector<Unknown> states;
    for (Unknown x = 0; x < whole.equations.size(); ++x)
      if (!random.one_in(8)) states.push_back(x);
    Fuel fuel(usual_fuel);
    Arithmetic arithmetic(fuel);
    if (trial % 3 > 0) question = lumped(whole, question.wanted, states, arithmetic);
    if (trial % 3 < 2) thin(question, arithmetic);
    reduced += monomials_in(question.system) < monomials_in(whole) ? 1 : 0;
    for (const Unknown x : {0, 1}) {
      const Bounds before = solve_for(whole, x);
      const Bounds after = solve_for(question.system, question.wanted[x]);
      CAPTURE(trial, x);
      REQUIRE(before.upper.has_value() == after.upper.has_value());
      CHECK((!before.upper || (before.lower <= *after.upper && after.lower <= *before.upper)));
    }
  }
  CHECK(reduced > 200);
}

TEST_CASE("unknowns that are used alike are lumped, although they differ") {
  Question question{{{41, Polynomial()}}, {0}};
  for (Unknown x = 1; x <= 40; ++x) {
    question.system.equations[x] = {{ratio(x, 1000), {}}, {ratio(1, 4), {x % 40 + 1}}, {ratio(1, 4), {x}}};
    question.system.equations[0].push_back({1, {x}});
  }
  std::vector<Unknown> states(41);
  std::iota(states.begin(), states.end(), 0);
  Fuel fuel(usual_fuel);
  Arithmetic arithmetic(fuel);
  question = lumped(question.system, question.wanted, states, arithmetic);
  CHECK(solve_for(question.system, question.wanted[0]) == exactly(ratio(41, 25)));
  CHECK(monomials_in(question.system) < 50);
}

TEST_CASE("a path is thinned to its ends") {
  Question question{ruin(1000, ratio(1, 2)), {300}};
  Fuel fuel(usual_fuel);
  Arithmetic arithmetic(fuel);
  thin(question, arithmetic);
  CHECK(monomials_in(question.system) < 10);
  CHECK(solve_for(question.system, 300) == exactly(ratio(3, 10)));
}
