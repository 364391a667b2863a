#include "semantics/series/form.hpp"

#include <algorithm>
#include <set>
#include <utility>

namespace cohdiff::detail::series {

Range Addend::range_of(Symbol index) const {
  const auto guard = std::ranges::find(guards, index, &Guard::index);
  return guard == guards.end() ? Range() : guard->range;
}

std::optional<Tokens> joined(const Tokens& first, const Tokens& second) {
  Tokens both;
  std::ranges::set_union(first, second, std::back_inserter(both));
  return both.size() == first.size() + second.size() ? std::optional(both) : std::nullopt;
}

Forms::Forms(std::vector<std::string> probabilities, Fuel& fuel)
    : fuel(fuel), field(std::move(probabilities), fuel), one(field.constant(1)) {}

Symbol Forms::fresh(Type type) {
  fuel.spend();
  if (symbols_.size() == UINT32_MAX) throw OutOfRoom("a series is past the limit of 2^32 symbols");
  symbols_.push_back({type});
  return symbols_.size() - 1;
}

Symbol Forms::fresh_index() {
  const Symbol index = fresh(Type::nat());
  symbols_[index].is_index = true;
  return index;
}

const Factor* Forms::keep(Factor factor) {
  fuel.spend(3 + (factor.arguments.size() + factor.directions.size() + factor.word.size() / 8) / 4);
  return &factors_.emplace_back(std::move(factor));
}

const Form* Forms::abstract(Type type, Few<Symbol> parameters, Sum addends) {
  fuel.spend(3);
  Form& form = forms_.emplace_back(Form{type, std::move(parameters), std::move(addends)});
  form.free = free_in(form);
  form.variable = contracted(form);
  return &form;
}

Symbols Forms::free_in(const Form& form) {
  std::vector<Symbol> used;
  std::vector<Symbol> bound(form.parameters.begin(), form.parameters.end());
  const auto use = [&](const Symbols& symbols) {
    fuel.spend(symbols.size() / 4);
    used.insert(used.end(), symbols.begin(), symbols.end());
  };
  bound.push_back(0);
  for (const Addend& addend : form.addends) {
    used.push_back(addend.numeral.index);
    for (const Guard& guard : addend.guards) used.push_back(guard.index);
    for (const Factor* factor : addend.factors) {
      bound.push_back(factor->index);
      if (symbols_[factor->head].definition)
        use(symbols_[factor->head].uses);
      else
        used.push_back(factor->head);
      for (const Form* argument : factor->arguments) use(argument->free);
      for (const Direction& direction : factor->directions) use(direction.form->free);
    }
  }
  std::ranges::sort(bound);
  std::erase_if(used, [&](Symbol symbol) { return std::ranges::binary_search(bound, symbol); });
  return {used.begin(), used.end()};
}

Symbol Forms::contracted(const Form& form) const {
  if (form.addends.empty() || form.addends[0].factors.empty()) return 0;
  const Symbol head = form.addends[0].factors[0]->head;
  const auto is_used = [&](Symbol parameter) { return symbols_[head].uses.contains(parameter); };
  if (std::ranges::any_of(form.parameters, is_used)) return 0;
  Word word(form.type.depth(), '0');
  bool has_words_left = true;
  for (const Addend& addend : form.addends) {
    if (!has_words_left || addend.factors.size() != 1 || !addend.guards.empty()) return 0;
    const Factor& factor = *addend.factors[0];
    if (factor.head != head || !factor.directions.empty() || factor.word != word || addend.word != word ||
        addend.numeral != Numeral{factor.index} || addend.weight != one ||
        !std::ranges::equal(factor.arguments, form.parameters, {}, &Form::variable))
      return 0;
    has_words_left = next_word(word);
  }
  return has_words_left ? 0 : head;
}

const Symbols& Forms::needs(const Form& form) {
  if (const auto known = needs_.find(&form); known != needs_.end()) return known->second;
  std::vector<Symbol> needed;
  Symbols entered;
  for (std::vector<Symbol> pending(form.free.begin(), form.free.end()); !pending.empty();) {
    fuel.spend();
    const Symbol symbol = pending.back();
    pending.pop_back();
    if (const Declaration& named = symbols_[symbol]; !named.definition)
      needed.push_back(symbol);
    else if (entered.insert(symbol).second)
      pending.insert(pending.end(), named.uses.begin(), named.uses.end());
  }
  return needs_[&form] = Symbols(needed.begin(), needed.end());
}

std::optional<Addend> Forms::product(const Addend& first, const Addend& second) {
  fuel.spend(4 + (first.factors.size() + second.factors.size()) / 4 +
             (first.guards.size() + second.guards.size()) / 2 +
             (first.word.size() + second.word.size()) / 32);
  std::optional<Tokens> tokens = joined(first.tokens, second.tokens);
  if (!tokens) return std::nullopt;
  Few<Guard> guards = first.guards;
  for (const Guard& guard : second.guards) {
    auto own = std::ranges::lower_bound(guards, guard.index, {}, &Guard::index);
    if (own == guards.end() || own->index != guard.index) own = guards.insert(own, guard);
    own->range = {std::max(own->range.low, guard.range.low), std::min(own->range.high, guard.range.high)};
    if (own->range.low > own->range.high) return std::nullopt;
  }
  Few<const Factor*> factors = first.factors;
  factors.insert(factors.end(), second.factors.begin(), second.factors.end());
  return Addend{times(first.weight, second.weight), std::move(factors), std::move(guards), std::move(*tokens),
                first.word + second.word,           second.numeral};
}

Sum collected(Sum sum) {
  if (sum.size() < 2) return sum;
  const auto by_shape = [](const Addend* a, const Addend* b) {
    return std::tie(a->numeral, a->factors, a->guards, a->tokens, a->word) <
           std::tie(b->numeral, b->factors, b->guards, b->tokens, b->word);
  };
  std::set<Addend*, decltype(by_shape)> distinct;
  for (Addend& addend : sum)
    if (const auto [first, is_new] = distinct.insert(&addend); !is_new)
      (*first)->weight = (*first)->weight + std::exchange(addend.weight, {});
  std::erase_if(sum, [](const Addend& addend) { return addend.weight.is_zero(); });
  return sum;
}

}  // namespace cohdiff::detail::series
