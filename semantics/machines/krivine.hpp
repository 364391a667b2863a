// The paper's two Krivine machines.
#pragma once

#include <deque>

#include "semantics/machines/coins.hpp"
#include "semantics/machines/state.hpp"
#include "syntax/differential.hpp"

namespace cohdiff::detail {

class Krivine {
 public:
  Krivine(Machine machine, Coins& coins, Fuel& fuel)
      : machine_(machine), coins_(coins), fuel_(fuel), differentiate_(fuel) {}

  // One transition from a state that is not final. False if it leads to zero.
  // If it leads to a sum, the second half joins `waiting`.
  bool step(State& state);

  // Advances the waiting branches in turn until one is final.
  Run run(const std::function<void(const State&)>& observe);

  std::deque<State> waiting;

 private:
  bool return_numeral(State& state);
  State& split(const State& state);

  Machine machine_;
  Coins& coins_;
  Fuel& fuel_;
  Differentiator differentiate_;
  std::size_t splits_ = 0;
};

// The transitions that `det` has in place of those of `multiset`.
bool inject_into_cell(State& state, Letter cell, bool bit);
void duplicate_in_cell(State& state, unsigned depth);

}  // namespace cohdiff::detail
