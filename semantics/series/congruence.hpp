// Every construct is monotone, and a variable stands for any term. So a relation between two terms follows
// from one between smaller or more general terms.
#pragma once

#include <functional>

#include "syntax/fuel.hpp"
#include "syntax/term.hpp"

namespace cohdiff::detail::series {

// Offers such pairs of closed terms, the simplest first, until one is proved. The given pair is not among
// them.
bool follows_from_simpler(const Term& left, const Term& right, Fuel& fuel,
                          const std::function<bool(const Term&, const Term&)>& is_proved);

}  // namespace cohdiff::detail::series
