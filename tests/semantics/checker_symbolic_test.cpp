// Asserts on symbolic probabilities.
#include <fmt/format.h>

#include "semantics/checker/check.hpp"
#include "semantics/support/random.hpp"
#include "syntax/parameters.hpp"
#include "tests/support/terms.hpp"

using namespace cohdiff;
using namespace cohdiff::testing;

namespace checker_symbolic {

Assertion asserted(const std::string& claim) {
  return parse_program(R"(
    var p : prob  var q : prob  var r : prob  var s : prob  var t : prob  var f : nat -> nat
    def rec retry = ifz coin(p) then 0 else retry
    def rec retry_twice = ifz coin(p) then 0 else ifz coin(p) then 0 else retry_twice
    def rec stalling = ifz coin((2*p - 1)**2) then 0 else stalling
    def rec tree = ifz coin(p) then 0 else let a = tree in tree
    def rec mirrored = ifz coin(1 - p) then (let a = mirrored in mirrored) else 0
    assert )" + claim)
      .assertions()[0];
}

Bounds coefficient(const Term& side, const ParameterValues& values, const Point& point) {
  return denote(with_parameters(side, values)).at(point);
}

TEST_CASE("a false claim fails, with values that show it") {
  const std::string claim = GENERATE(
      "choose(p: 0) <= choose(0.95: 0)", "choose(1e-9: 0) <= choose(p: 0)",
      "choose(p*(1 - p): 0) <= choose(0.2499999: 0)",
      "coin(1/2 + (p - 1/3)*(p - 5/7)*(p - 1/17)*(p - 12/13)/2) = coin(1/2)",
      "choose(p/8: 0, q/8: 1, r/8: 2, s/8: 3, t/8: 4) = choose(t/8: 0, q/8: 1, r/8: 2, s/8: 3, p/8: 4)",
      "ifz coin(p*q*r*s) then tree else coin(t) = ifz coin(t*q*r*s) then tree else coin(p)",
      "coin(100*p - 98) = coin(1/2)", "f choose(p: 0) <= f choose(0.95: 0)",
      "ifz retry then choose(p: 0) else 1 <= choose(0.99: 0)");
  CAPTURE(claim);
  const Assertion assertion = asserted(claim);
  const CheckResult result = check(assertion);
  REQUIRE(result.verdict == Verdict::fail);
  const Comparison& found = result.comparison.value();
  const Bounds left = coefficient(assertion.left, found.samples.at(0), found.point.value());
  const Bounds right = coefficient(assertion.right, found.samples.at(0), found.point.value());
  CHECK(std::tie(left, right) == std::tie(found.left, found.right));
  CHECK((left.lower > right.upper.value() || (!assertion.is_order && right.lower > left.upper.value())));
}

TEST_CASE("a pass says for which values it holds, and everywhere means all of them") {
  const auto [claim, everywhere, values] = GENERATE(table<std::string, bool, std::string>({
      {"ifz coin(p) then coin(q) else 1 = coin(p*q)", true, "for every value of p, q"},
      {"choose(p*p*(1 - p): 0) <= choose(4/27: 0)", true, "for every value of p"},
      {"choose(p*q: 0) <= choose((p*p + q*q)/2: 0)", true, "for every value of p, q"},
      {"add coin(p) coin(q) = add coin(q) coin(p)", true, "for every value of p, q"},
      {"retry = retry_twice", true, "for every value of p"},
      {"retry <= 0", true, "for every value of p"},
      {"(\\g:nat -> nat. g coin(p)) f = f coin(p)", true, "for every value of p"},
      {"f (ifz coin(p) then coin(q) else 1) = f coin(p*q)", true, "for every value of p, q, proved"},
      {"f choose(p*p: 0) <= f choose(p: 0)", true, "for every value of p, proved"},
      {"\\x. add x coin(p) = \\x. add coin(p) x", false, "strictly between 0 and 1; not proved"},
      {"ifz f choose(p*p: 0) then f choose(p*p: 1) else 0 <= ifz f choose(p: 0) then f choose(p: 1) else 0",
       false, "for every value of p; not proved, since their series are not in that order"},
      {"retry = 0", false, "strictly between 0 and 1"},
      {"ifz coin(p*(1 - p)) then stalling else 0 = 0", false, "strictly between 0 and 1"},
      {"choose(p: 0, q: 0) <= 0", false, "strictly between 0 and 1"},
      {"tree = mirrored", true, "for every value of p"},
      {"tree = ifz tree then 0 else 1", false, "tried only with p = 1/3"},
  }));
  CAPTURE(claim);
  const CheckResult result = check(asserted(claim), {.fuel = 500'000});
  CHECK(result.verdict == Verdict::pass);
  CHECK(result.comparison.value().everywhere == everywhere);
  CHECK_THAT(result.detail, mentions(values));
}

TEST_CASE("samples decide no order") {
  const std::string claim = GENERATE("tree <= 0", "choose(p*q*r: 0) <= choose((p**3 + q**3 + r**3)/3: 0)");
  const CheckResult result = check(asserted(claim), {.fuel = 500'000});
  CHECK(result.verdict == Verdict::inconclusive);
  CHECK_THAT(result.detail, mentions("not decided for all values"));
}

TEST_CASE("an order between random polynomials is the one that a grid shows") {
  detail::Random random(18);
  const auto weight = [&] {
    std::string product = fmt::format("{}/12", 1 + random.below(6));
    for (unsigned left = random.below(4); left > 0; --left)
      product += std::array{"*p", "*q", "*(1 - p)", "*(1 - q)", "*(3*p - 1)**2/4"}[random.below(5)];
    return product;
  };
  std::map<Verdict, int> counts;
  for (int trial = 0; trial < 150; ++trial) {
    const std::array weights{weight(), weight(), weight()};  // arguments are evaluated in no fixed order
    const std::string claim =
        fmt::format("choose({}: 0) <= choose({} + {}: 0)", weights[0], weights[1], weights[2]);
    CAPTURE(claim);
    const Assertion assertion = asserted(claim);
    const Verdict verdict = check(assertion, {.fuel = 300'000}).verdict;
    ++counts[verdict];
    bool is_broken = false;
    for (const char* p : {"0", "1/100", "1/3", "1/2", "99/100", "1"})
      for (const char* q : {"0", "1/100", "1/2", "99/100", "1"}) {
        const auto at = [&](const Term& side) {
          return coefficient(side, {{"p", p}, {"q", q}}, parse_point("0")).lower;
        };
        is_broken = is_broken || at(assertion.left) > at(assertion.right);
      }
    if (is_broken)
      CHECK((verdict == Verdict::inconclusive ? check(assertion).verdict : verdict) == Verdict::fail);
  }
  CHECK(counts[Verdict::pass] > 20);
  CHECK(counts[Verdict::fail] > 20);
}

}  // namespace checker_symbolic
