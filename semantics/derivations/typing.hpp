// Derivations in the ordinary type system of Figure `fig:typing-rules`.
#pragma once

#include "semantics/derivations/derivation.hpp"

namespace cohdiff {

struct TypingDerivation {
  // context ⊢ term : its type, by a rule.
  struct Node {
    std::string rule;              // as in "app"
    std::vector<Binding> context;  // outermost first, with no points
    Term term;
    std::vector<std::size_t> premises;  // positions in `nodes`, all after this one
  };

  std::vector<Node> nodes;  // the root is first
};

// For a closed term, whose first `free_variables` lambdas stand for the context of the root.
// Definitions are written out, so it throws OutOfFuel if they are shared too often.
TypingDerivation typing_derivation(const Term& term, Fuel& fuel, std::size_t free_variables = 0);

}  // namespace cohdiff
