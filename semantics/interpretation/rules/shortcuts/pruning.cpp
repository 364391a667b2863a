// Pruning by demand: what the rest of a computation would send to zero is left out, and numerals that it
// cannot tell apart are merged. These are the demands that each construct makes of its first operand.
#include "semantics/interpretation/rules/evaluator.hpp"
#include "syntax/stack.hpp"

namespace cohdiff::detail::interpretation {

Demand Evaluator::on_first_operand(const Term& term, Demand demand) {
  const unsigned d = term.depth();
  const WordPattern word = demand.word;
  const std::uint64_t cap = demand.cap;
  switch (term.kind()) {
    case Kind::succ: return demand.before_adding(1);
    // A cap that grew by one would keep recursive calls from ever repeating.
    case Kind::pred:
      return cap == 0 ? demand : demand.capped(Demand::uncapped, sites.blur_at(Sites::before(&term)));
    case Kind::ifz: return demand.capped(1).of_word(word.first(d));
    case Kind::let: {
      const bool is_ignored = !values.uses(term[1], 0) || (cap == 0 && is_only_returned(term[1], 0));
      if (is_ignored) return demand.capped(0).of_word(word.first(d));
      return demand.capped(Demand::uncapped, sites.blur_at(Sites::of_let(term))).of_word(word.first(d));
    }
    case Kind::proj: return demand.of_word(word.with(d, term.bit()));
    case Kind::inj: return demand.of_word(word.without(d));
    case Kind::theta:
      return demand.of_word(word.at(d) == false ? word.with(d, false)
                                                : word.without(d).with(d, {}).with(d, {}));
    default: return demand.of_word(word.without(d).with(d + term.number() + 1, word.at(d)));
  }
}

// Whether the variable's numeral can affect nothing but the final numeral.
bool Evaluator::is_only_returned(const Term& term, unsigned variable) {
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

}  // namespace cohdiff::detail::interpretation
