// Derivations in the JSON of docs/derivations.md.
#pragma once

#include "semantics/derivations/derivation.hpp"

namespace cohdiff {

// The value of a document's field "derivation", one node to a line.
// Throws Error if it would pass 64 MiB, or if its term is past the limits of the parser.
std::string to_json(const Derivation& derivation);

// What a document says: that `derivation` proves ⊢ term : point.
struct ClaimedDerivation {
  Term term;
  Point point;
  Derivation derivation;
};

// Reads a whole document, and throws Error if it is malformed. Whether it is right is for `verify` to say.
ClaimedDerivation read_derivation(std::string_view json);

}  // namespace cohdiff
