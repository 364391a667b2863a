#include "syntax/parameters.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <unordered_map>

#include "syntax/probability.hpp"
#include "syntax/symbolic/legality.hpp"
#include "syntax/traversal.hpp"
#include "syntax/typing.hpp"

namespace cohdiff {
namespace {

using detail::Probability;

Term coin_at(const Formula& formula, const ParameterValues& values) try {
  const Probability value = formula.evaluate([&](const Formula::Step& leaf) {
    if (leaf.operation == Formula::Operation::number) return Probability::of_digits(leaf.text);
    const auto given = values.find(leaf.text);
    return given == values.end() ? Probability::parameter(leaf.text)
                                 : detail::probability_from(given->second);
  });
  value.require_valid(formula.text());
  return value.coin();
} catch (const TypeError& error) {
  throw Error(fmt::format("coin({}): {}", formula.text(), error.what()));
}

}  // namespace

const Formula& detail::formula_of(const Term& coin) {
  thread_local std::unordered_map<const char*, Formula> parsed;  // by the interned text
  Formula& formula = parsed[coin.name().text().data()];
  if (!formula) formula = parse_formula(coin.name().text());
  return formula;
}

std::vector<Formula> detail::coin_formulas(const Term& term) {
  std::vector<Formula> formulas;
  if (!term.has_parameters()) return formulas;
  for_each_part(term, [&](const Term& part) {
    if (part.is(Kind::coin) && part.has_parameters()) formulas.push_back(formula_of(part));
    return part.has_parameters();
  });
  std::ranges::sort(formulas, {}, &Formula::text);
  formulas.erase(std::unique(formulas.begin(), formulas.end()), formulas.end());
  return formulas;
}

void detail::require_legal_values(const Term& term) {
  if (Fuel fuel; term.has_parameters() && are_never_legal(coin_formulas(term), fuel))
    throw Error(
        fmt::format("no values of {} strictly between 0 and 1 make all the coins here probabilities at once",
                    fmt::join(parameters_of(term), ", ")));
}

std::vector<std::string> parameters_of(const Term& term) {
  return parameters_of(detail::coin_formulas(term));
}

Term with_parameters(const Term& term, const ParameterValues& values) {
  Fuel unlimited;
  return map_symbolic_coins(term, detail::Sharing::kept, unlimited, [&](const Term& coin, unsigned) {
    return coin_at(detail::formula_of(coin), values);
  });
}

void require_no_parameters(const Term& term) {
  if (!term.has_parameters()) return;
  const std::string name = parameters_of(term).front();
  throw Error("the probability " + name + " has no value: give it one, as in --set " + name + "=1/3");
}

}  // namespace cohdiff
