// From typed surface trees to core terms. The core gains no construct.
#pragma once

#include "syntax/surface/budget.hpp"
#include "syntax/surface/inference.hpp"

namespace cohdiff::detail::surface {

// One term for each tree of the group, open in the context. Throws a located Error for a sum with no type.
std::vector<Term> elaborate(const Group& group, Inference& types, const Context& context, Budget& budget);

}  // namespace cohdiff::detail::surface
