#include "semantics/interpretation/rules/shortcuts/passing.hpp"

#include "syntax/stack.hpp"

namespace cohdiff::detail::interpretation {
namespace {

struct Passing {
  ValueStore& values;
  Fuel& fuel;
  // For an argument of a fix. By induction, a recursive call passes on what it is given there.
  std::optional<std::size_t> position;
  unsigned distance = 0;  // from the variable out to that of the fix

  bool holds(const Term& term, unsigned variable) const {
    fuel.spend();
    const auto in = [&](std::size_t i) {
      return deep([&] { return holds(term[i], variable + (term.binds(i) ? 1 : 0)); });
    };
    switch (term.kind()) {
      case Kind::var: return term.number() == variable;
      case Kind::zero: return true;
      case Kind::lam:
      case Kind::succ: return in(0);
      case Kind::ifz: return !values.uses(term[0], variable) && in(1) && in(2);
      case Kind::let: return !values.uses(term[0], variable) && in(1);
      case Kind::app: return holds_of_call(term, variable);
      default: return false;
    }
  }

  bool holds_of_call(const Term& term, unsigned variable) const {
    const Call call = call_in(term, variable);
    const bool adds = call.carrier && operation_of(*call.head) == Operation::add;
    return (call.is_recursive || adds) && deep([&] { return holds(*call.carrier, variable); });
  }

  bool is_unread(const Term& term, unsigned variable) const {
    fuel.spend();
    if (!values.uses(term, variable) || (term.is(Kind::app) && call_in(term, variable).is_recursive))
      return true;
    for (std::size_t i = 0; i < term.operands().size(); ++i)
      if (!deep([&] { return is_unread(term[i], variable + (term.binds(i) ? 1 : 0)); })) return false;
    return !term.is(Kind::var);
  }

  struct Call {
    const Term* head;
    const Term* carrier = nullptr;  // the argument that has the variable, if just one has
    bool is_recursive = false;      // and that is the argument in question
  };

  Call call_in(const Term& term, unsigned variable) const {
    Call call{&term};
    std::size_t before = 0;
    for (; call.head->is(Kind::app); call.head = &(*call.head)[0]) {
      fuel.spend();
      before += call.carrier ? 1 : 0;
      if (values.uses((*call.head)[1], variable) && std::exchange(call.carrier, &(*call.head)[1]))
        return {call.head};
    }
    call.is_recursive = call.carrier && position == before && call.head->is(Kind::var) &&
                        call.head->number() == variable + distance;
    return call;
  }
};

// What lies under the lambda of an argument of type nat, with the distance from its variable out to that of
// the fix.
std::optional<std::pair<const Term*, unsigned>> scope_of_argument(const Term& fix, std::size_t position,
                                                                  Fuel& fuel) {
  if (!fix[0].is(Kind::lam)) return std::nullopt;
  std::size_t lambdas = 0;
  unsigned distance = 1;
  for (const Term* rest = &fix[0][0]; rest->is(Kind::lam) || rest->is(Kind::let);
       rest = &rest->operands().back(), ++distance) {
    fuel.spend();
    if (rest->is(Kind::lam) && lambdas++ == position && bound_type(*rest) == Type::nat())
      return std::pair(&(*rest)[0], distance);
    if (lambdas > position) break;
  }
  return std::nullopt;
}

}  // namespace

bool passes_on_its_variable(const Term& let, ValueStore& values, Fuel& fuel) {
  return let.depth() == 0 && Passing{values, fuel}.holds(let[1], 0);
}

bool passes_on_argument(const Term& fix, std::size_t position, ValueStore& values, Fuel& fuel) {
  const auto scope = scope_of_argument(fix, position, fuel);
  return scope && Passing{values, fuel, position, scope->second}.holds(*scope->first, 0);
}

bool never_reads_argument(const Term& fix, std::size_t position, ValueStore& values, Fuel& fuel) {
  const auto scope = scope_of_argument(fix, position, fuel);
  return scope && Passing{values, fuel, position, scope->second}.is_unread(*scope->first, 0);
}

}  // namespace cohdiff::detail::interpretation
