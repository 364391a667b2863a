// What denotations and their derivatives say about probabilistic programs. All of it is in Pcoh.
// The fuel of the options is for the whole of each function.
#pragma once

#include <map>
#include <span>

#include "semantics/interpretation/listing.hpp"

namespace cohdiff {

// The probability that a ground term reaches a value.
Bounds termination(const Term& term, DenoteOptions options = {});

// The distribution of a ground term given that it reaches a value. Throws Error if it is proved never to.
Denotation denote_normalised(const Term& term, DenoteOptions options = {});

struct Uses {
  Bounds termination;
  Bounds uses;  // given termination. With no upper bound it is infinite, or undefined, or was not bounded
  bool is_infinite = false;  // proved to be
  std::string stopped_by;    // if the bounds are wider than was asked: the flag whose limit was met
  std::string note;
};

// For a function between ground types, with f its probability of terminating: f(x) and f'(x)·x / f(x).
Uses uses(const Term& function, const Term& argument, DenoteOptions options = {});

// f'(x)·u, which is a vector over the leaves. An entry with no upper bound may be infinite.
Denotation derivative_at(const Term& function, const Term& x, const Term& u, DenoteOptions options = {});

// The coefficients of t^0 to t^order in f(x + tu).
std::vector<Denotation> taylor(const Term& function, const Term& x, const Term& u, std::size_t order,
                               DenoteOptions options = {});

// A first-order function as a function of the argument at one position, from 0. The others are as given.
Term partial_function(const Term& function, std::span<const Term> arguments, std::size_t position);

// A term that denotes the given weights. Throws Error unless they are a sub-distribution.
Term subdistribution(const std::map<std::uint64_t, Rational>& weights);

namespace detail {

// These take symbolic probabilities too.
Listing list_normalised(const Term& term, DenoteOptions options);
std::vector<Listing> list_taylor(const Term& function, const Term& x, const Term& u, std::size_t order,
                                 DenoteOptions options);
// f(x), and then f'(x)·u for each direction.
std::vector<Listing> list_derivatives(const Term& function, const Term& x, std::span<const Term> directions,
                                      DenoteOptions options);
// The two formulas of `uses`; the second is empty if it never terminates.
std::pair<std::string, std::string> formulas_of_uses(const Term& function, const Term& argument,
                                                     DenoteOptions options);

}  // namespace detail
}  // namespace cohdiff
