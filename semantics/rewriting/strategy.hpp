#pragma once

#include "semantics/rewriting/contexts.hpp"

namespace cohdiff::detail {

// The redex to contract next. A coin in head position counts as one, with itself as contraction.
std::optional<Redex> next_redex(const Term& term, Fuel& fuel);

}  // namespace cohdiff::detail
