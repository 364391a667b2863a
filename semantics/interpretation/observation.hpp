#pragma once

#include "semantics/interpretation/listing.hpp"

namespace cohdiff::detail {

// What to read off a closed term.
struct Observation {
  const Term& term;
  bool termination_only = false;  // every final leaf counts as the numeral 0
  // If given, the term is applied to base + t direction, and the point [0] stands for the variable t.
  const Term* base = nullptr;
  const Term* direction = nullptr;

  std::vector<std::string> parameters() const;
  bool has_window() const { return !term.type().is_ground() && !base; }
};

// With parameters, in Pcoh, it is exact or throws an Error that says why not.
Listing observe(const Observation& observation, const DenoteOptions& options);

// Exact, enclosed or a lower bound: whichever the bounds of the entries bear out.
void set_status(Denotation& denotation, const Rational& precision);

}  // namespace cohdiff::detail
