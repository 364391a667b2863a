#include "semantics/interpretation/expectation.hpp"

#include <algorithm>

#include "semantics/interpretation/observation.hpp"
#include "syntax/parameters.hpp"
#include "syntax/symbolic/rational_function.hpp"
#include "syntax/typing.hpp"

namespace cohdiff {
namespace {

using detail::Listing;
using detail::Observation;
using detail::Row;

// The function of t that gives f(x + tu), where t is the weight of the numeral 0. The typing rules have no
// such sum, since its mass may be above 1.
Term line(const Term& f, const Term& x, const Term& u) {
  const Term scaled = make::let(0, "t", make::var(0, Type::nat()), u);
  return make::lam("t", Type::nat(), make::app(f, Term({Kind::sum}, x.type(), {x, scaled})));
}

// Several observations on one budget. Each may take a share of what is left.
class SharedFuel {
 public:
  explicit SharedFuel(DenoteOptions given) : options(std::move(given)), left_(options.fuel) {
    options.model = Model::pcoh;
  }

  Listing observe(const Observation& observation, std::uint64_t shares = 1) {
    DenoteOptions mine = options;
    mine.fuel = left_ / shares;
    Listing listing = detail::observe(observation, mine);
    left_ -= std::min(left_, listing.head.fuel_used);
    listing.head.fuel_used = options.fuel - left_;
    listing.head.operations = operations_ += listing.head.operations;
    return listing;
  }

  // The coefficients of t^0 to t^order in f(x + t u).
  std::vector<Listing> along(const Term& line, bool termination_only, std::size_t order,
                             std::uint64_t shares = 1) {
    const Window shown = std::exchange(options.window, {0, order});
    const Listing whole = observe({line, termination_only, true}, shares);
    options.window = shown;
    std::vector<std::vector<Row>> rows(order + 1);
    for (std::size_t i = 0; i < whole.size; ++i) {
      Row row = whole.row(i);
      rows[std::exchange(row.point, result_of(row.point)).size()].push_back(row);
    }
    std::vector<Listing> parts;
    for (std::vector<Row>& part : rows) {
      Denotation head = whole.head;
      head.type = head.type.codomain();
      head.window = shown;
      parts.push_back(listing_of(std::move(head), std::move(part)));
      if (whole.parameters.empty()) parts.back() = with_own_status(gathered(parts.back()));
      parts.back().parameters = whole.parameters;
    }
    return parts;
  }

  std::string quotient(const std::string& dividend, const std::string& divisor,
                       const std::vector<std::string>& parameters) {
    Fuel fuel(left_);
    const detail::FunctionField field(parameters, fuel);
    std::string text = (field.read(dividend) / field.read(divisor)).text();
    left_ = fuel.left();
    return text;
  }

  DenoteOptions options;

 private:
  // One order may be exact although another is not.
  Listing with_own_status(Denotation part) const {
    if (part.status != Status::exact) detail::set_status(part, options.precision);
    if (part.status != Status::lower_bound) part.note = part.stopped_by = "";
    if (!part.infinite.empty())
      part.note = "the coefficient at " + to_string(part.infinite[0]) + " is infinite", part.stopped_by = "";
    return detail::listing_of(std::move(part));
  }

