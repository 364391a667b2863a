#include "semantics/checker/checks/certificate.hpp"
#include "semantics/machines/distribution.hpp"
#include "tests/support/terms.hpp"

using namespace cohdiff;
using namespace cohdiff::testing;

namespace {

Bounds exactly(const Rational& number) { return {number, number}; }

std::string branching(const std::string& p) {
  return "fix \\t:nat. ifz coin(" + p + ") then 0 else let a = t in t";
}

detail::Certification certified(const solver::System& system, const std::vector<Bounds>& claimed) {
  Fuel fuel;
  return detail::certify(system, claimed, fuel);
}

// x = a + b x^2
solver::System quadratic(const Rational& a, const Rational& b) { return {{{{a, {}}, {b, {0, 0}}}}}; }

}  // namespace

TEST_CASE("the machine's distribution is solved where sequences of coins have no end") {
  const auto [text, leaf, probability] = GENERATE(table<std::string, std::string, Rational>({
      {"fix \\r:nat. let a = coin(1/3) in let b = coin(1/3) in ifz a then (ifz b then r else 0) else (ifz b "
       "then 1 else r)",
       "1",
       {1, 2}},
      {branching("1/10"), "0", {1, 9}},
      {branching("1/2"), "0", 1},
      {branching("4999999/10000000"), "0", {4999999, 5000001}},
      {"ifz (fix \\n:nat. ifz coin(1/2) then 0 else succ n) then 0 else 1", "1", {1, 2}},
      {"D (\\x:nat. fix \\r:nat. ifz coin(1/4) then x else ifz coin(1/2) then r else 7) (inj1 3)",
       "1:3",
       {2, 5}},
      {"(fix \\f:nat -> nat. \\k:nat. ifz coin(1/4) then k else f (f k)) 0", "0", {1, 3}},
      {"(fix \\f:nat -> nat. \\k:nat. ifz coin(1/4) then succ k else f k) (fix \\r:nat. ifz coin(1/2) then r "
       "else 2)",
       "3", 1},
      {"ifz coin(1/3) then loop else 5", "5", {2, 3}},
      {repeated("let a = coin(1/2) in ", 60) + "a", "0", {1, 2}},
  }));
  CAPTURE(text);
  const RunDistribution found = run_distribution(term(text), {.fuel = 1'000'000});
  CHECK(found.width() == 0);
  CHECK(found.values.at(parse_point(leaf)) == exactly(probability));
}

TEST_CASE("the expected steps are those that the machine counts") {
  // One round is fix, beta, ifz, coin and the return: 5 steps, and one more for each succ on the way in and
  // out.
  const RunOptions options{.machine = Machine::det, .fuel = 1'000'000};
  CHECK(run_distribution(term("fix \\r:nat. ifz coin(1/3) then 0 else r"), options).steps == exactly(15));
  CHECK(run_distribution(term("ifz coin(1/3) then succ 0 else 1"), options).steps == exactly({11, 3}));
  CHECK(!run_distribution(term(branching("1/2")), options).steps.value().upper);
  CHECK(!run_distribution(term("loop"), options).steps);

  const RunDistribution geometric =
      run_distribution(term("fix \\n:nat. ifz coin(1/2) then 0 else succ n"), options);
  CHECK(geometric.steps == exactly(12));
  CHECK(geometric.width() > 0);
  CHECK(!geometric.out_of_fuel);
  CHECK(geometric.values.at(parse_point("9")).lower == Rational(1, 1024));
}

TEST_CASE("states that never repeat leave bounds, and say so") {
  const RunDistribution found = run_distribution(
      term("ifz coin(1/4) then (fix \\f:nat -> nat. \\x:nat. ifz x then 0 else f (succ x)) 1 else 1"),
      {.fuel = 100'000});
  CHECK(found.out_of_fuel);
  CHECK(found.unexplored == Rational(1, 4));
  CHECK(found.values.at(parse_point("1")) == Bounds{{3, 4}, 1});
  CHECK(found.fuel_used <= 100'000);
}

TEST_CASE("a plain loop stops at once, unless fuel is given, and counts as no value") {
  const Machine machine = GENERATE(Machine::env, Machine::det, Machine::multiset);
  CHECK(run(term("loop"), {machine}).loops);
  CHECK_FALSE(run(term("loop"), {.machine = machine, .fuel = 9000}).loops);
  CHECK(run_distribution(term("ifz coin(1/4) then up 0 else 1"), {machine}).width() == 0);
}

TEST_CASE("a certificate takes the least fixed point and no other") {
  const Rational p(4999999, 10000000);
  CHECK(certified(quadratic(p, 1 - p), {exactly(p / (1 - p))}).verified == 1);
  CHECK(certified(quadratic({1, 2}, {1, 2}), {exactly(1)}).verified == 1);
  CHECK_THAT(certified(quadratic(p, 1 - p), {exactly(1)}).rejection.value().expected, mentions("least"));
  CHECK_THAT(certified(quadratic(p, 1 - p), {exactly({1, 2})}).rejection.value().expected,
             mentions("F gives"));
  CHECK(certified(quadratic(0, 1), {exactly(1)}).rejection.value().expected == "0");
  CHECK(certified(quadratic(p, p), {exactly(0)}).rejection.value().expected == "more than 0");

  // Each of the two is critical alone, so together they are past it.
  const solver::System pair{
      {{{{1, 4}, {}}, {{1, 2}, {0, 0}}, {{1, 4}, {1}}}, {{{1, 4}, {}}, {{1, 2}, {1, 1}}, {{1, 4}, {0}}}}};
  CHECK(certified(pair, {exactly({1, 2}), exactly({1, 2})}).verified == 2);
  CHECK_THAT(certified(pair, {exactly(1), exactly(1)}).rejection.value().expected, mentions("least"));
}

TEST_CASE("a certificate confirms an enclosure of an irrational solution, or refutes it") {
  const solver::System system = quadratic({1, 4}, {1, 2});  // 1 - sqrt(1/2) = 0.29289321...
  const auto between = [&](int lower, int upper) {
    return certified(system, {{{lower, 100'000'000}, Rational(upper, 100'000'000)}});
  };
  CHECK(between(29289321, 29289322).verified == 1);
  CHECK(between(29289321, 29289322).tolerance < Rational(1, 1'000'000'000'000'000));
  CHECK(between(29289322, 29289323).rejection);
  CHECK(between(29289320, 29289321).rejection);
  CHECK(between(170710678, 170710679).verified == 0);  // the other root
}
