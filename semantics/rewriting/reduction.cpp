#include "semantics/rewriting/reduction.hpp"

#include <algorithm>
#include <bit>

#include "semantics/rewriting/strategy.hpp"
#include "semantics/support/probability.hpp"
#include "syntax/typing.hpp"

namespace cohdiff {
namespace {

using detail::Redex;

// No term, unless the multiset is the two sides of a sum that has a type.
Term typable_sum(const std::vector<Summand>& summands) {
  if (summands.size() != 2 || summands[0].weight != 1 || summands[1].weight != 1) return {};
  try {
    return make::sum(summands[0].term, summands[1].term);
  } catch (const TypeError&) {
    return {};
  }
}

// The multiset after contracting a redex of its summand at `index`.
TermMultiset contracted(const TermMultiset& terms, std::size_t index, const Redex& redex, Fuel& fuel) {
  // Each weight is copied, and most callers add or print it.
  for (const Summand& summand : terms.summands)
    fuel.spend(1 + detail::cost_of_arithmetic(summand.weight, summand.weight));
  const auto here = terms.summands.begin() + static_cast<std::ptrdiff_t>(index);
  TermMultiset result{terms.type, {terms.summands.begin(), here}};
  const auto add = [&](const Rational& weight, const Term& part) {
    result.add(here->weight * weight, detail::replaced(here->term, redex.path, part, fuel));
  };
  if (redex.contraction.rule == Rule::coin) {
    const Rational p = detail::probability_of(redex.contraction.term);
    fuel.spend(4 * (detail::cost_of_arithmetic(p, p) + detail::cost_of_arithmetic(p, here->weight)));
    add(p, make::num(0));
    add(1 - p, make::num(1));
  } else {
    add(1, redex.contraction.term);
  }
  result.summands.insert(result.summands.end(), here + 1, terms.summands.end());
  return result;
}

void merge_equal_numerals(TermMultiset& terms, Fuel& fuel) {
  std::unordered_map<std::uint64_t, std::size_t> positions;
  std::vector<Summand> merged;
  for (Summand& summand : terms.summands) {
    fuel.spend(1 + detail::limbs(summand.weight) / 4);
    const std::size_t at = summand.term.is(Kind::num)
                               ? positions.try_emplace(summand.term.number(), merged.size()).first->second
                               : merged.size();
    if (at == merged.size())
      merged.push_back(std::move(summand));
    else
      merged[at].weight += summand.weight;
  }
  terms.summands = std::move(merged);
}

}  // namespace

void TermMultiset::add(const Rational& weight, const Term& term) {
  if (term.is(Kind::sum)) {  // typing allows no sum directly in a sum
    add(weight, term[0]);
    add(weight, term[1]);
  } else if (!term.is(Kind::zero) && weight != 0) {
    summands.push_back({weight, term});
  }
}

std::string to_string(const TermMultiset& terms, const std::function<std::string(const Term&)>& print) {
  if (terms.summands.empty()) return print(make::zero(terms.type));
  std::string text;
  for (const auto& [weight, term] : terms.summands) {
    if (!text.empty()) text += " + ";
    if (weight != 1) text += weight.str() + " * ";
    const bool is_binder = term.is(Kind::lam) || term.is(Kind::let) || term.is(Kind::ifz);
    text += is_binder && terms.summands.size() > 1 ? "(" + print(term) + ")" : print(term);
  }
  return text;
}

std::string to_source(const TermMultiset& terms, const std::function<std::string(const Term&)>& print,
                      bool choose_is_hidden) {
  const std::vector<Summand>& summands = terms.summands;
  if (summands.empty()) return print(make::zero(terms.type));
  if (summands.size() == 1 && summands[0].weight == 1) return print(summands[0].term);
  if (const Term sum = typable_sum(summands)) return print(sum);
  Rational total;
  std::string list;
  for (const auto& [weight, term] : summands) {
    total += weight;
    list.append(list.empty() ? "" : ", ").append(weight == 1 ? "" : weight.str() + ": ").append(print(term));
  }
  return total <= 1 && !choose_is_hidden ? "choose(" + list + ")" : "[" + list + "]";
}

TermMultiset multiset_of(const Term& term) {
  TermMultiset terms{term.type()};
  terms.add(1, term);
  return terms;
}

TermMultiset multiset_of(const Definition& definition) {
  TermMultiset terms{definition.type()};
  for (const auto& [weight, closure] : closures_of(definition).summands)
    terms.add(weight, body_of(definition.context, closure));
  return terms;
}

TermMultiset closures_of(const Definition& definition) {
  TermMultiset closures{definition.term.type()};
  if (definition.summands.empty()) closures.add(1, definition.term);
  for (const WeightedTerm& summand : definition.summands)
    closures.add(Rational(summand.weight), summand.term);
  return closures;
}

void for_each_reduct(const Term& term, Fuel& fuel, const StepVisitor& visit) {
  for_each_reduct_of(multiset_of(term), fuel, visit);
}

void for_each_reduct_of(const TermMultiset& terms, Fuel& fuel, const StepVisitor& visit) {
  for (std::size_t i = 0; i < terms.summands.size(); ++i) {
    const auto report = [&](const Redex& redex) {
      visit(redex.contraction.rule, contracted(terms, i, redex, fuel));
      return true;
    };
    detail::for_each_redex(terms.summands[i].term, fuel, report);
    if (const auto coin = detail::head_coin(terms.summands[i].term)) report(*coin);
  }
}

std::string_view to_string(ReductionEnd end) {
  return end == ReductionEnd::finished ? "finished" : end == ReductionEnd::loops ? "loops" : "out-of-fuel";
}

std::string_view to_string(ReductionBound bound) {
  return bound == ReductionBound::none ? "" : bound == ReductionBound::fuel ? "--fuel" : "--max-steps";
}

Reduction reduce(const Term& term, Fuel& fuel, const StepVisitor& visit, std::uint64_t max_steps) {
  return reduce_multiset(multiset_of(term), fuel, visit, max_steps);
}

Reduction reduce_multiset(const TermMultiset& terms, Fuel& fuel, const StepVisitor& visit,
                          std::uint64_t max_steps) {
  const bool tosses = std::ranges::any_of(terms.summands, [](const Summand& summand) {
    return summand.weight != 1 || summand.term.contains(Kind::coin);
  });
  Reduction reduction{ReductionEnd::finished, 0, terms};
  std::vector<Summand>& summands = reduction.last.summands;
  std::vector<Summand> landmark;  // Brent's cycle detection
  std::size_t landmark_turn = 0;
  try {
    for (std::size_t turn = 0, idle = 0; idle < summands.size(); ++turn) {
      turn %= summands.size();
      const auto redex = detail::next_redex(summands[turn].term, fuel);
      idle = redex ? 0 : idle + 1;
      if (!redex) continue;
      if (reduction.steps == max_steps) {
        reduction.end = ReductionEnd::out_of_fuel;
        reduction.stopped_by = ReductionBound::max_steps;
        break;
      }
      if (turn == landmark_turn && summands == landmark) {
        reduction.end = ReductionEnd::loops;
        break;
      }
      if (std::has_single_bit(reduction.steps)) std::tie(landmark, landmark_turn) = std::tie(summands, turn);

      TermMultiset next = contracted(reduction.last, turn, *redex, fuel);
      if (tosses) merge_equal_numerals(next, fuel);
      if (visit) visit(redex->contraction.rule, next);
      // New summands wait for the next round, or a splitting one could starve the rest.
      if (next.summands.size() > summands.size()) turn += next.summands.size() - summands.size();
      if (next.summands.size() < summands.size()) --turn;
      summands = std::move(next.summands);
      ++reduction.steps;
    }
  } catch (const OutOfFuel&) {
    reduction.end = ReductionEnd::out_of_fuel;
    reduction.stopped_by = ReductionBound::fuel;
  }
  return reduction;
}

}  // namespace cohdiff
