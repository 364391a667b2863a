// What denotations and their derivatives say about probabilistic programs. All of it is in Pcoh.
// The fuel of the options is for the whole of each function.
#pragma once

#include <map>
#include <span>

#include "semantics/interpretation/denotation.hpp"

namespace cohdiff {

// The probability that a ground term reaches a value. It takes no symbolic probability.
Bounds termination(const Term& term, DenoteOptions options = {});
// The same as the coefficient of the numeral 0, with its status, and as a formula if need be.
Denotation denote_termination(const Term& term, DenoteOptions options = {});

// The distribution of a ground term given that it reaches a value. Throws Error if it is proved never to.
Denotation denote_normalised(const Term& term, DenoteOptions options = {});

struct Uses {
  Bounds termination;
  Bounds uses;  // given termination. With no upper bound it is infinite, or undefined, or was not bounded
  bool is_infinite = false;  // proved to be
  std::string stopped_by;    // if the bounds are wider than was asked: the flag whose limit was met
  std::string note;

  // With symbolic probabilities, formulas take the place of the bounds. An undefined expectation has none.
  std::vector<std::string> parameters;
  Formula termination_formula;
  Formula uses_formula;
};

// For a function between ground types, with f its probability of terminating: f(x) and f'(x)·x / f(x).
Uses uses(const Term& function, const Term& argument, DenoteOptions options = {});

// f'(x)·u, which is a vector over the leaves. An entry with no upper bound may be infinite.
Denotation derivative_at(const Term& function, const Term& x, const Term& u, DenoteOptions options = {});

// The coefficients of t^0 to t^order in f(x + tu).
std::vector<Denotation> taylor(const Term& function, const Term& x, const Term& u, std::size_t order,
                               DenoteOptions options = {});

struct Derivatives {
  Denotation value;
  std::vector<Denotation> derivatives;  // in the weight of 0, of 1, and so on
};

// f(x), and its derivative in the weight that x, of type nat, gives to each numeral of the window.
Derivatives derivatives_at(const Term& function, const Term& x, DenoteOptions options = {});

// The names that the lambdas in front give to the arguments, as far as there are any.
std::vector<std::string> argument_names(Term function);

// A first-order function as a function of the argument at one position, from 0. The others are as given.
Term partial_function(const Term& function, std::span<const Term> arguments, std::size_t position);

// A term that denotes the given weights. Throws Error unless they are a sub-distribution.
Term subdistribution(const std::map<std::uint64_t, Rational>& weights);

}  // namespace cohdiff
