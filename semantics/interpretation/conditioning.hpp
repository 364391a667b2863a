// What the questions that divide by the probability of termination have in common.
#pragma once

#include <algorithm>

#include "semantics/interpretation/observation.hpp"
#include "syntax/symbolic/rational_function.hpp"

namespace cohdiff::detail {

// Of an observation of termination alone.
inline Coefficient total_of(const Denotation& total) { return total.coefficient(Point({}, "", 0)); }

inline Bounds as_probability(const Bounds& bounds) {
  return {bounds.lower, std::min<Rational>(bounds.upper.value_or(1), 1)};
}

// Several observations on one budget. Each may take a share of what is left.
class SharedFuel {
 public:
  explicit SharedFuel(DenoteOptions given) : options(std::move(given)), left_(options.fuel) {
    options.model = Model::pcoh;
  }

  Denotation observe(const Observation& observation, std::uint64_t shares = 1) {
    DenoteOptions mine = options;
    mine.fuel = left_ / shares;
    Denotation found = detail::observe(observation, mine);
    left_ -= std::min(left_, found.fuel_used);
    found.fuel_used = options.fuel - left_;
    found.operations = operations_ += found.operations;
    return found;
  }

  // It is observed alone, unless it is known well enough.
  Bounds termination(const Term& ground, const Bounds& known = {}) {
    if (known.within(options.precision)) return as_probability(known);
    const Bounds alone = total_of(observe({ground, Observation::Of::termination})).bounds;
    return as_probability({std::max(known.lower, alone.lower), alone.upper});
  }

  // `compute` is given the way from a formula to its rational function, and returns one.
  template <class Compute>
  Formula formula(const std::vector<std::string>& parameters, Compute compute) {
    Fuel fuel(left_);
    const FunctionField field(parameters, fuel);
    Formula result = compute([&](const Formula& operand) { return field.value_of(operand); }).formula();
    left_ = fuel.left();
    return result;
  }

  Formula quotient(const Formula& dividend, const Formula& divisor,
                   const std::vector<std::string>& parameters) {
    return formula(parameters, [&](auto value) { return value(dividend) / value(divisor); });
  }

  DenoteOptions options;

 private:
  std::uint64_t left_;
  std::uint64_t operations_ = 0;
};

inline Bounds quotient(const Bounds& dividend, const Bounds& divisor) {
  const Rational most = divisor.upper.value_or(1);
  Bounds result{most > 0 ? dividend.lower / most : 0, {}};
  if (dividend.upper && divisor.lower > 0) result.upper = *dividend.upper / divisor.lower;
  return result;
}

// Division widens an enclosure by a factor that is known only afterwards, so the precision is found by trial.
// A trial gives its result, and whether it was as close as it was asked to be.
template <class Trial, class IsEnough>
auto with_enough_precision(SharedFuel& fuel, Trial trial, IsEnough is_enough) {
  const Rational wanted = std::exchange(fuel.options.precision, fuel.options.precision / 1024);
  auto [result, was_close] = trial(wanted);
  for (Rational margin = 1024; was_close && !is_enough(result, wanted) && msb(numerator(margin)) < 300;) {
    fuel.options.precision = wanted / (margin *= margin);
    auto next = trial(wanted);
    was_close = next.second;
    if (was_close || is_enough(next.first, wanted)) result = std::move(next.first);
  }
  return result;
}

inline constexpr const char* undefined_expectation = "it never terminates, so the expectation is undefined";

// Why a quotient is wider than was asked, given the observation that fell short.
template <class Result>
void explain_width(Result& result, const Denotation& stopped) {
  result.stopped_by = stopped.stopped_by.empty() ? "--precision" : stopped.stopped_by;
  result.note = stopped.note.empty() ? "the quotient could not be enclosed closely enough: raise --precision"
                                     : stopped.note;
}

}  // namespace cohdiff::detail
