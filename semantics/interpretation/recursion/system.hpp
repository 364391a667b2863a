// What a chart hands over.
#pragma once

#include "semantics/interpretation/rules/series.hpp"
#include "semantics/solver/solve.hpp"
#include "semantics/solver/symbolic.hpp"

namespace cohdiff::detail::interpretation {

struct System {
  Series leaves;          // of the root. If there are no equations, these are their weights
  bool is_closed = true;  // nothing was cut

  solver::System equations;
  solver::Inputs inputs;
  std::vector<solver::Unknown> wanted;  // the weight of each leaf, and last that of the cut

  std::vector<solver::Unknown> states;  // if it is closed: with which weight each call of a fix is reached

  // The exits of each passage, with their weights, if the chart is closed.
  struct Exit {
    GoalId passage;
    Addend leaf;
    solver::Unknown weight;
  };
  std::vector<Exit> exits;

  bool needs_solving() const { return !wanted.empty(); }

  // Gives the leaves of a closed system their weights, if those are fractions that can be found.
  bool solve_exactly(Semiring& semiring, Fuel& fuel) {
    if (!inputs.empty()) {
      const auto functions = solve_symbolically(equations, inputs, wanted, *semiring.field, fuel);
      if (!functions) return false;
      for (std::size_t i = 0; i + 1 < wanted.size(); ++i)
        leaves.addends[i].weight = semiring.of((*functions)[i]);
    } else if (needs_solving()) {
      const solver::Solution found = solution_of(equations, wanted, 1, solver::Exactness::wanted, fuel);
      semiring.operations += found.operations;
      if (!std::ranges::all_of(found.bounds, &Bounds::exact)) return false;
      for (std::size_t i = 0; i + 1 < wanted.size(); ++i)
        leaves.addends[i].weight = semiring.of(found.bounds[i].lower);
    }
    return true;
  }
};

}  // namespace cohdiff::detail::interpretation
