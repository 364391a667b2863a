#include "syntax/substitution.hpp"

#include "syntax/stack.hpp"
#include "syntax/typing.hpp"

namespace cohdiff {
namespace {

// Replaces each free variable by `replace(variable, binders crossed)`. Parts without any stay shared.
template <class Replace>
Term map_free(const Term& term, unsigned binders, Fuel& fuel, const Replace& replace) {
  if (term.scope() <= binders) return term;
  fuel.spend();
  if (term.is(Kind::var)) return replace(term, binders);
  return detail::deep([&] {
    Term::Operands operands;
    for (std::size_t i = 0; i < term.operands().size(); ++i)
      operands[i] = map_free(term[i], term.binds(i) ? binders + 1 : binders, fuel, replace);
    return Term(term.head(), term.type(), std::move(operands));
  });
}

}  // namespace

Term shift(const Term& term, unsigned by, Fuel& fuel) {
  if (by == 0) return term;
  return map_free(term, 0, fuel, [&](const Term& variable, unsigned) {
    return make::var(variable.number() + by, variable.type());
  });
}

Term substitute(const Term& body, const Term& argument, Fuel& fuel) {
  return map_free(body, 0, fuel, [&](const Term& variable, unsigned binders) {
    if (variable.number() == binders) return shift(argument, binders, fuel);
    return make::var(variable.number() - 1, variable.type());
  });
}

Term substitute_all(const Term& term, const std::function<Term(unsigned)>& closed_term, Fuel& fuel) {
  return map_free(term, 0, fuel, [&](const Term& variable, unsigned binders) {
    return closed_term(variable.number() - binders);
  });
}

}  // namespace cohdiff
