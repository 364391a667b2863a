// Every check on a term: its name, its claim and when it applies.
#pragma once

#include <span>
#include <string_view>

#include "syntax/term.hpp"

namespace cohdiff::detail {

class Examination;
class Tally;

// It sees the term alone, so no fuel and no window can make a check vanish.
struct Condition {
  std::string_view text;
  bool (*holds_of)(const Term&);
};

using Procedure = void(Examination&, Tally&);

struct Check {
  std::string_view name;
  Procedure* run;
  Condition applies;
  std::string_view claim;
};

// In the order in which they are made.
std::span<const Check> all_checks();

// reduction_checks.cpp
Procedure check_subject_reduction, check_soundness, check_strategy, check_printing;
// coefficient_checks.cpp
Procedure check_integrality, check_support, check_determinism, check_mass, check_unfolding, check_derivations;
// machine_checks.cpp, run_checks.cpp and state_check.cpp
Procedure check_machines, check_transitions, check_steps, check_long_runs, check_states;
// compositional_checks.cpp
Procedure check_compositional, check_derivative, check_linear, check_application, check_fixpoint;
// matrix_checks.cpp and morphism_check.cpp
Procedure check_differential, check_promotion, check_morphism;
// bound_checks.cpp and schedule_check.cpp
Procedure check_solver, check_window, check_enclosure, check_schedule;
// series_checks.cpp
Procedure check_series, check_proofs;
// expectation_checks.cpp and symbolic_check.cpp
Procedure check_termination, check_mean, check_uses, check_at, check_symbolic;

}  // namespace cohdiff::detail
