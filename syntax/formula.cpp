#include "syntax/formula.hpp"

#include <set>

#include "syntax/probability.hpp"
#include "syntax/surface/arithmetic.hpp"

namespace cohdiff {

// An integer may be longer than anything that a program can write.
Rational Formula::Step::number() const {
  Rational integer;
  if (mpq_set_str(integer.backend().data(), text.c_str(), 10) == 0) return integer;
  return detail::Probability::of_digits(text).number();
}

Rational Formula::at(const ParameterValues& values) const try {
  return evaluate([&](const Step& leaf) {
    if (leaf.operation == Operation::number) return leaf.number();
    const auto given = values.find(leaf.text);
    const auto value = given == values.end() ? std::nullopt : parse_rational(given->second);
    if (!value) throw Error("the probability " + leaf.text + " needs a value, such as 1/3");
    return *value;
  });
} catch (const std::overflow_error&) {  // which is what Boost throws
  throw Error("at these values the formula divides by zero");
}

Formula parse_formula(std::string_view text) {
  detail::surface::Tokens tokens(Source::from_bytes("<probability>", text));
  std::vector<Formula::Step> steps = detail::surface::read_arithmetic(tokens).steps;
  tokens.expect_end("probability");
  return {std::string(text), std::move(steps)};
}

std::vector<std::string> parameters_of(std::span<const Formula> formulas) {
  std::set<std::string> names;
  for (const Formula& formula : formulas)
    for (const Formula::Step& step : formula.steps())
      if (step.operation == Formula::Operation::parameter) names.insert(step.text);
  return {names.begin(), names.end()};
}

}  // namespace cohdiff
