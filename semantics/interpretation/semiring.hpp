// The coefficients of the interpreter: Booleans for Rel, rationals for Pcoh.
#pragma once

#include <array>
#include <memory>

#include "models/point.hpp"
#include "semantics/solver/system.hpp"
#include "syntax/fuel.hpp"

namespace cohdiff::detail {

// Never zero: a machine integer where that will do, or else a rational, perhaps times an unknown.
class Weight {
 public:
  Weight() = default;  // one
  explicit Weight(Rational factor, std::optional<solver::Unknown> unknown = {});

  Rational factor() const { return large_ ? large_->factor : Rational(small_); }
  std::optional<solver::Unknown> unknown() const { return large_ ? large_->unknown : std::nullopt; }
  solver::Monomial as_monomial() const;
  bool is_one() const { return !large_ && small_ == 1; }

  friend bool operator==(const Weight& left, const Weight& right);
  friend std::size_t hash_value(const Weight& weight);

 private:
  friend class Semiring;
  struct Large {
    Rational factor;
    std::optional<solver::Unknown> unknown;
  };

  std::uint64_t small_ = 1;
  std::shared_ptr<const Large> large_;
};

class Semiring {
 public:
  Semiring(Model model, Fuel& fuel) : model_(model), fuel_(fuel) {}

  Weight of(const Rational& positive) const { return model_ == Model::rel ? Weight() : Weight(positive); }
  Weight of_unknown(solver::Unknown unknown) const {
    return model_ == Model::rel ? Weight() : Weight(1, unknown);
  }
  Weight plus(const Weight& left, const Weight& right);
  Weight times(const Weight& left, const Weight& right);

  // A sum or product of different unknowns becomes a new unknown of this system.
  solver::System system;

 private:
  template <class Operation>
  Rational on_factors(const Weight& left, const Weight& right, Operation operation);
  Weight defined_as(solver::Polynomial polynomial);

  Model model_;
  Fuel& fuel_;
  std::array<Rational, 2> scratch_;
};

}  // namespace cohdiff::detail
