// Figure `fig:term-interp` on sums of products, one arm for each construct.
#include <algorithm>

#include "semantics/series/normaliser.hpp"
#include "semantics/support/probability.hpp"
#include "syntax/parameters.hpp"
#include "syntax/stack.hpp"

namespace cohdiff::detail::series {
namespace {

char take_bit(Word& word, std::size_t depth) {
  const char bit = word[depth];
  word.erase(depth, 1);
  return bit;
}

// The constructs that send an addend to one addend, or else to zero.
bool acts_on(const Term& term, Addend& addend) {
  const unsigned d = term.depth();
  const char i = term.bit() ? '1' : '0';
  Word& word = addend.word;
  Numeral& n = addend.numeral;
  switch (term.kind()) {
    case Kind::succ: return ++n.plus, true;
    case Kind::pred:
      if (n.plus > 0)
        --n.plus;
      else if (n.index)
        ++n.minus;
      return true;
    case Kind::proj: return take_bit(word, d) == i;
    case Kind::inj: return word.insert(d, 1, i), true;
    case Kind::theta: return take_bit(word, d) == '0' || std::exchange(word[d], '1') == '0';
    default: return word.insert(d, 1, take_bit(word, d + term.number() + 1)), true;  // flip
  }
}

}  // namespace

Sum Normaliser::evaluate(const Term& term, const Scope* scope, const Arguments* arguments) {
  if (has_given_up_) return {};
  forms_.fuel.spend();
  return deep([&] { return by_rule(term, scope, arguments); });
}

Sum Normaliser::by_rule(const Term& term, const Scope* scope, const Arguments* arguments) {
  switch (term.kind()) {
    case Kind::var: return apply(look_up(scope, term.number()), arguments);
    case Kind::lam: {
      suggest_name(arguments->first, term.name());
      const Scope inner{arguments->first, scope, ++scopes_};
      return evaluate(term[0], &inner, arguments->rest);
    }
    case Kind::app: {
      const Value argument{term[1].type(), Closure{term[1], scope}};
      const Arguments more{term[1].is(Kind::var) ? look_up(scope, term[1].number()) : argument, arguments};
      return evaluate(term[0], scope, &more);
    }
    case Kind::fix: return apply_fix(term, scope, arguments);
    case Kind::num: return {{.weight = forms_.one, .numeral = {.plus = term.number()}}};
    case Kind::ifz: return branch(term, scope, arguments);
    case Kind::let:
      return bind(evaluate(term[0], scope, nullptr), [&](const Numeral& numeral) {
        const Value value{Type::nat(), numeral};
        const Scope inner{value, scope, ++scopes_};
        return evaluate(term[1], &inner, arguments);
      });
    case Kind::diff: {  // D f at (x₀, x₁) is f(x₀ + εx₁), and the outer bit says whether ε was used
      const Token epsilon = ++tokens_;
      const Value moved{term[0].type().domain(), Tangent{arguments->first, epsilon}};
      const Arguments all{moved, arguments->rest};
      return edited(evaluate(term[0], scope, &all), [&](Addend& addend) {
        const bool is_used = !addend.tokens.empty() && addend.tokens.back() == epsilon;  // it is the newest
        if (is_used) addend.tokens.pop_back();
        return addend.word.insert(0, 1, is_used ? '1' : '0'), true;
      });
    }
    case Kind::succ:
    case Kind::pred:
    case Kind::proj:
    case Kind::inj:
    case Kind::theta:
    case Kind::flip:
      return edited(evaluate(term[0], scope, arguments),
                    [&](Addend& addend) { return acts_on(term, addend); });
    case Kind::zero: return {};
    case Kind::sum: {
      Sum sum = evaluate(term[0], scope, arguments);
      std::ranges::move(evaluate(term[1], scope, arguments), std::back_inserter(sum));
      return sum;
    }
    case Kind::coin: return toss(term);
  }
  __builtin_unreachable();
}

Sum Normaliser::apply(const Value& function, const Arguments* arguments) {
  const auto* meaning = &function.meaning;
  if (const auto* closure = std::get_if<Closure>(meaning))
    return evaluate(closure->term, closure->scope, arguments);
  if (const auto* numeral = std::get_if<Numeral>(meaning))
    return {{.weight = forms_.one, .numeral = *numeral}};
  if (const auto* variable = std::get_if<Symbol>(meaning)) return apply_variable(*variable, arguments);
  if (const auto* system = std::get_if<const System*>(meaning)) return apply_system(**system, arguments);
  const auto& tangent = std::get<Tangent>(*meaning);
  forms_.fuel.spend();
  return edited(deep([&] { return apply(tangent.pair, arguments); }), [&](Addend& addend) {
    if (take_bit(addend.word, 0) == '0') return true;
    const std::optional<Tokens> tokens = joined(addend.tokens, {tangent.token});
    if (tokens) addend.tokens = *tokens;
    return tokens.has_value();
  });
}

Sum Normaliser::bind(const Sum& first, const std::function<Sum(const Numeral&)>& rest) {
  Sum sum;
  std::map<Numeral, Sum> rests;
  for (const Addend& addend : first) {
    const auto [known, is_new] = rests.try_emplace(addend.numeral);
    if (is_new) known->second = rest(addend.numeral);
    for (const Addend& later : known->second)
      if (auto product = forms_.product(addend, later)) sum.push_back(std::move(*product));
  }
  return collected(std::move(sum));
}

// The test is first reduced to 0 or 1, by guards on its index if it has one.
Sum Normaliser::branch(const Term& ifz, const Scope* scope, const Arguments* arguments) {
  const Sum outcomes = bind(evaluate(ifz[0], scope, nullptr), [&](const Numeral& n) -> Sum {
    if (!n.index || n.plus > 0) return {{.weight = forms_.one, .numeral = {.plus = n.plus > 0}}};
    return {{.weight = forms_.one, .guards = {{n.index, {0, n.minus}}}},
            {.weight = forms_.one, .guards = {{n.index, {n.minus + 1}}}, .numeral = {.plus = 1}}};
  });
  return bind(outcomes, [&](const Numeral& n) { return evaluate(ifz[1 + n.plus], scope, arguments); });
}

Sum Normaliser::toss(const Term& coin) {
  const RationalFunction p = coin.has_parameters() ? forms_.field.value_of(formula_of(coin))
                                                   : forms_.field.constant(probability_of(coin));
  return collected({{.weight = p}, {.weight = forms_.one - p, .numeral = {.plus = 1}}});
}

Sum Normaliser::edited(Sum sum, const std::function<bool(Addend&)>& edit) {
  forms_.fuel.spend(sum.size());
  Sum kept;
  kept.reserve(sum.size());
  for (Addend& addend : sum)
    if (edit(addend)) kept.push_back(std::move(addend));
  return kept;
}

const Normaliser::Value& Normaliser::look_up(const Scope* scope, std::uint64_t index) {
  forms_.fuel.spend(index / 16);
  for (; index > 0; --index) scope = scope->outer;
  return scope->innermost;
}

// A variable is shown under the name of the first binder that meets it.
void Normaliser::suggest_name(const Value& value, Name name) {
  const Value* inner = &value;
  for (; const auto* tangent = std::get_if<Tangent>(&inner->meaning); forms_.fuel.spend())
    inner = &tangent->pair;
  const auto* variable = std::get_if<Symbol>(&inner->meaning);
  if (variable && forms_[*variable].name == Name()) forms_[*variable].name = name;
}

}  // namespace cohdiff::detail::series
