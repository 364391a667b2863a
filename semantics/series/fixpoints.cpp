// The two readings of fix M: as the least solution of r = M r, or as M (fix M).
#include <algorithm>

#include "semantics/series/normaliser.hpp"

namespace cohdiff::detail::series {

Sum Normaliser::apply_fix(const Term& fix, const Scope* scope, const Arguments* arguments) {
  if (unfolding_) {
    has_given_up_ |= unfoldings_ > unfolding_->most_nested || forms_.fuel.used() > unfolding_->last_fuel;
    ++unfoldings_;
    const Value itself{fix.type(), Closure{fix, scope}};
    const Arguments all{itself, arguments};
    Sum sum = evaluate(fix[0], scope, &all);
    --unfoldings_;
    return sum;
  }
  std::map<std::uint64_t, System>& by_scope = systems_[fix];
  const std::uint64_t serial = fix.is_closed() ? 0 : scope->serial;
  if (!by_scope.contains(serial)) by_scope.emplace(serial, system_of(fix, scope));
  return apply_system(by_scope[serial], arguments);
}

// Kleene's iteration on which components are not zero. One that M cannot make from the others stays zero in
// the least solution.
Normaliser::System Normaliser::system_of(const Term& fix, const Scope* scope) {
  const Type component_type = fix.type().with_depth(0);
  System system;
  const Value itself{fix.type(), &system};
  for (;;) {
    auto [parameters, sum] = at_fresh_variables(fix.type(), [&](const Arguments* arguments) {
      const Arguments all{itself, arguments};
      return evaluate(fix[0], scope, &all);
    });
    std::map<Symbol, Sum> bodies;
    const std::size_t before = system.size();
    for (Addend& addend : sum) {
      Symbol& named = system[{std::exchange(addend.tokens, {}), std::exchange(addend.word, {})}];
      if (!named) named = forms_.fresh(component_type);
      bodies[named].push_back(std::move(addend));
    }
    if (system.size() > before) continue;

    std::map<Symbol, const Form*> definitions;
    Symbols uses;
    for (const auto& [component, named] : system) {
      const Form* definition = forms_.abstract(component_type, parameters, std::move(bodies[named]));
      uses.insert(definition->free.begin(), definition->free.end());
      definitions[named] = definition;
    }
    for (const auto& [named, definition] : definitions) uses.erase(named);
    forms_.fuel.spend(definitions.size() * uses.size() / 8);
    for (const auto& [named, definition] : definitions)
      forms_[named] = {component_type, {}, definition, uses};
    return system;
  }
}

bool Combination::recurses() const {
  return std::ranges::any_of(terms, [](const auto& weighted) { return weighted.second.contains(Kind::fix); });
}

const Form* form_with_equations(const Combination& sum, Forms& forms) {
  return Normaliser(forms).form_of(sum);
}

const Form* unfolded_form(const Combination& sum, Forms& forms) {
  const std::uint64_t share = forms.fuel.left() / 16;
  const Normaliser::Unfolding limits{.most_nested = std::min<std::uint64_t>(8 + share / 256, 2000),
                                     .last_fuel = forms.fuel.used() + share};
  const Form* form = nullptr;
  forms.fuel.suffices_for(2 * share, [&] { form = Normaliser(forms, limits).form_of(sum); });
  return form;
}

}  // namespace cohdiff::detail::series
