#pragma once

#include "semantics/interpretation/denotation.hpp"
#include "semantics/series/form.hpp"

namespace cohdiff::detail::series {

// The coefficients in a window of a closed form whose weights are numbers. It is a lower bound if calls were
// nested deeper than allowed. Throws OutOfFuel.
Denotation expanded(const Form& form, const Window& window, unsigned most_nested_calls, Forms& forms);

}  // namespace cohdiff::detail::series
