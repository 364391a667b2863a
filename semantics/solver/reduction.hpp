// Smaller systems with the same least solution at the wanted unknowns. After OutOfFuel the question is of no
// use.
#pragma once

#include "semantics/solver/arithmetic.hpp"
#include "semantics/solver/system.hpp"

namespace cohdiff::solver {

struct Question {
  System system;
  std::vector<Unknown> wanted;
};

// Merges those of the `states` that are bisimilar, if that is worth it. The other unknowns count as steps
// from one state to the next, so these need not be alike. Any choice of states is sound.
Question lumped(const System& system, const std::vector<Unknown>& wanted, const std::vector<Unknown>& states,
                Arithmetic& arithmetic);

// Substitutes away the linear unknowns that have so few neighbours that the system does not grow.
void thin(Question& question, Arithmetic& arithmetic);

}  // namespace cohdiff::solver
