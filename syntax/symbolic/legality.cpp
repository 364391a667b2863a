#include "syntax/symbolic/legality.hpp"

#include "syntax/symbolic/region.hpp"

namespace cohdiff::detail {

namespace {

// False if the question takes more than a moment.
template <class Question>
bool is_quickly_shown(std::span<const Formula> formulas, Fuel& fuel, Question question) {
  if (fuel.left() == 0) return false;
  Fuel search(std::min<std::uint64_t>(fuel.left(), 400'000));
  const FunctionField field(parameters_of(formulas), search);
  bool answer = false;
  search.suffices_for(search.left(), [&] { answer = question(field); });
  fuel.spend(std::min(100 + search.used(), fuel.left()));
  return answer;
}

}  // namespace

bool are_never_legal(std::span<const Formula> formulas, Fuel& fuel) {
  return is_quickly_shown(formulas, fuel, [&](const FunctionField& field) {
    Region legal(field);
    for (const Formula& formula : formulas) legal.keep_to_probability(field.value_of(formula));
    return !legal.some_point();
  });
}

bool is_identically_zero(const Formula& formula, Fuel& fuel) {
  return is_quickly_shown({&formula, 1}, fuel,
                          [&](const FunctionField& field) { return field.value_of(formula).is_zero(); });
}

}  // namespace cohdiff::detail
