// Figure `fig:state-det-reduction`. A cell stands for 1 at exactly one of its occurrences.
#include "semantics/machines/krivine.hpp"

namespace cohdiff::detail {

bool inject_into_cell(State& state, Letter cell, bool bit) {
  if (bit) {
    state.cell(cell).cleared = true;
    return true;
  }
  return --state.cell(cell).occurrences > 0;  // the last occurrence would have had to be the 1
}

void duplicate_in_cell(State& state, unsigned depth) {
  Letter letter = *state.word.at(depth);
  if (letter == 1) {
    letter = *state.word.at(depth) = first_cell + state.cells.size();
    state.cells.push_back({.occurrences = 1});
  }
  ++state.cell(letter).occurrences;
  state.word.letters.insert(state.word.at(depth), letter);
}

}  // namespace cohdiff::detail
