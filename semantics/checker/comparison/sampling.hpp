// Values at which to try symbolic probabilities that were given none.
#pragma once

#include "syntax/program.hpp"
#include "syntax/symbolic/region.hpp"

namespace cohdiff::detail {

// Where each coin of the term has a probability: `strictly` between 0 and 1, or else within them.
Region legal_region(const Term& term, const FunctionField& field, bool strictly);

// Up to `count` points of a region, spread over it, with a different value for each parameter where it allows
// that. None if it is empty. Throws OutOfFuel.
std::vector<Region::Values> spread_over(const Region& region, const FunctionField& field, std::size_t count);

// The same for the term's parameters. Throws Error if it finds none.
std::vector<ParameterValues> sample_parameters(const Term& term, std::size_t count);

ParameterValues named(const FunctionField& field, const Region::Values& values);
// As in `p = 1/3, q = 1/17`.
std::string parameters_text(const ParameterValues& values);

}  // namespace cohdiff::detail
