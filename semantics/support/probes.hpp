// Closed terms that produce a point or test for it, after the proof of full abstraction for Pcoh by Ehrhard,
// Pagani and Tasson. The coefficient of a term at a point can be read off how its test depends on the odds.
#pragma once

#include <functional>

#include "models/point.hpp"
#include "models/rational.hpp"
#include "syntax/term.hpp"

namespace cohdiff::detail {

// The numeral under the injections that a word spells, and the projections that undo them.
Term leaf_term(const Word& word, std::uint64_t value);
Term at_word(const Word& word, Term term);
// The function of this type that ignores its arguments.
Term constant_function(Type type, const Term& result);
// The closed term with 0 in place of each result.
Term with_zero_results(const Term& closed);
// 0 if `subject`, of type nat, gives this numeral; otherwise another.
Term is_equal(const Term& subject, std::uint64_t value);
// `then` if `subject`, of type nat, gives this numeral; otherwise zero.
Term if_equal(const Term& subject, std::uint64_t value, const Term& then);

// The probability of taking the next of so many options. What the last one leaves goes to zero.
using Odds = std::function<Rational(std::size_t remaining)>;
Rational even_odds(std::size_t remaining);

// A term of this type whose denotation has the point.
Term producer_of(const Point& point, Type type, const Odds& odds);
// A random choice among the producers of a multiset's points.
Term choice_of(const Multiset& points, Type type, const Odds& odds);
// A function applied to a choice for each multiset of one of its points.
Term applied_to_choices(Term function, const Point& point, const Odds& odds);

}  // namespace cohdiff::detail
