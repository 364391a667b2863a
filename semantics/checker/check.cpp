#include "semantics/checker/check.hpp"

#include "models/laws.hpp"
#include "semantics/checker/examination.hpp"
#include "syntax/typing.hpp"

namespace cohdiff {
namespace detail {
namespace {

struct NamedCheck {
  const char* name;
  void (*run)(Examination&, Tally&);
};

constexpr auto all_checks = std::to_array<NamedCheck>({
    {"subject-reduction", check_subject_reduction},
    {"soundness", check_soundness},
    {"strategy", check_strategy},
    {"integrality", check_integrality},
    {"support", check_support},
    {"determinism", check_determinism},
    {"mass", check_mass},
    {"machines", check_machines},
    {"steps", check_steps},
    {"transitions", check_transitions},
    {"derivative", check_derivative},
    {"differential", check_differential},
    {"linear", check_linear},
    {"application", check_application},
    {"promotion", check_promotion},
    {"fixpoint", check_fixpoint},
    {"unfolding", check_unfolding},
    {"derivations", check_derivations},
});

// An equation is refuted by one point. It passes only on exact denotations, and not on a window that is
// empty while the rest is unknown. Likewise `!=`, with the verdicts exchanged.
CheckResult check_assertion(const Assertion& assertion, const CheckOptions& options, const Printer& printer) {
  const DenoteOptions settings{Model::pcoh, options.window, options.fuel, options.precision};
  const Denotation left = denote(assertion.left, settings);
  const Denotation right = denote(assertion.right, settings);
  const Claim claim(assertion.left, assertion.equal ? "=" : "!=", assertion.right);
  Tally tally("assert", printer);
  const bool equal_and_not_zero = tally.equal(claim, left, right);
  const bool both_zero = left.type.is_ground() && left.status == Status::exact &&
                         right.status == Status::exact && left.entries.empty() && right.entries.empty();
  if (both_zero) tally.count(1, "pair of zero terms");  // no window hides any part of a ground term
  CheckResult result = tally.result();
  if (assertion.equal) return result;

  if (result.failure) {
    result.verdict = Verdict::pass;
    result.detail =
        "at " + result.failure->point + ": " + result.failure->expected + " against " + result.failure->found;
    result.failure.reset();
  } else if (equal_and_not_zero || both_zero) {
    tally.fail(claim, "", "a difference", left.type.is_ground() ? "none" : "none in the window");
    result = tally.result();
  }
  return result;
}

CheckResult located(CheckResult result, const std::string& item, const Place& place) {
  result.file = place.source ? place.source->name() : "";
  result.line = place.source ? place.line() : 0;
  result.def = item;
  return result;
}

}  // namespace

CheckReport examine(Examination& exam, const Printer& printer) {
  CheckReport report;
  for (const auto& [name, run] : all_checks) {
    Tally tally(name, printer);
    try {
      run(exam, tally);
    } catch (const OutOfFuel&) {
      tally.undecided("no disagreement, but fuel ran out");
    } catch (const TypeError& error) {
      tally.fail({exam.term, name}, "", "a well-typed term", error.what());
    }
    if (tally.applies()) report.results.push_back(tally.result());
    if (tally.applies() && report.results.back().failure && run == check_subject_reduction)
      break;  // the rest needs types
  }
  report.rules = exam.rules;
  return report;
}

}  // namespace detail

std::string_view to_string(Verdict verdict) {
  return verdict == Verdict::pass ? "pass" : verdict == Verdict::fail ? "fail" : "inconclusive";
}

void Summary::add(const CheckResult& result) {
  ++(result.verdict == Verdict::pass ? pass : result.verdict == Verdict::fail ? fail : inconclusive);
  if (result.unit == "entries") entries += result.compared;
}

void Summary::add(const Summary& other) {
  pass += other.pass;
  fail += other.fail;
  inconclusive += other.inconclusive;
  entries += other.entries;
}

Summary CheckReport::summary() const {
  Summary summary;
  for (const CheckResult& result : results) summary.add(result);
  return summary;
}

CheckReport check(const Term& term, const CheckOptions& options) {
  const detail::Subjects subjects;
  detail::Examination exam(term, options, subjects);
  return examine(exam, Printer());
}

CheckResult check(const Assertion& assertion, const CheckOptions& options) {
  return detail::located(detail::check_assertion(assertion, options, Printer()), assertion.text,
                         assertion.place);
}

CheckReport check(std::span<const Program> programs, const CheckOptions& options) {
  struct Item {
    std::size_t program;
    const Place* place;
    const Definition* definition;
    const Assertion* assertion;
  };
  std::vector<Item> items;
  std::vector<Printer> printers;
  for (const Program& program : programs) {
    for (const Definition& d : program.definitions())
      items.push_back({printers.size(), &d.place, &d, nullptr});
    for (const Assertion& a : program.assertions()) items.push_back({printers.size(), &a.place, nullptr, &a});
    printers.emplace_back(program);
  }
  std::ranges::stable_sort(items, {},
                           [](const Item& item) { return std::pair(item.program, item.place->offset); });

  const detail::Subjects subjects;
  std::vector<CheckReport> parts(items.size());
  const auto check_item = [&](std::size_t index) {
    const auto& [program, place, definition, assertion] = items[index];
    if (definition) {
      detail::Examination exam(definition->term, options, subjects);
      parts[index] = examine(exam, printers[program]);
    } else {
      parts[index].results.push_back(detail::check_assertion(*assertion, options, printers[program]));
    }
    for (CheckResult& result : parts[index].results)
      result = detail::located(std::move(result), definition ? definition->name : assertion->text, *place);
  };
  detail::parallel_for(items.size(), options.threads, check_item, options.progress);

  CheckReport report;
  for (CheckReport& part : parts) {
    std::ranges::move(part.results, std::back_inserter(report.results));
    std::ranges::transform(report.rules, part.rules, report.rules.begin(), std::plus());
  }
  return report;
}

CheckReport check_laws(const Window& window, std::uint64_t seed) {
  CheckReport report;
  try {
    for (const category::LawResult& law : category::check_laws(window, seed, InterruptScope::poll)) {
      CheckResult& result = report.results.emplace_back(
          CheckResult{.def = std::string(to_string(law.model)), .check = law.name, .compared = law.compared});
      if (const auto& at = law.counterexample)
        result.failure = {"", law.name, "", at->source + " -> " + at->target, at->left, at->right};
      result.verdict = result.failure     ? Verdict::fail
                       : law.compared > 0 ? Verdict::pass
                                          : Verdict::inconclusive;
    }
  } catch (const category::WindowTooLarge& error) {
    throw Error(error.what());
  }
  return report;
}

}  // namespace cohdiff
