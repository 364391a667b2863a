#include "syntax/symbolic/legality.hpp"

#include <set>

#include "syntax/surface/formula.hpp"
#include "syntax/symbolic/region.hpp"

namespace cohdiff::detail {

namespace {

// False if the question takes more than a moment.
template <class Question>
bool is_quickly_shown(std::span<const std::string> formulas, Fuel& fuel, Question question) {
  if (fuel.left() == 0) return false;
  Fuel search(std::min<std::uint64_t>(fuel.left(), 400'000));
  const FunctionField field(parameters_in(formulas), search);
  bool answer = false;
  search.suffices_for(search.left(), [&] { answer = question(field); });
  fuel.spend(std::min(100 + search.used(), fuel.left()));
  return answer;
}

}  // namespace

bool are_never_legal(std::span<const std::string> formulas, Fuel& fuel) {
  return is_quickly_shown(formulas, fuel, [&](const FunctionField& field) {
    Region legal(field);
    for (const std::string& formula : formulas) legal.keep_to_probability(field.read(formula));
    return !legal.some_point();
  });
}

bool is_identically_zero(const std::string& formula, Fuel& fuel) {
  return is_quickly_shown({&formula, 1}, fuel,
                          [&](const FunctionField& field) { return field.read(formula).is_zero(); });
}

std::vector<std::string> parameters_in(std::span<const std::string> formulas) {
  std::set<std::string> names;
  for (const std::string& text : formulas) {
    const surface::Formula formula = surface::parse_formula(text);
    for (const auto& [operation, token] : formula.steps)
      if (operation == 0 && token.is == surface::Token::Class::name) names.emplace(token.text);
  }
  return {names.begin(), names.end()};
}

}  // namespace cohdiff::detail
