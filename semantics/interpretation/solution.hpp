// From a system to the entries that it proves.
#pragma once

#include "semantics/interpretation/attempt.hpp"

namespace cohdiff::detail::interpretation {

// Whether the weight of the cut bounds what is missing.
inline bool cut_is_bounded(const Observation& observation) {
  return observation.term.type().order() <= 1 && !observation.base;
}

// These take the head of the listing, and throw OutOfFuel.
Listing numbers_of(const std::shared_ptr<const Finding>& finding, Denotation head, bool is_bounded,
                   const Rational& precision);
Listing formulas_of(const std::shared_ptr<const Finding>& closed, Denotation head);

}  // namespace cohdiff::detail::interpretation
