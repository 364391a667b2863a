// Symbolic probabilities that were given no value are tried at a few.
#pragma once

#include "syntax/program.hpp"

namespace cohdiff::detail {

// Up to `count` ways to give the term's parameters values that keep its coins within [0, 1]. Throws an Error
// that points to --set if it finds none.
std::vector<ParameterValues> sample_parameters(const Term& term, std::size_t count);

// As in `p = 1/3, q = 1/17`.
std::string parameters_text(const ParameterValues& values);

}  // namespace cohdiff::detail
