#include "semantics/checker/check.hpp"

#include "models/laws.hpp"
#include "semantics/checker/examination.hpp"
#include "semantics/checker/sampling.hpp"
#include "syntax/parameters.hpp"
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
    {"morphism", check_morphism},
    {"machines", check_machines},
    {"steps", check_steps},
    {"long-runs", check_long_runs},
    {"transitions", check_transitions},
    {"compositional", check_compositional},
    {"derivative", check_derivative},
    {"differential", check_differential},
    {"linear", check_linear},
    {"application", check_application},
    {"promotion", check_promotion},
    {"fixpoint", check_fixpoint},
    {"unfolding", check_unfolding},
    {"derivations", check_derivations},
    {"states", check_states},
    {"solver", check_solver},
    {"window", check_window},
    {"enclosure", check_enclosure},
    {"schedule", check_schedule},
    {"termination", check_termination},
    {"uses", check_uses},
    {"at", check_at},
    {"symbolic", check_symbolic},
    {"printing", check_printing},
});

}  // namespace

CheckResult failure_by_exception(const std::string& check, const std::string& term, const char* what) {
  return {.check = check, .verdict = Verdict::fail, .failure = {{term, check, "", "", "no exception", what}}};
}

void require_valid(const CheckOptions& options) {
  denote(make::num(0), {Model::pcoh, options.window, 1000, options.precision});
}

CheckReport examine(Examination& exam, const Printer& printer) {
  CheckReport report;
  for (const auto& [name, run] : all_checks) {
    Tally tally(name, printer);
    tally.label_points(exam.context, exam.term.type().arity());
    try {
      if (name == all_checks[0].name) exam.calibrate();
      run(exam, tally);
    } catch (const OutOfFuel&) {
      tally.out_of_fuel();
    } catch (const Interrupted&) {
      throw;
    } catch (const std::exception& error) {
      // With little fuel, running out of memory is a fault too.
      if (dynamic_cast<const std::bad_alloc*>(&error) && exam.options.fuel > 1'000'000) throw;
      report.results.push_back(failure_by_exception(name, printer.preview(exam.term, 2000), error.what()));
      break;
    }
    if (tally.applies()) report.results.push_back(tally.result());
    if (tally.applies() && report.results.back().failure && run == check_subject_reduction)
      break;  // the rest needs types
  }
  report.rules = exam.rules;
  return report;
}

void add_detail(CheckResult& result, const std::string& text) {
  if (!text.empty()) result.detail += (result.detail.empty() ? "" : "; ") + text;
}

std::pair<CheckReport, std::uint64_t> check_term(const Term& closure, const Context& context,
                                                 const CheckOptions& options, std::uint64_t budget,
                                                 const Printer& printer) {
  const ParameterValues values =
      closure.has_parameters() ? sample_parameters(closure, 1)[0] : ParameterValues();
  const Term term = with_parameters(closure, values);
  const Subjects subjects;
  Examination exam(term, options, subjects);
  exam.budget = budget;
  exam.context = context;
  if (!values.empty()) exam.symbolic = closure;
  CheckReport report = examine(exam, printer);
  for (CheckResult& result : report.results)
    if (!values.empty()) add_detail(result, "with " + parameters_text(values));
  return {std::move(report), exam.spent};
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
  detail::require_valid(options);
  return detail::check_term(term, {}, options, detail::budget_of(options), Printer()).first;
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
