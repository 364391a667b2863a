#include "semantics/interpretation/recursion/substitution.hpp"

#include <algorithm>

namespace cohdiff::detail::interpretation {

Substitution::Substitution(std::initializer_list<const std::deque<Product>*> equations, std::size_t unknowns,
                           System& system, Semiring& semiring, Fuel& fuel)
    : system_(system), semiring_(semiring), fuel_(fuel), states_(unknowns), values_(unknowns) {
  for (const auto* products : equations)
    for (const Product& product : *products) {
      ++states_[product.sum].end;
      for (const solver::Unknown factor : product.factors)
        if (factor != no_unknown) ++states_[factor].uses;
    }
  std::uint32_t total = 0;
  for (State& state : states_) total += std::exchange(state.end, total);
  fuel.spend((unknowns + total) / 4);
  sorted_.resize(total);
  for (const auto* products : equations)
    for (const Product& product : *products) sorted_[states_[product.sum].end++] = &product;
}

// Depth first. An unknown that is met again on the path cuts a cycle, so the solver gets it.
const std::optional<Substitution::Multiple>& Substitution::value_of(solver::Unknown kept) {
  std::vector<std::pair<solver::Unknown, std::uint32_t>> path;  // with the next of its factors
  const auto meet = [&](solver::Unknown unknown) {
    State& state = states_[unknown];
    if (state.visit == State::on_path && !values_[unknown])
      values_[unknown] = {{}, system_.equations.define()};
    if (state.visit != State::unseen) return;
    state.visit = State::on_path;
    path.emplace_back(unknown, 2 * begin_of(unknown));
  };
  for (meet(kept); !path.empty();) {
    const auto [unknown, next] = path.back();
    ++path.back().second;
    if (next == 2 * states_[unknown].end)
      finish(unknown), path.pop_back();
    else if (const solver::Unknown factor = sorted_[next / 2]->factors[next % 2]; factor != no_unknown)
      meet(factor);
  }
  return values_[kept];
}

void Substitution::finish(solver::Unknown unknown) {
  State& state = states_[unknown];
  terms_.clear();
  for (std::uint32_t i = begin_of(unknown); i < state.end; ++i) {
    fuel_.spend();
    Product term = *sorted_[i];
    const auto is_zero = [&](solver::Unknown factor) { return factor != no_unknown && !values_[factor]; };
    if (std::ranges::any_of(term.factors, is_zero)) continue;
    for (solver::Unknown& factor : term.factors) {
      if (factor == no_unknown) continue;
      Multiple& value = *values_[factor];
      term.weight = semiring_.times(term.weight, value.weight);
      if (--states_[factor].uses == 0 && !states_[factor].is_kept) value.weight = {};
      factor = value.unknown;
    }
    if (term.factors[0] > term.factors[1]) std::swap(term.factors[0], term.factors[1]);
    terms_.push_back(std::move(term));
  }
  state.visit = State::done;

  if (!std::ranges::is_sorted(terms_, {}, &Product::factors))
    std::ranges::sort(terms_, {}, &Product::factors);
  std::size_t count = 0;
  for (const Product& term : terms_)
    if (count > 0 && terms_[count - 1].factors == term.factors)
      terms_[count - 1].weight = semiring_.plus(terms_[count - 1].weight, term.weight);
    else
      terms_[count++] = term;
  terms_.resize(count);

  std::optional<Multiple>& value = values_[unknown];
  if (!value && count == 0) return;
  if (!value && count == 1) {
    constexpr std::size_t most_words = 4;
    const auto& [weight, sum, factors] = terms_[0];
    const bool is_short = weight.words() <= most_words;
    if (factors[0] == no_unknown ? is_short || system_.is_closed
                                 : is_short && factors[1] == no_unknown && !state.is_kept)
      return void(value = {weight, factors[0]});
  }
  if (!value) value = {{}, system_.equations.define()};
  system_.equations.equations[value->unknown].reserve(count);  // GMP allocates even to move a number
  for (Product& term : terms_) term.sum = value->unknown, write(term);
}

solver::Unknown Substitution::unknown_for(solver::Unknown kept) {
  value_of(kept);
  if (is_open(kept)) return values_[kept]->unknown;
  const solver::Unknown unknown = system_.equations.define();
  if (values_[kept]) write({values_[kept]->weight, unknown});
  return unknown;
}

// In the solver's unknowns.
void Substitution::write(const Product& product) {
  const RationalFunction* function = product.weight.function();
  fuel_.spend(3 + product.weight.words() / 4);
  solver::Monomial monomial{function ? Rational(1) : product.weight.factor(), {}};
  if (function) {
    monomial.factors.push_back(system_.equations.define({{1, {}}}));
    system_.inputs[monomial.factors[0]] = *function;
  }
  for (const solver::Unknown factor : product.factors)
    if (factor != no_unknown) monomial.factors.push_back(factor);
  system_.equations.equations[product.sum].push_back(std::move(monomial));
}

}  // namespace cohdiff::detail::interpretation
