#include "semantics/support/probes.hpp"

#include <algorithm>
#include <boost/range/adaptor/reversed.hpp>

#include "syntax/operations.hpp"
#include "syntax/substitution.hpp"
#include "syntax/typing.hpp"

namespace cohdiff::detail {
namespace {

Term applied(Operation operation, Term left, Term right) {
  return make::app(make::app(definition_of(operation), std::move(left)), std::move(right));
}

// Arithmetic reaches numerals that are too large to be read as literals.
Term readable_numeral(std::uint64_t value) {
  constexpr std::uint64_t base = 1'000'000'000;
  if (value < std::uint64_t{1} << 53) return make::num(value);
  return applied(Operation::add, applied(Operation::mul, make::num(value / base), make::num(base)),
                 make::num(value % base));
}

bool has_choices_inside(const Point& point) {
  return std::ranges::any_of(point.args(), [](const Multiset& multiset) {
    return std::ranges::any_of(multiset, [](const Point& element) { return element.size() > 0; });
  });
}

}  // namespace

Term leaf_term(const Word& word, std::uint64_t value) {
  Term term = make::num(value);
  for (const char bit : boost::adaptors::reverse(word)) term = make::inj(bit == '1', 0, term);
  return term;
}

Term at_word(const Word& word, Term term) {
  for (const char bit : word) term = make::proj(bit == '1', 0, term);
  return term;
}

Term constant_function(Type type, const Term& result) {
  return type.is_ground() ? result
                          : make::lam("x", type.domain(), constant_function(type.codomain(), result));
}

Term with_zero_results(const Term& closed) {
  std::vector<Type> domains;
  for (Type type = closed.type(); !type.is_ground(); type = type.codomain()) domains.push_back(type.domain());
  Term term = closed;
  for (std::size_t i = 0; i < domains.size(); ++i)
    term = make::app(term, make::var(domains.size() - 1 - i, domains[i]));
  term = make::ifz(term.type().depth(), term, make::num(0), make::num(0));
  for (; !domains.empty(); domains.pop_back()) term = make::lam("x", domains.back(), term);
  return term;
}

Term is_equal(const Term& subject, std::uint64_t value) {
  return applied(Operation::eq, subject, readable_numeral(value));
}

Term if_equal(const Term& subject, std::uint64_t value, const Term& then) {
  using namespace make;
  constexpr std::uint64_t most_preds = 6;
  const Term never = zero(then.type());
  if (value == 0) return ifz(0, subject, then, never);
  if (value > most_preds) return ifz(0, is_equal(subject, value), then, never);
  Term lowered = var(0, Type::nat());
  for (std::uint64_t k = 1; k < value; ++k) lowered = pred(0, lowered);
  Fuel fuel;
  return let(0, "n", subject, ifz(0, lowered, never, ifz(0, pred(0, lowered), shift(then, 1, fuel), never)));
}

Rational even_odds(std::size_t remaining) { return {1, remaining}; }

Term producer_of(const Point& point, Type type, const Odds& odds) {
  std::vector<Type> domains;
  for (; !type.is_ground(); type = type.codomain()) domains.push_back(type.domain());
  Term term = leaf_term(point.word(), point.value());
  for (std::size_t i = domains.size(); i-- > 0;)
    for (const Point& element : boost::adaptors::reverse(point.args()[i])) {
      const Term argument = applied_to_choices(make::var(domains.size() - 1 - i, domains[i]), element, odds);
      term = if_equal(at_word(element.word(), argument), element.value(), term);
    }
  for (const Type domain : boost::adaptors::reverse(domains))
    term = make::lam(domain.is_ground() ? "x" : "g", domain, term);
  return term;
}

Term choice_of(const Multiset& points, Type type, const Odds& odds) {
  Term term = make::zero(type);
  std::size_t options = 0;
  for (std::size_t i = points.size(); i-- > 0;) {
    // Equal points need a producer each only if their producers have odds of their own.
    if (i > 0 && points[i] == points[i - 1] && !has_choices_inside(points[i])) continue;
    const Term option = producer_of(points[i], type, odds);
    const Rational p = odds(++options);
    term = p == 1 ? option : make::ifz(0, make::coin(p.str()), option, term);
  }
  return term;
}

Term applied_to_choices(Term function, const Point& point, const Odds& odds) {
  for (const Multiset& multiset : point.args())
    function = make::app(function, choice_of(multiset, function.type().domain(), odds));
  return function;
}

}  // namespace cohdiff::detail
