// The matrices of the two categories, applied to denotations. Cost follows the non-zero entries.
//
// A denotation is taken to be zero outside its list, and the answer is exact for that denotation. It is
// sorted by point, with no zero and no repeat; in Rel every coefficient is 1. A point of the wrong shape
// throws WebMismatch.
#pragma once

#include <functional>

#include "models/element.hpp"
#include "models/point.hpp"
#include "models/rational.hpp"

namespace cohdiff::category {

using Coefficients = std::vector<std::pair<Point, Rational>>;

// S f · ∂, from the type A -> B to the type D A -> D B.
Coefficients apply_D(Model model, const Coefficients& function);

// S^depth of a linear map, at the vector x.
Coefficients apply_pi(Model model, unsigned i, std::size_t depth, const Coefficients& x);
Coefficients apply_iota(Model model, unsigned i, std::size_t depth, const Coefficients& x);
Coefficients apply_tau(Model model, std::size_t depth, const Coefficients& x);
Coefficients apply_flip(Model model, std::size_t l, std::size_t depth, const Coefficients& x);
Coefficients apply_on_numerals(Model model, const std::function<std::uint64_t(std::uint64_t)>& map,
                               std::size_t depth, const Coefficients& x);

// The points of size at most max_size in `function argument`, and in `\x. g (f x)`.
Coefficients apply_function(Model model, const Coefficients& function, const Coefficients& argument,
                            std::size_t max_size);
Coefficients compose_functions(Model model, const Coefficients& g, const Coefficients& f,
                               std::size_t max_size);

}  // namespace cohdiff::category
