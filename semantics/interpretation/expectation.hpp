// What denotations and their derivatives say about probabilistic programs. All of it is in Pcoh.
#pragma once

#include <map>

#include "semantics/interpretation/denotation.hpp"

namespace cohdiff {

// The probability that a ground term reaches a value.
Bounds termination(const Term& term, DenoteOptions options = {});

// The distribution of a ground term given that it reaches a value. Throws Error if it is proved never to.
Denotation denote_normalised(const Term& term, DenoteOptions options = {});

struct Uses {
  Bounds termination;
  Bounds uses;  // given termination. With no upper bound it is infinite, or undefined, or was not bounded
};

// For a function from nat to nat, with f its probability of terminating: f(x) and f'(x)·x / f(x).
Uses uses(const Term& function, const Term& argument, DenoteOptions options = {});

// f'(x)·u, which is a vector over the numerals. An entry with no upper bound may be infinite.
Denotation derivative_at(const Term& function, const Term& x, const Term& u, DenoteOptions options = {});

// A term that denotes the given weights. Throws Error unless they are a sub-distribution.
Term subdistribution(const std::map<std::uint64_t, Rational>& weights);

}  // namespace cohdiff
