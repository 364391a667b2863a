// Every construct is monotone, so what the two sides share is set aside before their series are compared.
#include "semantics/series/prover.hpp"

#include <algorithm>
#include <set>

#include "syntax/parameters.hpp"
#include "syntax/typing.hpp"

namespace cohdiff {
namespace detail::series {
namespace {

ProofAttempt by_series(const Combination& left, const Combination& right, Relation relation, Fuel& fuel) {
  using enum ProofAttempt::Obstacle;
  std::set<std::string> probabilities;
  for (const Combination* side : {&left, &right})
    for (const auto& [weight, term] : side->terms)
      for (std::string& name : parameters_of(term)) probabilities.insert(std::move(name));
  Forms forms({probabilities.begin(), probabilities.end()}, fuel);

  ProofAttempt attempt;
  const auto hold_together = [&](const Form* first, const Form* second, bool has_calls) {
    if (std::optional<Clue> clue = mismatch(*first, *second, relation, has_calls, forms))
      attempt = {Proof::none, has_calls ? recursion : series_differ, std::move(*clue)};
    else
      attempt = {has_calls ? Proof::bisimulation : Proof::series};
  };
  const bool recurses = left.recurses() || right.recurses();
  fuel.suffices_for(recurses ? fuel.left() / 8 * 7 : fuel.left(), [&] {
    const Form* first = form_with_equations(left, forms);
    hold_together(first, form_with_equations(right, forms), recurses);
  });
  if (attempt || !recurses) return attempt;
  fuel.suffices_for(fuel.left(), [&] {
    if (const Form* first = unfolded_form(left, forms))
      if (const Form* second = unfolded_form(right, forms)) hold_together(first, second, false);
  });
  return attempt;
}

// With its sums opened.
Combination summands_of(const Combination& sum, Fuel& fuel) {
  Combination opened = sum;
  for (std::size_t i = 0; i < opened.terms.size(); ++i)
    while (opened.terms[i].second.is(Kind::sum)) {
      fuel.spend(4);
      const auto [weight, term] = opened.terms[i];
      opened.terms[i].second = term[0];
      opened.terms.emplace_back(weight, term[1]);
    }
  return opened;
}

void cancel(Combination& left, Combination& right, Fuel& fuel) {
  std::erase_if(left.terms, [&](const auto& summand) {
    fuel.spend(right.terms.size());
    const auto same = std::ranges::find(right.terms, summand);
    return same != right.terms.end() && (right.terms.erase(same), true);
  });
}

// The position of the only operand in which two terms differ, if they differ in nothing else.
std::optional<std::size_t> only_difference(const Term& left, const Term& right) {
  const auto head = [](const Term& m) { return std::tuple(m.kind(), m.bit(), m.depth(), m.number()); };
  if (head(left) != head(right)) return std::nullopt;
  std::optional<std::size_t> found;
  for (std::size_t i = 0; i < left.operands().size(); ++i) {
    if (left[i] == right[i]) continue;
    if (found || left[i].type() != right[i].type()) return std::nullopt;
    found = i;
  }
  return found;
}

// Tries the smallest part that holds the difference, and then larger ones. Each is closed over the binders
// above it.
bool by_congruence(const Term& left, const Term& right, Relation relation, Fuel& fuel) {
  std::vector<std::array<Term, 2>> parts{{left, right}};
  std::vector<std::size_t> path;
  while (const auto position = only_difference(parts.back()[0], parts.back()[1])) {
    fuel.spend();
    parts.push_back({parts.back()[0][*position], parts.back()[1][*position]});
    path.push_back(*position);
  }
  for (std::size_t above = 0; above < path.size(); above = 2 * above + 1) {
    const std::size_t depth = path.size() - above;
    std::array<Term, 2> closed = parts[depth];
    for (std::size_t k = depth; k-- > 0; fuel.spend())
      if (const Term& outer = parts[k][0]; outer.binds(path[k]))
        for (Term& side : closed) side = make::lam(outer.name(), bound_type(outer), side);
    if (closed[0] == left) return false;  // it is the whole
    bool is_proved = false;
    fuel.suffices_for(fuel.left() / 2, [&] {
      is_proved = static_cast<bool>(by_series(closed[0], closed[1], relation, fuel));
    });
    if (is_proved) return true;
  }
  return false;
}

}  // namespace

ProofAttempt prove(const Combination& left, const Combination& right, Relation relation, Fuel& fuel) {
  ProofAttempt attempt;
  fuel.suffices_for(fuel.left(), [&] {
    Combination first = summands_of(left, fuel);
    Combination second = summands_of(right, fuel);
    cancel(first, second, fuel);
    const bool is_one_pair =
        first.terms.size() == 1 && second.terms.size() == 1 && first.terms[0].first == second.terms[0].first;
    if ((first.terms.empty() && second.terms.empty()) ||
        (is_one_pair && by_congruence(first.terms[0].second, second.terms[0].second, relation, fuel)))
      attempt = {Proof::congruence};
    else
      attempt = by_series(first, second, relation, fuel);
  });
  return attempt;
}

}  // namespace detail::series

std::string_view to_string(Proof proof) {
  switch (proof) {
    case Proof::none: return "none";
    case Proof::series: return "series";
    case Proof::bisimulation: return "bisimulation";
    case Proof::congruence: return "congruence";
  }
  __builtin_unreachable();
}

}  // namespace cohdiff
