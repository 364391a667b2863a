#pragma once

#include <array>

#include "semantics/derivations/kernel.hpp"
#include "syntax/program.hpp"
#include "tests/support/catch.hpp"

namespace samples {

using namespace cohdiff;

inline const Program& library() {
  static const Program program = parse_program(R"(
    def add = fix \add:nat -> nat -> nat. \x:nat. \y:nat. let a = x in ifz a then y else succ (add (pred a) y)
    def mul = fix \mul:nat -> nat -> nat. \x:nat. \y:nat.
      let a = x in let b = y in ifz a then 0 else add b (mul (pred a) b)
    def fact = fix \fact:nat -> nat. \x:nat. let n = x in ifz n then 1 else mul n (fact (pred n))
    def heads = fix \h:nat -> nat. \x:nat.
      let n = x in ifz n then 0 else ifz coin(1/2) then succ (h (pred n)) else h (pred n)
    def twice = \f:nat -> nat. \x:nat. f (f x)
    def count = fix \f:nat -> nat. \x:nat. let n = x in f (succ n)
  )");
  return program;
}

inline Term term_of(std::string_view text) {
  return library().parse_term(Source::from_bytes("<test>", text));
}

inline std::string verdict(const Derivation& derivation, const Term& term, const Point& point) {
  const Verification verification = verify(derivation, term, point);
  return verification.verified() ? "verified" : to_string(*verification.rejection);
}

// A derivation that has been found and verified.
inline Derivation derived(const Term& term, const Point& point) {
  Explanation explanation = explain(term, point);
  REQUIRE(explanation.outcome == Explanation::Outcome::found);
  REQUIRE(verdict(*explanation.derivation, term, point) == "verified");
  return *std::move(explanation.derivation);
}

inline Derivation derived(std::string_view term, std::string_view point) {
  INFO(term << " at " << point);
  return derived(term_of(term), parse_point(point));
}

struct RuleSample {
  const char* rule;
  const char* term;  // the rule's node is node 1, under the lambda
  const char* point;
};

inline constexpr auto rule_samples = std::to_array<RuleSample>({
    {"i-var", R"(\x:nat. x)", "[1] -> 1"},
    {"i-abs", R"(\x:nat. \y:nat. ifz y then x else y)", "[1] -> [0] -> 1"},
    {"i-app", R"(\x:nat. (\y:nat. ifz y then y else 5) x)", "[0, 1] -> 1"},
    {"i-fix", R"(\x:nat. fix \y:nat. ifz x then 0 else succ y)", "[0, 1] -> 1"},
    {"i-num", R"(\x:nat. 3)", "[] -> 3"},
    {"i-suc", R"(\x:D nat. succ^1 x)", "[1:1] -> 1:2"},
    {"i-prd0", R"(\x:D nat. pred^1 x)", "[1:0] -> 1:0"},
    {"i-prd+", R"(\x:D nat. pred^1 x)", "[1:2] -> 1:1"},
    {"i-if0", R"(\x:D nat. ifz^1 x then inj0 4 else inj1 5)", "[1:0] -> 10:4"},
    {"i-if+", R"(\x:D nat. ifz^1 x then inj0 4 else inj1 5)", "[0:3] -> 01:5"},
    {"i-proj", R"(\x:D^3 nat. proj1^1 x)", "[010:2] -> 00:2"},
    {"i-add", R"(\x:D nat. proj0 x + proj1 x)", "[1:2] -> 2"},
    {"i-inj", R"(\x:D^2 nat. inj1^1 x)", "[00:2] -> 010:2"},
    {"i-sum", R"(\x:D^3 nat. theta^1 x)", "[001:2] -> 01:2"},
    {"i-diff", R"(\x:nat -> nat. D x)", "[[1, 2] -> 3] -> [0:1, 1:2] -> 1:3"},
    {"i-circ", R"(\x:D^4 nat. flip1^1 x)", "[0001:2] -> 0100:2"},
    {"i-let", R"(\x:D nat. let^1 y = x in inj0 (ifz y then 7 else y))", "[1:2] -> 10:2"},
    {"i-coin", R"(\x:nat. coin(1))", "[] -> 0"},
});

}  // namespace samples
