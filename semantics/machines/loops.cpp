#include "semantics/machines/loops.hpp"

#include <bit>

namespace cohdiff::detail {
namespace {

// Whether the term is zero once the variable f is.
bool needs_variable(const Term& term, unsigned f, int& budget) {
  if (!term.may_use(f) || --budget < 0) return false;
  const auto needs = [&](std::size_t i) {
    return needs_variable(term[i], term.binds(i) ? f + 1 : f, budget);
  };
  switch (term.kind()) {
    case Kind::var: return term.number() == f;
    case Kind::ifz: return needs(0) || (needs(1) && needs(2));
    case Kind::let: return needs(0) || needs(1);
    case Kind::sum: return needs(0) && needs(1);
    default: return needs(0);
  }
}

}  // namespace

bool always_recurses(const Term& fix) {
  int budget = 200;
  // A loop with a `zero` in it may well end there, which is the better answer.
  return fix[0].is(Kind::lam) && !fix.contains(Kind::zero) && needs_variable(fix[0][0], 0, budget);
}

bool Repetition::closed_by(std::vector<std::uint64_t> state) {
  if (seen_ > 0 && state == landmark_) return true;
  if (std::has_single_bit(++seen_)) landmark_ = std::move(state);
  return false;
}

}  // namespace cohdiff::detail
