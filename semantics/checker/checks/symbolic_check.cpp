// Coefficients as formulas in p, against the numbers that --set gives.
#include <unordered_map>

#include "semantics/checker/checks/examination.hpp"
#include "semantics/checker/comparison/sampling.hpp"
#include "semantics/interpretation/formulas.hpp"
#include "syntax/parameters.hpp"
#include "syntax/probability.hpp"
#include "syntax/traversal.hpp"

namespace cohdiff::detail {
namespace {

// Gives the first two probabilities that it meets the names p and q.
Term with_named_coins(const Term& term) {
  std::vector<Term> named;
  const auto tosses = [](const Term& part, unsigned) { return part.contains(Kind::coin); };
  const auto renamed = [&](const Term& part, unsigned, auto&) -> Term {
    if (!part.is(Kind::coin)) return {};
    if (named.size() < 2 && std::ranges::count(named, part) == 0) named.push_back(part);
    if (std::ranges::count(named, part) == 0) return part;
    return Probability::parameter(part == named[0] ? "p" : "q").coin();
  };
  Fuel unlimited;
  return Rebuilding(Sharing::kept, unlimited, tosses, renamed)(term);
}

// None if the recursion branches, or the fuel runs out.
std::optional<Denotation> formulas_of(Examination& exam, const Term& symbolic) try {
  DenoteOptions options = exam.denote_options(Effort::ample);
  options.symbolic = true;
  exam.fuel.charge(std::min(options.fuel, 4 * exam.own(Model::pcoh).fuel_used));
  return exam.subjects.denote(symbolic, options);
} catch (const NoFormulas&) {
  return std::nullopt;
}

}  // namespace

void check_symbolic(Examination& exam, Tally& tally) {
  const Denotation& own = exam.own(Model::pcoh);
  if (own.status == Status::lower_bound || own.entries.empty()) return tally.rely_on(own);
  const Term whole = exam.symbolic ? exam.symbolic : with_named_coins(exam.term);
  Term symbolic = whole;
  std::optional<Denotation> formulas = own.status == Status::exact ? formulas_of(exam, whole) : std::nullopt;
  if (!formulas && whole.contains(Kind::fix)) {
    for (const unsigned times : {2, 4, 8, 16, 32}) {
      Metered fuel(exam.fuel);
      formulas = formulas_of(exam, symbolic = unfolded(whole, times, fuel));
      if (formulas && formulas->entries.empty()) continue;
      tally.reduce("with each fix unfolded " + std::to_string(times) +
                   " times, since no formulas of the whole were found");
      break;
    }
  }
  if (!formulas) throw OutOfFuel();
  const ParameterValues values = sample_parameters(whole, 2).back();
  Denotation evaluated{Model::pcoh, formulas->type, formulas->window};
  // In plain fractions, so that the formulas are not evaluated by the arithmetic that made them.
  for (const Entry& entry : formulas->entries)
    evaluated.entries.push_back({entry.point, entry.formula ? entry.formula.at(values) : entry.coefficient});
  tally.equal({symbolic, "its formulas, against --set with " + parameters_text(values)},
              exam.denotation(with_parameters(symbolic, values), Model::pcoh), evaluated);
}

}  // namespace cohdiff::detail
