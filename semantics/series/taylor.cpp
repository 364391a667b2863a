// Taylor's formula. Tokens have the square 0, so f(x + Σ ε u) has one derivative of f at x for each set of
// directions u whose tokens are disjoint, and no factorial.
#include <boost/range/adaptor/reversed.hpp>

#include "semantics/series/normaliser.hpp"
#include "syntax/stack.hpp"

namespace cohdiff::detail::series {

struct Normaliser::Expansion {
  Few<const Form*> base;
  std::vector<std::pair<Tokens, Direction>> directions;
};

Normaliser::Generic Normaliser::at_fresh_variables(Type type, const Function& function) {
  Few<Symbol> parameters;
  std::vector<Value> values;
  for (; !type.is_ground(); type = type.codomain())
    values.push_back({type.domain(), parameters.emplace_back(forms_.fresh(type.domain()))});
  std::vector<Arguments> links;
  links.reserve(values.size());
  const Arguments* all = nullptr;
  for (const Value& value : boost::adaptors::reverse(values))
    all = &links.emplace_back(Arguments{value, all});
  return {std::move(parameters), deep([&] { return function(all); })};
}

Normaliser::Expansion Normaliser::expand(const Arguments* arguments) {
  Expansion expansion;
  for (; arguments; arguments = arguments->rest) {
    const Value& argument = arguments->first;
    auto [parameters, sum] =
        at_fresh_variables(argument.type, [&](const Arguments* fresh) { return apply(argument, fresh); });
    std::map<Tokens, Sum> parts{{Tokens(), Sum()}};
    for (Addend& addend : sum) parts[std::exchange(addend.tokens, {})].push_back(std::move(addend));
    const std::size_t position = expansion.base.size();
    for (auto& [tokens, part] : parts) {
      const Form* form = forms_.abstract(argument.type, parameters, std::move(part));
      if (tokens.empty())
        expansion.base.push_back(form);
      else
        expansion.directions.emplace_back(tokens, Direction{position, form});
    }
  }
  return expansion;
}

// Adds the addend times the factor, and the same with each set of further directions.
void Normaliser::add_derivatives(Sum& sum, Factor& factor, const Addend& addend, const Expansion& expansion,
                                 std::size_t from) {
  forms_.fuel.spend(3 + (expansion.directions.size() - from) / 4);
  sum.emplace_back(addend).factors = {forms_.keep(factor)};
  for (std::size_t next = from; next < expansion.directions.size(); ++next)
    if (auto tokens = joined(addend.tokens, expansion.directions[next].first)) {
      Addend moved = addend;
      moved.tokens = std::move(*tokens);
      factor.directions.push_back(expansion.directions[next].second);
      deep([&] { add_derivatives(sum, factor, moved, expansion, next + 1); });
      factor.directions.pop_back();
    }
}

Sum Normaliser::apply_variable(Symbol variable, const Arguments* arguments) {
  const Expansion expansion = expand(arguments);
  Factor factor{variable, expansion.base, {}, Word(forms_[variable].type.depth(), '0'), forms_.fresh_index()};
  Sum sum;
  do
    add_derivatives(sum, factor, {.weight = forms_.one, .word = factor.word, .numeral = {factor.index}},
                    expansion, 0);
  while (next_word(factor.word));
  return sum;
}

Sum Normaliser::apply_system(const System& system, const Arguments* arguments) {
  if (system.empty()) return {};
  const Expansion expansion = expand(arguments);
  const Symbol index = forms_.fresh_index();
  Sum sum;
  for (const auto& [component, named] : system) {
    Factor factor{named, expansion.base, {}, "", index};
    const auto& [tokens, word] = component;
    add_derivatives(sum, factor, {.weight = forms_.one, .tokens = tokens, .word = word, .numeral = {index}},
                    expansion, 0);
  }
  return sum;
}

const Form* Normaliser::form_of(const Combination& sum) {
  auto [parameters, addends] = at_fresh_variables(sum.type, [&](const Arguments* arguments) {
    Sum all;
    for (const auto& [weight, term] : sum.terms) {
      const RationalFunction factor = forms_.field.constant(weight);
      for (Addend& addend : evaluate(term, nullptr, arguments)) {
        addend.weight = forms_.times(factor, addend.weight);
        all.push_back(std::move(addend));
      }
    }
    return collected(std::move(all));
  });
  return has_given_up_ ? nullptr : forms_.abstract(sum.type, std::move(parameters), std::move(addends));
}

}  // namespace cohdiff::detail::series
