// A definition holds all that it names, so checking each link of a chain in full would take quadratic time.
#pragma once

#include "syntax/program.hpp"

namespace cohdiff::detail {

struct Abridged {
  Term term;
  std::string note;  // says what was replaced, if anything was
};

// The definitions, in order. A ground one that ends a long chain is replaced in the later ones by a plain
// term of the same exact denotation. Its own checks are what tests that denotation.
std::vector<Abridged> abridge_chains(const Program& program, std::uint64_t fuel);

}  // namespace cohdiff::detail
