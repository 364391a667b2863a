// What the environment machine runs: a term with its variables resolved to slots.
#pragma once

#include <deque>
#include <vector>

#include "semantics/machines/env/value.hpp"
#include "syntax/fuel.hpp"
#include "syntax/operations.hpp"

namespace cohdiff::detail::env {

struct Code;

// The body of a closure. Its slots start with the captured variables, itself if need be, and its parameters.
struct Block {
  const Code* entry = nullptr;
  const Code* body = nullptr;  // past the lets of the strict parameters
  std::uint32_t captured = 0;
  std::uint32_t parameters = 0;
  std::uint32_t slots = 0;  // the most that it uses
  bool holds_itself = false;
  bool shareable = false;   // of type nat, so that a numeral can take its place
  bool is_partial = false;  // it has no code: it captures arguments, last first, and then their function
};

// A term as an argument: how to get a value for it without evaluating anything that could fail or loop.
struct Operand {
  enum class Form : std::uint8_t {
    atom,
    global,  // a closed term, with one closure for the whole run
    offset,  // the atom if its slot turns out to hold a numeral, and otherwise the closure
    closure,
  };

  Form form = Form::atom;
  std::uint32_t global = 0;
  Atom atom;
  const Block* block = nullptr;
  std::vector<std::uint32_t> captures;
};

struct Move {
  Atom from;
  std::uint32_t to;
};

enum class Op : std::uint8_t {
  // These return a result, or hand that job to a closure.
  numeral,  // the atom
  guess,    // the atom if its slot holds a numeral; otherwise `next`
  call,     // pushes the arguments and enters the operand
  jump,     // makes the moves and goes to the body of the operand's block
  compute,  // the operation, on the atoms of its two arguments
  coin,
  zero,
  tangent,  // the body of x + εu; its slots are the argument and the token
  // These go on to `next`.
  push,     // the arguments
  grab,     // an argument, into the target
  bind,     // the operand, into the target
  ifz,      // on the atom; `other` is the else branch
  descend,  // pushes itself as a frame
  force,    // binds the atom and skips to `other` if its slot holds a numeral; otherwise descends
  diff,     // puts a new token on the first argument, and descends
  doom,     // notes that no value can come
  // These are frames: they run when a result returns to them.
  let,      // binds the result, and goes to `other`
  hold,     // sets the word of a test or bound term aside,
  restore,  // until its branch has returned
  succ,
  pred,
  proj,
  inj,
  theta,
  flip,
  spend,  // the token, if the argument of a D returns with outer bit 1
  leave,  // a D, whose token becomes the outer bit
  // The sides of a typable sum differ only in some projections, so both run as one.
  choose,  // proj0 on the left and proj1 on the right: the bit says which side goes on
  select,  // proj1 on the left and proj0 on the right
  sum,
  update,  // stores a numeral in the closure that gave it
  halt,
};

constexpr bool is_frame(Op op) { return op >= Op::let; }

struct Binder {
  Name name;
  const Binder* outer;
};

// Closures run on one stack of slots. A callee's slots start after the `kept` ones, which are those that a
// pending `let` will need, and every result returns with the machine at that place.
struct Code {
  Op op;
  Op frame = Op::halt;  // what it does when a result returns to it, if it has descended
  Operation operation{};
  bool bit = false;
  std::uint32_t depth = 0;
  std::uint32_t target = 0;
  std::uint32_t live = 0;  // slots in use on arrival
  std::uint32_t kept = 0;
  const Code* next = nullptr;
  const Code* other = nullptr;
  Operand operand;
  std::vector<Operand> arguments;  // last first
  std::vector<Move> moves;
  const Term* source = nullptr;
  const Binder* binders = nullptr;  // for traces
};

// It points into the term that it was compiled from.
struct Program {
  std::deque<Code> code;
  std::deque<Block> blocks;
  std::deque<Binder> binders;
  std::deque<Term> expansions;        // of the operations that are passed as functions
  std::vector<const Block*> globals;  // the first is the whole term
};

Program compile(const Term& term, Fuel& fuel);

}  // namespace cohdiff::detail::env
