// The checks that hold the interpreter against the matrices, the norm and the typed states.
#include "semantics/checker/checks/examination.hpp"
#include "tests/support/terms.hpp"

using namespace cohdiff;
using namespace cohdiff::testing;

namespace model_checks {

using Spoil = std::function<void(Denotation&)>;

// With an interpreter that spoils whatever it gives in one model.
CheckResult result_of_check(detail::Procedure* run, const std::string& text, Model faulty = Model::pcoh,
                            const Spoil& spoil = {}) {
  const detail::Subjects subjects{.denote = [&](const Term& closed, const DenoteOptions& options) {
    Denotation denotation = denote(closed, options);
    if (spoil && options.model == faulty && !denotation.entries.empty()) spoil(denotation);
    return denotation;
  }};
  const Term subject = term(text);
  const CheckOptions options;
  const Printer printer;
  detail::Examination exam(subject, options, detail::Portion::of_call(options), subjects);
  exam.open(0);
  detail::Tally tally("", printer);
  run(exam, tally);
  return tally.result();
}

Spoil times(const Rational& factor) {
  return [factor](Denotation& denotation) {
    for (Entry& entry : denotation.entries) entry.coefficient *= factor;
  };
}

void drop_first(Denotation& denotation) { denotation.entries.erase(denotation.entries.begin()); }

TEST_CASE("compositional fails when the interpreter is below the matrices, or above ones that are whole") {
  const auto verdict = [](auto... arguments) {
    return result_of_check(detail::check_compositional, arguments...).verdict;
  };
  for (const char* text : {"D xor", "twice", "fix \\f:nat -> nat. \\x:nat. ifz x then 0 else f 0"}) {
    CAPTURE(text);
    CHECK(verdict(text) == Verdict::pass);
    CHECK(verdict(text, Model::pcoh, times({1, 2})) == Verdict::fail);
    CHECK(verdict(text, Model::rel, drop_first) == Verdict::fail);
  }
  const auto failure =
      result_of_check(detail::check_compositional, "xor coin(1/3)", Model::pcoh, times(2)).failure;
  REQUIRE(failure);
  CHECK(std::tie(failure->point, failure->expected, failure->found) == std::tuple("0", "10/9", "5/9"));
}

TEST_CASE("compositional says when the matrices stay below, and does not pass on none") {
  const CheckResult below =
      result_of_check(detail::check_compositional, "fix \\x:nat. ifz coin(1/2) then 0 else x");
  CHECK(below.verdict == Verdict::pass);
  CHECK_THAT(below.detail, mentions("the matrices are below it"));
  CHECK(result_of_check(detail::check_compositional, "succ (fix \\x:nat. x)").verdict ==
        Verdict::inconclusive);
  const CheckResult partly = result_of_check(detail::check_compositional, "fact 4");
  CHECK(partly.is_reduced);
  CHECK_THAT(partly.detail, mentions("on its part fix"));
}

TEST_CASE("morphism fails on a norm above 1 that no numeral reveals") {
  const char* product = "\\x:nat. ifz x then (ifz x then zero[nat] else 0) else zero[nat]";
  CHECK(result_of_check(detail::check_morphism, product).verdict == Verdict::pass);
  CHECK(result_of_check(detail::check_morphism, product, Model::pcoh, times(4)).verdict == Verdict::pass);
  const auto failure = result_of_check(detail::check_morphism, product, Model::pcoh, times(5)).failure;
  REQUIRE(failure);
  CHECK(failure->found == "at least 5/4");
  CHECK_THAT(failure->point, mentions("choose(1/2: 0, "));

  CHECK_THAT(result_of_check(detail::check_morphism, "twice").detail, mentions("on some arguments only"));
  CHECK(result_of_check(detail::check_morphism, "twice", Model::pcoh, times(2)).verdict == Verdict::fail);
}

TEST_CASE("states fails when Rel lacks a numeral that is derivable, or has one that is not") {
  CHECK(result_of_check(detail::check_states, "xor 1").verdict == Verdict::pass);
  const auto lacking = result_of_check(detail::check_states, "xor 1", Model::rel, drop_first).failure;
  REQUIRE(lacking);
  CHECK(lacking->expected == "no derivation");
  const auto invented =
      result_of_check(detail::check_states, "xor 1", Model::rel, [](Denotation& denotation) {
        denotation.entries.push_back({parse_point("1"), 1, {}});
      }).failure;
  REQUIRE(invented);
  CHECK(std::tie(invented->point, invented->found) == std::tuple("1", "none"));
}

}  // namespace model_checks
