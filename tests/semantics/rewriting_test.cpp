#include <set>

#include "semantics/checker/generator/generator.hpp"

#include "semantics/rewriting/reduction.hpp"
#include "tests/support/terms.hpp"

using namespace cohdiff;
using namespace cohdiff::testing;

namespace {

std::string spelled_out(const TermMultiset& terms) {
  return to_string(terms, [](const Term& summand) { return to_string(summand); });
}

std::multimap<std::string, std::string> reducts_of(const Term& source) {
  std::multimap<std::string, std::string> found;
  Fuel fuel;
  for_each_reduct(source, fuel, [&](Rule rule, const TermMultiset& to) {
    found.emplace(to_string(rule), spelled_out(to));
  });
  return found;
}

Reduction reduced(const std::string& text, std::uint64_t limit = 10'000'000) {
  Fuel fuel(limit);
  return reduce(term(text), fuel);
}

}  // namespace

TEST_CASE("each of the 34 rules rewrites as the paper says") {
  const std::string scope = R"(\n:nat. \p:D nat. \q:D^2 nat. \r:D^4 nat. \f:nat -> D nat. )";
  const std::vector<std::array<std::string, 3>> cases{
      {"beta", "(\\x:nat. succ x) n", "succ n"},
      {"D-beta", "D (\\x:nat. succ x)", "\\x:D nat. succ^1 x"},
      {"fix", "fix (proj0 f)", "proj0 f (fix (proj0 f))"},
      {"succ", "succ 1", "2"},
      {"pred-zero", "pred 0", "0"},
      {"pred-succ", "pred 2", "1"},
      {"ifz-zero", "ifz 0 then 1 else 2", "1"},
      {"ifz-succ", "ifz 3 then 1 else 2", "2"},
      {"let", "let x = 3 in f x", "f 3"},
      {"lin-zero", "inj0 zero[nat]", "zero[D nat]"},
      {"lin-sum", "succ (proj0 p + proj1 p)", "succ (proj0 p) + succ (proj1 p)"},
      {"proj-succ-above", "proj1 (succ^1 p)", "succ (proj1 p)"},
      {"proj-pred-above", "proj1^1 (pred^2 q)", "pred^1 (proj1^1 q)"},
      {"proj-ifz-above", "proj1 (ifz^1 p then 1 else 2)", "ifz proj1 p then 1 else 2"},
      {"proj-let-above", "proj1 (let^1 x = p in x)", "let x = proj1 p in x"},
      {"proj-theta-above", "proj1 (theta^1 r)", "theta (proj1 r)"},
      {"proj-flip-above", "proj1 (flip1^1 r)", "flip1 (proj1 r)"},
      {"proj-inj-above", "proj1 (inj0^1 p)", "inj0 (proj1 p)"},
      {"proj-proj-above", "proj1 (proj0^1 q)", "proj0 (proj1 q)"},
      {"proj-ifz-below", "proj1^1 (ifz^1 p then p else p)", "ifz^1 p then proj1 p else proj1 p"},
      {"proj-let-below", "proj1^2 (let^1 x = p in q)", "let^1 x = p in proj1^1 q"},
      {"proj-theta-below", "proj1^1 (theta r)", "theta (proj1^2 r)"},
      {"proj-flip-below", "proj1^3 (flip1 r)", "flip1 (proj1^3 r)"},
      {"proj-inj-below", "proj1^1 (inj0 p)", "inj0 (proj1 p)"},
      {"proj-proj-below", "proj1 (proj0 q)", "proj0 (proj1^1 q)"},
      {"proj-lam", "proj1 (\\x:nat. p)", "\\x:nat. proj1 p"},
      {"proj-app", "proj1 (f n)", "proj1 f n"},
      {"proj-D", "proj1^1 (D f)", "D (proj1 f)"},
      {"D-proj", "D (proj1 f)", "proj1^1 (D f)"},
      {"proj0-theta", "proj0 (theta q)", "proj0 (proj0 q)"},
      {"proj1-theta", "proj1 (theta q)", "proj1 (proj0 q) + proj0 (proj1 q)"},
      {"proj-inj-same", "proj1 (inj1 n)", "n"},
      {"proj-inj-other", "proj1 (inj0 n)", "zero[nat]"},
      {"proj-flip", "proj0 (proj0 (proj1 (flip1 r)))", "proj1 (proj0 (proj0 r))"},
  };
  REQUIRE(cases.size() == paper_rule_count);
  for (std::size_t i = 0; i < cases.size(); ++i) {
    const auto& [name, from, to] = cases[i];
    CAPTURE(name);
    CHECK(to_string(static_cast<Rule>(i)) == name);
    const auto found = reducts_of(term(scope + from));
    REQUIRE(found.count(name) == 1);
    CHECK(term(found.find(name)->second) == term(scope + to));
  }
}

