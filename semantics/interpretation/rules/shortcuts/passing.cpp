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

  bool holds_of_call(const Term& call, unsigned variable) const {
    const Term* head = &call;
    const Term* carrier = nullptr;  // the one argument that has the variable
    std::size_t before = 0;
    for (; head->is(Kind::app); head = &(*head)[0]) {
      fuel.spend();
      before += carrier ? 1 : 0;
      if (values.uses((*head)[1], variable) && std::exchange(carrier, &(*head)[1])) return false;
    }
    const bool is_recursive =
        position == before && head->is(Kind::var) && head->number() == variable + distance;
    return carrier && (is_recursive || operation_of(*head) == Operation::add) &&
           deep([&] { return holds(*carrier, variable); });
  }
};

}  // namespace

bool passes_on_its_variable(const Term& let, ValueStore& values, Fuel& fuel) {
  return let.depth() == 0 && Passing{values, fuel}.holds(let[1], 0);
}

bool passes_on_argument(const Term& fix, std::size_t position, ValueStore& values, Fuel& fuel) {
  if (!fix[0].is(Kind::lam)) return false;
  std::size_t lambdas = 0;
  unsigned distance = 1;
  for (const Term* rest = &fix[0][0]; rest->is(Kind::lam) || rest->is(Kind::let);
       rest = &rest->operands().back(), ++distance)
    if (rest->is(Kind::lam) && lambdas++ == position)
      return bound_type(*rest) == Type::nat() &&
             Passing{values, fuel, position, distance}.holds((*rest)[0], 0);
  return false;
}

}  // namespace cohdiff::detail::interpretation
