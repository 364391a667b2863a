// Making each check that applies to a term.
#include "semantics/checker/checks/examination.hpp"
#include "syntax/typing.hpp"

namespace cohdiff::detail {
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
    } catch (const PastLimit& limit) {
      return not_made(check, limit.what());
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

}  // namespace cohdiff::detail
