// Newton's method from below, in rounded arithmetic, with every step checked.
#pragma once

#include "semantics/solver/head_map.hpp"

namespace cohdiff::solver {

// If the start is below a finite u with G(u) <= u, then so is every later point.
class Newton {
 public:
  Newton(const HeadMap& map, Vector start) : map_(map), point_(std::move(start)) {}

  // Takes one step, and says whether another is worth taking at the present accuracy.
  bool advance();

  const Vector& point() const { return point_; }
  // The rest is advice, and proves nothing.
  const Rational& likely_error() const { return likely_error_; }
  const Vector& slack_direction() const { return slack_direction_; }  // along it, u outgrows G(u); or empty

 private:
  std::optional<Vector> checked_step();

  const HeadMap& map_;
  Vector point_;
  Vector slack_direction_;
  Rational likely_error_;
  std::int64_t steps_ = 0;
  std::int64_t settled_bits_ = 0;
};

// A point u with G(u) <= u, hence above the least fixed point, searched for from `start` upwards.
std::optional<Vector> inductive_bound(const HeadMap& map, Vector start);

// The simplest rationals within the likely error above Newton's point.
Vector simplest_guess(const Newton& newton, Arithmetic& arithmetic);

}  // namespace cohdiff::solver
