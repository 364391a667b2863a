// Figure `fig:term-interp`, one arm for each construct. A term is applied to all its arguments at once, so it
// denotes a series. The demand only says what may be left out.
#include <algorithm>

#include "semantics/interpretation/rules/evaluator.hpp"

namespace cohdiff::detail::interpretation {

Series Evaluator::by_rule(const Term& term, const Scope& scope, const Arguments* arguments, Demand demand) {
  const auto operand = [&] { return evaluate(term[0], scope, arguments, on_first_operand(term, demand)); };
  switch (term.kind()) {
    case Kind::var: return apply(scope[term.number()], arguments, demand);
    case Kind::lam: return evaluate(term[0], {arguments->first, &scope}, arguments->rest, demand);
    case Kind::app: {
      const Arguments more{values.delayed(term[1], scope), arguments};
      return evaluate(term[0], scope, &more, demand);
    }
    case Kind::fix: return apply_fix(values.closure(term, scope), arguments, demand);
    case Kind::num: return Series::numeral(std::min(term.number(), demand.cap));
    case Kind::succ: return plus(1, operand(), demand);
    case Kind::ifz:
    case Kind::let: {
      const Series first = evaluate(term[0], scope, nullptr, on_first_operand(term, demand));
      return bind(
          first, demand, [&] { return branch_frame(term, scope, arguments, demand); },
          [&](Numeral n, Demand rest) {
            return branch(term, n, scope, arguments, rest, first.addends.size() > 1);
          });
    }
    case Kind::diff: return derivative(term, scope, arguments, demand);
    case Kind::inj:
      if (demand.word.at(term.depth()) == !term.bit()) return {};
      [[fallthrough]];
    case Kind::pred:
    case Kind::proj:
    case Kind::theta:
    case Kind::flip:
      return through({.op = Op::construct, .term = &term, .demand = {0, demand.cap}}, operand());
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
Series Evaluator::branch(const Term& term, Numeral numeral, const Scope& scope, const Arguments* arguments,
                         Demand demand, bool is_one_of_many) {
  const auto again = [&](Numeral n, Demand rest) {
    return branch(term, n, scope, arguments, rest, is_one_of_many);
  };
  if (term.is(Kind::ifz) && !numeral.is_decided_by_ifz())
    return either_of(again(0, demand), again(1, demand), numeral.site);
  if (term.is(Kind::let)) {
    if (const auto ways = blurred_at(Sites::of_let(term), numeral, demand)) return bind(*ways, demand, again);
    if (auto passage = let_as_passage(term, numeral, scope, arguments, demand)) return std::move(*passage);
  }
  const Term& rest = term[term.is(Kind::let) || numeral.is_zero() ? 1 : 2];
  const Scope inner = term.is(Kind::let) ? Scope{values.numeral(numeral), &scope} : scope;
  if (is_shared(term, rest, scope, is_one_of_many))
    return Series::waiting_for(call_of(values.closure(rest, inner), values_of(arguments), demand));
  return evaluate(rest, inner, arguments, demand);
}

// The constructs that send a leaf to one leaf, or else to zero.
bool Evaluator::edit_by_rule(const Term& term, Addend& leaf, Demand demand) {
  const unsigned d = term.depth();
  const char bit = term.bit() ? '1' : '0';
  Word& word = leaf.word;
  switch (term.kind()) {
    case Kind::pred: return leaf.value = (leaf.value - 1).capped(demand.cap), true;
    case Kind::proj: return word[d] == bit && (word.erase(d, 1), true);
    case Kind::inj: return word.insert(d, 1, bit), true;
    case Kind::theta: {
      const int ones = (word[d] - '0') + (word[d + 1] - '0');
      word.replace(d, 2, 1, static_cast<char>('0' + ones));
      return ones < 2;
    }
    default: {
      const unsigned last = d + term.number() + 1;
      return std::rotate(word.begin() + d, word.begin() + last, word.begin() + last + 1), true;
    }
  }
}

// D f at (x, u) is f(x + εu), and the outer bit says whether ε was used.
Series Evaluator::derivative(const Term& term, const Scope& scope, const Arguments* arguments,
                             Demand demand) {
  Level token = std::max(last_mark, values.delayed(term[0], scope)->level);
  for (const Arguments* link = arguments; link; link = link->rest)
    token = std::max(token, link->first->level);
  ++token;
  fuel.spend(term.type().arity() / 8);

  Demand inner = demand.of_word(demand.word.after(1));
  inner.spent =
      demand.word.at(0) == false ? inner.spent | Demand::bit(token) : inner.spent & ~Demand::bit(token);
  const Arguments moved{values.tangent(arguments->first, token), arguments->rest};
  return through({Op::token, token}, evaluate(term[0], scope, &moved, inner));
}

Series Evaluator::toss(const Term& coin, Demand demand) {
  if (demand.cap == 0) return Series::numeral(0);
  if (const auto known = coins_.find(coin.name().text().data()); known != coins_.end()) return known->second;
  const auto sides = semiring.sides(coin);
  Series result;
  for (const std::uint64_t side : {0, 1})
    if (sides[side]) result.addends.push_back({.value = side, .weight = *sides[side]});
  return coins_[coin.name().text().data()] = result;
}

}  // namespace cohdiff::detail::interpretation
