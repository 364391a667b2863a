// The distribution of a term of type D^d nat, by the machines alone.
#pragma once

#include "semantics/machines/run.hpp"

namespace cohdiff {

struct RunDistribution {
  std::map<Point, Bounds> values;  // the probability of each leaf that was reached
  Rational unexplored;             // at most so much probability is on leaves that are not listed
  bool solved = false;  // from the equations of the multiset machine, not coin sequence by sequence
  // The expected number of steps of a run that reaches a value, if any does. When solved, they are those of
  // the paper's machines, whichever machine was asked for. With no upper bound it may be infinite.
  std::optional<Bounds> steps;
  Machine machine = Machine::env;  // the one that was asked for
  bool out_of_fuel = false;        // the bounds are wider than was asked
  std::uint64_t fuel_used = 0;

  // The widest of the bounds on the probabilities: 0 if all are exact.
  Rational width() const;
};

// Follows every sequence of coins if they are few. Otherwise it merges equal states and solves for them.
// Throws Error as `run` does.
RunDistribution run_distribution(const Term& term, const RunOptions& options = {},
                                 const Rational& precision = {1, 1'000'000'000'000});

}  // namespace cohdiff
