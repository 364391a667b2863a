#include "semantics/interpretation/moments.hpp"

#include "semantics/interpretation/conditioning.hpp"

namespace cohdiff {
namespace {

using MomentsOf = detail::Observation::Of;

// The sum of nᵏ times the weight of n, for k up to 2.
std::array<Coefficient, 3> power_sums(const Denotation& observed) {
  const auto sum = [&](std::uint64_t power) { return observed.coefficient(Point({}, "", power)); };
  return {sum(0), sum(1), sum(2)};
}

Moments formulas_of_moments(const Term& term, detail::SharedFuel& fuel) {
  const Denotation observed = fuel.observe({term, MomentsOf::moments});
  const std::array<Coefficient, 3> sums = power_sums(observed);
  Moments result{.termination = sums[0], .parameters = observed.parameters};
  if (observed.entries.empty()) return result.note = detail::undefined_expectation, result;
  result.mean.formula = fuel.quotient(sums[1].formula, sums[0].formula, result.parameters);
  result.variance.formula = fuel.formula(result.parameters, [&](auto value) {
    return value(sums[2].formula) / value(sums[0].formula) -
           value(result.mean.formula) * value(result.mean.formula);
  });
  return result;
}

Bounds variance_of(const Bounds& mean, const Bounds& mean_square) {
  Bounds variance;
  if (mean.upper) variance.lower = std::max<Rational>(mean_square.lower - *mean.upper * *mean.upper, 0);
  if (mean_square.upper) variance.upper = *mean_square.upper - mean.lower * mean.lower;
  return variance;
}

}  // namespace

Moments moments(const Term& term, DenoteOptions options) {
  if (term.type() != Type::nat())
    throw Error("only a term of type nat has a mean, and this has type " + to_string(term.type()));
  detail::SharedFuel fuel(std::move(options));
  if (term.has_parameters()) return formulas_of_moments(term, fuel);
  const auto trial = [&](const Rational& wanted) {
    const auto is_settled = [](const Coefficient& known, const Rational& width) {
      return known.is_infinite || known.bounds.within(width);
    };
    const Denotation observed = fuel.observe({term, MomentsOf::moments}, 2);
    const std::array<Coefficient, 3> sums = power_sums(observed);
    const bool was_close = std::ranges::all_of(
        sums, [&](const Coefficient& sum) { return is_settled(sum, fuel.options.precision); });
    const Bounds mass = fuel.termination(term, sums[0].bounds);

    Moments result{{mass}, {detail::quotient(sums[1].bounds, mass), {}, sums[1].is_infinite}};
    result.variance = {variance_of(result.mean.bounds, detail::quotient(sums[2].bounds, mass)),
                       {},
                       sums[1].is_infinite || sums[2].is_infinite};
    if (mass.upper == 0)
      result.note = detail::undefined_expectation;
    else if (!mass.within(wanted) || !is_settled(result.mean, wanted) || !is_settled(result.variance, wanted))
      detail::explain_width(result, observed);
    return std::pair(result, was_close);
  };
  return with_enough_precision(
      fuel, trial, [](const Moments& result, const Rational&) { return result.stopped_by.empty(); });
}

}  // namespace cohdiff
