#include "syntax/parameters.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <boost/unordered/unordered_flat_map.hpp>
#include <boost/unordered/unordered_flat_set.hpp>
#include <set>

#include "syntax/probability.hpp"
#include "syntax/surface/formula.hpp"
#include "syntax/symbolic/legality.hpp"
#include "syntax/typing.hpp"

namespace cohdiff {
namespace {

using detail::Probability;
using detail::surface::Token;

class Assignment {
 public:
  explicit Assignment(const ParameterValues& values) : values_(values) {}

  Term operator()(const Term& term) {
    if (!term.has_parameters()) return term;
    if (const auto known = memo_.find(term.identity()); known != memo_.end()) return known->second;
    Term::Operands operands;
    for (std::size_t i = 0; i < term.operands().size(); ++i)
      operands[i] = detail::deep([&] { return (*this)(term[i]); });
    Term result =
        term.is(Kind::coin) ? coin(term.name().text()) : Term(term.head(), term.type(), std::move(operands));
    return memo_[term.identity()] = std::move(result);
  }

 private:
  Term coin(std::string_view formula) const try {
    const Probability value = detail::surface::parse_formula(formula).evaluate([&](const Token& token) {
      if (token.is != Token::Class::name) return Probability::of_digits(token.text);
      const auto given = values_.find(token.text);
      return given == values_.end() ? Probability::parameter(token.text)
                                    : detail::probability_from(given->second);
    });
    value.require_valid(formula);
    return value.coin();
  } catch (const TypeError& error) {
    throw Error("coin(" + std::string(formula) + "): " + error.what());
  }

  const ParameterValues& values_;
  boost::unordered_flat_map<const Term::Node*, Term> memo_;
};

}  // namespace

std::vector<std::string> detail::coin_formulas(const Term& term) {
  std::set<std::string_view> formulas;
  boost::unordered_flat_set<const Term::Node*> seen;
  for (std::vector<const Term*> pending{&term}; !pending.empty();) {
    const Term& next = *pending.back();
    pending.pop_back();
    if (!next.has_parameters() || !seen.insert(next.identity()).second) continue;
    if (next.is(Kind::coin)) formulas.insert(next.name().text());
    for (const Term& operand : next.operands()) pending.push_back(&operand);
  }
  return {formulas.begin(), formulas.end()};
}

void detail::require_legal_values(const Term& term) {
  if (Fuel fuel; term.has_parameters() && are_never_legal(coin_formulas(term), fuel))
    throw Error(
        fmt::format("no values of {} strictly between 0 and 1 make all the coins here probabilities at once",
                    fmt::join(parameters_of(term), ", ")));
}

std::vector<std::string> parameters_of(const Term& term) {
  return detail::parameters_in(detail::coin_formulas(term));
}

Term with_parameters(const Term& term, const ParameterValues& values) { return Assignment(values)(term); }

void require_no_parameters(const Term& term) {
  if (!term.has_parameters()) return;
  const std::string name = parameters_of(term).front();
  throw Error("the probability " + name + " has no value: give it one, as in --set " + name + "=1/3");
}

}  // namespace cohdiff
