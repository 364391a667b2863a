// The parts of `run_distribution`, for the checker to hold against each other.
#pragma once

#include "semantics/machines/distribution.hpp"
#include "semantics/solver/system.hpp"

namespace cohdiff::detail {

struct SolvedMachine {
  RunDistribution distribution;  // without steps
  solver::System system;         // what was solved last
};

// The multiset machine's distribution on the given leaves, or on all if none is given.
SolvedMachine solve_machine(const Term& term, std::vector<Word> leaves, const Rational& precision,
                            std::uint64_t fuel);

// Of its runs that reach a value on those leaves.
Bounds expected_steps(const Term& term, const std::vector<Word>& leaves, const Rational& precision,
                      Fuel& budget);

RunDistribution from_sequences(const Distribution& sequences);

}  // namespace cohdiff::detail
