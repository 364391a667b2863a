// Figure `fig:term-interp`, one arm for each construct. A term is applied to all its arguments at once, so it
// denotes a series. The demand only says what may be left out.
#include "semantics/interpretation/interpreter.hpp"

#include <algorithm>

namespace cohdiff::detail {

Interpreter::Interpreter(Model model, Window window, const std::vector<std::string>& parameters, Fuel& fuel,
                         LivePoints* live)
    : fuel(fuel),
      semiring(model, parameters, fuel),
      values(variables, fuel),
      table(*this),
      window_(window),
      live_(live) {}

Series Interpreter::by_rule(const Term& term, const Scope& scope, const Arguments* arguments, Demand demand) {
  const auto on_numeral = [&](Demand on_operand, auto function) {
    Series result = evaluate(term[0], scope, nullptr, on_operand);
    result.retain(fuel, [&](Addend& addend) {
      return addend.value = std::min(function(addend.value), demand.cap), true;
    });
    result.normalise(semiring);
    return result;
  };
  switch (term.kind()) {
    case Kind::var: return apply(scope[term.number()], arguments, demand);
    case Kind::lam: return evaluate(term[0], {arguments->first, &scope}, arguments->rest, demand);
    case Kind::app: {
      const Arguments more{values.delayed(term[1], scope), arguments};
      return evaluate(term[0], scope, &more, demand);
    }
    case Kind::fix: return call(values.closure(term, scope), arguments, demand);
    case Kind::num: return Series::numeral(std::min(term.number(), demand.cap));
    case Kind::succ: return on_numeral(demand.under_succ(), [](std::uint64_t n) { return n + 1; });
    case Kind::pred:
      return on_numeral(demand.under_pred(), [](std::uint64_t n) { return n > 0 ? n - 1 : 0; });
    case Kind::ifz:
    case Kind::let:
      return bind(evaluate(term[0], scope, nullptr, on_first_operand(term, demand)), demand,
                  [&](std::uint64_t n, Demand rest) { return branch(term, n, scope, arguments, rest); });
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

// What follows the first operand of an ifz or a let, where that is this numeral.
Series Interpreter::branch(const Term& term, std::uint64_t numeral, const Scope& scope,
                           const Arguments* arguments, Demand demand) {
  if (term.is(Kind::ifz)) return evaluate(term[numeral == 0 ? 1 : 2], scope, arguments, demand);
  return evaluate(term[1], {values.numeral(numeral), &scope}, arguments, demand);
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
  const auto [known, is_new] = coins_.try_emplace(coin.name().text().data());
  if (!is_new) return known->second;
  const auto sides = semiring.sides(coin);
  for (const std::uint64_t side : {0, 1})
    if (sides[side]) known->second.addends.push_back({.value = side, .weight = *sides[side]});
  return known->second;
}

}  // namespace cohdiff::detail
