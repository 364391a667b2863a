#include "semantics/matrices/norm.hpp"

#include "semantics/rewriting/denotation.hpp"
#include "syntax/typing.hpp"
#include "tests/support/terms.hpp"

using namespace cohdiff;
using namespace cohdiff::testing;

namespace norms {

Denotation matrix(const char* type, const char* point, const Rational& coefficient) {
  return {.type = parse_type(type), .entries = {{parse_point(point), coefficient, {}}}};
}

std::string source_of(const TermMultiset& terms) {
  return to_source(terms, [](const Term& summand) { return to_string(summand); });
}

TEST_CASE("the arguments of a norm read back, and give its lower bound") {
  const std::string text = GENERATE(
      "\\x:nat. ifz x then (ifz x then zero[nat] else 0) else zero[nat]", "deriv xor", "both", "coin(1/3)",
      "\\x:nat. \\y:D nat. ifz x then (ifz x then zero[nat] else proj1 y) else zero[nat]",
      "\\f:nat -> nat. ifz f 0 then (ifz f 1 then zero[nat] else 3) else zero[nat]", "twice");
  CAPTURE(text);
  const NormReport report = norm(term(text));
  Term applied = term(text);
  for (const TermMultiset& argument : report.at) applied = make::app(applied, term(source_of(argument)));
  Rational mass;
  for (const Entry& entry : denote(applied).entries) mass += entry.coefficient;
  CHECK(mass == report.norm.lower);
  CHECK(mass > 0);
  CHECK(report.norm.within({1, 1'000'000}) == (report.type.order() < 2));
}

TEST_CASE("a term with infinitely many results has an exact norm") {
  CHECK(norm(term("fix \\g:nat. ifz coin(1/2) then 0 else succ g")).norm == Bounds{1, 1});
}

TEST_CASE("the norm of an irrational term is enclosed") {
  const Bounds bounds = norm(term("tree coin(1/2)")).norm;
  REQUIRE(bounds.within({1, 1'000'000}));
  // Its mass is 5/4 - √2/2: a quarter at 1, and the least root of t = 1/4 + t²/2 at 0.
  const auto square = [](const Rational& mass) { return (Rational(5, 4) - mass) * (Rational(5, 4) - mass); };
  CHECK(square(bounds.lower) >= Rational(1, 2));
  CHECK(square(*bounds.upper) <= Rational(1, 2));
}

TEST_CASE("a matrix that is not exact has an upper bound only if what it leaves out has one") {
  Denotation inexact = matrix("nat -> nat", "[0, 1] -> 0", 2);
  inexact.status = Status::enclosed;
  inexact.entries[0].upper = Rational(21, 10);
  inexact.unlisted = 0;
  CHECK(norm(inexact).norm == Bounds{{1, 2}, Rational(3, 5)});
  inexact.unlisted = Rational(1, 1000);
  CHECK(norm(inexact).norm == Bounds{{1, 2}, std::nullopt});
  CHECK_THAT(norm(inexact).note, mentions("no upper bound"));
  inexact.model = Model::rel;
  CHECK_THROWS_WITH(norm(inexact), mentions("has no norm"));
}

TEST_CASE("a definable argument refutes a matrix of higher order, and none proves one") {
  const NormReport refuted = norm(matrix("(nat -> nat) -> nat", "[[0] -> 0, [1] -> 0] -> 0", 2));
  CHECK(refuted.norm.lower == 2);
  CHECK(refuted.is_morphism() == false);
  CHECK(norm(term("twice")).norm == Bounds{1, std::nullopt});
  CHECK_FALSE(norm(term("twice")).is_morphism().has_value());
}

TEST_CASE("terms are summable when their multiset has a norm of at most 1") {
  const auto summable = [](const char* left, const char* right) {
    return norm(TermMultiset{term(left).type(), {{1, term(left)}, {1, term(right)}}}).is_morphism();
  };
  CHECK(summable("42", "57") == false);
  CHECK(summable("\\x:nat. ifz x then 42 else zero[nat]", "\\x:nat. ifz x then zero[nat] else 57") == true);
  CHECK_THROWS_WITH(weighted_sum(denote(term("0")), 1, denote(term("xor"))), mentions("nat and nat -> nat"));
}

}  // namespace norms
