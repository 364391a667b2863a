// What the two sides share is set aside before their series are compared.
#include "semantics/series/prover.hpp"

#include <algorithm>
#include <set>

#include "semantics/series/congruence.hpp"
#include "syntax/parameters.hpp"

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

}  // namespace

ProofAttempt prove(const Combination& left, const Combination& right, Relation relation, Fuel& fuel) {
  ProofAttempt attempt;
  fuel.suffices_for(fuel.left(), [&] {
    Combination first = summands_of(left, fuel);
    Combination second = summands_of(right, fuel);
    cancel(first, second, fuel);
    const auto is_proved = [&](const Term& a, const Term& b) {
      return static_cast<bool>(by_series(a, b, relation, fuel));
    };
    const bool is_one_pair =
        first.terms.size() == 1 && second.terms.size() == 1 && first.terms[0].first == second.terms[0].first;
    if ((first.terms.empty() && second.terms.empty()) ||
        (is_one_pair && follows_from_simpler(first.terms[0].second, second.terms[0].second, fuel, is_proved)))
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
