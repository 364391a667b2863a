// From a chart's equations to the solver's. Most unknowns of a chart lie on no cycle, and equal a number or a
// multiple of one other unknown. They are substituted away.
#pragma once

#include <deque>

#include "semantics/interpretation/recursion/system.hpp"

namespace cohdiff::detail::interpretation {

inline constexpr solver::Unknown no_unknown = UINT32_MAX;

// A monomial of the equation of the unknown `sum`.
struct Product {
  Weight weight;
  solver::Unknown sum;
  std::array<solver::Unknown, 2> factors{no_unknown, no_unknown};
};

class Substitution {
 public:
  // A weight, perhaps times an unknown of the solver's. Nothing stands for zero.
  struct Multiple {
    Weight weight;
    solver::Unknown unknown = no_unknown;
  };

  // What it cannot substitute goes to `system`. Unless that is closed, long numbers do too, to be rounded.
  Substitution(std::initializer_list<const std::deque<Product>*> equations, std::size_t unknowns,
               System& system, Semiring& semiring, Fuel& fuel);

  // Its value may be asked for, and if that is not a number, it is an unknown of its own.
  void keep(solver::Unknown unknown) { states_[unknown].is_kept = true; }
  const std::optional<Multiple>& value_of(solver::Unknown kept);
  // Of one that has been reached, whether the solver has it.
  bool is_open(solver::Unknown unknown) const {
    return values_[unknown] && values_[unknown]->unknown != no_unknown;
  }
  solver::Unknown unknown_for(solver::Unknown kept);

 private:
  struct State {
    std::uint32_t end = 0;   // of its products, in `sorted_`
    std::uint32_t uses = 0;  // still to come; a long number is dropped after the last
    enum : std::uint8_t { unseen, on_path, done } visit = unseen;
    bool is_kept = false;
  };

  std::uint32_t begin_of(solver::Unknown unknown) const {
    return unknown == 0 ? 0 : states_[unknown - 1].end;
  }
  void finish(solver::Unknown unknown);
  void write(const Product& product);

  System& system_;
  Semiring& semiring_;
  Fuel& fuel_;
  std::vector<const Product*> sorted_;
  std::vector<State> states_;
  std::vector<std::optional<Multiple>> values_;
  std::vector<Product> terms_;
};

}  // namespace cohdiff::detail::interpretation
