// Internal.
#pragma once

#include "semantics/export/json.hpp"
#include "semantics/rewriting/reduction.hpp"

namespace cohdiff::detail {

// The field `term` and, unless the multiset is one term of weight 1, `summands`. Throws OutOfFuel.
Json json_of(const TermMultiset& terms, Fuel& fuel, const std::vector<std::string>& free);

}  // namespace cohdiff::detail
