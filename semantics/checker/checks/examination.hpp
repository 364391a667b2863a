// One closed term under examination, and what its checks share.
#pragma once

#include <unordered_map>

#include "semantics/checker/checks/allowance.hpp"
#include "semantics/checker/checks/catalogue.hpp"
#include "semantics/checker/checks/tally.hpp"
#include "semantics/interpretation/expectation.hpp"
#include "semantics/interpretation/formulas.hpp"
#include "semantics/interpretation/moments.hpp"
#include "semantics/machines/solving.hpp"
#include "semantics/rewriting/reduction.hpp"
#include "semantics/series/expansion.hpp"
#include "semantics/series/prover.hpp"
#include "semantics/solver/solve.hpp"
#include "semantics/support/probes.hpp"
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
  std::function<Moments(const Term&, const DenoteOptions&)> moments = cohdiff::moments;
  std::function<decltype(series::prove)> prove = series::prove;
  std::function<decltype(series::form_with_equations)> form_with_equations = series::form_with_equations;
};

inline constexpr std::array both_models{Model::pcoh, Model::rel};

// Whatever gives less than a check usually looks at takes the check's tally, and says so there.
class Examination {
 public:
  Examination(const Term& subject, const CheckOptions& settings, const Portion& portion,
              const Subjects& parts);

  // Begins a check. Before the first, it denotes the term, and sets the efforts by what that took.
  void open(std::size_t later_checks);
  DenoteOptions denote_options(Effort effort = Effort::usual, Model model = Model::pcoh) const {
    return {model, options.window, fuel.grant(effort), options.precision};
  }
  Extent extent(const char* things, std::size_t usual) const {
    return {things, usual, fuel.affordable(usual)};
  }

  // Remembered, since the checks ask for many of the same.
  const Denotation& denotation(const Term& closed, Model model);
  Denotation denotation(const TermMultiset& terms, Model model);
  const Denotation& own(Model model) { return denotation(term, model); }
  // In other windows, or with other options, they are not.
  Denotation denotation(const Term& closed, Model model, const Window& window);
  Denotation denoted_with(const Term& closed, const DenoteOptions& settings);
  // Whether Rel has only a lower bound where Pcoh is enclosed: then it has too many points to list.
  bool is_endless();
  std::span<const Model> models(Tally& tally);  // both, unless it is endless
  // A check was made in this window. That reduces it, or leaves it undecided if the user fixed a larger one.
  void made_in(const Window& window, Tally& tally) const;
  // The multiset machine on a ground term, at the words that its denotation has and at some others.
  const SolvedMachine& solved(const Term& instance);
  std::vector<Word> words_to_try(const Term& instance);

  // The term if it is ground. Otherwise its applications to the window's numerals, if it is first order, and
  // to arguments made from one of its points, if those give nothing.
  const std::vector<Term>& ground_instances(Tally& tally);
  const Term* fruitful_instance(Tally& tally);  // the last that has a value, if any has
  // Distinct closed subterms of one kind, outermost first.
  std::vector<Term> closed_subterms(Kind kind, const Extent& extent, Tally& tally) const;

  struct Step {
    Term from;
    Rule rule;
    TermMultiset to;
  };
  const std::vector<Step>& explored_steps(Tally& tally);
  // The one-step reducts that those leave out, and whether there may be still more.
  std::vector<Step> other_reducts;
  bool has_unlisted_reducts = false;

  const Term& term;
  const CheckOptions& options;
  const Subjects& subjects;
  Allowance fuel;
  Random random;    // seeded by the term, so that a counterexample reproduces on its own
  Context context;  // if the term is the λ-closure of an open one
  Term symbolic;    // the term before its parameters were given values, if it had any
  RuleCounts rules{};
  bool is_non_zero = false;

 private:
  const std::vector<Term>& instances();
  std::vector<Term> numeral_instances();
  std::vector<Step> steps_from(const Term& from);
  std::vector<Step> explore();

  bool is_calibrated_ = false;
  std::unordered_map<Term, SolvedMachine> solved_;
  std::array<std::unordered_map<Term, Denotation>, 2> denotations_;
  std::optional<std::vector<Term>> instances_;
  std::size_t instances_available_ = 0;  // at least
  std::optional<std::vector<Step>> steps_;
  std::size_t steps_available_ = 0;  // at least, among the reducts or along the walk
  bool exploration_was_cut_ = false;
};

// expectation_checks.cpp
Bounds product_of(const Bounds& a, const Bounds& b);
// machine_checks.cpp
std::string on_machine(Machine machine, const std::optional<Word>& word);
// run_checks.cpp: holds `env` and `det` against `multiset`.
void compare_some_sequences(Examination& exam, Tally& tally, const Term& instance);
// coefficient_checks.cpp: each fix M as M (M (... zero)), for which the interpreter needs no chart.
Term unfolded(const Term& term, unsigned times, Fuel& fuel);

// One result for each check that applies to `written`, of which the examined term may be an abridgement.
CheckReport examine(Examination& exam, const Term& written, const Printer& printer);
// `what` stopped a check by an exception.
CheckResult failure_by_exception(const std::string& check, const std::string& term, const char* what);

// Throws Error for a window or a precision past the limits, which is no fault of any term.
void require_valid(const CheckOptions& options);

}  // namespace cohdiff::detail
