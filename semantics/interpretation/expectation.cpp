#include "semantics/interpretation/expectation.hpp"

#include <algorithm>

#include "semantics/interpretation/conditioning.hpp"
#include "syntax/typing.hpp"

namespace cohdiff {
namespace {

using detail::quotient;
using detail::SharedFuel;
using detail::total_of;
using detail::undefined_expectation;
using Of = detail::Observation::Of;

// The function of t that gives f(x + tu), where t is the weight of the numeral 0. The typing rules have no
// such sum, since its mass may be above 1.
Term line(const Term& f, const Term& x, const Term& u) {
  const Term scaled = make::let(0, "t", make::var(0, Type::nat()), u);
  return make::lam("t", Type::nat(), make::app(f, Term({Kind::sum}, x.type(), {x, scaled})));
}

// One order may be exact although another is not.
void give_own_status(Denotation& part, const Rational& precision) {
  if (part.status != Status::exact) detail::set_status(part, precision);
  if (part.status != Status::lower_bound) part.note = part.stopped_by = "";
  if (!part.infinite.empty())
    part.note = "the coefficient at " + to_string(part.infinite[0]) + " is infinite", part.stopped_by = "";
}

// The coefficients of t^0 to t^order in f(x + t u).
std::vector<Denotation> along(SharedFuel& fuel, const Term& line, std::size_t order,
                              std::uint64_t shares = 1) {
  const Window shown = std::exchange(fuel.options.window, {0, order});
  Denotation whole = fuel.observe({line, Of::values, true}, shares);
  whole.window = fuel.options.window = shown;
  whole.type = whole.type.codomain();
  std::vector<Entry> entries = std::exchange(whole.entries, {});
  const std::vector<Point> infinite = std::exchange(whole.infinite, {});

  std::vector<Denotation> parts(order + 1, whole);
  for (Entry& entry : entries)
    parts[std::exchange(entry.point, result_of(entry.point)).size()].entries.push_back(entry);
  for (const Point& point : infinite) parts[point.size()].infinite.push_back(result_of(point));
  for (Denotation& part : parts) give_own_status(part, fuel.options.precision);
  return parts;
}

void require_ground(const Term& term) {
  if (!term.type().is_ground())
    throw Error("only a term of type D^d nat terminates, and this has type " + to_string(term.type()));
}

void require_types(const Term& function, const Term& x, const Term& u) {
  const Type type = function.type();
  if (type.arity() != 1 || type.order() != 1)
    throw Error("the function: expected nat -> nat, or the like with D, found " + to_string(type));
  for (const auto& [role, term] : {std::pair("the argument", &x), {"the direction", &u}})
    if (term->type() != type.domain())
      throw Error(std::string(role) + ": expected " + to_string(type.domain()) + ", found " +
                  to_string(term->type()));
}

[[noreturn]] void never_terminates() {
  throw Error("this term never reaches a value, so there is nothing to condition on");
}

Denotation normalised_formulas(const Term& term, SharedFuel& fuel) {
  const Coefficient mass = total_of(fuel.observe({term, Of::termination}));
  if (mass.bounds.upper == 0) never_terminates();
  Denotation result = fuel.observe({term});
  for (Entry& entry : result.entries)
    entry.formula = fuel.quotient(entry.formula, mass.formula, result.parameters);
  return result;
}

// Of an observation of uses.
Coefficient order_of(const Denotation& series, int order) {
  return series.coefficient(Point({}, std::to_string(order), 0));
}

Uses formulas_of_uses(const Term& line, SharedFuel& fuel) {
  const Denotation series = fuel.observe({line, Of::uses, true});
  Uses result{.parameters = series.parameters, .termination_formula = order_of(series, 0).formula};
  if (series.entries.empty())
    result.note = undefined_expectation;
  else
    result.uses_formula =
        fuel.quotient(order_of(series, 1).formula, result.termination_formula, result.parameters);
  return result;
}

}  // namespace

Denotation denote_termination(const Term& term, DenoteOptions options) {
  require_ground(term);
  return SharedFuel(std::move(options)).observe({term, Of::termination});
}

Bounds termination(const Term& term, DenoteOptions options) {
  options.symbolic = false;
  return detail::as_probability(total_of(denote_termination(term, std::move(options))).bounds);
}

Denotation denote_normalised(const Term& term, DenoteOptions options) {
  require_ground(term);
  SharedFuel fuel(std::move(options));
  if (term.has_parameters()) return normalised_formulas(term, fuel);
  const auto trial = [&](const Rational& wanted) {
    Denotation result = fuel.observe({term}, 2);
    Bounds mass;
    for (const Entry& entry : result.entries) mass.lower += entry.coefficient;
    mass.upper = mass.lower;
    if (result.status != Status::exact) {
      const Bounds alone = fuel.termination(term);
      mass = {std::max(mass.lower, alone.lower), alone.upper};
    }
    if (mass.upper == 0) never_terminates();
    const bool was_close = result.status != Status::lower_bound && mass.within(fuel.options.precision);
    for (Entry& entry : result.entries) {
      const Bounds share = quotient(result.bounds(entry), mass);
      entry.coefficient = share.lower;
      entry.upper = std::min(share.upper.value_or(1), Rational(1));
    }
    result.unlisted =
        quotient({0, result.status == Status::exact ? Rational(0) : result.unlisted}, mass).upper;
    detail::set_status(result, wanted);
    if (result.status != Status::lower_bound) result.note = result.stopped_by = "";
    if (result.status == Status::lower_bound && result.note.empty())
      result.note = "fuel ran out: raise --fuel", result.stopped_by = "--fuel";
    return std::pair(std::move(result), was_close);
  };
  return with_enough_precision(fuel, trial, [](const Denotation& result, const Rational&) {
    return result.status != Status::lower_bound;
  });
}

Uses uses(const Term& function, const Term& argument, DenoteOptions options) {
  require_types(function, argument, argument);
  const Term applied = make::app(function, argument);
  SharedFuel fuel(std::move(options));
  if (applied.has_parameters()) return formulas_of_uses(line(function, argument, argument), fuel);
  const auto trial = [&](const Rational& wanted) {
    const Denotation series = fuel.observe({line(function, argument, argument), Of::uses, true}, 2);
    const Bounds mass = fuel.termination(applied, order_of(series, 0).bounds);
    const Coefficient slope = order_of(series, 1);
    Uses result{mass, quotient(slope.bounds, mass), slope.is_infinite};
    if (result.termination.upper == 0) {
      result.note = undefined_expectation;
    } else if (result.is_infinite) {
      result.note = "the expectation is infinite";
    } else if (!result.uses.within(wanted) || !result.termination.within(wanted)) {
      detail::explain_width(result, series);
    }
    return std::pair(result, slope.bounds.within(fuel.options.precision) &&
                                 result.termination.within(fuel.options.precision));
  };
  return with_enough_precision(fuel, trial,
                               [](const Uses& result, const Rational&) { return result.stopped_by.empty(); });
}

Denotation derivative_at(const Term& function, const Term& x, const Term& u, DenoteOptions options) {
  require_types(function, x, u);
  SharedFuel fuel(std::move(options));
  return along(fuel, line(function, x, u), 1)[1];
}

Derivatives derivatives_at(const Term& function, const Term& x, DenoteOptions options) {
  require_types(function, x, x);
  if (x.type() != Type::nat())
    throw Error("for an argument of type " + to_string(x.type()) + ", give a --direction");
  const std::uint64_t last = options.window.max_nat;
  if (last > 1000) throw Error("this gives one derivative for each numeral, up to 1,000: lower --max-nat");
  SharedFuel fuel(std::move(options));
  const auto shares = [](std::uint64_t left) { return std::min<std::uint64_t>(left, 4); };
  Derivatives found{fuel.observe({make::app(function, x)}, shares(last + 2))};
  for (std::uint64_t n = 0; n <= last; ++n)
    found.derivatives.push_back(along(fuel, line(function, x, make::num(n)), 1, shares(last + 1 - n))[1]);
  return found;
}

std::vector<Denotation> taylor(const Term& function, const Term& x, const Term& u, std::size_t order,
                               DenoteOptions options) {
  require_types(function, x, u);
  if (order > 1000) throw Error("the order is past the limit of 1,000: lower --order");
  SharedFuel fuel(std::move(options));
  std::vector<Denotation> parts = along(fuel, line(function, x, u), order, 2);
  // By itself the value is a distribution, which bounds what is cut.
  if (parts[0].status == Status::lower_bound) parts[0] = fuel.observe({make::app(function, x)});
  return parts;
}

std::vector<std::string> argument_names(Term function) {
  if (function.is(Kind::fix) && function[0].is(Kind::lam)) function = Term(function[0][0]);
  std::vector<std::string> names;
  for (; function.is(Kind::lam) || function.is(Kind::let); function = Term(function.operands().back()))
    if (function.is(Kind::lam)) names.emplace_back(function.name().text());
  return names;
}

Term partial_function(const Term& function, std::span<const Term> arguments, std::size_t position) {
  const Type type = function.type();
  if (type.order() != 1)
    throw Error("expected a function of type nat -> nat, or another of first order, found " +
                to_string(type));
  if (arguments.size() != type.arity() || position >= arguments.size())
    throw Error("a function of type " + to_string(type) + " takes " + std::to_string(type.arity()) +
                (type.arity() == 1 ? " argument" : " arguments"));
  if (type.arity() == 1) return function;
  Term body = function;
  for (std::size_t i = 0; i < arguments.size(); ++i)
    body = make::app(body, i == position ? make::var(0, arguments[i].type()) : arguments[i]);
  return make::lam("x", arguments[position].type(), body);
}

Term subdistribution(const std::map<std::uint64_t, Rational>& weights) {
  Rational left = 1;  // the weight of this numeral, the earlier ones and zero
  for (const auto& [numeral, weight] : weights) {
    if (weight < 0) throw Error("a weight is negative: " + weight.str());
    left -= weight;
  }
  if (left < 0) throw Error("the weights add up to " + Rational(1 - left).str() + ", which is more than 1");
  Term term = make::zero(Type::nat());
  for (const auto& [numeral, weight] : weights) {
    left += weight;
    if (weight > 0) term = make::ifz(0, make::coin(Rational(weight / left).str()), make::num(numeral), term);
  }
  return term;
}

}  // namespace cohdiff
