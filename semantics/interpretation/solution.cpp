#include "semantics/interpretation/solution.hpp"

#include <algorithm>

#include "semantics/solver/solve.hpp"
#include "syntax/source.hpp"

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

}  // namespace

Listing numbers_of(const std::shared_ptr<const Finding>& finding, Denotation head, bool is_bounded,
                   const Rational& precision) {
  const System& system = finding->system;
  if (!system.needs_solving()) {
    head.status = system.is_closed ? Status::exact : Status::lower_bound;
    return {std::move(head), finding->size(), [finding](std::size_t i) {
              Row row{finding->point(i), {finding->weight(i).factor(), {}}};
              if (finding->system.is_closed) row.bounds.upper = row.bounds.lower;
              return row;
            }};
  }
  const Rational gain = is_bounded ? gain_after_a_cut(head) : 1;
  Fuel& fuel = *finding->attempt->fuel;
  fuel.spend(2 * finding->size());
  auto [bounds, is_infinite, operations] =
      solution_of(system.equations, system.wanted, precision / (2 * (1 + gain)),
                  system.is_closed ? solver::Exactness::wanted : solver::Exactness::unneeded, fuel);
  finding->attempt->semiring.operations += operations;
  if (const auto& cut = bounds.back().upper; cut && (*cut == 0 || is_bounded)) head.unlisted = *cut * gain;
  for (std::size_t i = 0; i < finding->size(); ++i) {
    auto& [lower, upper] = bounds[finding->position(i)];
    if (is_infinite[finding->position(i)]) head.infinite.push_back(finding->point(i));
    head.entries.push_back({finding->point(i), std::move(lower), {}});
    if (upper && head.unlisted) head.entries.back().upper = *upper + *head.unlisted;
  }
  if (head.type.is_ground()) bound_by_mass(head);
  set_status(head, precision);
  return listing_of(std::move(head));
}

Listing formulas_of(const std::shared_ptr<const Finding>& closed, Denotation head) {
  const System& system = closed->system;
  const Semiring& semiring = closed->attempt->semiring;
  const auto functions = solve_symbolically(system.equations, system.inputs, system.wanted, *semiring.field,
                                            *closed->attempt->fuel);
  if (!functions)
    throw Error("this recursion branches, so its probabilities need not be fractions in " +
                semiring.field->parameters()[0] +
                ": give it a value with --set, or ask denote for its --equations");
  head.status = Status::exact;
  return {std::move(head), closed->size(), [closed, solved = *functions](std::size_t i) {
            const solver::RationalFunction function =
                solved.empty() ? closed->attempt->semiring.function_of(closed->weight(i))
                               : solved[closed->position(i)];
            return Row{closed->point(i), {}, function.text()};
          }};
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
