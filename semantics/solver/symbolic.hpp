#pragma once

#include <map>
#include <optional>
#include <span>

#include "semantics/solver/system.hpp"
#include "syntax/symbolic/rational_function.hpp"

namespace cohdiff::solver {

using detail::FunctionField;
using detail::RationalFunction;

// Unknowns that stand for functions of the parameters. Each has the equation 1, since it is positive.
using Inputs = std::map<Unknown, RationalFunction>;

// The `wanted` unknowns in the least solution, wherever that is finite and the inputs are positive.
// Nothing if they depend on a component that is not linear, or on one that is infinite everywhere.
std::optional<std::vector<RationalFunction>> solve_symbolically(const System& system, const Inputs& inputs,
                                                                std::span<const Unknown> wanted,
                                                                const FunctionField& field, Fuel& fuel);

}  // namespace cohdiff::solver
