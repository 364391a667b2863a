#include "syntax/surface/meaning.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <atomic>
#include <set>

#include "syntax/stack.hpp"
#include "syntax/typing.hpp"

namespace cohdiff::detail::surface {

// Each definition of a chain keeps the one before it alive.
Tree::~Tree() {
  deep([&] { meanings.clear(); });
}

std::shared_ptr<Meaning> Meaning::of(Definition definition) {
  static std::atomic<std::uint64_t> next_turn = 0;
  auto meaning = std::make_shared<Meaning>();
  if (!definition.context.empty()) {
    Variables variables{definition.context, std::vector<std::uint64_t>(definition.context.size())};
    std::ranges::generate(variables.turns, [] { return next_turn++; });
    meaning->variables = std::make_shared<const Variables>(std::move(variables));
  }
  meaning->definition = std::move(definition);
  return meaning;
}

std::shared_ptr<Meaning> Meaning::of_variable(const FreeVariable& variable, const Place& place) {
  auto meaning = of({variable.name, closure_of({variable}, make::var(0, variable.type)), place, {variable}});
  meaning->is_declared = true;
  return meaning;
}

std::shared_ptr<Meaning> Meaning::of_probability(std::string name, Probability value, const Place& place) {
  auto meaning = of({std::move(name), {}, place});
  meaning->probability = std::move(value);
  return meaning;
}

std::shared_ptr<Meaning> Meaning::stand_in(std::string name, const Place& place) {
  auto meaning = of({std::move(name), make::zero(Type::nat()), place});
  Fuel fuel;
  Unifier unifier(fuel);
  meaning->is_in_doubt = true;
  meaning->group = std::make_shared<const Group>();
  meaning->scheme = unifier.generalised(unifier.hole());
  return meaning;
}

std::optional<std::uint64_t> Meaning::numeral() const {
  if (probability || !definition.summands.empty() || !definition.term.is(Kind::num)) return std::nullopt;
  return definition.term.number();
}

bool uses_one_in_doubt(const Group& group) {
  return std::ranges::any_of(group.trees, [](const Tree& tree) {
    return std::ranges::any_of(tree.meanings, [](const auto& meaning) { return meaning->is_in_doubt; });
  });
}

std::shared_ptr<const Variables> variables_of(const Group& group, Fuel& fuel) {
  std::set<std::shared_ptr<const Variables>> parts;
  for (const Tree& tree : group.trees)
    for (const auto& meaning : tree.meanings)
      if (meaning->variables) parts.insert(meaning->variables);
  if (parts.size() <= 1) return parts.empty() ? nullptr : *parts.begin();

  std::map<std::uint64_t, const FreeVariable*> by_turn;
  for (const auto& part : parts) {
    fuel.spend(part->turns.size());
    for (std::size_t i = 0; i < part->turns.size(); ++i) by_turn.emplace(part->turns[i], &part->context[i]);
  }
  Variables all;
  std::map<std::string_view, Type> types;
  for (const auto& [turn, variable] : by_turn) {
    const auto [known, is_new] = types.emplace(variable->name, variable->type);
    if (known->second != variable->type)
      throw Error(fmt::format("this uses two free variables called {}, of types {} and {}", variable->name,
                              to_string(known->second), to_string(variable->type)),
                  group.trees[0].place(group.trees[0].root()));
    if (!is_new) continue;
    all.context.push_back(*variable);
    all.turns.push_back(turn);
  }
  return std::make_shared<const Variables>(std::move(all));
}

}  // namespace cohdiff::detail::surface
