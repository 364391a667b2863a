// Checking the definitions and asserts of programs, out of one budget.
#include <fmt/format.h>

#include <algorithm>
#include <numeric>

#include "semantics/checker/chains.hpp"
#include "semantics/checker/examination.hpp"
#include "semantics/support/parallel.hpp"

namespace cohdiff {
namespace detail {
namespace {

CheckResult verdict_on(const Assertion& assertion, const Comparison& found, const Printer& printer) {
  using enum Comparison::Outcome;
  const bool denies = !assertion.equal;
  const Claim claim(assertion.left, denies ? "!=" : assertion.is_order ? "<=" : "=", assertion.right);
  Tally tally("assert", printer);
  if (found.compared > 0)
    tally.count(found.compared);
  else if (found.everywhere)
    tally.count(1, "proofs");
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
  result.comparison = found;
  return result;
}

CheckResult check_assertion(const Assertion& assertion, const CheckOptions& options, std::uint64_t budget,
                            const Printer& printer) {
  CompareOptions search{.fuel = std::min(budget, budget_of(options) / check_budget * 2),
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
  std::uint64_t spent = 0;

  const Place& place() const { return definition ? definition->place : assertion->place; }

  void check_within(std::uint64_t budget, CheckOptions options) {
    if (assertion) {
      report.results = {check_assertion(*assertion, options, budget, *printer)};
      spent = report.results[0].comparison->fuel_used;
    } else {
      options.fuel = std::min(options.fuel, budget / 4);
      std::tie(report, spent) = check_term(subject.term, subject.context, options, budget, *printer);
    }
    for (CheckResult& result : report.results) {
      add_detail(result, subject.note);
      result = located(std::move(result), definition ? definition->name : assertion->text, place());
    }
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

CheckResult check(const Assertion& assertion, const CheckOptions& options) {
  detail::require_valid(options);
  return detail::located(detail::check_assertion(assertion, options, detail::budget_of(options), Printer()),
                         assertion.text, assertion.place);
}

// The items get equal shares of half the budget. Those that ran short then share what is left, for as long as
// that doubles their share. Nothing depends on the order in which threads finish.
CheckReport check(std::span<const Program> programs, const CheckOptions& options) {
  using detail::CheckItem;
  detail::require_valid(options);
  Fuel budget(detail::budget_of(options));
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

  const std::uint64_t least_share = options.fuel / 200;  // so that time grows with the input, as reading does
  std::vector<std::size_t> open(items.size());
  std::iota(open.begin(), open.end(), 0);
  for (std::uint64_t last_share = 0; !open.empty();) {
    const std::uint64_t share = last_share == 0 ? std::max(budget.left() / 2 / open.size(), least_share)
                                                : budget.left() / open.size();
    if (share < 2 * last_share) break;
    detail::parallel_for(
        open.size(), options.threads, [&](std::size_t k) { items[open[k]].check_within(share, options); },
        options.progress);
    for (const std::size_t index : open) budget.spend(std::min(items[index].spent, budget.left()));
    std::erase_if(
        open, [&](std::size_t index) { return share >= 4 * options.fuel || !items[index].could_use_more(); });
    last_share = std::max<std::uint64_t>(share, 1);
  }

  CheckReport report;
  for (CheckItem& item : items) {
    std::ranges::move(item.report.results, std::back_inserter(report.results));
    std::ranges::transform(report.rules, item.report.rules, report.rules.begin(), std::plus());
  }
  return report;
}

}  // namespace cohdiff
