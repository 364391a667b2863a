#pragma once

#include "semantics/interpretation/denotation.hpp"

namespace cohdiff::detail {

// What to read off a closed term.
struct Observation {
  enum class Of : std::uint8_t {
    values,
    termination,  // every final leaf counts as the numeral 0
    moments,      // a leaf n of type nat counts as the numerals 0, 1 and 2, with the weights 1, n and n²
    uses,         // termination of a Taylor series, as the leaves 0:0 and 1:0 for its orders 0 and 1
  };

  const Term& term;
  Of of = Of::values;
  bool is_taylor_series = false;  // its argument is a formal variable t, which need not stay below 1

  Type type() const {
    return of == Of::uses ? Type::nat(1) : of == Of::termination ? term.type().with_depth(0) : term.type();
  }
  bool has_window() const { return !term.type().is_ground() && !is_taylor_series; }
  bool cut_bounds_the_rest() const {
    return term.type().order() <= 1 && !is_taylor_series && of != Of::moments;
  }
};

// With formulas it is exact, or throws NoFormulas.
Denotation observe(const Observation& observation, const DenoteOptions& options);

// Exact, enclosed or a lower bound: whichever the bounds of the entries bear out.
void set_status(Denotation& denotation, const Rational& precision);

}  // namespace cohdiff::detail
