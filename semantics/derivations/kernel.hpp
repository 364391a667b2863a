// The check of a derivation. It shares no code with the search or the interpreter.
#pragma once

#include "semantics/derivations/derivation.hpp"

namespace cohdiff {

struct Rejection {
  std::size_t node;  // its position in the derivation
  std::string reason;
};

struct Verification {
  std::optional<Rejection> rejection;

  bool verified() const { return !rejection; }
};

// Whether the derivation proves ⊢ term : point. If its root has a context, the claim is about the closure.
[[nodiscard]] Verification verify(const Derivation& derivation, const Term& term, const Point& point);

// As in `node 3: its point should be 1, not 2`.
std::string to_string(const Rejection& rejection);

}  // namespace cohdiff
