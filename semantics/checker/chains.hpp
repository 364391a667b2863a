// A definition holds all that it names, so checking each link of a chain in full would take quadratic time.
#pragma once

#include "syntax/program.hpp"

namespace cohdiff::detail {

struct Abridged {
  Term term;
  Context context;   // of which `term` is the λ-closure
  std::string note;  // says what was replaced, if anything was
};

// The definitions, in order. In a long program, one that ends a long chain is replaced in the later ones: by
// a plain term of the same exact denotation if it is ground, and otherwise by a variable.
std::vector<Abridged> abridge_chains(const Program& program, std::uint64_t fuel);

}  // namespace cohdiff::detail
