// Two terms with symbolic probabilities, compared in a window by the formulas of their coefficients.
#pragma once

#include "semantics/checker/comparison/sides.hpp"

namespace cohdiff::detail {

struct FormulaVerdict {
  enum class Outcome { agree, differ, undecided };
  Outcome outcome = Outcome::undecided;

  std::uint64_t compared = 0;  // non-zero entries
  bool holds_all_sizes = false;
  // If they agree: whether that is proved only where the parameters and the coins are strictly between 0
  // and 1.
  bool inside_only = false;
  // If they differ: where, at these values.
  std::optional<Difference> difference;
  ParameterValues values;
};

// Spends at most `share`. It is undecided if a side has no formulas, or a difference of them has no proved
// sign.
FormulaVerdict compare_formulas(const Sides& sides, const Window& window, std::uint64_t share,
                                ComparisonBudget& budget);

}  // namespace cohdiff::detail
