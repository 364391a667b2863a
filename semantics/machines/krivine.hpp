// The paper's two Krivine machines.
#pragma once

#include <deque>

#include "semantics/machines/coins.hpp"
#include "semantics/machines/state.hpp"

namespace cohdiff::detail {

class Krivine {
 public:
  Krivine(Machine machine, Coins& coins, Fuel& fuel)
      : closures(fuel), machine_(machine), coins_(coins), fuel_(fuel) {}

  // Adds a branch that looks for one leaf. The term must outlive the machine.
  void start(const Term& term, const Word& leaf) {
    waiting.emplace_back(closures.of(term), leaf).branch = branches_++;
  }

  // One transition from a state that is not final. False if it leads to zero.
  // If it leads to a sum, the second half joins `waiting`.
  bool step(State& state);

  // Advances the waiting branches in turn until one is final. Without an observer, it frees the closures that
  // they no longer reach. With `stop_at_loops`, a doomed branch soon ends as if out of fuel.
  Run run(const std::function<void(const State&)>& observe, bool stop_at_loops = false);

  Closures closures;
  std::deque<State> waiting;

 private:
  bool transition(State& state);
  bool edit_word(State& state, const Head& m);
  bool take_turn(State& state, const std::function<void(const State&)>& observe);
  void collect();
  void return_numeral(State& state);
  State& split(const State& state);

  Machine machine_;
  Coins& coins_;
  Fuel& fuel_;
  std::size_t branches_ = 0;
};

// The transitions that `det` has in place of those of `multiset`.
bool inject_into_cell(State& state, Letter cell, bool bit);
void duplicate_in_cell(State& state, unsigned depth);

}  // namespace cohdiff::detail