  std::uint64_t left_;
  std::uint64_t operations_ = 0;
};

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

// Of an observation of termination alone.
Row total_of(const Listing& listing) {
  if (listing.size > 0) return listing.row(0);
  return {Point({}, "", 0), {0, listing.head.status == Status::exact ? Rational(0) : listing.head.unlisted}};
}

Bounds probability_in(const Listing& listing) {
  Bounds bounds = total_of(listing).bounds;
  if (!bounds.upper) bounds.upper = 1;
  return bounds;
}

Bounds quotient(const Bounds& dividend, const Bounds& divisor) {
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

[[noreturn]] void never_terminates() {
  throw Error("this term never reaches a value, so there is nothing to condition on");
}

Listing normalised_formulas(const Term& term, SharedFuel& fuel) {
  const Listing mass = fuel.observe({term, true});
  if (mass.size == 0) never_terminates();
  const std::string divisor = mass.row(0).formula;
  const Listing whole = fuel.observe({term});
  std::vector<Row> rows;
  for (std::size_t i = 0; i < whole.size; ++i) {
    Row& row = rows.emplace_back(whole.row(i));
    row.formula = fuel.quotient(row.formula, divisor, whole.parameters);
  }
  Listing listing = listing_of(whole.head, std::move(rows));
  listing.parameters = whole.parameters;
  return listing;
}

}  // namespace

Bounds termination(const Term& term, DenoteOptions options) {
  require_ground(term);
  require_no_parameters(term);
  return probability_in(SharedFuel(std::move(options)).observe({term, true}));
}

Listing detail::list_normalised(const Term& term, DenoteOptions options) {
  require_ground(term);
  SharedFuel fuel(std::move(options));
  if (term.has_parameters()) return normalised_formulas(term, fuel);
  const auto trial = [&](const Rational& wanted) {
    Denotation result = gathered(fuel.observe({term}, 2));
    Bounds mass;
    for (const Entry& entry : result.entries) mass.lower += entry.coefficient;
    mass.upper = mass.lower;
    if (result.status != Status::exact) {
      const Bounds alone = probability_in(fuel.observe({term, true}));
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
    set_status(result, wanted);
    if (result.status != Status::lower_bound) result.note = result.stopped_by = "";
    if (result.status == Status::lower_bound && result.note.empty())
      result.note = "fuel ran out: raise --fuel", result.stopped_by = "--fuel";
    return std::pair(std::move(result), was_close);
  };
  return listing_of(with_enough_precision(fuel, trial, [](const Denotation& result, const Rational&) {
    return result.status != Status::lower_bound;
  }));
}

Denotation denote_normalised(const Term& term, DenoteOptions options) {
  require_no_parameters(term);
  return gathered(detail::list_normalised(term, std::move(options)));
}

Uses uses(const Term& function, const Term& argument, DenoteOptions options) {
  require_types(function, argument, argument);
  const Term applied = make::app(function, argument);
  require_no_parameters(applied);
  SharedFuel fuel(std::move(options));
  const auto trial = [&](const Rational& wanted) {
    const std::vector<Listing> orders = fuel.along(line(function, argument, argument), true, 1, 2);
    const Listing mass = orders[0].head.status == Status::exact ? orders[0] : fuel.observe({applied, true});
    const Row slope = total_of(orders[1]);
    Uses result{probability_in(mass), quotient(slope.bounds, probability_in(mass)), slope.is_infinite};
    if (result.termination.upper == 0) {
      result.note = "it never terminates, so the expectation is undefined";
    } else if (result.is_infinite) {
      result.note = "the expectation is infinite";
    } else if (!result.uses.within(wanted) || !result.termination.within(wanted)) {
      const Denotation& stopped = mass.head.status == Status::lower_bound ? mass.head : orders[1].head;
      result.stopped_by = stopped.stopped_by.empty() ? "--precision" : stopped.stopped_by;
      result.note = stopped.note.empty()
                        ? "the quotient could not be enclosed closely enough: raise --precision"
                        : stopped.note;
    }
    return std::pair(result, slope.bounds.within(fuel.options.precision) &&
                                 result.termination.within(fuel.options.precision));
  };
  return with_enough_precision(fuel, trial,
                               [](const Uses& result, const Rational&) { return result.stopped_by.empty(); });
}

std::pair<std::string, std::string> detail::formulas_of_uses(const Term& function, const Term& argument,
                                                             DenoteOptions options) {
  require_types(function, argument, argument);
  SharedFuel fuel(std::move(options));
  const std::vector<Listing> orders = fuel.along(line(function, argument, argument), true, 1);
  if (orders[0].size == 0) return {"0", ""};
  const std::string mass = orders[0].row(0).formula;
  return {mass,
          orders[1].size == 0 ? "0" : fuel.quotient(orders[1].row(0).formula, mass, orders[0].parameters)};
}

Denotation derivative_at(const Term& function, const Term& x, const Term& u, DenoteOptions options) {
  require_types(function, x, u);
  for (const Term* term : {&function, &x, &u}) require_no_parameters(*term);
  return gathered(SharedFuel(std::move(options)).along(line(function, x, u), false, 1)[1]);
}

std::vector<Listing> detail::list_derivatives(const Term& function, const Term& x,
                                              std::span<const Term> directions, DenoteOptions options) {
  require_types(function, x, x);
  SharedFuel fuel(std::move(options));
  const auto shares = [&](std::size_t done) {
    return std::min<std::size_t>(directions.size() + 1 - done, 4);
  };
  std::vector<Listing> parts{fuel.observe({make::app(function, x)}, shares(0))};
  for (const Term& u : directions) {
    require_types(function, x, u);
    parts.push_back(fuel.along(line(function, x, u), false, 1, shares(parts.size()))[1]);
  }
  return parts;
}

std::vector<Listing> detail::list_taylor(const Term& function, const Term& x, const Term& u,
                                         std::size_t order, DenoteOptions options) {
  require_types(function, x, u);
  if (order > 1000) throw Error("the order is past the limit of 1,000: lower --order");
  SharedFuel fuel(std::move(options));
  std::vector<Listing> parts = fuel.along(line(function, x, u), false, order, 2);
  // By itself the value is a distribution, which bounds what is cut.
  if (parts[0].head.status == Status::lower_bound) parts[0] = fuel.observe({make::app(function, x)});
  return parts;
}

std::vector<Denotation> taylor(const Term& function, const Term& x, const Term& u, std::size_t order,
                               DenoteOptions options) {
  for (const Term* term : {&function, &x, &u}) require_no_parameters(*term);
  std::vector<Denotation> parts;
  for (const Listing& part : detail::list_taylor(function, x, u, order, std::move(options)))
    parts.push_back(gathered(part));
  return parts;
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
