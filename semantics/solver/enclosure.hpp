// Bounds on the least solution, tightened one component at a time. They are sound at every moment, so work
// may stop anywhere.
#pragma once

#include "semantics/solver/newton.hpp"

namespace cohdiff::solver {

class Enclosure {
 public:
  Enclosure(const System& system, Arithmetic& arithmetic)
      : system_(system), arithmetic_(arithmetic), layout_(system, arithmetic) {}

  // An unknown on no cycle is enclosed, and no longer exact, once it has more bits than this.
  void round_beyond(std::int64_t bits) { longest_ = bits; }
  void include(std::span<const Unknown> roots);
  // Includes the rest of each subdistribution that has an inexact member. Says whether that added anything.
  bool complete_subdistributions();

  // Both work at the present accuracy of the arithmetic. The first also finds the exact values.
  void tighten_lower_bounds();
  void tighten_upper_bounds();

  // For included unknowns only.
  const Bounds& bounds(Unknown unknown) const;
  bool settled(Unknown unknown) const;  // proved exact or infinite

 private:
  // All the members of a component have the same status.
  enum class Status : std::uint8_t { open, too_long, exact, infinite };

  struct Inputs {
    bool exact = true;
    bool bounded = true;
    bool infinite = false;
  };

  bool settled_at(Position at) const {
    return status_[at] == Status::exact || status_[at] == Status::infinite;
  }
  Inputs inputs_of(const Component& component) const;
  HeadMap map_of(const Component& component, Side inputs) const;
  Vector lower_heads(const Component& component) const;
  void mark(const Component& component, Status status);
  void settle(const Component& component, Vector heads);

  void solve_linear(const Component& component);
  void approach(const Component& component, bool exact_inputs);
  bool settle_if_simple(const Component& component, const Newton& newton);
  void apply_mass_bounds();
  void apply_inductive_bound(const Component& component);

  void offer_lower(Position at, Rational bound);
  void offer_upper(Position at, Rational bound);
  void recompute_lower(Position begin, Position end);
  void recompute_upper(Position begin, Position end);

  const System& system_;
  Arithmetic& arithmetic_;
  Decomposition layout_;
  std::int64_t longest_ = INT64_MAX;
  std::vector<Bounds> bounds_;
  std::vector<Status> status_;
};

}  // namespace cohdiff::solver
