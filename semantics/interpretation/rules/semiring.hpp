// The arithmetic of the interpreter: Booleans for Rel; for Pcoh rationals, or functions of the parameters.
#pragma once

#include <array>

#include "models/point.hpp"
#include "semantics/interpretation/rules/weight.hpp"
#include "syntax/term.hpp"

namespace cohdiff::detail::interpretation {

// It must outlive its weights.
class Semiring {
 public:
  Semiring(Model its_model, const std::vector<std::string>& parameters, Fuel& fuel);

  // The weights of 0 and of 1, where they are not zero.
  std::array<std::optional<Weight>, 2> sides(const Term& coin);
  Weight of(Rational number);
  Weight of(const RationalFunction& function);

  Weight plus(const Weight& left, const Weight& right);
  Weight times(const Weight& left, const Weight& right);
  RationalFunction function_of(const Weight& weight) const;

  const Model model;
  const std::unique_ptr<const FunctionField> field;  // if there are parameters
  std::uint64_t operations = 0;

 private:
  Weight of_result(Rational number);
  Weight held(Rational number, RationalFunction function);
  template <class Operation>
  Weight on_large(const Weight& left, const Weight& right, Operation operation);

  Fuel& fuel_;
  std::size_t words_held_ = 0;
  std::size_t words_paid_for_ = 0;
  Rational primes_ = 1;  // while it is short: a common multiple of the denominators that have come in
  std::array<Rational, 2> scratch_;
};

}  // namespace cohdiff::detail::interpretation
