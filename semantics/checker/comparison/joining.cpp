#include "semantics/checker/comparison/joining.hpp"

#include <algorithm>

#include "semantics/rewriting/reduction.hpp"
#include "syntax/parameters.hpp"
#include "syntax/substitution.hpp"
#include "syntax/traversal.hpp"
#include "syntax/typing.hpp"

namespace cohdiff::detail {
namespace {

// The strategy leaves sums and the fixpoints off the head alone, so operands get their own turn.
bool have_joined_operands(const Term& left, const Term& right, Fuel& fuel) {
  fuel.spend();
  if (left == right) return true;
  if (!same_construct(left, right) || left.operands().empty()) return false;
  for (std::size_t i = 0; i < left.operands().size(); ++i) {
    const auto join = i == 0 && is_linear(left.kind()) ? have_joined_operands : rewriting_joins;
    if (left[i].type() != right[i].type() || !deep([&] { return join(left[i], right[i], fuel); }))
      return false;
  }
  return true;
}

Term on_fresh_variables(Term term, Fuel& fuel) {
  auto unused = static_cast<unsigned>(term.type().arity());
  term = shift(term, unused, fuel);
  while (unused-- > 0) term = make::app(term, make::var(unused, term.type().domain()));
  return term;
}

// By name, each use of a variable tosses again, as each use of a coin does.
Term with_variables_for_coins(const Term& term, Fuel& fuel) {
  const std::vector<Formula> formulas = coin_formulas(term);
  return map_symbolic_coins(term, Sharing::undone, fuel, [&](const Term& coin, unsigned binders) {
    const auto own = std::ranges::lower_bound(formulas, coin.name().text(), {}, &Formula::text);
    return make::var(term.scope() + binders + (own - formulas.begin()), coin.type());
  });
}

}  // namespace

bool rewriting_joins(const Term& left, const Term& right, Fuel& fuel) {
  constexpr std::uint64_t most_steps = 5000;
  if (left == right) return true;
  if (const Term both = make::ifz(0, make::num(0), left, right); both.has_parameters()) {
    const Term open = with_variables_for_coins(both, fuel);
    return rewriting_joins(open[1], open[2], fuel);
  }
  std::vector<Summand> balance;  // left minus right
  for (const auto& [side, sign] : {std::pair(&left, 1), {&right, -1}}) {
    const Reduction reduction = reduce(on_fresh_variables(*side, fuel), fuel, {}, most_steps);
    fuel.spend();
    for (const Summand& summand : reduction.last.summands) {
      const auto same = std::ranges::find_if(balance, [&](const Summand& other) {
        return have_joined_operands(other.term, summand.term, fuel);
      });
      if (same == balance.end())
        balance.push_back({sign * summand.weight, summand.term});
      else
        same->weight += sign * summand.weight;
    }
  }
  return std::ranges::all_of(balance, [](const Summand& summand) { return summand.weight == 0; });
}

}  // namespace cohdiff::detail
