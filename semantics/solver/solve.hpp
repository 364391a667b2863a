#pragma once

#include <span>

#include "semantics/solver/system.hpp"
#include "syntax/fuel.hpp"

namespace cohdiff::solver {

// Proved bounds on the `wanted` unknowns in the least solution: exact where it can, and otherwise at most
// `width` apart where it can. Throws OutOfFuel only if it has no bounds at all by then.
std::vector<Bounds> solve(const System& system, std::span<const Unknown> wanted, const Rational& width,
                          Fuel& fuel);

}  // namespace cohdiff::solver
