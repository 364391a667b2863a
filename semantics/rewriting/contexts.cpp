#include "semantics/rewriting/contexts.hpp"

#include "syntax/stack.hpp"

namespace cohdiff::detail {
namespace {

bool visit_redexes(const Term& term, Path& path, Fuel& fuel, const std::function<bool(const Redex&)>& visit) {
  fuel.spend();
  if (term.is(Kind::sum)) return true;
  for (const auto& contraction :
       {main_rule(term, fuel), linear_rule(term), projection_rule(term), projection_flip_rule(term)})
    if (contraction && !visit({path, *contraction})) return false;
  for (std::size_t i = 0; i < term.operands().size(); ++i) {
    path.push_back(i);
    if (!deep([&] { return visit_redexes(term[i], path, fuel, visit); })) return false;
    path.pop_back();
  }
  return true;
}

}  // namespace

Term replaced(const Term& term, const Path& path, Term replacement, Fuel& fuel) {
  fuel.spend(path.size());
  std::vector<const Term*> ancestors{&term};
  for (const std::uint8_t position : path) ancestors.push_back(&(*ancestors.back())[position]);
  for (std::size_t k = path.size(); k-- > 0;)
    replacement = ancestors[k]->with_operand(path[k], std::move(replacement));
  return replacement;
}

void for_each_redex(const Term& term, Fuel& fuel, const std::function<bool(const Redex&)>& visit) {
  Path path;
  visit_redexes(term, path, fuel, visit);
}

std::optional<Redex> head_coin(const Term& term) {
  Path path;
  const Term* head = &term;
  for (; is_linear(head->kind()); head = &(*head)[0]) path.push_back(0);
  if (!head->is(Kind::coin)) return std::nullopt;
  return Redex{path, {Rule::coin, *head}};
}

}  // namespace cohdiff::detail
