// Checking the definitions and asserts of programs, out of one budget.
#include "semantics/checker/check.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "semantics/checker/chains.hpp"
#include "semantics/checker/checks/examination.hpp"
#include "semantics/checker/comparison/sampling.hpp"
#include "syntax/parameters.hpp"

namespace cohdiff {
namespace detail {
namespace {

void note_reduction(CheckReport& report, const std::string& how) {
  if (how.empty()) return;
  for (CheckResult& result : report.results) {
    result.detail += (result.detail.empty() ? "" : "; ") + how;
    result.is_reduced = result.verdict == Verdict::pass;
    result.everywhere = false;
  }
}

// The report, and the fuel that it took. Symbolic probabilities are given a value.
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

CheckResult verdict_on(const Assertion& assertion, const Comparison& found, const Printer& printer) {
  using enum Comparison::Outcome;
  const bool denies = !assertion.equal;
  const Claim claim(assertion.left, denies ? "!=" : assertion.is_order ? "<=" : "=", assertion.right);
  Tally tally("assert", printer);
  if (found.compared > 0)
    tally.count(found.compared);
  else if (found.outcome == equal)
    tally.count(1, found.samples.empty() ? "proofs" : "samples");
  if (found.outcome == different && !denies)
    tally.fail(claim, difference_of(found), to_text(found.left), to_text(found.right));
  if (found.is_proved_equal() && denies) tally.fail(claim, "", "a difference", "none");
  if (found.outcome == undecided) tally.undecided(found.note);
  if (found.outcome == equal && denies) tally.undecided("no difference " + reach_of(found));

  CheckResult result = tally.result();
  if (found.point)
    result.detail = fmt::format("{} at {}", assertion.is_order ? "the left is larger" : "they differ",
                                difference_of(found));
  else if (found.outcome == equal && result.verdict != Verdict::inconclusive)
    result.detail = (denies ? "they are equal " : "") + reach_of(found);
  result.width = result.verdict == Verdict::pass && !denies ? found.width : 0;
  result.out_of_fuel = result.verdict == Verdict::inconclusive && found.out_of_fuel;
  result.everywhere = result.verdict == Verdict::pass && found.is_proved_equal();
  result.comparison = found;
  return result;
}

CheckResult check_assertion(const Assertion& assertion, const CheckOptions& options, const Portion& portion,
                            const Printer& printer) {
  CompareOptions search{.fuel = portion.for_search(),
                        .precision = options.precision,
                        .below = assertion.is_order,
                        .context = assertion.context};
  if (options.fixed_max_nat) search.max_nat = options.window.max_nat;
  if (options.fixed_max_size) search.max_size = options.window.max_size;
  return verdict_on(assertion, compare(assertion.left, assertion.right, search), printer);
}

CheckResult located(CheckResult result, const std::string& item, const Place& place) {
  result.file = place.source ? place.source->name() : "";
  result.line = place.source ? place.line() : 0;
  result.def = item;
  return result;
}

struct CheckItem {
  const Printer* printer;
  const Definition* definition;
  const Assertion* assertion;
  Abridged subject;  // of a definition
  CheckReport report;

  const Place& place() const { return definition ? definition->place : assertion->place; }

  Spending check_within(const Portion& portion, const CheckOptions& options) try {
    std::uint64_t spent = 0;
    if (assertion) {
      report.results = {check_assertion(*assertion, options, portion, *printer)};
      spent = report.results[0].comparison->fuel_used;
    } else if (definition->summands.empty()) {
      std::tie(report, spent) = check_term(definition->term, subject, options, portion, *printer);
    } else {
      throw Error("a multiset of terms is not a term, so it cannot be checked");
    }
    for (CheckResult& result : report.results)
      result = located(std::move(result), definition ? definition->name : assertion->text, place());
    return {spent, could_use_more()};
  } catch (const Error& error) {
    return refused(error);
  } catch (const OutOfRoom& limit) {
    return refused(limit);
  }

  Spending refused(const std::exception& why) {
    report.errors = {Error(why.what(), place().source ? std::optional(place()) : std::nullopt)};
    return {};
  }

  bool could_use_more() const {
    return std::ranges::any_of(report.results, [](const CheckResult& result) {
      const auto& found = result.comparison;
      if (!found || found->everywhere) return result.out_of_fuel;
      if (found->point) return found->out_of_fuel;
      return result.verdict != Verdict::pass || found->is_short;
    });
  }
};

}  // namespace
}  // namespace detail

CheckReport check(const Term& term, const CheckOptions& options) {
  detail::require_valid(options);
  return detail::check_term(term, {term}, options, detail::Portion::of_call(options), Printer()).first;
}

CheckResult check(const Assertion& assertion, const CheckOptions& options) {
  detail::require_valid(options);
  return detail::located(
      detail::check_assertion(assertion, options, detail::Portion::of_call(options), Printer()),
      assertion.text, assertion.place);
}

CheckReport check(std::span<const Program> programs, const CheckOptions& options) {
  using detail::CheckItem;
  detail::require_valid(options);
  std::vector<Printer> printers(programs.begin(), programs.end());
  std::vector<CheckItem> items;
  for (std::size_t p = 0; p < programs.size(); ++p) {
    const std::size_t first = items.size();
    std::vector<detail::Abridged> subjects =
        detail::abridge_chains(programs[p], options.fuel / programs.size());
    for (std::size_t i = 0; i < subjects.size(); ++i)
      items.push_back({&printers[p], &programs[p].definitions()[i], nullptr, std::move(subjects[i])});
    for (const Assertion& assertion : programs[p].assertions())
      items.push_back({&printers[p], nullptr, &assertion});
    std::stable_sort(
        items.begin() + static_cast<std::ptrdiff_t>(first), items.end(),
        [](const CheckItem& a, const CheckItem& b) { return a.place().offset < b.place().offset; });
  }

  detail::share_among_items(items.size(), options, [&](std::size_t index, const detail::Portion& portion) {
    return items[index].check_within(portion, options);
  });

  CheckReport report;
  for (CheckItem& item : items) {
    std::ranges::move(item.report.results, std::back_inserter(report.results));
    std::ranges::move(item.report.errors, std::back_inserter(report.errors));
    std::ranges::transform(report.rules, item.report.rules, report.rules.begin(), std::plus());
  }
  return report;
}

}  // namespace cohdiff
