// The spine of a term: its lets, tests and local definitions, one after another.
#pragma once

#include "syntax/term.hpp"

namespace cohdiff::detail {

inline bool is_local_definition(const Term& term) { return term.is(Kind::app) && term[0].is(Kind::lam); }
inline bool is_on_spine(const Term& term) {
  return term.is(Kind::let) || term.is(Kind::ifz) || is_local_definition(term);
}

// Of an ifz, the larger branch.
inline const Term& next_on_spine(const Term& term) {
  if (term.is(Kind::ifz)) return term[term[1].size() > term[2].size() ? 1 : 2];
  return term.is(Kind::let) ? term[1] : term[0][0];
}

inline bool begins_sequence(const Term& term) {
  return (term.is(Kind::let) || term.is(Kind::ifz)) && term.size() > 24 && is_on_spine(next_on_spine(term));
}

// A definition may occur exponentially often, so it goes through the memo of closures.
inline bool is_worth_remembering(const Term& term) {
  return term.is_closed() && term.size() > 64 && term.type().is_ground();
}

}  // namespace cohdiff::detail
