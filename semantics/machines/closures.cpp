// The differential of M[N/y] is that of M, taken in y too, with the differential of N put for y.
// So code is differentiated once, whatever its variables stand for.
#include "semantics/machines/closures.hpp"

#include "syntax/stack.hpp"
#include "syntax/substitution.hpp"
#include "syntax/typing.hpp"

namespace cohdiff::detail {

Closure Closures::differentiated(Closure lambda) {
  return close(code_.differential_under_binder(*lambda.code), differentials(lambda.bindings));
}

const Bindings* Closures::fresh() { return &pool_.add({}); }

void Closures::work_out(const Bindings& bindings) {
  static const Term injection = make::inj(false, 0, make::var(0, Type::nat()));
  if (!injection_) injection_ = &code_.of(injection);
  const Bindings& original = *bindings.differential_of;
  if (original.differential_of) deep([&] { work_out(original); });
  const Closure closed = original.first;
  bindings.first = closed.code ? close(code_.differential(*closed.code), differentials(closed.bindings))
                               : close(*injection_, &original);
  bindings.rest = differentials(original.rest);
  bindings.differential_of = nullptr;
}

Term Closures::term(Closure closure, Fuel& fuel) {
  if (!closure.code) return make::num(closure.numeral);
  const auto bound_term = [&](unsigned index) {
    const Bindings* binding = lookup(closure.bindings, index);
    if (const auto known = terms_.find(binding); known != terms_.end()) return known->second;
    Term result = deep([&] { return term(binding->first, fuel); });
    terms_.emplace(binding, result);
    return result;
  };
  return substitute_all(code_.term(*closure.code, fuel), bound_term, fuel);
}

}  // namespace cohdiff::detail
