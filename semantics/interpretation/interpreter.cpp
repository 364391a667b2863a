// Figure `fig:term-interp`, one arm for each construct.
#include "semantics/interpretation/interpreter.hpp"

#include <algorithm>

#include "semantics/probability.hpp"
#include "syntax/stack.hpp"

namespace cohdiff::detail {

Interpreter::Interpreter(Model model, Window window, Fuel& fuel)
    : fuel(fuel), semiring(model, fuel), values(variables, fuel), table(*this), window_(window) {}

Series Interpreter::evaluate(const Term& term, const Scope& scope, const Arguments* arguments,
                             Demand demand) {
  // A definition may occur exponentially often, so it goes through the memo of closures.
  if (term.is_closed() && term.size() > 64 && term.type().is_ground())
    return force(values.delayed(term, scope), demand);
  return deep([&] { return by_rule(term, scope, arguments, demand); });
}

Series Interpreter::by_rule(const Term& term, const Scope& scope, const Arguments* arguments, Demand demand) {
  fuel.spend();
  if (table.should_give_up()) return {};
  switch (term.kind()) {
    case Kind::var: return apply(scope[term.number()], arguments, demand);
    case Kind::lam: return evaluate(term[0], {arguments->first, &scope}, arguments->rest, demand);
    case Kind::app: {
      const Arguments more{values.delayed(term[1], scope), arguments};
      return evaluate(term[0], scope, &more, demand);
    }
    case Kind::fix: return call(values.delayed(term, scope), arguments, demand);
    case Kind::num: return Series::numeral(std::min(term.number(), demand.cap));
    case Kind::succ: {
      const bool passes = demand.cap == 0 || demand.cap == Demand::uncapped;
      Series result = evaluate(term[0], scope, nullptr, passes ? demand : demand.capped(demand.cap - 1));
      result.retain(fuel, [&](Addend& a) { return a.value = std::min(a.value + 1, demand.cap), true; });
      return result;
    }
    case Kind::pred: {  // a cap that grew by one would keep recursive calls from ever repeating
      Series result =
          evaluate(term[0], scope, nullptr, demand.cap == 0 ? demand : demand.capped(Demand::uncapped));
      result.retain(fuel, [&](Addend& a) {
        return a.value = std::min(a.value - (a.value > 0 ? 1 : 0), demand.cap), true;
      });
      result.normalise(semiring);
      return result;
    }
    case Kind::ifz:
    case Kind::let: return conditional(term, scope, arguments, demand);
    case Kind::diff: return derivative(term, scope, arguments, demand);
    case Kind::proj:
    case Kind::inj:
    case Kind::theta:
    case Kind::flip: return on_word(term, scope, arguments, demand);
    case Kind::zero: return {};
    case Kind::sum: {
      Series result = evaluate(term[0], scope, arguments, demand);
      result.add(evaluate(term[1], scope, arguments, demand), semiring);
      return result;
    }
    case Kind::coin: return toss(term, demand);
  }
  __builtin_unreachable();
}

Series Interpreter::on_word(const Term& term, const Scope& scope, const Arguments* arguments, Demand demand) {
  const unsigned d = term.depth();
  const char bit = term.bit() ? '1' : '0';
  const WordPattern wanted = demand.word;
  const auto edited = [&](WordPattern pattern, auto edit) {
    Series result = evaluate(term[0], scope, arguments, demand.of_word(pattern));
    fuel.spend(result.addends.size() * (term.type().depth() / 64));
    result.retain(fuel, [&](Addend& addend) { return edit(addend.word); });
    result.normalise(semiring);
    return result;
  };
  switch (term.kind()) {
    case Kind::proj:
      return edited(wanted.with(d, term.bit()), [&](Word& word) {
        const bool matches = word[d] == bit;
        word.erase(d, 1);
        return matches;
      });
    case Kind::inj:
      if (wanted.at(d) == !term.bit()) return {};
      return edited(wanted.without(d), [&](Word& word) { return word.insert(d, 1, bit), true; });
    case Kind::theta:
      return edited(wanted.at(d) == false ? wanted.with(d, false) : wanted.without(d).with(d, {}).with(d, {}),
                    [&](Word& word) {
                      const int ones = (word[d] - '0') + (word[d + 1] - '0');
                      word.replace(d, 2, 1, static_cast<char>('0' + ones));
                      return ones < 2;
                    });
    default: {
      const unsigned last = d + term.number() + 1;
      return edited(wanted.without(d).with(last, wanted.at(d)), [&](Word& word) {
        std::rotate(word.begin() + d, word.begin() + last, word.begin() + last + 1);
        return true;
      });
    }
  }
}

// ifz and let: each leaf of the first operand, times what follows it.
Series Interpreter::conditional(const Term& term, const Scope& scope, const Arguments* arguments,
                                Demand demand) {
  const std::uint64_t cap = term.is(Kind::ifz)                                ? 1
                            : demand.cap == 0 && is_only_returned(term[1], 0) ? 0
                                                                              : Demand::uncapped;
  const Series first =
      evaluate(term[0], scope, nullptr, demand.capped(cap).of_word(demand.word.first(term.depth())));
  const auto follow = [&](std::uint64_t value, Demand remaining) {
    return term.is(Kind::ifz) ? evaluate(term[value == 0 ? 1 : 2], scope, arguments, remaining)
                              : evaluate(term[1], {values.numeral(value), &scope}, arguments, remaining);
  };
  if (first.is_numeral()) return follow(first.addends[0].value, demand);

  Series result{{}, first.cut};
  Series rest;
  std::optional<std::pair<std::uint64_t, Demand>> rest_is_for;  // neighbours often continue alike
  for (const Addend& leaf : first.addends) {
    const Demand remaining = demand.after(leaf.monomial).of_word(demand.word.after(term.depth()));
    if (rest_is_for != std::pair(leaf.value, remaining)) rest = follow(leaf.value, remaining);
    rest_is_for = {leaf.value, remaining};
    for (const Addend& next : rest.addends) add_product(result, leaf, next);
    if (rest.cut) result.add_cut(semiring.times(leaf.weight, *rest.cut), semiring);
  }
  result.normalise(semiring);
  return result;
}

// D f at (x, u) is f(x + εu), and the outer bit says whether ε was used.
Series Interpreter::derivative(const Term& term, const Scope& scope, const Arguments* arguments,
                               Demand demand) {
  Level token = values.delayed(term[0], scope)->level;
  for (const Arguments* link = arguments; link; link = link->rest)
    token = std::max(token, link->first->level);
  ++token;
  fuel.spend(term.type().arity() / 8);

  Demand inner = demand.of_word(demand.word.after(1));
  inner.spent =
      demand.word.at(0) == false ? inner.spent | Demand::bit(token) : inner.spent & ~Demand::bit(token);
  const Arguments moved{values.tangent(arguments->first, token), arguments->rest};
  Series result = evaluate(term[0], scope, &moved, inner);
  result.retain(fuel, [&](Addend& addend) {
    addend.word.insert(0, 1, addend.monomial.remove_token(token) ? '1' : '0');
    return true;
  });
  result.normalise(semiring);
  return result;
}

Series Interpreter::toss(const Term& coin, Demand demand) {
  if (demand.cap == 0) return Series::numeral(0);
  const auto [sides, is_new] = coins_.try_emplace(coin.name().text().data());
  if (is_new) {
    const Rational p = probability_of(coin);
    if (p > 0) sides->second.addends.push_back({.value = 0, .weight = semiring.of(p)});
    if (p < 1) sides->second.addends.push_back({.value = 1, .weight = semiring.of(1 - p)});
  }
  return sides->second;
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

void Interpreter::add_product(Series& sum, const Addend& first, const Addend& second) {
  fuel.spend(2 + (first.word.size() + second.word.size()) / 32 +
             (first.monomial.variables.size() + second.monomial.variables.size()) / 8);
  if (sum.addends.size() > 64 + fuel.limit() / 12) throw OutOfFuel();  // one series must not fill the memory
  PowerProduct monomial = second.monomial;
  if (!monomial.multiply(first.monomial)) return;
  sum.addends.push_back({second.value, std::move(monomial), first.word + second.word,
                         semiring.times(first.weight, second.weight)});
}

}  // namespace cohdiff::detail
