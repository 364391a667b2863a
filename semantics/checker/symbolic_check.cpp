// Coefficients as formulas in p, against the numbers that --set gives.
#include <unordered_map>

#include "semantics/checker/examination.hpp"
#include "semantics/checker/sampling.hpp"
#include "semantics/interpretation/formulas.hpp"
#include "syntax/parameters.hpp"
#include "syntax/probability.hpp"
#include "syntax/stack.hpp"
#include "syntax/surface/formula.hpp"

namespace cohdiff::detail {
namespace {

// Plain fractions, so that the formulas are not evaluated by the arithmetic that made them.
struct Evaluated {
  Rational value;

  Evaluated operator-() const { return {-value}; }
  Evaluated operator+(const Evaluated& other) const { return {value + other.value}; }
  Evaluated operator-(const Evaluated& other) const { return {value - other.value}; }
  Evaluated operator*(const Evaluated& other) const { return {value * other.value}; }
  Evaluated operator/(const Evaluated& other) const { return {value / other.value}; }
  friend Evaluated power(const Evaluated& base, unsigned exponent) {
    return {Rational(pow(numerator(base.value), exponent), pow(denominator(base.value), exponent))};
  }
};

Rational value_of_formula(const std::string& formula, const ParameterValues& values) {
  const auto leaf = [&](const surface::Token& token) {
    const std::string text(token.text);
    return Evaluated{Rational(token.is == surface::Token::Class::name ? values.at(text) : text)};
  };
  return surface::parse_formula(formula).evaluate(leaf).value;
}

// Gives the first two probabilities that it meets the names p and q.
class CoinNamer {
 public:
  Term operator()(const Term& term) {
    if (!term.contains(Kind::coin)) return term;
    if (const auto known = done_.find(term.identity()); known != done_.end()) return known->second;
    if (term.is(Kind::coin)) {
      if (named_.size() < 2 && std::ranges::count(named_, term) == 0) named_.push_back(term);
      if (std::ranges::count(named_, term) == 0) return term;
      return Probability::parameter(term == named_[0] ? "p" : "q").coin();
    }
    Term result = term;
    for (std::size_t i = 0; i < term.operands().size(); ++i)
      result = result.with_operand(i, deep([&] { return (*this)(term[i]); }));
    return done_[term.identity()] = result;
  }

 private:
  std::vector<Term> named_;
  std::unordered_map<const Term::Node*, Term> done_;
};

// None if the recursion branches, or the fuel runs out.
std::optional<SymbolicDenotation> formulas_of(Examination& exam, const Term& symbolic) {
  const DenoteOptions options = exam.denote_options(Effort::ample);
  exam.fuel.charge(std::min(options.fuel, 4 * exam.own(Model::pcoh).fuel_used));
  try {
    return exam.subjects.denote_symbolic(symbolic, options);
  } catch (const NoFormulas&) {
    return std::nullopt;
  }
}

}  // namespace

void check_symbolic(Examination& exam, Tally& tally) {
  const Denotation& own = exam.own(Model::pcoh);
  if (own.status == Status::lower_bound || own.entries.empty()) return tally.rely_on(own);
  const Term whole = exam.symbolic ? exam.symbolic : CoinNamer()(exam.term);
  Term symbolic = whole;
  std::optional<SymbolicDenotation> formulas =
      own.status == Status::exact ? formulas_of(exam, whole) : std::nullopt;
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
  for (const auto& [point, formula] : formulas->entries)
    evaluated.entries.push_back({point, value_of_formula(formula, values), {}});
  tally.equal({symbolic, "its formulas, against --set with " + parameters_text(values)},
              exam.denotation(with_parameters(symbolic, values), Model::pcoh), evaluated);
}

}  // namespace cohdiff::detail
