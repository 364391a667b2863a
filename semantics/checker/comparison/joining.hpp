#pragma once

#include "syntax/fuel.hpp"
#include "syntax/term.hpp"

namespace cohdiff::detail {

// Whether rewriting, with η, takes two terms of one type to the same sum. They are then equal at every
// point, for all values of their parameters. A no proves nothing. Throws OutOfFuel.
bool rewriting_joins(const Term& left, const Term& right, Fuel& fuel);

}  // namespace cohdiff::detail
