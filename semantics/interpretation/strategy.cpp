// Where the rules are not applied as they stand, because another order of the same sums and products is
// cheaper.
#include "semantics/interpretation/interpreter.hpp"
#include "semantics/interpretation/spine.hpp"
#include "syntax/stack.hpp"

namespace cohdiff::detail {

Series Interpreter::evaluate(const Term& term, const Scope& scope, const Arguments* arguments,
                             Demand demand) {
  if (is_worth_remembering(term)) return force(values.closure(term, scope), demand);
  return deep([&] { return by_strategy(term, scope, arguments, demand); });
}

Series Interpreter::by_strategy(const Term& term, const Scope& scope, const Arguments* arguments,
                                Demand demand) {
  fuel.spend();
  if (table.should_give_up()) return table.provisional = true, Series();
  return begins_sequence(term) ? in_sequence(term, scope, arguments, demand)
                               : by_rule(term, scope, arguments, demand);
}

// Of an ifz or a let.
Demand Interpreter::on_first_operand(const Term& term, Demand demand) {
  const bool is_ignored =
      term.is(Kind::let) && (!values.uses(term[1], 0) || (demand.cap == 0 && is_only_returned(term[1], 0)));
  return demand.capped(term.is(Kind::ifz) ? 1
                       : is_ignored       ? 0
                                          : Demand::uncapped)
      .of_word(demand.word.first(term.depth()));
}

// Whether the variable's numeral can affect nothing but the final numeral.
bool Interpreter::is_only_returned(const Term& term, unsigned variable) {
  fuel.spend();
  if (!term.may_use(variable)) return true;
  const auto in = [&](std::size_t i) {
    return deep([&] { return is_only_returned(term[i], term.binds(i) ? variable + 1 : variable); });
  };
  switch (term.kind()) {
    case Kind::var: return true;
    case Kind::succ:
    case Kind::pred:
    case Kind::inj: return in(0);
    case Kind::ifz: return !term[0].may_use(variable) && in(1) && in(2);
    case Kind::let: return !term[0].may_use(variable) && in(1);
    default: return false;
  }
}

}  // namespace cohdiff::detail
