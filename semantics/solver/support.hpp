// Which unknowns are not zero in the least solution: the same system, solved over the Booleans.
#pragma once

#include <algorithm>
#include <span>

#include "semantics/solver/arithmetic.hpp"
#include "semantics/solver/system.hpp"

namespace cohdiff::solver {

class Support {
 public:
  explicit Support(const System& system);

  // Decides everything that `roots` depend on, in linear time. Throws std::invalid_argument on meeting a
  // negative coefficient or an unknown without an equation.
  void explore(std::span<const Unknown> roots, Arithmetic& arithmetic);

  bool contains(Unknown unknown) const { return states_[unknown] == State::positive; }
  bool contains(const Monomial& monomial) const {
    return !monomial.coefficient.is_zero() &&
           std::ranges::all_of(monomial.factors, [&](Unknown factor) { return contains(factor); });
  }

 private:
  enum class State : std::uint8_t { unseen, zero, positive };

  const System& system_;
  std::vector<State> states_;
  std::vector<std::uint32_t> last_use_;
};

}  // namespace cohdiff::solver
