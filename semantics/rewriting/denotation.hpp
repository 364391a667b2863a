// The denotation of a multiset of terms, which reduction keeps (Theorem `th:term-multiset-soundness`).
#pragma once

#include "semantics/interpretation/denotation.hpp"
#include "semantics/rewriting/reduction.hpp"

namespace cohdiff {

// The weighted sum of those of its closed summands, which share the fuel. It need not be a morphism of Pcoh.
Denotation denote_multiset(const TermMultiset& terms, const DenoteOptions& options = {});

// sum + weight · part, with the bounds that follow. Throws Error unless model, type and window agree.
Denotation weighted_sum(const Denotation& sum, const Rational& weight, const Denotation& part);

}  // namespace cohdiff
