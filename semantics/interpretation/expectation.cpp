#include "semantics/interpretation/expectation.hpp"

#include "semantics/interpretation/observation.hpp"
#include "syntax/source.hpp"
#include "syntax/typing.hpp"

namespace cohdiff {
namespace {

void require_type(const Term& term, Type expected, const std::string& role) {
  if (term.type() != expected)
    throw Error(role + ": expected " + to_string(expected) + ", found " + to_string(term.type()));
}

Bounds quotient(const Bounds& dividend, const Bounds& divisor) {
  const Rational most = divisor.upper.value_or(1);
  Bounds result{most > 0 ? dividend.lower / most : 0, {}};
  if (dividend.upper && divisor.lower > 0) result.upper = *dividend.upper / divisor.lower;
  return result;
}

// Division widens an enclosure by a factor that is known only afterwards, so the precision is found by trial.
template <class Attempt>
auto with_enough_precision(DenoteOptions options, Attempt attempt) {
  options.model = Model::pcoh;
  const Rational wanted = options.precision;
  for (Rational margin = 1024;; margin *= margin) {
    options.precision = wanted / margin;
    auto [result, worth_retrying] = attempt(options, wanted);
    if (!worth_retrying || margin > pow(boost::multiprecision::mpz_int(2), 300).convert_to<Rational>())
      return result;
  }
}

// The coefficient of t in f(x + t u).
Denotation along(const Term& function, const Term& x, const Term& u, bool termination_only,
                 DenoteOptions options) {
  require_type(function, Type::arrow(Type::nat(), Type::nat()), "the function");
  require_type(x, Type::nat(), "the argument");
  require_type(u, Type::nat(), "the direction");
  options.model = Model::pcoh;
  const Window shown = std::exchange(options.window, {0, 1});
  Denotation result = detail::observe({function, termination_only, &x, &u}, options);
  std::erase_if(result.entries, [](const Entry& entry) { return entry.point.size() == 0; });
  for (Entry& entry : result.entries) entry.point = result_of(entry.point);
  result.type = Type::nat();
  result.window = shown;
  return result;
}

}  // namespace

Bounds termination(const Term& term, DenoteOptions options) {
  if (!term.type().is_ground())
    throw Error("only a term of type D^d nat terminates, and this has type " + to_string(term.type()));
  options.model = Model::pcoh;
  Term one_leaf = term;
  while (one_leaf.type().depth() > 0)
    one_leaf = make::sum(make::proj(false, 0, one_leaf), make::proj(true, 0, one_leaf));
  Bounds result = detail::observe({one_leaf, true}, options).at(Point({}, "", 0));
  if (!result.upper) result.upper = 1;
  return result;
}

Denotation denote_normalised(const Term& term, DenoteOptions options) {
  return with_enough_precision(std::move(options), [&](const DenoteOptions& finer, const Rational& wanted) {
    Bounds mass = termination(term, finer);
    if (mass.upper == 0) throw Error("this term never reaches a value, so there is nothing to condition on");
    Denotation result = denote(term, finer);
    const bool was_close = result.status != Status::lower_bound && mass.within(finer.precision);
    for (Entry& entry : result.entries) {
      const Bounds share = quotient(result.bounds(entry), mass);
      entry.coefficient = share.lower;
      entry.upper = std::min(share.upper.value_or(1), Rational(1));
    }
    result.unlisted =
        quotient({0, result.status == Status::exact ? Rational(0) : result.unlisted}, mass).upper;
    detail::set_status(result, wanted);
    const bool too_wide = result.status == Status::lower_bound;
    result.note = too_wide ? "fuel ran out: raise --fuel" : "";
    return std::pair(std::move(result), was_close && too_wide);
  });
}

Uses uses(const Term& function, const Term& argument, DenoteOptions options) {
  return with_enough_precision(std::move(options), [&](const DenoteOptions& finer, const Rational& wanted) {
    const Bounds slope = along(function, argument, argument, true, finer).at(Point({}, "", 0));
    const Bounds mass = termination(make::app(function, argument), finer);
    const Uses result{mass, quotient(slope, mass)};
    const bool was_close = slope.upper && mass.within(finer.precision) && mass.upper != 0;
    return std::pair(result, was_close && !result.uses.within(wanted));
  });
}

Denotation derivative_at(const Term& function, const Term& x, const Term& u, DenoteOptions options) {
  return along(function, x, u, false, std::move(options));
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
