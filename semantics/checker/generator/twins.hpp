#pragma once

#include "semantics/support/random.hpp"
#include "syntax/term.hpp"

namespace cohdiff::detail {

// The term with one small change that keeps its type, and may or may not keep its meaning.
Term twin_of(const Term& term, Random& random);

}  // namespace cohdiff::detail
