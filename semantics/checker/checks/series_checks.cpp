// The prover on trial: its series, and its verdicts on equations that may well be false.
#include "semantics/checker/checks/examination.hpp"
#include "semantics/checker/generator/twins.hpp"

namespace cohdiff::detail {
namespace {

// With calls nested as deep as the fuel allows.
std::optional<Denotation> deepest_expansion(const series::Form& form, const Window& window,
                                            series::Forms& forms) {
  std::optional<Denotation> found;
  forms.fuel.suffices_for(forms.fuel.left() / 2, [&] {
    for (const unsigned depth : {3, 8, 24})
      if (!found || found->status != Status::exact) found = expanded(form, window, depth, forms);
  });
  return found;
}

void compare_expansion(Examination& exam, Tally& tally, const series::Form& form, series::Forms& forms) {
  const Window& whole = exam.options.window;
  for (const Window& most : {whole, Window{1, 3}, Window{1, 2}, Window{0, 1}}) {
    const Window window{std::min(most.max_nat, whole.max_nat), std::min(most.max_size, whole.max_size)};
    std::optional<Denotation> found = deepest_expansion(form, window, forms);
    if (!found) continue;
    exam.made_in(window, tally);
    const Claim claim(exam.term, "its series");
    const Denotation own = restricted(exam.own(Model::pcoh), window);
    if (std::exchange(found->status, Status::exact) == Status::exact)
      return void(tally.equal(claim, own, *found));
    tally.reduce("as a lower bound, since its equations were unfolded only so far");
    return tally.contains(claim, own, *found);
  }
  throw OutOfFuel();
}

}  // namespace

void check_series(Examination& exam, Tally& tally) {
  Metered fuel(exam.fuel, Effort::ample);
  series::Forms forms({}, fuel);
  compare_expansion(exam, tally, *exam.subjects.form_with_equations(exam.term, forms), forms);
  if (!exam.term.contains(Kind::fix)) return;
  if (const series::Form* form = unfolded_form(exam.term, forms))
    if (!fuel.suffices_for(fuel.left(), [&] { compare_expansion(exam, tally, *form, forms); }))
      tally.skip_for_fuel("its unfolded series");
}

// An answer counts once the window bears it out: a proof by entries that agree, and a refusal by a
// difference.
void check_proofs(Examination& exam, Tally& tally) {
  using series::Relation;
  constexpr std::size_t usual_twins = 3;
  const Denotation& own = exam.own(Model::pcoh);
  std::size_t borne_out = 0;
  for (std::size_t k = 0; borne_out == 0 ? k < 3 * usual_twins : k < usual_twins; ++k) {
    const Term twin = twin_of(exam.term, exam.random);
    const Denotation other = exam.denoted_with(twin, exam.denote_options(Effort::like_own));
    const Relation relation = k % usual_twins == 0 ? Relation::below : Relation::equal;
    const auto difference =
        relation == Relation::below ? proved_excess(own, other) : proved_difference(own, other);
    Metered fuel(exam.fuel, Effort::like_own);
    const series::ProofAttempt attempt = exam.subjects.prove(exam.term, twin, relation, fuel);
    if (attempt && difference)
      return tally.fail({exam.term, relation == Relation::below ? "a proof of <=" : "a proof of =", twin},
                        *difference);
    const bool is_exact = std::max(own.status, other.status) == Status::exact;
    if (attempt ? is_exact && !own.entries.empty()
                : difference && attempt.obstacle != series::ProofAttempt::Obstacle::no_fuel)
      ++borne_out;
  }
  tally.count(borne_out, "twins");
  if (borne_out == 0) tally.undecided("no answer on a changed term could be held against a window");
}

}  // namespace cohdiff::detail
