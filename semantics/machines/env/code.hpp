// What the environment machine runs: a term with its variables resolved to slots.
#pragma once

#include <deque>
#include <vector>

#include "syntax/fuel.hpp"
#include "syntax/term.hpp"

namespace cohdiff::detail::env {

struct Code;

// The body of a closure. Its slots start with the captured variables, itself if it is recursive, and its
// parameters.
struct Block {
  const Code* entry = nullptr;
  std::uint32_t captured = 0;
  std::uint32_t parameters = 0;
  std::uint32_t slots = 0;  // the most that it uses
  bool recursive = false;
  bool shareable = false;  // of type nat, so that a numeral can take its place
};

// A term as an argument: how to get a value for it without evaluating anything that could fail or loop.
struct Operand {
  enum class Form : std::uint8_t {
    none,
    numeral,  // `up`
    slot,
    global,  // a closed term, with one closure for the whole run
    offset,  // succs and preds on a slot: max(n - down, 0) + up if n is known, and otherwise a closure
    closure,
  };

  Form form = Form::none;
  std::uint32_t index = 0;  // of the slot or the global
  std::uint64_t down = 0;
  std::uint64_t up = 0;
  const Block* block = nullptr;
  std::vector<std::uint32_t> captures;
};

enum class Op : std::uint8_t {
  push,  // the arguments, then `first`
  call,  // the arguments, then enters the operand
  grab,  // an argument into the next slot, then `first`
  coin,
  zero,
  tangent,  // the body of x + εu; its slots are the argument and the token
  // The rest run `first` under a frame, and act when it returns.
  ifz,  // these two look at the operand first, in case its numeral is known
  let,
  diff,
  succ,
  pred,
  proj,
  inj,
  theta,
  flip,
  // The sides of a typable sum differ only in some projections, so both run as one.
  choose,  // proj0 on the left and proj1 on the right: the bit says which side goes on
  select,  // proj1 on the left and proj0 on the right
  sum,
  update,  // stores a numeral in the closure that gave it
  // The machine's own.
  resume,  // gives the result to the top frame
  halt,
};

struct Binder {
  Name name;
  const Binder* outer;
};

struct Code {
  Op op;
  bool bit = false;
  std::uint32_t depth = 0;
  std::uint32_t live = 0;  // slots in use on arrival
  const Code* first = nullptr;
  const Code* second = nullptr;
  const Code* third = nullptr;
  Operand operand;
  std::vector<Operand> arguments;  // last first
  const Term* source = nullptr;
  const Binder* binders = nullptr;  // for traces
};

// It points into the term that it was compiled from.
struct Program {
  std::deque<Code> code;
  std::deque<Block> blocks;
  std::deque<Binder> binders;
  std::vector<const Block*> globals;
  const Block* main = nullptr;
};

Program compile(const Term& term, Fuel& fuel);

}  // namespace cohdiff::detail::env
