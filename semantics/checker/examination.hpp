// One closed term under examination, and the checks that are made on it.
#pragma once

#include <unordered_map>

#include "semantics/checker/probes.hpp"
#include "semantics/checker/tally.hpp"
#include "semantics/interpretation/expectation.hpp"
#include "semantics/interpretation/formulas.hpp"
#include "semantics/machines/solving.hpp"
#include "semantics/rewriting/reduction.hpp"
#include "semantics/solver/solve.hpp"
#include "semantics/support/random.hpp"

namespace cohdiff::detail {

// The parts on trial. Tests put faulty ones here, to see each check fail.
struct Subjects {
  std::function<Denotation(const Term&, const DenoteOptions&)> denote = cohdiff::denote;
  std::function<Distribution(const Term&, const RunOptions&)> enumerate = cohdiff::enumerate;
  std::function<void(const Term&, Fuel&, const StepVisitor&)> for_each_reduct = cohdiff::for_each_reduct;
  std::function<Run(const Term&, const RunOptions&)> run = cohdiff::run;
  std::function<std::vector<Bounds>(const solver::System&, std::span<const solver::Unknown>, const Rational&,
                                    Fuel&)>
      solve = [](auto&&... arguments) { return solver::solve(arguments...); };
  std::function<Uses(const Term&, const Term&, const DenoteOptions&)> uses = [](auto&&... arguments) {
    return cohdiff::uses(arguments...);
  };
  std::function<Denotation(const Term&, const Term&, const Term&, const DenoteOptions&)> derivative_at =
      [](auto&&... arguments) { return cohdiff::derivative_at(arguments...); };
  std::function<SymbolicDenotation(const Term&, const DenoteOptions&)> denote_symbolic =
      cohdiff::denote_symbolic;
};

inline constexpr std::array both_models{Model::pcoh, Model::rel};

class Examination {
 public:
  Examination(const Term& subject, const CheckOptions& settings, const Subjects& parts);

  // The share of one derived computation. What it uses counts against the examination's budget.
  class Metered : public Fuel {
   public:
    explicit Metered(Examination& exam) : Fuel(exam.fuel_share), exam_(exam) { exam.charge(0); }
    Metered(const Metered&) = delete;
    Metered& operator=(const Metered&) = delete;
    ~Metered() { exam_.spent += std::min(used(), limit()); }

   private:
    Examination& exam_;
  };
  // Throws OutOfFuel once the budget is gone.
  void charge(std::uint64_t units);
  // Denotes the term, and sets the share by what that took.
  void calibrate();
  DenoteOptions denote_options(Model model = Model::pcoh) const {
    return {model, options.window, fuel_share, options.precision};
  }

  // Remembered, since the checks ask for many of the same.
  const Denotation& denotation(const Term& closed, Model model);
  Denotation denotation(const TermMultiset& terms, Model model);
  const Denotation& own(Model model) { return denotation(term, model); }
  // Both, unless Rel has only a lower bound where Pcoh is enclosed: then it has too many points to list.
  std::span<const Model> models();
  // Where fuel is short, as in a campaign, the costliest parts of checks are made on one term in four.
  bool is_thorough() const { return fuel_share >= 100'000 || hash_value(term) % 4 == 0; }
  // Rel is such a part, since `support` ties it to Pcoh.
  std::span<const Model> affordable_models() { return is_thorough() ? models() : models().first(1); }
  // The multiset machine on a ground term, at the words that its denotation has and at some others.
  const SolvedMachine& solved(const Term& instance);
  std::vector<Word> words_to_try(const Term& instance);

  // Fewer than `most` if the term is costly to interpret.
  std::size_t affordable(std::size_t most) const;

  // The term if it is ground. Otherwise its applications to the window's numerals, if it is first order, and
  // to arguments made from one of its points, if those give nothing.
  const std::vector<Term>& ground_instances();
  const Term* fruitful_instance();  // the last that has a value, if any has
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
  std::uint64_t budget;      // for all of them
  std::uint64_t spent = 0;
  Context context;  // if the term is the λ-closure of an open one
  Term symbolic;    // the term before its parameters were given values, if it had any
  RuleCounts rules{};
  bool is_non_zero = false;
  bool exploration_was_cut = false;

 private:
  std::vector<Step> steps_from(const Term& from);
  std::vector<Term> numeral_instances();

  std::uint64_t own_cost_ = 0;
  std::unordered_map<Term, SolvedMachine> solved_;
  std::array<std::unordered_map<Term, Denotation>, 2> denotations_;
  std::optional<std::vector<Term>> instances_;
  std::optional<std::vector<Step>> steps_;
};

// reduction_checks.cpp
void check_subject_reduction(Examination& exam, Tally& tally);
void check_soundness(Examination& exam, Tally& tally);
void check_strategy(Examination& exam, Tally& tally);
void check_printing(Examination& exam, Tally& tally);
// coefficient_checks.cpp
void check_integrality(Examination& exam, Tally& tally);
void check_support(Examination& exam, Tally& tally);
void check_determinism(Examination& exam, Tally& tally);
void check_mass(Examination& exam, Tally& tally);
void check_unfolding(Examination& exam, Tally& tally);
void check_derivations(Examination& exam, Tally& tally);
// bound_checks.cpp
void check_solver(Examination& exam, Tally& tally);
void check_window(Examination& exam, Tally& tally);
void check_enclosure(Examination& exam, Tally& tally);
// schedule_check.cpp
void check_schedule(Examination& exam, Tally& tally);
// expectation_checks.cpp
void check_termination(Examination& exam, Tally& tally);
void check_uses(Examination& exam, Tally& tally);
void check_at(Examination& exam, Tally& tally);
// symbolic_check.cpp
void check_symbolic(Examination& exam, Tally& tally);
// machine_checks.cpp
void check_machines(Examination& exam, Tally& tally);
void check_transitions(Examination& exam, Tally& tally);
std::string on_machine(Machine machine, const std::optional<Word>& word);
// run_checks.cpp
void check_steps(Examination& exam, Tally& tally);
void check_long_runs(Examination& exam, Tally& tally);
// Holds `env` and `det` against `multiset`.
void compare_some_sequences(Examination& exam, Tally& tally, const Term& instance);
// matrix_checks.cpp
void check_differential(Examination& exam, Tally& tally);
void check_promotion(Examination& exam, Tally& tally);
// compositional_checks.cpp
void check_compositional(Examination& exam, Tally& tally);
void check_derivative(Examination& exam, Tally& tally);
void check_linear(Examination& exam, Tally& tally);
void check_application(Examination& exam, Tally& tally);
void check_fixpoint(Examination& exam, Tally& tally);
// morphism_check.cpp and state_check.cpp
void check_morphism(Examination& exam, Tally& tally);
void check_states(Examination& exam, Tally& tally);

CheckReport examine(Examination& exam, const Printer& printer);
// The report, and the fuel that it took. Symbolic probabilities are given a value.
std::pair<CheckReport, std::uint64_t> check_term(const Term& closure, const Context& context,
                                                 const CheckOptions& options, std::uint64_t budget,
                                                 const Printer& printer);
void add_detail(CheckResult& result, const std::string& text);
// `what` stopped a check by an exception.
CheckResult failure_by_exception(const std::string& check, const std::string& term, const char* what);

// The fuel of a whole call of `check`.
inline std::uint64_t budget_of(const CheckOptions& options) {
  return std::min(options.fuel, Fuel::unlimited / check_budget) * check_budget;
}
// Throws Error for a window or a precision past the limits, which is no fault of any term.
void require_valid(const CheckOptions& options);

}  // namespace cohdiff::detail
