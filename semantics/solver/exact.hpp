// Exact least fixed points of a component whose inputs are exact. Both functions may throw TooLong.
// The proofs use that the component is strongly connected and that none of its members is zero.
#pragma once

#include "semantics/solver/head_map.hpp"

namespace cohdiff::solver {

// The least fixed point of a linear map, or nothing if it is infinite.
std::optional<Vector> least_linear_solution(const HeadMap& map);

// Whether `point` is the least fixed point of a non-linear map.
bool is_least_fixed_point(const HeadMap& map, const Vector& point);

}  // namespace cohdiff::solver
