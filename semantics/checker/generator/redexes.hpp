#pragma once

#include "syntax/context.hpp"

namespace cohdiff::detail {

// Open terms among which each rule has its redexes, with a variable for each subterm that it does not
// inspect. They are built without regard to the rules.
std::vector<Term> generic_redexes();
// The variables of one of those.
Context variables_of(const Term& generic);

}  // namespace cohdiff::detail
