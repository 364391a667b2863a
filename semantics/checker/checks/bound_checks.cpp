// What is claimed of the part that was not computed: the solver's bounds against certificates, and the
// interpreter's against a smaller window and against tighter ones.
#include <numeric>

#include "semantics/checker/checks/certificate.hpp"
#include "semantics/checker/checks/examination.hpp"
#include "semantics/interpretation/attempt.hpp"
#include "semantics/support/web_of_type.hpp"

namespace cohdiff::detail {
namespace {

// Returns the solver's bounds on every unknown.
std::vector<Bounds> certify_solution(Examination& exam, Tally& tally, const Claim& claim,
                                     const solver::System& system) {
  if (system.equations.empty()) return {};
  std::vector<solver::Unknown> all(system.equations.size());
  std::iota(all.begin(), all.end(), 0);
  std::vector<Bounds> claimed;
  {
    Metered fuel(exam.fuel, Effort::utmost);
    claimed = exam.subjects.solve(system, all, exam.options.precision, fuel);
  }
  Metered for_verifying(exam.fuel, Effort::utmost);
  const Certification found = certify(system, claimed, for_verifying);
  if (const auto& rejection = found.rejection) {
    tally.fail(claim, "unknown " + std::to_string(rejection->unknown), rejection->expected,
               to_text(claimed[rejection->unknown]));
  } else {
    tally.count(found.verified, "unknowns");
    tally.allow(found.tolerance);
    if (!found.is_complete)
      tally.undecided("no disagreement, but an enclosure near a critical point has no certificate");
  }
  return claimed;
}

}  // namespace

void check_solver(Examination& exam, Tally& tally) {
  if (const Denotation& own = exam.own(Model::pcoh);
      own.status == Status::exact || own.unlisted == Rational(0)) {
    exam.fuel.charge(own.fuel_used);
    // With the options that gave the denotation, this is the system that gave it.
    const auto found =
        interpretation::answer(
            {exam.term}, {Model::pcoh, own.window, exam.fuel.for_own_denotation(), exam.options.precision})
            .finding;
    const Claim claim(exam.term, "the solution of its --equations");
    const std::vector<Bounds> solution = certify_solution(exam, tally, claim, found->system.equations);
    for (std::size_t i = 0; !solution.empty() && i < found->size(); ++i) {
      const Difference at{found->point(i), own.at(found->point(i)),
                          solution[found->system.wanted[found->position(i)]]};
      if (are_apart(at.left, at.right)) tally.fail(claim, at);
    }
  } else if (own.status == Status::enclosed) {
    tally.skip("the interpreter's system, whose calls do not close");
  } else {
    tally.rely_on(own);
  }
  const Extent extent = exam.extent("ground instances", 4);
  std::size_t done = 0;
  for (const Term& instance : exam.ground_instances(tally)) {
    if (exam.denotation(instance, Model::pcoh).entries.empty()) continue;
    if (tally.is_over() || !extent.allows(done++, tally)) return;
    certify_solution(exam, tally, {instance, "the solution of the multiset machine's equations"},
                     exam.solved(instance).system);
  }
}

// A window bounds only what is looked at, so a larger one shows the same points and perhaps others.
void check_window(Examination& exam, Tally& tally) {
  const Denotation& own = exam.own(Model::pcoh);
  const Claim listing(exam.term, "the listing of its denotation");
  for (const Entry& entry : own.entries) {
    const bool is_in_order = &entry == own.entries.data() || (&entry - 1)->point < entry.point;
    if (!is_in_order || entry.coefficient <= 0 || !own.window.contains(entry.point) ||
        !is_point_of(entry.point, own.type))
      return tally.fail(listing, to_string(entry.point), "the next non-zero point of the window", "another");
    if (own.status == Status::enclosed && !own.bounds(entry).within(exam.options.precision))
      return tally.fail(listing, to_string(entry.point), "an enclosure within the precision",
                        to_text(own.bounds(entry)));
  }
  tally.count(own.entries.size());
  tally.rely_on(own);
  if (own.type.is_ground() || own.entries.empty()) return;
  if (own.window.max_size == 0) return tally.skip("a smaller window, since there is none");

  DenoteOptions options = exam.denote_options();
  --options.window.max_size;
  options.window.max_nat -= own.window.max_nat > 0 && hash_value(exam.term) % 2 == 0 ? 1 : 0;
  Denotation smaller = exam.denoted_with(exam.term, options);
  if (smaller.holds_all_sizes && smaller.status == Status::exact)
    smaller.window.max_size = own.window.max_size;
  Denotation part = own;
  std::erase_if(part.entries, [&](const Entry& entry) { return !smaller.window.contains(entry.point); });
  tally.equal({exam.term, "denoting it with " + flags_of(options.window)}, part, smaller);
}

// Bounds must hold however they were come by: with less precision, or with more.
void check_enclosure(Examination& exam, Tally& tally) {
  const Denotation& own = exam.own(Model::pcoh);
  tally.rely_on(own);
  const Rational width = own.status == Status::enclosed ? width_of(own) : exam.options.precision;
  for (const Rational& precision : {Rational(1, 100), Rational(width / 1'000'000)}) {
    DenoteOptions options = exam.denote_options();
    options.precision = precision;
    const Denotation other = exam.denoted_with(exam.term, options);
    if (const auto difference = proved_difference(own, other))
      return tally.fail({exam.term, "denoting it again with --precision " + width_text(precision)},
                        *difference);
    tally.count(other.entries.size());
    if (other.status == Status::lower_bound)
      tally.skip_for_fuel("the upper bounds at " + width_text(precision));
  }
}

}  // namespace cohdiff::detail
