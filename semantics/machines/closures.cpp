// The differential of M[N/y] is that of M, taken in y too, with the differential of N put for y.
// So code is differentiated once, whatever its variables stand for.
#include "semantics/machines/closures.hpp"

#include "syntax/stack.hpp"
#include "syntax/substitution.hpp"
#include "syntax/typing.hpp"

namespace cohdiff::detail {

Closure Closures::differentiated(Closure lambda) {
  return of(differential_code(*lambda.code, true), differentials(lambda.bindings));
}

void Closures::work_out(const Bindings& bindings) {
  static const Term injection = make::inj(false, 0, make::var(0, Type::nat()));
  const Bindings& original = *bindings.differential_of;
  if (original.differential_of) deep([&] { work_out(original); });
  const Closure closed = original.first;
  bindings.first = closed.code ? of(differential_code(*closed.code, false), differentials(closed.bindings))
                               : of(injection, &original);
  bindings.rest = differentials(original.rest);
  bindings.differential_of = nullptr;
}

const Term& Closures::differential_code(const Term& code, bool under_binder) {
  const std::pair key(code.identity(), under_binder);
  if (const auto known = differential_codes_.find(key); known != differential_codes_.end())
    return *known->second;
  code_.push_back(under_binder ? differentiate_.under_binder(code) : differentiate_(code, 0));
  return *(differential_codes_[key] = &code_.back());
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
  return substitute_all(*closure.code, bound_term, fuel);
}

}  // namespace cohdiff::detail
