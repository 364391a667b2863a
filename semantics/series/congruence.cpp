#include "semantics/series/congruence.hpp"

#include <unordered_map>
#include <unordered_set>

#include "syntax/context.hpp"
#include "syntax/traversal.hpp"
#include "syntax/typing.hpp"

namespace cohdiff::detail::series {
namespace {

// Two terms under the same binders.
struct OpenPair {
  std::array<Term, 2> sides;
  Context binders;

  std::array<Term, 2> closed(Fuel& fuel) const {
    fuel.spend(2 * binders.size());
    return {closure_of(binders, sides[0]), closure_of(binders, sides[1])};
  }
};

// The only operands in which two terms differ, if they differ in nothing else.
std::optional<OpenPair> only_difference(const OpenPair& pair) {
  const auto& [left, right] = pair.sides;
  if (!same_construct(left, right)) return std::nullopt;
  std::optional<OpenPair> found;
  for (std::size_t i = 0; i < left.operands().size(); ++i) {
    if (left[i] == right[i]) continue;
    if (found || left[i].type() != right[i].type()) return std::nullopt;
    found = {{left[i], right[i]}, pair.binders};
    if (left.binds(i)) found->binders.push_back({.type = bound_type(left)});
  }
  return found;
}

// The part as it would stand outside the binders above it. None if it uses one, or is not worth a variable. A
// fix is kept, so that it can be unfolded.
Term as_candidate(const Term& part, unsigned binders, Fuel& fuel) {
  if (part.size() < 4 || part.is(Kind::fix)) return {};
  for (unsigned index = 0; index < std::min({binders, part.scope(), 64U}); ++index)
    if (part.may_use(index)) return {};
  if (binders == 0) return part;
  return map_free(part, Sharing::at_one_depth, fuel, [&](const Term& variable, unsigned) {
    return make::var(variable.number() - binders, variable.type());
  });
}

// With a variable for each largest part of the left that the right has too.
OpenPair generalised(OpenPair pair, Fuel& fuel) {
  const auto rebuilt = [&](const Term& side, const auto& image) {
    return Rebuilding(
        Sharing::at_one_depth, fuel, [](const Term& part, unsigned) { return part.size() > 1; },
        [&](const Term& part, unsigned binders, auto&) {
          const Term candidate = as_candidate(part, binders, fuel);
          return candidate ? image(candidate, binders) : Term();
        })(side);
  };
  std::unordered_set<Term> of_right;
  rebuilt(pair.sides[1], [&](const Term& part, unsigned) { return of_right.insert(part), Term(); });
  std::unordered_map<Term, unsigned> indices;
  const auto variable_for = [&](const Term& part, unsigned binders) {
    const auto index = indices.find(part);
    return index == indices.end() ? Term() : make::var(binders + index->second, part.type());
  };
  pair.sides[0] = rebuilt(pair.sides[0], [&](const Term& part, unsigned binders) {
    if (of_right.contains(part) && indices.emplace(part, pair.binders.size()).second)
      pair.binders.insert(pair.binders.begin(), FreeVariable{.type = part.type()});
    return variable_for(part, binders);
  });
  pair.sides[1] = rebuilt(pair.sides[1], variable_for);
  return pair;
}

}  // namespace

bool follows_from_simpler(const Term& left, const Term& right, Fuel& fuel,
                          const std::function<bool(const Term&, const Term&)>& is_proved) {
  const auto suffices = [&](const OpenPair& simpler) {
    bool holds = false;
    fuel.suffices_for(fuel.left() / 2, [&] {
      const auto [first, second] = simpler.closed(fuel);
      holds = (first != left || second != right) && is_proved(first, second);
    });
    return holds;
  };
  std::vector<OpenPair> nested{{{left, right}}};
  while (std::optional<OpenPair> inner = only_difference(nested.back())) {
    fuel.spend(2 + inner->binders.size() / 4);
    nested.push_back(std::move(*inner));
  }
  OpenPair general = nested.back();
  fuel.suffices_for(fuel.left() / 4, [&] { general = generalised(general, fuel); });
  if (general.binders.size() > nested.back().binders.size() && suffices(general)) return true;
  for (std::size_t above = 0; above < nested.size(); above = 2 * above + 1)
    if (suffices(nested[nested.size() - 1 - above])) return true;
  return false;
}

}  // namespace cohdiff::detail::series
