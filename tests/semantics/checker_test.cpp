#include <fmt/format.h>

#include <fstream>

#include "semantics/checker/campaign.hpp"
#include "semantics/checker/checks/examination.hpp"
#include "semantics/checker/generator/shrink.hpp"
#include "semantics/export/json.hpp"
#include "syntax/typing.hpp"
#include "tests/support/terms.hpp"

using namespace cohdiff;
using namespace cohdiff::testing;
using detail::Subjects;

namespace {

CheckReport report_on(const std::string& text, const Subjects& subjects = {},
                      std::uint64_t fuel = 2'000'000) {
  const Term subject = term(text);
  const CheckOptions options{.fuel = fuel};
  detail::Examination exam(subject, options, detail::Portion::of_call(options), subjects);
  return examine(exam, subject, Printer());
}

CheckResult outcome_of(const std::string& name, const std::string& text, const Subjects& subjects = {},
                       std::uint64_t fuel = 2'000'000) {
  for (const CheckResult& result : report_on(text, subjects, fuel).results)
    if (result.check == name) return result;
  throw std::logic_error("the check " + name + " did not run");
}

// An interpreter that is wrong on the terms that `affected` picks.
Subjects misreading(const std::function<bool(const Term&, Model)>& affected,
                    const std::function<void(Denotation&)>& spoil) {
  return {.denote = [=](const Term& closed, const DenoteOptions& options) {
    Denotation denotation = denote(closed, options);
    if (affected(closed, options.model) && !denotation.entries.empty()) spoil(denotation);
    return denotation;
  }};
}

const Subjects without_proofs{.prove = [](auto&&...) { return detail::series::ProofAttempt(); }};
const Subjects credulous{.prove = [](auto&&...) { return detail::series::ProofAttempt{Proof::series}; }};

void lose_last_entry(Denotation& denotation) { denotation.entries.pop_back(); }

auto scale_by(const Rational& factor) {
  return [factor](Denotation& denotation) { denotation.entries[0].coefficient *= factor; };
}

auto rooted_at(Kind kind) {
  return [kind](const Term& closed, Model) { return closed.is(kind); };
}

CheckResult assertion_result(const std::string& text) {
  const std::array programs{
      parse_program("def xor = \\x:nat. ifz x then x else 1 def up = fix \\f:nat -> nat. \\x:nat. f (succ x) "
                    "def geometric = fix \\g:nat. ifz "
                    "coin(1/2) then 0 else succ g assert " +
                    text)};
  return check(programs, {.window = {1, 2}, .fuel = 100'000, .fixed_max_nat = true, .fixed_max_size = true})
      .results.back();
}

}  // namespace

TEST_CASE("each check passes on sound parts and fails on a faulty one") {
  const auto anything = [](const Term&, Model) { return true; };
  const auto in_rel = [](const Term&, Model model) { return model == Model::rel; };
  const auto invent_entry = [](Denotation& d) {
    if (d.type == Type::nat()) d.entries.push_back({parse_point("99"), 1, {}});
  };
  const Subjects retyping{.for_each_reduct = [](const Term& from, Fuel&, const StepVisitor& visit) {
    visit(Rule::beta, {from.type(), {{1, term("inj0 0")}}});
  }};
  const auto on_machine = [](Machine faulty, void (*spoil)(Distribution&)) {
    return Subjects{.enumerate = [=](const Term& closed, const RunOptions& options) {
      Distribution distribution = enumerate(closed, options);
      if (options.machine == faulty) spoil(distribution);
      return distribution;
    }};
  };
  const auto lose_values = [](Distribution& distribution) { distribution.values.clear(); };

  const Subjects miscounting{.run = [](const Term& closed, const RunOptions& options) {
    Run result = run(closed, options);
    result.steps += options.machine == Machine::det ? 1 : 0;
    return result;
  }};
  const Subjects misrunning{.run = [](const Term& closed, const RunOptions& options) {
    Run result = run(closed, options);
    result.value += options.machine == Machine::env && options.seed == 2 ? 1 : 0;
    return result;
  }};
  const Subjects forgetful{.run = [](const Term& closed, const RunOptions& options) {
    Run result = run(closed, options);
    result.value += result.steps > 500 ? 1 : 0;
    return result;
  }};
  const Subjects overshooting{.solve = [](const solver::System& system, auto&&...) {
    return std::vector<Bounds>(system.equations.size(), {1, Rational(1)});
  }};
  const Subjects overusing{.uses = [](const Term& f, const Term& x, const DenoteOptions& options) {
    return Uses{uses(f, x, options).termination, {3, Rational(3)}};
  }};
  const Subjects overspreading{.moments = [](const Term& closed, const DenoteOptions& options) {
    Moments found = moments(closed, options);
    found.variance.bounds = {found.variance.bounds.lower * 2, found.variance.bounds.lower * 2};
    return found;
  }};
  const Subjects misdirecting{
      .derivative_at = [](const Term& f, const Term& x, const Term&, const DenoteOptions& options) {
        return derivative_at(f, x, x, options);
      }};
  const Subjects misnaming{.denote = [](const Term& closed, const DenoteOptions& options) {
    Denotation found = denote(closed, options);
    if (found.has_formulas()) found.entries[0].formula = parse_formula("p");
    return found;
  }};
  const auto wrong_if = [](auto is_affected) {
    return Subjects{.denote = [=](const Term& closed, const DenoteOptions& options) {
      Denotation denotation = denote(closed, options);
      if (is_affected(options) && !denotation.entries.empty()) denotation.entries[0].coefficient /= 2;
      return denotation;
    }};
  };
  const Subjects overconfident{.denote = [](const Term& closed, const DenoteOptions& options) {
    Denotation denotation = denote(closed, options);
    if (options.shuffle == 0) denotation.status = Status::exact;
    return denotation;
  }};
  const auto forget_the_cut = [](Denotation& d) { d.unlisted = 0; };
  const Subjects throwing =
      misreading(rooted_at(Kind::num), [](Denotation&) { throw std::out_of_range("oops"); });
  const std::string retry = "fix \\r:nat. ifz coin(1/3) then r else coin(1/2)";
  const std::string geometric = "fix \\n:nat. ifz coin(1/2) then 0 else succ n";

  const std::vector<std::tuple<std::string, std::string, Subjects>> cases{
      {"subject-reduction", "succ 1", retyping},
      {"soundness", "\\x:nat. xor (pred x)",
       misreading([](const Term& t, Model) { return t.contains(Kind::app); }, scale_by(2))},
      {"strategy", "fact 2", misreading(anything, invent_entry)},
      {"integrality", "xor", misreading(anything, scale_by({1, 2}))},
      {"support", "xor", misreading(in_rel, lose_last_entry)},
      {"determinism", "succ 1", misreading(anything, invent_entry)},
      {"determinism", "succ 1", misreading(anything, scale_by(2))},
      {"mass", "coin(1/2)", misreading(anything, scale_by(2))},
      {"machines", "xor", on_machine(Machine::env, lose_values)},
      {"machines", "D xor", on_machine(Machine::det, lose_values)},
      {"machines", "xor coin(1/3)", on_machine(Machine::multiset, lose_values)},
      {"steps", "xor 1", miscounting},
      {"machines", retry, misreading(rooted_at(Kind::fix), scale_by({1, 2}))},
      {"machines", retry, misrunning},
      {"long-runs", "xor 1", forgetful},
      {"machines", "\\f:nat -> nat. f 0", on_machine(Machine::det, lose_values)},
      {"strategy", retry, misreading(rooted_at(Kind::fix), scale_by({1, 2}))},
      {"solver", retry, overshooting},
      {"solver", retry, misreading(rooted_at(Kind::fix), scale_by({1, 2}))},
      {"schedule", retry, wrong_if([](const DenoteOptions& options) { return options.shuffle != 0; })},
      {"schedule", "xor", wrong_if([](const DenoteOptions& options) { return options.without.empty(); })},
      {"schedule", "xor", overconfident},
      {"enclosure", geometric, misreading(anything, forget_the_cut)},
      {"termination", "coin(1/3)", misreading(anything, lose_last_entry)},
      {"window", "xor", misreading(anything, [](Denotation& d) { std::ranges::reverse(d.entries); })},
      {"window", "\\x:nat. ifz x then 0 else ifz x then 0 else xor x",
       misreading(anything, [](Denotation& d) { d.holds_all_sizes = true; })},
      {"uses", "xor", overusing},
      {"mean", "coin(1/3)", overspreading},
      {"mean", geometric, overspreading},
      {"symbolic", retry, misnaming},
      {"at", "xor", misdirecting},
      {"soundness", "succ 1", throwing},
      {"transitions", "succ 1", misreading(rooted_at(Kind::num), lose_last_entry)},
      {"derivative", "xor", misreading(rooted_at(Kind::diff), scale_by(2))},
      {"differential", "add",
       misreading([](const Term& t, Model) { return t.contains(Kind::theta); }, lose_last_entry)},
      {"linear", "xor", misreading(rooted_at(Kind::inj), lose_last_entry)},
      {"application", "xor coin(1/3)", misreading(rooted_at(Kind::app), scale_by(2))},
      {"promotion", "xor",
       misreading([](const Term& t, Model) { return t.type().order() == 2; }, scale_by(2))},
      {"fixpoint", "add", misreading(rooted_at(Kind::fix), scale_by({1, 2}))},
      {"unfolding", "tree", misreading(rooted_at(Kind::fix), scale_by({1, 2}))},
      {"series", "D twice", misreading(anything, lose_last_entry)},
      {"series",
       "add",
       {.form_with_equations = [](const auto&,
                                  auto& forms) { return form_with_equations(term("mul"), forms); }}},
      {"proofs", "xor", credulous},
      {"derivations", "succ 1", misreading(in_rel, invent_entry)},
      {"derivations", "coin(1/2)", misreading(in_rel, lose_last_entry)},
  };
  for (const auto& [name, text, faulty] : cases) {
    CAPTURE(name, text);
    const CheckResult sound = outcome_of(name, text);
    CHECK(sound.verdict == Verdict::pass);
    CHECK(sound.compared > 0);
    CHECK(outcome_of(name, text, faulty).verdict == Verdict::fail);
  }
}

TEST_CASE("a failure shows the term, the rule, the point and both coefficients") {
  const auto failure =
      outcome_of("soundness", "succ 1", misreading(rooted_at(Kind::num), scale_by(3))).failure;
  REQUIRE(failure);
  CHECK(std::tie(failure->term, failure->rule, failure->other, failure->point, failure->expected,
                 failure->found) == std::tuple("succ 1", "succ, in pcoh", "2", "2", "1", "3"));
}

TEST_CASE("the checks after one that throws are listed, and say why they were not made") {
  const CheckReport report = report_on(
      "succ 1", misreading(rooted_at(Kind::num), [](Denotation&) { throw std::out_of_range("oops"); }));
  REQUIRE(report.results.size() == report_on("succ 1").results.size());
  CHECK(report.results.back().verdict == Verdict::inconclusive);
  CHECK(report.results.back().detail == "not made, since soundness failed");
}

TEST_CASE("the manual has each check, with its claim and when it applies") {
  std::ostringstream manual;
  manual << std::ifstream(COHDIFF_ROOT "/docs/checker.md").rdbuf();
  for (const detail::Check& check : detail::all_checks())
    CHECK_THAT(manual.str(),
               mentions(fmt::format("| `{}` | {} | {} |", check.name, check.claim, check.applies.text)));
}

TEST_CASE("nothing compared, or fuel run out, is never a pass") {
  CHECK(outcome_of("soundness", "lin xor 0", without_proofs).verdict == Verdict::inconclusive);
  CHECK_THAT(outcome_of("soundness", "lin xor 0", without_proofs).detail, mentions("nothing to compare"));
  for (const char* name : {"soundness", "machines", "support", "derivative", "schedule", "series"}) {
    const CheckResult result =
        outcome_of(name, "\\x:nat. ifz pred x then search 1 else 5", without_proofs, 20'000);
    CHECK(result.verdict == Verdict::inconclusive);
    CHECK_THAT(result.detail, mentions("fuel ran out"));
  }
}

TEST_CASE("soundness and the differential are proved everywhere, and only by the prover") {
  const std::string name = GENERATE("soundness", "differential");
  const std::string text = GENERATE("lin xor 0", "D twice", "D add", "\\x:nat. ifz x then up 0 else 5",
                                    "fix \\n:nat. ifz coin(1/2) then 0 else succ n");
  CAPTURE(name, text);
  const CheckResult result = outcome_of(name, text);
  CHECK(result.verdict == Verdict::pass);
  CHECK(result.everywhere);
  CHECK(result.width == 0);
  CHECK_FALSE(outcome_of(name, text, without_proofs).everywhere);
}

TEST_CASE("everywhere speaks of all the reducts, and never of a sample") {
  const auto redexes = [](int count) {
    return repeated("ifz pred 1 then ", count) + "0" + repeated(" else 1", count);
  };
  CHECK(outcome_of("soundness", redexes(40)).proofs.value().proved >= 40);
  CHECK_FALSE(outcome_of("soundness", redexes(210)).everywhere);
  const std::array programs{parse_program("var p : prob  def main = succ coin(p)")};
  CHECK(check(programs).summary().everywhere == 0);
}

TEST_CASE("a proof that a window contradicts is a failure") {
  Subjects faulty = credulous;
  faulty.for_each_reduct = [](const Term& from, Fuel&, const StepVisitor& visit) {
    visit(Rule::beta, multiset_of(make::succ(0, from)));
  };
  const CheckResult result = outcome_of("soundness", "succ 1", faulty);
  CHECK(result.verdict == Verdict::fail);
  CHECK_FALSE(result.everywhere);
}

TEST_CASE("enclosures that overlap are a pass that states its width") {
  for (const char* name : {"soundness", "machines", "mass", "differential"}) {
    const CheckResult result =
        outcome_of(name, "fix \\n:nat. ifz coin(1/2) then 0 else succ n", without_proofs);
    CHECK(result.verdict == Verdict::pass);
    CHECK(result.width > 0);
    CHECK_THAT(result.detail, mentions("within"));
  }
}

TEST_CASE("the items of a program share one budget, and a chain is checked link by link") {
  std::string loops =
      "def up = fix \\f:nat -> nat. \\x:nat. f (succ x)\n"
      "def rec count !n = ifz lt n 0 then 0 else count (succ n)\n";
  std::string chain = "def a0 = 0\n";
  std::string composed = "def f0 x = x\n";
  for (int i = 0; i < 100; ++i) {
    if (i < 60) composed += "def f" + std::to_string(i + 1) + " x = pred (f" + std::to_string(i) + " x)\n";
    loops += "def b" + std::to_string(i) + " = up " + std::to_string(i) + "\n";
    chain += "def a" + std::to_string(i + 1) + " = succ a" + std::to_string(i) + "\n";
  }
  const std::array programs{parse_program(loops + "assert count 0 = b1")};
  const CheckResult last = check(programs, {.fuel = 20'000}).results.back();
  CHECK(last.out_of_fuel);
  CHECK(last.comparison.value().fuel_used <= 20'000 * check_budget / 100);

  const std::array chained{parse_program(chain)};
  const CheckReport report = check(chained);
  CHECK(report.summary().pass == report.results.size());
  CHECK_THAT(report.results.back().detail, mentions("replaced by its value"));

  const std::array functions{parse_program(composed)};
  const CheckReport open = check(functions, {.window = {1, 3}});
  CHECK(open.summary().fail == 0);
  CHECK(open.summary().inconclusive * 20 < open.summary().pass);
  CHECK_THAT(open.results.back().detail, mentions("as a variable"));
}

TEST_CASE("the largest window is checked, and a larger one refused") {
  const Summary summary = check(term("\\x:nat. x"), {.window = {2, 1000}}).summary();
  CHECK(summary.fail == 0);
  CHECK(summary.pass > 8);
  CHECK_THROWS_WITH(check(term("0"), {.window = {2, 1001}}), mentions("--max-size"));
}

TEST_CASE("an assert is decided only by proof") {
  const auto [text, verdict] = GENERATE(table<std::string, Verdict>({
      {"succ 1 = 2", Verdict::pass},
      {"succ 1 = 3", Verdict::fail},
      {"succ 1 != 3", Verdict::pass},
      {"succ 1 != 2", Verdict::fail},
      {"fix (\\x:nat. x) = zero[nat]", Verdict::pass},
      {"up 0 = up 0", Verdict::pass},
      {"xor != \\x:nat. xor x", Verdict::fail},
      {"\\x:nat. pred (succ x) != \\x:nat. x", Verdict::fail},
      {"\\x. add x 0 != \\x:nat. x", Verdict::inconclusive},
      {"fix (\\x:nat. x) != zero[nat]", Verdict::fail},
      {"up 0 = zero[nat]", Verdict::pass},
      {"up 0 != zero[nat]", Verdict::fail},
      {"fix (\\f !n. ifz n then 0 else f (succ n)) 1 = zero[nat]", Verdict::pass},
      {"fix (\\f !n. ifz mod n 254 then 0 else f (add n 2)) 1 = zero[nat]", Verdict::inconclusive},
      {"fix (\\f !n. ifz mod n 254 then 0 else f (add n 2)) 1 != zero[nat]", Verdict::inconclusive},
      {"\\x:nat. ifz x then up 0 else 5 = \\x:nat. ifz x then zero[nat] else 6", Verdict::fail},
      {"\\x:nat. ifz x then up 0 else 5 != \\x:nat. ifz x then zero[nat] else 6", Verdict::pass},
      {"\\x:nat. ifz pred x then zero[nat] else 1 = zero[nat -> nat]", Verdict::inconclusive},
      {"geometric = pred (succ geometric)", Verdict::pass},
      {"geometric != pred (succ geometric)", Verdict::fail},
      {"geometric != add geometric 0", Verdict::inconclusive},
      {"geometric = succ geometric", Verdict::fail},
  }));
  CAPTURE(text);
  const CheckResult result = assertion_result(text);
  CHECK(result.def == text);
  CHECK(result.verdict == verdict);
}

TEST_CASE("a campaign finds no fault, and is the same on any threads and in shards") {
  CampaignOptions options{.count = 120, .seed = 9};
  options.check.threads = 1;
  const CampaignReport whole = check_random(options);
  CHECK(whole.summary().fail == 0);
  CHECK(whole.non_zero * 10 > whole.terms * 9);

  options.check.threads = 3;
  options.shards = 7;
  CampaignReport merged;
  for (options.shard = 0; options.shard < options.shards; ++options.shard) merged.add(check_random(options));
  CHECK(to_json(merged) == to_json(whole));
}

TEST_CASE("the solver agrees with unfolding and the machines on generated terms with coins") {
  const CampaignReport report = check_random({.count = 100, .seed = 4, .coins = Chance::always});
  CHECK(report.summary().fail == 0);
  CHECK(report.checks.at("unfolding").pass > 10);
}

TEST_CASE("shrinking keeps the failure and drops the rest") {
  const Term small = detail::shrink(term("fact (lin (\\x:nat. proj0 (theta (inj0 (inj0 (add x 2))))) 3)"),
                                    [](const Term& candidate) { return candidate.contains(Kind::theta); });
  CHECK(small.contains(Kind::theta));
  CHECK(small.size() == 2);
}

TEST_CASE("an interrupt stops the checker's threads") {
  const InterruptScope scope([] { return true; });
  CHECK_THROWS_AS(check_random({.count = 1'000'000'000}), Interrupted);
}

TEST_CASE("the laws hold, each on some entries") {
  const CheckReport report = check_laws({1, 3});
  CHECK(report.summary().pass == report.results.size());
  CHECK(report.summary().entries > report.results.size());
  CHECK_THROWS_WITH(check_laws({50, 50}), mentions("--max-size"));
}
