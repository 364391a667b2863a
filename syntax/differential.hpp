#pragma once

#include <memory>

#include "syntax/fuel.hpp"
#include "syntax/term.hpp"

namespace cohdiff {

// A lambda is differentiated in its own variable. Any other closed function f counts as \x. f x,
// and a closed ground term as a constant.
Term differential(const Term& term, Fuel& fuel);

namespace detail {

// Takes differentials, and remembers them, since terms share their parts.
class Differentiator {
 public:
  // With `x_and_outer`, the variables outside x are differentiated along with it. They must then stand for
  // the differentials of their closed terms.
  enum class In { x_alone, x_and_outer };

  explicit Differentiator(Fuel& fuel, In variables = In::x_alone);
  ~Differentiator();

  // If x : A, of this index, and M : B, the differential has type D B where x : D A.
  Term operator()(const Term& term, unsigned x);

  // From \x:A. M to \x:D A. followed by the differential of M.
  Term under_binder(const Term& lambda);

 private:
  Term by_figure(const Term& term, unsigned x);

  struct Memo;
  Fuel& fuel_;
  In variables_;
  std::unique_ptr<Memo> memo_;
};

}  // namespace detail
}  // namespace cohdiff
