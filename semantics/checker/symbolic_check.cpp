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

}  // namespace

void check_symbolic(Examination& exam, Tally& tally) {
  const Denotation& own = exam.own(Model::pcoh);
  if (!exam.term.contains(Kind::coin) || own.status != Status::exact || own.entries.empty()) return;
  const Term symbolic = exam.symbolic ? exam.symbolic : CoinNamer()(exam.term);
  DenoteOptions options = exam.denote_options();
  options.fuel = std::min(options.fuel, Fuel::unlimited / 4) * 4;
  exam.charge(4 * own.fuel_used);
  SymbolicDenotation formulas;
  try {
    formulas = exam.subjects.denote_symbolic(symbolic, options);
  } catch (const Error& error) {
    if (exam.term.contains(Kind::fix)) return;  // a recursion that branches has no formula
    if (std::string_view(error.what()).find("fuel") == std::string_view::npos) throw;
    throw OutOfFuel();
  }
  const ParameterValues values = sample_parameters(symbolic, 2).back();
  Denotation evaluated{Model::pcoh, formulas.type, formulas.window};
  for (const auto& [point, formula] : formulas.entries)
    evaluated.entries.push_back({point, value_of_formula(formula, values), {}});
  tally.equal({symbolic, "its formulas, against --set with " + parameters_text(values)},
              exam.denotation(with_parameters(symbolic, values), Model::pcoh), evaluated);
}

}  // namespace cohdiff::detail
