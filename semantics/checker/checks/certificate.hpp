// Verifies bounds on the least solution of a system. It shares no code with the solver, and trusts nothing
// that it has not checked in exact arithmetic.
#pragma once

#include <span>
#include <string>

#include "semantics/solver/system.hpp"
#include "syntax/fuel.hpp"

namespace cohdiff::detail {

struct Certification {
  struct Rejection {
    solver::Unknown unknown;
    std::string expected;
  };
  std::optional<Rejection> rejection;  // the claim is proved wrong
  std::size_t verified = 0;            // unknowns that are not zero, and whose bounds were confirmed
  Rational tolerance;                  // to within so much; 0 if all are exact
  bool is_complete = true;             // false if some finite bounds could be neither confirmed nor refuted
};

// `claimed` has bounds for every unknown. Throws OutOfFuel.
Certification certify(const solver::System& system, std::span<const Bounds> claimed, Fuel& fuel);

}  // namespace cohdiff::detail
