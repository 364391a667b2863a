#pragma once

#include "syntax/fuel.hpp"
#include "syntax/term.hpp"

namespace cohdiff {

// The term as seen from under `by` more binders.
Term shift(const Term& term, unsigned by, Fuel& fuel);

// M[N/x], where x is index 0 of `body`: its binder goes. Nothing is captured.
Term substitute(const Term& body, const Term& argument, Fuel& fuel);

// Puts a closed term in place of each free variable, given its index.
Term substitute_all(const Term& term, const std::function<Term(unsigned)>& closed_term, Fuel& fuel);

}  // namespace cohdiff
