// The stacks and states of the multiset machine, with their types (Figure `fig:stack-type`) and their
// intersection types (Figure `fig:int-typing-rules-stacks`).
#pragma once

#include "semantics/derivations/kernel.hpp"

namespace cohdiff {

struct StackFrame {
  Kind kind;                // app for an argument, or succ, pred, ifz, let or diff
  Word word;                // that of an ifz or a let, or the bit of a D
  std::vector<Term> terms;  // an argument, two branches, or the body of a let
  Name variable;            // of a let
};

struct MachineState {
  Word word;
  Term term;
  std::vector<StackFrame> stack;  // the top first
};

// The type F that the stack takes from each frame down, and last that of the empty stack.
// Throws TypeError unless the state is well typed: its term then has the type D^d F, for a word of d bits.
std::vector<Type> stack_types(const MachineState& state);

// A proof of ⊢ state : value.
struct StateDerivation {
  // s : point : F ⊢ value, where s is the stack from one frame down. The next step is one of its premises.
  struct Step {
    std::string rule;  // as in "s-arg"
    Point point;
    std::vector<Derivation> premises;  // those about terms
  };

  MachineState state;
  std::uint64_t value;
  Derivation term;
  std::vector<Step> stack;  // one for each frame, and last one for the empty stack
};

// In a rejection, node 0 is the state, and node k is the k-th step of the stack.
[[nodiscard]] Verification verify_state(const StateDerivation& derivation);

}  // namespace cohdiff
