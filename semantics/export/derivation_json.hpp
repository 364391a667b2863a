// Derivations in the JSON of docs/derivations.md.
#pragma once

#include "semantics/derivations/trace.hpp"
#include "semantics/derivations/typing.hpp"

namespace cohdiff {

// The value of a document's field "derivation", one node to a line.
// Throws Error if it would pass 64 MiB, or if `read_derivation` could not read it back.
std::string to_json(const Derivation& derivation);
// A document's fields "derivation" and "trace", as an object. It throws likewise.
std::string to_json(const Derivation& derivation, const std::vector<TracedState>& trace);
// The value of the field "typing". Throws Error past 64 MiB.
std::string to_json(const TypingDerivation& derivation);

// What a document says: that `derivation` proves ⊢ term : point. If it has a context, `term` is the closure.
struct ClaimedDerivation {
  Term term;
  Point point;
  Derivation derivation;
};

// Reads a whole document, and throws Error if it is malformed. Whether it is right is for `verify` to say.
ClaimedDerivation read_derivation(std::string_view json);
// The same, with the states of its trace if it has one.
std::pair<ClaimedDerivation, std::vector<TracedState>> read_traced_derivation(std::string_view json);

}  // namespace cohdiff
