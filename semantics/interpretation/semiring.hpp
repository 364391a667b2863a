// The arithmetic of the interpreter: Booleans for Rel; for Pcoh rationals, or functions of the parameters.
#pragma once

#include <array>

#include "models/point.hpp"
#include "semantics/interpretation/weight.hpp"
#include "semantics/solver/symbolic.hpp"
#include "syntax/term.hpp"

namespace cohdiff::detail {

// A polynomial system whose coefficients are weights.
struct Equations {
  solver::System system;
  solver::Inputs inputs;

  solver::Monomial monomial(const Weight& weight);
  // Adds the weight, perhaps times one more unknown, to an equation.
  void add(solver::Unknown to, const Weight& weight, std::optional<solver::Unknown> times = {});
};

// It must outlive its weights.
class Semiring {
 public:
  Semiring(Model its_model, const std::vector<std::string>& parameters, Fuel& fuel);

  // The weights of 0 and of 1, where they are not zero.
  std::array<std::optional<Weight>, 2> sides(const Term& coin);
  Weight of(Rational number);
  Weight of(const solver::RationalFunction& function);
  static Weight of_unknown(solver::Unknown unknown);
  solver::Unknown new_unknown() { return model == Model::rel ? 0 : equations.system.define(); }

  Weight plus(const Weight& left, const Weight& right);
  Weight times(const Weight& left, const Weight& right);
  // The least solution of equations of their own, if it can be had exactly. No wanted unknown may be zero.
  std::optional<std::vector<Weight>> solve(const Equations& closed, std::span<const solver::Unknown> wanted);
  solver::RationalFunction function_of(const Weight& weight) const;

  const Model model;
  const std::unique_ptr<const solver::FunctionField> field;  // if there are parameters
  Equations equations;    // a sum or product of different unknowns becomes a new unknown here
  bool is_linear = true;  // no two unknowns have been multiplied since this was last set
  std::uint64_t operations = 0;

 private:
  Weight of_result(Rational number);
  Weight held(Rational number, solver::RationalFunction function);
  template <class Operation>
  Weight on_large(const Weight& left, const Weight& right, Operation operation);
  Weight sum_of_factors(const Weight& left, const Weight& right);
  Weight product_of_factors(const Weight& left, const Weight& right);

  Fuel& fuel_;
  std::size_t words_held_ = 0;
  std::size_t words_paid_for_ = 0;
  Rational primes_ = 1;  // while it is short: a common multiple of the denominators that have come in
  std::array<Rational, 2> scratch_;
};

}  // namespace cohdiff::detail
