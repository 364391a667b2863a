// Ways to program that the typing rules alone would almost never hit upon.
#pragma once

#include "semantics/support/random.hpp"
#include "syntax/term.hpp"

namespace cohdiff::detail {

// A closed function whose result has type nat. The generator supplies its arguments.
Term random_idiom(Random& random, bool coins);

}  // namespace cohdiff::detail
