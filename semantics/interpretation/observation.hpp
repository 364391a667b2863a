#pragma once

#include "semantics/interpretation/denotation.hpp"

namespace cohdiff::detail {

// What to read off a closed term.
struct Observation {
  const Term& term;
  bool termination_only = false;  // every final numeral counts as 0
  // If given, the term is applied to base + t direction, and the point [0] stands for the variable t.
  const Term* base = nullptr;
  const Term* direction = nullptr;
};

Denotation observe(const Observation& observation, const DenoteOptions& options);

// Exact, enclosed or a lower bound: whichever the bounds of the entries bear out.
void set_status(Denotation& denotation, const Rational& precision);

}  // namespace cohdiff::detail