TEST_CASE("reduction enters a sum only at the top") {
  using Found = std::multimap<std::string, std::string>;
  CHECK(reducts_of(term("\\f:nat -> nat. f (proj0 (inj1 3) + proj1 (inj1 3))")).empty());
  CHECK(reducts_of(term("proj0 (inj1 3) + proj1 (inj1 3)")) ==
        Found{{"proj-inj-other", "proj1 (inj1 3)"}, {"proj-inj-same", "proj0 (inj1 3) + 3"}});
}

TEST_CASE("a coin is tossed only in head position") {
  using Found = std::multimap<std::string, std::string>;
  CHECK(reducts_of(term("succ coin(1/3)")) == Found{{"coin", "1/3 * succ 0 + 2/3 * succ 1"}});
  CHECK(reducts_of(term("\\f:nat -> nat. f coin(1/3)")).empty());
  CHECK(spelled_out(reduced("xor coin(1/3)").last) == "5/9 * 0 + 4/9 * 1");
}

TEST_CASE("the strategy reaches values in spite of the looping rules") {
  const auto [text, value] = GENERATE(table<std::string, std::string>({
      {"fact 3", "6"},
      {"(\\x:nat. 7) loop", "7"},
      {"lin (\\x:nat. add x 1) 1", "2"},
      {"lin xor 0", "zero[nat]"},
      {"proj0 (proj1 (D (inj0 xor) (inj1 1))) ", "zero[nat]"},
      {"proj1 (proj0 (D (inj1 xor) (inj0 1)))", "0"},
      {"proj0 (proj1^1 (proj1^1 (flip1 (inj1 (inj1 (inj0 7))))))", "7"},
  }));
  const Reduction reduction = reduced(text);
  CHECK(reduction.end == ReductionEnd::finished);
  CHECK(spelled_out(reduction.last) == value);
}

TEST_CASE("an endless summand does not starve the one with a value") {
  const Reduction reduction = reduced("ifz coin(1/2) then up 0 else succ (succ 3)", 2000);
  CHECK(reduction.end == ReductionEnd::out_of_fuel);
  CHECK(reduction.last.summands.back() == Summand{Rational(1, 2), term("5")});
}

TEST_CASE("the strategy tells a loop from running out of fuel") {
  CHECK(reduced("loop").end == ReductionEnd::loops);
  CHECK(reduced("up 0", 10'000).end == ReductionEnd::out_of_fuel);
  CHECK(reduced("fact").end == ReductionEnd::finished);
}

TEST_CASE("generated terms and their reducts read back") {
  std::set<Kind> kinds;
  for (std::uint64_t i = 0; i < 300; ++i) {
    const Term generated = random_term(11, i);
    REQUIRE(parse_term(to_string(generated)) == generated);
    CHECK(generated.type().order() <= 3);
    for (int k = 0; k <= static_cast<int>(Kind::coin); ++k)
      if (generated.contains(static_cast<Kind>(k))) kinds.insert(static_cast<Kind>(k));
    Fuel fuel;
    for_each_reduct(generated, fuel, [](Rule, const TermMultiset& to) {
      for (const Summand& summand : to.summands) REQUIRE(parse_term(to_string(summand.term)) == summand.term);
    });
  }
  CHECK(kinds.size() == 17);
}
