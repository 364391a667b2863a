// One closed term under examination, and the checks that are made on it.
#pragma once

#include <unordered_map>

#include "semantics/checker/tally.hpp"
#include "semantics/machines/run.hpp"
#include "semantics/random.hpp"
#include "semantics/rewriting/reduction.hpp"

namespace cohdiff::detail {

// The parts on trial. Tests put faulty ones here, to see each check fail.
struct Subjects {
  std::function<Denotation(const Term&, const DenoteOptions&)> denote = cohdiff::denote;
  std::function<Distribution(const Term&, const RunOptions&)> enumerate = cohdiff::enumerate;
  std::function<void(const Term&, Fuel&, const StepVisitor&)> for_each_reduct = cohdiff::for_each_reduct;
};

class Examination {
 public:
  Examination(const Term& subject, const CheckOptions& settings, const Subjects& parts);

  // Remembered, since the checks ask for many of the same.
  const Denotation& denotation(const Term& closed, Model model);
  Denotation denotation(const TermMultiset& terms, Model model);
  const Denotation& own(Model model) { return denotation(term, model); }

  // Fewer than `most` if the term is costly to interpret.
  std::size_t affordable(std::size_t most) const;

  // The term if it is ground; if it is first order, its applications to the window's numerals.
  const std::vector<Term>& ground_instances();
  // Distinct closed subterms of one kind, outermost first.
  std::vector<Term> closed_subterms(Kind kind, std::size_t most) const;

  struct Step {
    Term from;
    Rule rule;
    TermMultiset to;
  };
  const std::vector<Step>& explored_steps();

  const Term& term;
  const CheckOptions& options;
  const Subjects& subjects;
  Random random;             // seeded by the term, so that a counterexample reproduces on its own
  std::uint64_t fuel_share;  // for each derived computation
  RuleCounts rules{};
  bool exploration_was_cut = false;

 private:
  std::vector<Step> steps_from(const Term& from);

  std::uint64_t own_cost_ = 0;
  std::array<std::unordered_map<Term, Denotation>, 2> denotations_;
  std::optional<std::vector<Term>> instances_;
  std::optional<std::vector<Step>> steps_;
};

inline constexpr std::array both_models{Model::pcoh, Model::rel};

// reduction_checks.cpp
void check_subject_reduction(Examination& exam, Tally& tally);
void check_soundness(Examination& exam, Tally& tally);
void check_strategy(Examination& exam, Tally& tally);
// coefficient_checks.cpp
void check_integrality(Examination& exam, Tally& tally);
void check_support(Examination& exam, Tally& tally);
void check_determinism(Examination& exam, Tally& tally);
void check_mass(Examination& exam, Tally& tally);
void check_unfolding(Examination& exam, Tally& tally);
void check_derivations(Examination& exam, Tally& tally);
// machine_checks.cpp
void check_machines(Examination& exam, Tally& tally);
void check_steps(Examination& exam, Tally& tally);
void check_transitions(Examination& exam, Tally& tally);
// matrix_checks.cpp
void check_derivative(Examination& exam, Tally& tally);
void check_differential(Examination& exam, Tally& tally);
void check_linear(Examination& exam, Tally& tally);
void check_application(Examination& exam, Tally& tally);
void check_promotion(Examination& exam, Tally& tally);
void check_fixpoint(Examination& exam, Tally& tally);

CheckReport examine(Examination& exam, const Printer& printer);

// The numeral under the injections that a word spells.
Term leaf_term(const Word& word, std::uint64_t value);

}  // namespace cohdiff::detail
