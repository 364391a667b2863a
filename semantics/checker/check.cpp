#include "semantics/checker/check.hpp"

#include "models/laws.hpp"
#include "semantics/checker/examination.hpp"
#include "semantics/checker/sampling.hpp"
#include "syntax/parameters.hpp"
#include "syntax/typing.hpp"

namespace cohdiff {
namespace detail {
namespace {

CheckResult not_made(const Check& check, const std::string& why) {
  return {.check = std::string(check.name), .detail = why};
}

CheckResult made(const Check& check, Examination& exam, const Printer& printer) {
  Tally tally(std::string(check.name), printer);
  tally.label_points(exam.context, exam.term.type().arity());
  try {
    check.run(exam, tally);
  } catch (const OutOfRoom& limit) {
    tally.undecided(limit.what());
  } catch (const OutOfFuel&) {
    tally.out_of_fuel();
  } catch (const PastLimit& limit) {
    tally.undecided(limit.what());
  }
  return tally.result();
}

}  // namespace

CheckResult failure_by_exception(const std::string& check, const std::string& term, const char* what) {
  return {.check = check, .verdict = Verdict::fail, .failure = {{term, check, "", "", "no exception", what}}};
}

void require_valid(const CheckOptions& options) {
  denote(make::num(0), {Model::pcoh, options.window, 1000, options.precision});
}

CheckReport examine(Examination& exam, const Term& written, const Printer& printer) {
  std::vector<const Check*> listed;
  for (const Check& check : all_checks())
    if (check.applies.holds_of(written)) listed.push_back(&check);

  CheckReport report;
  std::string obstacle;
  const auto result_of_check = [&](const Check& check) {
    if (!obstacle.empty()) return not_made(check, "not made, since " + obstacle + " failed");
    if (written.identity() != exam.term.identity() && !check.applies.holds_of(exam.term))
      return not_made(check, "it does not apply once the term is abridged: check it alone, with --def");
    try {
      exam.open(listed.size() - report.results.size() - 1);
      return made(check, exam, printer);
    } catch (const Interrupted&) {
      throw;
    } catch (const std::exception& error) {
      // With little fuel, running out of memory is a fault too.
      if (dynamic_cast<const std::bad_alloc*>(&error) && exam.options.fuel > 1'000'000) throw;
      obstacle = check.name;
      return failure_by_exception(std::string(check.name), printer.preview(exam.term, 2000), error.what());
    }
  };
  for (const Check* check : listed) {
    CheckResult& result = report.results.emplace_back(result_of_check(*check));
    if (result.failure) result.claim = check->claim;
    if (result.failure && check->run == check_subject_reduction)
      obstacle = check->name;  // the rest needs types
  }
  report.rules = exam.rules;
  return report;
}

void note_reduction(CheckReport& report, const std::string& how) {
  if (how.empty()) return;
  for (CheckResult& result : report.results) {
    result.detail += (result.detail.empty() ? "" : "; ") + how;
    result.is_reduced = result.verdict == Verdict::pass;
  }
}

std::pair<CheckReport, std::uint64_t> check_term(const Term& written, const Abridged& subject,
                                                 const CheckOptions& options, const Portion& portion,
                                                 const Printer& printer) {
  const ParameterValues values =
      subject.term.has_parameters() ? sample_parameters(subject.term, 1)[0] : ParameterValues();
  const Term term = with_parameters(subject.term, values);
  const Subjects subjects;
  Examination exam(term, options, portion, subjects);
  exam.context = subject.context;
  if (!values.empty()) exam.symbolic = subject.term;
  CheckReport report = examine(exam, written, printer);
  if (!values.empty()) note_reduction(report, "with " + parameters_text(values));
  note_reduction(report, subject.note);
  return {std::move(report), exam.fuel.spent()};
}

}  // namespace detail

std::string_view to_string(Verdict verdict) {
  return verdict == Verdict::pass ? "pass" : verdict == Verdict::fail ? "fail" : "inconclusive";
}

void Summary::add(const CheckResult& result) {
  ++(result.verdict == Verdict::pass ? pass : result.verdict == Verdict::fail ? fail : inconclusive);
  if (result.unit == "entries") entries += result.compared;
  if (result.is_reduced) ++reduced;
}

void Summary::add(const Summary& other) {
  pass += other.pass;
  fail += other.fail;
  inconclusive += other.inconclusive;
  entries += other.entries;
  reduced += other.reduced;
}

Summary CheckReport::summary() const {
  Summary summary;
  for (const CheckResult& result : results) summary.add(result);
  return summary;
}

CheckReport check(const Term& term, const CheckOptions& options) {
  detail::require_valid(options);
  return detail::check_term(term, {term}, options, detail::Portion::of_call(options), Printer()).first;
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
      if (result.verdict == Verdict::inconclusive)
        result.detail = "nothing to compare: both sides are zero in the window";
    }
  } catch (const category::WindowTooLarge& error) {
    throw Error(error.what());
  }
  return report;
}

}  // namespace cohdiff
