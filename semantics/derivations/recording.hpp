#pragma once

#include "semantics/derivations/derivation.hpp"
#include "semantics/derivations/trial.hpp"

namespace cohdiff::detail::trial {

// Repeats a run that ends, and writes down the derivation that it is.
Derivation record(const Term& term, const Point& point, const Choices& choices, Fuel& fuel);

}  // namespace cohdiff::detail::trial
