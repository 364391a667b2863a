#include "syntax/substitution.hpp"

#include "syntax/traversal.hpp"
#include "syntax/typing.hpp"

namespace cohdiff {

using detail::Sharing;

Term shift(const Term& term, unsigned by, Fuel& fuel) {
  if (by == 0) return term;
  return map_free(term, Sharing::undone, fuel, [&](const Term& variable, unsigned) {
    return make::var(variable.number() + by, variable.type());
  });
}

Term substitute(const Term& body, const Term& argument, Fuel& fuel) {
  return map_free(body, Sharing::undone, fuel, [&](const Term& variable, unsigned binders) {
    if (variable.number() == binders) return shift(argument, binders, fuel);
    return make::var(variable.number() - 1, variable.type());
  });
}

Term substitute_all(const Term& term, const std::function<Term(unsigned)>& closed_term, Fuel& fuel) {
  return map_free(term, Sharing::undone, fuel, [&](const Term& variable, unsigned binders) {
    return closed_term(variable.number() - binders);
  });
}

}  // namespace cohdiff
