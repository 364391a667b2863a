// Series and proofs.
#include "semantics/export/series.hpp"

#include "semantics/checker/check.hpp"
#include "semantics/checker/generator/generator.hpp"
#include "semantics/checker/generator/twins.hpp"
#include "semantics/checker/rule_laws.hpp"
#include "semantics/series/prover.hpp"
#include "syntax/typing.hpp"
#include "tests/support/terms.hpp"

using namespace cohdiff;
using namespace cohdiff::testing;

namespace series_test {

using detail::series::ProofAttempt;
using detail::series::Relation;

Program with_variables(const std::string& items) {
  return parse_program(R"(
    var f : nat -> nat  var g : nat -> nat  var h : nat -> nat -> nat  var k : nat -> nat -> nat
    var x : nat  var y : nat  var u : D nat  var w : D^2 nat  var p : prob  var q : prob
    var F : (nat -> nat) -> nat -> nat  var G : (nat -> nat) -> nat -> nat  var K : (nat -> nat) -> nat
    def rec first = h first second
    def rec second = k first second
    def rec y0 r = r (y0 r)
    def rec iterate r !n a = ifz n then a else r (iterate r (pred n) a)
    def late a = ifz x then y else succ a
    )" + items);
}

ProofAttempt attempt_at(const std::string& claim, std::uint64_t budget = 1'000'000) {
  const Assertion assertion = with_variables("assert " + claim).assertions()[0];
  Fuel fuel(budget);
  return prove(assertion.left, assertion.right, assertion.is_order ? Relation::below : Relation::equal, fuel);
}

PowerSeries series_of(const std::string& text, const std::string& before = "") {
  const Definition main = with_variables(before + " def main = " + text).at("main");
  return power_series(main.term, main.context);
}

TEST_CASE("a series reads like mathematics") {
  const auto [text, shown] = GENERATE(table<std::string, std::string>({
      {R"(D (\a. f (g a)))", "λa. ι₀ f(g(a₀)) + ι₁ f′(g(a₀))·g′(a₀)·a₁"},
      {R"(D (\a. h a a) u)", "ι₀ h(u₀, u₀) + ι₁ ∂₁h(u₀, u₀)·u₁ + ι₁ ∂₂h(u₀, u₀)·u₁"},
      {"proj1 (proj1 (D (D f) w))", "f′′(w₀₀)·(w₁₀, w₀₁) + f′(w₀₀)·w₁₁"},
      {"pred (succ x)", "x"},
      {"succ (succ (pred x))", "Σ(n) x[n] ⟨(n ∸ 1) + 2⟩"},
      {"ifz x then (ifz x then 0 else 1) else ifz x then 1 else zero",
       "x[0]² ⟨0⟩ + Σ(n ≥ 1) 2 x[0] x[n] ⟨1⟩"},
      {"let a = x in f (ifz a then 5 else y)", "Σ(n) x[n] f([n = 0] ⟨5⟩ + [n ≥ 1] y)"},
      {"let a = x in ifz a then f (ifz a then 5 else y) else pred a", "x[0] f(⟨5⟩) + Σ(n ≥ 1) x[n] ⟨n − 1⟩"},
      {R"(lin K (\a. f (succ a)))", "K′(0)·(λa. f(Σ(n) a[n] ⟨n + 1⟩))"},
      {"choose(p: x, 1 - p: 2)", "p x + (1 - p) ⟨2⟩"},
      {"mul 3 4", "⟨12⟩"},
      {"fix (\\a:nat. a)", "0"},
      {R"(\x. K (\x. h x y))", "λx. K(λx2. h(x2, y))"},
      {"fix f", "R\nwhere\n  R = f(R)"},
      {R"(\a. fix (h a))", "λa. R(a)\nwhere\n  R(a) = h(a, R(a))"},
  }));
  CHECK(series_of(text).text == shown);
  CHECK(series_of(text).is_recursive == (shown.find("where") != std::string::npos));
}

TEST_CASE("a name is not mistaken for a component, a derivative or a named series") {
  CHECK(series_of("h u₀ (proj0 u)", "var u₀ : nat").text == "h((u₀), u₀)");
  CHECK(series_of("lin f' x", "var f' : nat -> nat").latex == R"((\mathit{f'})'(0) \cdot x)");
  CHECK(series_of("fix R", "var R : nat -> nat").text == "S\nwhere\n  S = R(S)");
}

TEST_CASE("a series that is too large is refused") {
  CHECK_THROWS_WITH(power_series(term("D^40 xor"), {}, 100'000), mentions("raise --fuel"));
}

TEST_CASE("laws are proved") {
  const auto [claim, proof] = GENERATE(table<std::string, Proof>({
      {R"(D^2 (\a. K (F a)) = \a. D^2 K (D^2 F a))", Proof::series},
      {R"(lin (\a. lin (\b. h a b) y) x = lin (\b. lin (\a. h a b) x) y)", Proof::series},
      {R"(lin K id = choose(1/2: lin K id, 1/2: lin K (\!b. ifz b then 0 else b)))", Proof::series},
      {R"(lin K (\a. let b = a in ifz b then f b else zero) = let c = f 0 in lin K (\a. ifz a then c else zero))",
       Proof::series},
      {"let a = x in let b = x in h a b = let b = x in let a = x in h a b", Proof::series},
      {"let a = x in f (ifz a then 0 else 1) = ifz x then f 0 else f 1", Proof::series},
      {"lt x 5 = le x 4", Proof::bisimulation},
      {"D (iterate f 2) u = D f (D f u)", Proof::series},
      {"choose(p * q: x) <= choose(p: x, 1 - p: y)", Proof::series},
      {"add (pred (succ x)) y = add x y", Proof::congruence},
      {"K (\\a. ifz a then a else zero) <= K (\\a. ifz a then a else y)", Proof::congruence},
      {"fix (\\a. late (late (f a))) = late (late (f (fix (\\a. late (late (f a))))))", Proof::bisimulation},
      {"first = fix (\\a. h a (fix (\\b. k a b)))", Proof::bisimulation},
      {"fix (\\a. F (G a)) = F (fix (\\a. G (F a)))", Proof::bisimulation},
      {"fix (\\a. f (f (f a))) = f (fix (\\a. f (f a)))", Proof::bisimulation},
      {"y0 (\\a. f (g a)) = f (y0 (\\a. g (f a)))", Proof::bisimulation},
      {"fix (D f) = inj0 (fix f)", Proof::bisimulation},
      {"fix (\\r. ifz x then y else r) = fix (\\r. ifz x then y else ifz x then y else r)",
       Proof::bisimulation},
  }));
  CAPTURE(claim);
  CHECK(attempt_at(claim).proof == proof);
}

TEST_CASE("their false twins are not") {
  using enum ProofAttempt::Obstacle;
  const auto [claim, obstacle] = GENERATE(table<std::string, ProofAttempt::Obstacle>({
      {R"(lin K (\a. h a x) = let b = x in lin K (\a. h a b))", series_differ},
      {R"(lin K (\a. let b = a in h b b) = lin K (\a. h a a))", series_differ},
      {R"(lin (\a. h a y) x = lin (\b. h y b) x)", series_differ},
      {R"(K (\a. K (\b. h a b)) = K (\a. K (\b. h b a)))", series_differ},
      {"let a = x in let b = x in h a b = let a = x in let b = x in h a a", series_differ},
      {"let a = x in ifz pred (pred a) then a else 0 = x", series_differ},
      {"let a = x in f (succ (pred a)) = let a = x in f a", series_differ},
      {"coin(p) = coin(q)", series_differ},
      {"choose(p: x) <= choose(p * q: x)", series_differ},
      {"x <= zero", series_differ},
      {"first = second", recursion},
      {"fix f = f (f (f (f (f (f zero)))))", recursion},
      {"fix (\\r. ifz x then y else r) = ifz x then y else y", recursion},
      {"fix (\\r. choose(p: 0, 1 - p: r)) = 0", recursion},
      {"K (\\a. fix (\\r b. h a (r b)) a) = K (fix (\\r b. h x (r b)))", recursion},
      {"fix (\\a. f (g a)) = fix (\\a. g (f a))", recursion},
      {"fix (\\r a. h a (r (f a))) = fix (\\r a. h a (r a))", recursion},
  }));
  CAPTURE(claim);
  const ProofAttempt attempt = attempt_at(claim);
  CHECK(attempt.proof == Proof::none);
  CHECK(attempt.obstacle == obstacle);
}

TEST_CASE("the prover keeps to its fuel") {
  const ProofAttempt attempt = attempt_at("D^30 (\\a. f (g a)) = \\a. D^30 f (D^30 g a)", 50'000);
  CHECK(attempt.proof == Proof::none);
  CHECK(attempt.obstacle == ProofAttempt::Obstacle::no_fuel);
}

TEST_CASE("what is proved of a generated term and its twins holds in a window") {
  std::size_t proved = 0;
  std::size_t refused = 0;
  for (std::uint64_t index = 0; index < 300; ++index) {
    const Term original = random_term(20, index, Chance::sometimes);
    detail::Random random(index);
    const Term twin = detail::twin_of(original, random);
    Fuel fuel(20'000);
    const bool is_proved = static_cast<bool>(detail::series::prove(original, twin, Relation::equal, fuel));
    const Denotation left = denote(original, {.fuel = 20'000});
    const Denotation right = denote(twin, {.fuel = 20'000});
    if (left.status != Status::exact || right.status != Status::exact) continue;
    CAPTURE(original, twin);
    CHECK((!is_proved || left.entries == right.entries));
    ++(is_proved ? proved : refused);
  }
  CHECK(std::min(proved, refused) > 50);
}

TEST_CASE("each of the paper's rules is proved, and a wrong one is refuted") {
  const CheckReport report = check_rules();
  CHECK(report.summary().everywhere == paper_rule_count);

  const auto forgetful = [](const Term& redex) {
    std::vector<Reduct> reducts = detail::contractions_at_root(redex);
    std::erase_if(reducts, [](const Reduct& reduct) { return reduct.rule != Rule::proj1_theta; });
    for (Reduct& reduct : reducts) reduct.term = Term(reduct.term[0]);
    return reducts;
  };
  for (const CheckResult& result : detail::prove_rules(forgetful)) {
    CHECK(result.verdict == (result.check == "proj1-theta" ? Verdict::fail : Verdict::inconclusive));
    if (result.failure) CHECK(result.failure->point == "M : [10:0] ⊢ 0");
  }
}

}  // namespace series_test
