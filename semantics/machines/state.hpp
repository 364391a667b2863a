// The states of the paper's two machines.
#pragma once

#include <vector>

#include "semantics/machines/closures.hpp"
#include "semantics/machines/run.hpp"

namespace cohdiff::detail {

using Letter = std::uint32_t;  // 0, 1, or a writable cell
constexpr Letter first_cell = 2;

// As in the paper, the outermost bit comes last. The words that `ifz` and `let` frames hold lie below
// `start`, so that pushing a frame copies nothing.
struct AccessWord {
  std::vector<Letter> letters;
  std::size_t start = 0;

  // In the word ε u δ with δ of length d, the places of δ and of u.
  auto below(unsigned d) { return letters.end() - d; }
  auto at(unsigned d) { return below(d) - 1; }
};

struct Frame {
  Kind kind;           // app, succ, pred, ifz, let or diff
  std::uint32_t data;  // the letter of a diff frame, or where the word of an ifz or let frame starts
  Closure term;        // the argument, or the whole ifz or let
};

// Writing 0 in all occurrences of a cell is done by marking it.
struct Cell {
  std::uint32_t occurrences;
  bool cleared = false;
};

struct State {
  Closure term;
  AccessWord word;
  std::vector<Frame> stack;
  std::vector<Cell> cells;

  // What a branch has done so far.
  Word leaf;
  std::uint64_t steps = 0;
  std::uint64_t tosses = 0;
  std::size_t branch = 0;
  bool doomed = false;  // it has unfolded a fix that always recurses

  State(Closure program, const Word& asked);

  bool is_final() const { return term.kind() == Kind::num && stack.empty(); }
  Cell& cell(Letter letter) { return cells[letter - first_cell]; }
  Letter read(Letter letter) const {
    return letter >= first_cell && cells[letter - first_cell].cleared ? 0 : letter;
  }
};

// The transition that leaves a state, and the state, for people.
std::string next_rule(const State& state);
TraceLine describe(const State& state, Closures& closures, const Printer& printer, Fuel& fuel);

// The terms of type nat that a state stands for: one for each way to fill its cells.
std::vector<Term> terms_of(const State& state, Closures& closures, Fuel& fuel);

}  // namespace cohdiff::detail
