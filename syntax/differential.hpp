#pragma once

#include <memory>

#include "syntax/fuel.hpp"
#include "syntax/term.hpp"

namespace cohdiff {

// Takes differentials, and remembers those of closed terms, which depend on no variable.
class Differentiator {
 public:
  explicit Differentiator(Fuel& fuel);
  ~Differentiator();

  // If x : A, of this index, and M : B, the differential has type D B where x : D A.
  Term operator()(const Term& term, unsigned x);

  // From \x:A. M to \x:D A. followed by the differential of M.
  Term under_binder(const Term& lambda);

 private:
  Term by_figure(const Term& term, unsigned x);

  struct Memo;
  Fuel& fuel_;
  std::unique_ptr<Memo> memo_;
};

// A lambda is differentiated in its own variable. Any other closed function f counts as \x. f x,
// and a closed ground term as a constant.
Term differential(const Term& term, Fuel& fuel);

}  // namespace cohdiff
