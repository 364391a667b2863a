// A converging run of the multiset machine, with a derivation for each of its states.
#pragma once

#include "semantics/derivations/stacks.hpp"

namespace cohdiff {

struct TracedState {
  std::string transition;  // the one that leaves it, or "value"
  StateDerivation derivation;
};

struct ExplainedRun {
  Explanation explanation;          // of the term itself
  std::vector<TracedState> states;  // if that was found: from the first state on
  bool is_complete = false;         // false if fuel ran out before the last
};

// Where the run has a choice, at a sum, a theta or a coin, it takes a side that reaches the point.
// Throws Error unless the term is closed and of type D^d nat, and the point suits it.
ExplainedRun explain_run(const Term& term, const Point& point, std::uint64_t fuel = default_explain_fuel);

struct TraceRejection {
  std::size_t state;
  Rejection rejection;
};

// Checks that the first state is the term at the word of the point, and that each state is proved to give
// its numeral. It does not check that each state follows from the one before.
[[nodiscard]] std::optional<TraceRejection> verify_trace(const std::vector<TracedState>& states,
                                                         const Term& term, const Point& point);

namespace detail {

class Closures;
struct State;

// A state of the multiset machine, and the term of type nat that it stands for.
struct SpelledState {
  SpelledState(const State& running, Closures& closures, Fuel& fuel);

  Term whole;
  MachineState state;

  // None if the state certainly does not give this numeral. Throws OutOfFuel.
  std::optional<StateDerivation> derive(std::uint64_t value, Fuel& fuel) const;
};

}  // namespace detail
}  // namespace cohdiff
