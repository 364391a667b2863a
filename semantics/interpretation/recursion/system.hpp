// What a chart hands over.
#pragma once

#include "semantics/interpretation/rules/series.hpp"
#include "semantics/solver/symbolic.hpp"

namespace cohdiff::detail::interpretation {

struct System {
  Series leaves;          // of the root. If there are no equations, these are their weights
  bool is_closed = true;  // nothing was cut

  solver::System equations;
  solver::Inputs inputs;
  std::vector<solver::Unknown> wanted;  // the weight of each leaf, and last that of the cut

  bool needs_solving() const { return !wanted.empty(); }
};

}  // namespace cohdiff::detail::interpretation
