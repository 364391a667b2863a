// From a system to the entries that it proves.
#include <map>

#include "semantics/interpretation/attempt.hpp"
#include "semantics/interpretation/fair_walks.hpp"
#include "semantics/solver/reduction.hpp"

namespace cohdiff::detail {
namespace interpretation {
namespace {

void bound_by_mass(Denotation& ground) {
  Rational slack = 1;
  for (const Entry& entry : ground.entries) slack -= entry.coefficient;
  if (slack < 0) return;  // for the checker to report
  ground.unlisted = std::min(ground.unlisted.value_or(slack), slack);
  for (Entry& entry : ground.entries)
    entry.upper = std::min(entry.upper.value_or(1), entry.coefficient + slack);
}

// What follows a cut is a Pcoh morphism. On ground arguments its coefficients of degree K are at most K^K,
// since it has mass at most 1 at the distributions m/K. At higher order there is no such simple bound.
Rational gain_after_a_cut(const Denotation& head) {
  const std::size_t degree = head.type.is_ground() ? 0 : head.window.max_size;
  return pow(boost::multiprecision::mpz_int(degree), degree).convert_to<Rational>();
}

// The reductions work on a copy, since the system is also what `--equations` prints.
solver::Solution solution_of_closed(const Finding& finding, const std::vector<solver::Unknown>& wanted,
                                    const Rational& width) {
  constexpr std::size_t least_size_to_reduce = 16;
  Attempt& attempt = *finding.attempt;
  const solver::System& whole = finding.system.equations;
  std::optional<solver::Question> smaller;
  if (whole.equations.size() >= least_size_to_reduce)
    attempt.fuel->suffices_for(attempt.fuel->left() / 3, [&] {
      solver::Arithmetic arithmetic(*attempt.fuel);
      solver::Question question = attempt.evaluator.takes(Shortcut::lumping)
                                      ? lumped(whole, wanted, finding.system.states, arithmetic)
                                      : solver::Question{whole, wanted};
      if (attempt.evaluator.takes(Shortcut::thinning)) thin(question, arithmetic);
      attempt.semiring.operations += arithmetic.operations();
      smaller = std::move(question);
    });
  return solution_of(smaller ? smaller->system : whole, smaller ? smaller->wanted : wanted, width,
                     solver::Exactness::wanted, *attempt.fuel);
}

solver::Solution bounds_of_leaves(const Finding& finding, const Rational& width, bool is_distribution) {
  const System& system = finding.system;
  Fuel& fuel = *finding.attempt->fuel;
  if (!system.is_closed)
    return solution_of(system.equations, system.wanted, width, solver::Exactness::unneeded, fuel);
  std::vector<bool> is_infinite(system.wanted.size());
  if (!system.exits.empty() && !is_distribution)
    fuel.suffices_for(fuel.left() / 2,
                      [&] { is_infinite = infinite_by_fairness(system, finding.attempt->evaluator); });
  // The solver would refine those in vain, so it is asked for the cut in their place, which is 0.
  std::vector<solver::Unknown> wanted = system.wanted;
  for (std::size_t i = 0; i < wanted.size(); ++i)
    if (is_infinite[i]) wanted[i] = wanted.back();
  solver::Solution found = solution_of_closed(finding, wanted, width);
  for (std::size_t i = 0; i < wanted.size(); ++i)
    if (is_infinite[i]) found.bounds[i] = {1, {}}, found.is_infinite[i] = true;
  return found;
}

}  // namespace

DenotationView Answer::view() const {
  if (!leaves_are_entries) return head;
  return {head, finding->size(), [this](std::size_t i) -> Entry {
            const Weight& weight = finding->weight(i);
            if (!head.has_formulas()) return {finding->point(i), weight.factor()};
            return {.point = finding->point(i),
                    .formula = finding->attempt->semiring.function_of(weight).formula()};
          }};
}

Answer solution(const std::shared_ptr<Finding>& finding, Denotation head, bool cut_bounds_the_rest,
                const Rational& precision) {
  System& system = finding->system;
  Fuel& fuel = *finding->attempt->fuel;
  Semiring& semiring = finding->attempt->semiring;
  if (head.has_formulas() && !(system.is_closed && system.solve_exactly(semiring, fuel)))
    return {std::move(head), finding};
  if (head.has_formulas() || !system.needs_solving()) {
    head.status = system.is_closed ? Status::exact : Status::lower_bound;
    return {std::move(head), finding, true};
  }

  const bool is_distribution = head.type.is_ground() && cut_bounds_the_rest;
  const Rational gain = cut_bounds_the_rest ? gain_after_a_cut(head) : 1;
  fuel.spend(2 * finding->size());
  auto [bounds, is_infinite, operations] =
      bounds_of_leaves(*finding, precision / (2 * (1 + gain)), is_distribution);
  semiring.operations += operations;
  if (const auto& cut = bounds.back().upper; cut && (*cut == 0 || cut_bounds_the_rest))
    head.unlisted = *cut * gain;
  for (std::size_t i = 0; i < finding->size(); ++i) {
    auto& [lower, upper] = bounds[finding->position(i)];
    if (is_infinite[finding->position(i)]) head.infinite.push_back(finding->point(i));
    head.entries.push_back({finding->point(i), std::move(lower), {}});
    if (upper && head.unlisted) head.entries.back().upper = *upper + *head.unlisted;
  }
  if (is_distribution) bound_by_mass(head);
  set_status(head, precision);
  return {std::move(head), finding};
}

void bound_by_totals(Denotation& values, const Denotation& totals, const Rational& precision) {
  std::map<std::size_t, Rational> slack;
  Rational largest = totals.unlisted.value_or(0);
  for (const Entry& total : totals.entries) slack[total.point.size()] = totals.bounds(total).upper.value();
  for (const Entry& entry : values.entries)
    slack.try_emplace(entry.point.size(), largest).first->second -= entry.coefficient;
  for (const auto& [degree, left] : slack) {
    if (left < 0) return;  // for the checker to report
    largest = std::max(largest, left);
  }
  values.unlisted = std::min(values.unlisted.value_or(largest), largest);
  for (Entry& entry : values.entries) {
    const Rational upper = entry.coefficient + slack[entry.point.size()];
    entry.upper = std::min(entry.upper.value_or(upper), upper);
  }
  set_status(values, precision);
}

}  // namespace interpretation

void set_status(Denotation& denotation, const Rational& precision) {
  auto& entries = denotation.entries;
  auto& unlisted = denotation.unlisted;
  std::erase_if(entries, [&](const Entry& entry) {
    if (entry.coefficient > 0) return false;
    unlisted = unlisted && entry.upper ? std::max(unlisted, entry.upper) : std::nullopt;
    return true;
  });
  const auto all_within = [&](const Rational& width) {
    return Bounds{0, unlisted}.within(width) && std::ranges::all_of(entries, [&](const Entry& entry) {
             return Bounds{entry.coefficient, entry.upper}.within(width);
           });
  };
  denotation.status = all_within(0)           ? Status::exact
                      : all_within(precision) ? Status::enclosed
                                              : Status::lower_bound;
  if (denotation.status != Status::exact) return;
  unlisted.reset();
  for (Entry& entry : entries) entry.upper.reset();
}

}  // namespace cohdiff::detail
