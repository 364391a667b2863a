// Proves the expectations of a fair walk infinite. The solver does so only where the weights of its passages
// are rational, since it must show that a spectral radius is exactly 1.
#pragma once

#include "semantics/interpretation/recursion/system.hpp"
#include "semantics/interpretation/rules/evaluator.hpp"

namespace cohdiff::detail::interpretation {

// For each of the system's wanted unknowns, whether this proves it infinite. Throws OutOfFuel.
std::vector<bool> infinite_by_fairness(const System& system, Evaluator& evaluator);

}  // namespace cohdiff::detail::interpretation
