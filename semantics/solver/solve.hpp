#pragma once

#include <span>

#include "semantics/solver/system.hpp"
#include "syntax/fuel.hpp"

namespace cohdiff::solver {

// Proved bounds on the `wanted` unknowns in the least solution: exact where it can, and otherwise at most
// `width` apart where it can. Throws OutOfFuel only if it has no bounds at all by then.
std::vector<Bounds> solve(const System& system, std::span<const Unknown> wanted, const Rational& width,
                          Fuel& fuel);

// The bounds that one pass proves, however wide they are. Throws OutOfFuel.
std::vector<Bounds> rough_bounds(const System& system, std::span<const Unknown> wanted, Fuel& fuel);

struct Solution {
  std::vector<Bounds> bounds;
  std::vector<bool> is_infinite;  // proved to be
  std::uint64_t operations = 0;
};

// The same, with more to say. Where the system itself is only an approximation, long numbers are not worth
// keeping exact.
enum class Exactness { wanted, unneeded };
Solution solution_of(const System& system, std::span<const Unknown> wanted, const Rational& width,
                     Exactness exactness, Fuel& fuel);

}  // namespace cohdiff::solver
