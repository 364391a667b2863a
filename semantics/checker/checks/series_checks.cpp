// The prover on trial: its series, and its verdicts on equations that may well be false.
#include "semantics/checker/checks/examination.hpp"
#include "semantics/checker/generator/twins.hpp"
#include "syntax/typing.hpp"

namespace cohdiff::detail {
namespace {

// With calls nested as deep as the fuel allows.
std::optional<Denotation> deepest_expansion(const series::Form& form, const Window& window,
                                            series::Forms& forms) {
  std::optional<Denotation> found;
  forms.fuel.suffices_for(forms.fuel.left() / 2, [&] {
    const std::uint64_t cheap = forms.fuel.used() + forms.fuel.left() / 64;
    for (unsigned depth = 2; depth <= 64; depth *= 2) {
      found = expanded(form, window, depth, forms);
      if (found->status == Status::exact || (forms.fuel.used() > cheap && !found->entries.empty())) return;
    }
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

// An answer counts once the window bears it out: a proof by entries that agree, and a refusal by a
// difference.
bool is_borne_out(Examination& exam, Tally& tally, const Term& twin, series::Relation relation) {
  constexpr std::uint64_t most_fuel = 12'000;  // a false equation takes all that it is given
  const bool is_order = relation == series::Relation::below;
  const Denotation& own = exam.own(Model::pcoh);
  const Denotation other = exam.denoted_with(twin, exam.denote_options(Effort::like_own));
  const auto difference = is_order ? proved_excess(own, other) : proved_difference(own, other);
  if (!difference && (std::max(own.status, other.status) != Status::exact || own.entries.empty()))
    return false;
  Metered fuel(exam.fuel);
  series::ProofAttempt attempt;
  fuel.suffices_for(most_fuel, [&] { attempt = exam.subjects.prove(exam.term, twin, relation, fuel); });
  if (attempt && difference)
    tally.fail({exam.term, is_order ? "a proof of <=" : "a proof of =", twin}, *difference);
  if (!attempt && attempt.obstacle == series::ProofAttempt::Obstacle::no_fuel)
    return tally.skip_for_fuel("some twins"), false;
  return attempt || difference;
}

}  // namespace

void check_series(Examination& exam, Tally& tally) {
  Metered fuel(exam.fuel);
  series::Forms forms({}, fuel);
  compare_expansion(exam, tally, *exam.subjects.form_with_equations(exam.term, forms), forms);
  if (!exam.term.contains(Kind::fix)) return;
  if (const series::Form* form = unfolded_form(exam.term, forms))
    if (!fuel.suffices_for(fuel.left(), [&] { compare_expansion(exam, tally, *form, forms); }))
      tally.skip_for_fuel("its unfolded series");
}

void check_proofs(Examination& exam, Tally& tally) {
  constexpr std::size_t most_twins = 6;
  std::size_t borne_out = 0;
  for (std::size_t k = 0; k < 2 || (k < most_twins && borne_out == 0); ++k) {
    const auto relation = exam.random.one_in(4) ? series::Relation::below : series::Relation::equal;
    if (is_borne_out(exam, tally, twin_of(exam.term, exam.random), relation)) ++borne_out;
  }
  if (borne_out == 0) {
    tally.reduce("against zero alone, since the window told nothing of its twins");
    if (is_borne_out(exam, tally, make::zero(exam.term.type()), series::Relation::equal)) ++borne_out;
  }
  tally.count(borne_out, "twins");
  if (borne_out == 0) tally.rely_on(exam.own(Model::pcoh));
}

}  // namespace cohdiff::detail
