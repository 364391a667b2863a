#include "semantics/checker/checks/catalogue.hpp"

#include "semantics/rewriting/contexts.hpp"

namespace cohdiff::detail {
namespace {

bool is_ground(const Term& term) { return term.type().is_ground(); }
bool tosses(const Term& term) { return term.contains(Kind::coin); }
bool recurses(const Term& term) { return term.contains(Kind::fix); }

// A term too large to search is taken to have one.
bool has_redex(const Term& term) {
  if (term.is(Kind::sum)) return has_redex(term[0]) || has_redex(term[1]);
  bool found = false;
  Fuel fuel(2000);
  const auto stop_at_first = [&](const Redex&) { return !(found = true); };
  const bool was_searched =
      fuel.suffices_for(fuel.left(), [&] { for_each_redex(term, fuel, stop_at_first); });
  return !was_searched || found || head_coin(term).has_value();
}

bool takes_ground_argument(const Term& term) {
  Type type = term.type();
  while (!type.is_ground() && !type.domain().is_ground()) type = type.codomain();
  return !type.is_ground();
}

constexpr Condition always{"every term", [](const Term&) { return true; }};
constexpr Condition reducible{"terms with a redex", has_redex};
constexpr Condition numeric{"terms of type `nat`", [](const Term& m) { return m.type() == Type::nat(); }};
constexpr Condition functional{"functions", [](const Term& m) { return !is_ground(m); }};
constexpr Condition on_numerals_too{"functions with a ground argument", takes_ground_argument};
constexpr Condition coinless{"terms without coins", [](const Term& m) { return !tosses(m); }};
constexpr Condition probabilistic{"terms with coins", tosses};
constexpr Condition ground_coinless{"ground terms without coins",
                                    [](const Term& m) { return is_ground(m) && !tosses(m); }};
constexpr Condition ground_probabilistic{"ground terms with coins",
                                         [](const Term& m) { return is_ground(m) && tosses(m); }};
constexpr Condition sumless{"terms without sums", [](const Term& m) { return !m.contains(Kind::sum); }};
constexpr Condition compound{"terms other than a numeral or a coin",
                             [](const Term& m) { return !m.is(Kind::num) && !m.is(Kind::coin); }};
constexpr Condition recursive{"terms with `fix`", recurses};
constexpr Condition solved{"terms with `fix` and coins",
                           [](const Term& m) { return recurses(m) && tosses(m); }};
constexpr Condition with_fixpoint{"terms with a closed `fix`",
                                  [](const Term& m) { return m.contains_closed(Kind::fix); }};
constexpr Condition with_call{"functions, and terms with a closed application",
                              [](const Term& m) { return !is_ground(m) || m.contains_closed(Kind::app); }};

constexpr auto catalogue = std::to_array<Check>({
    {"subject-reduction", check_subject_reduction, reducible, "a reduct has the term's type, derived afresh"},
    {"soundness", check_soundness, reducible, "a reduct has the term's denotation"},
    {"strategy", check_strategy, numeric, "the sum that the strategy reaches has the term's denotation"},
    {"integrality", check_integrality, coinless, "each coefficient is a natural number"},
    {"support", check_support, always, "Rel is the support of Pcoh"},
    {"determinism", check_determinism, ground_coinless,
     "at most one leaf is not zero, and it has coefficient 1"},
    {"mass", check_mass, probabilistic, "the coefficients of a ground instance add up to at most 1"},
    {"morphism", check_morphism, always, "the norm is at most 1"},
    {"machines", check_machines, always, "each machine's distribution is the denotation"},
    {"steps", check_steps, sumless,
     "`det` and `multiset` take equally many steps, and their solved mean is the counted one"},
    {"long-runs", check_long_runs, always, "a long loop before each numeral changes no outcome"},
    {"transitions", check_transitions, compound, "a transition keeps the denotation of the state's term"},
    {"compositional", check_compositional, always,
     "the matrices of the whole term agree with the interpreter"},
    {"derivative", check_derivative, functional, "the matrix of `D M` is S⟦M⟧·∂"},
    {"differential", check_differential, always, "the differential denotes the partial derivative"},
    {"linear", check_linear, always, "a linear construct denotes the product with its matrix"},
    {"application", check_application, with_call, "⟦M N⟧ is a Kleisli composite"},
    {"promotion", check_promotion, always, "`\\x. \\g. g (M x)` denotes !⟦M⟧"},
    {"fixpoint", check_fixpoint, with_fixpoint, "⟦fix M⟧ is a fixed point of ⟦M⟧"},
    {"unfolding", check_unfolding, recursive, "a solved recursion is at least its plain unfolding"},
    {"derivations", check_derivations, always,
     "a point is in Rel exactly if the kernel accepts a derivation of it"},
    {"states", check_states, always,
     "a state has a numeral in Rel exactly if the kernel accepts a derivation of it"},
    {"solver", check_solver, solved, "the solver's answers have a certificate, and give the entries"},
    {"window", check_window, always,
     "the entries are the window's, in order, and a smaller window shows the same"},
    {"enclosure", check_enclosure, solved, "the bounds overlap those found at other precisions"},
    {"schedule", check_schedule, always,
     "neither the order of work, a shortcut nor a cut changes a coefficient"},
    {"termination", check_termination, ground_probabilistic,
     "the probability of termination is the total mass, and `--normalise` divides by it"},
    {"mean", check_mean, ground_probabilistic,
     "what `mean` reports agrees with the entries, and with what it reports of `pred M`"},
    {"uses", check_uses, on_numerals_too, "what `uses` reports agrees with a term that uses `D`"},
    {"at", check_at, on_numerals_too,
     "what `at` reports agrees with a term that uses `D`, and with the series"},
    {"symbolic", check_symbolic, probabilistic, "the formulas give the numbers that `--set` gives"},
    {"series", check_series, always, "the series, expanded in the window, is the denotation"},
    {"proofs", check_proofs, always,
     "the prover relates a slightly changed term to it only as the window does"},
    {"printing", check_printing, always, "the printed term reads back as itself"},
});

}  // namespace

std::span<const Check> all_checks() { return catalogue; }

}  // namespace cohdiff::detail
