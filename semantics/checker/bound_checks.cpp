// What is claimed of the part that was not computed: the solver's bounds against certificates, and the
// interpreter's against a smaller window and against tighter
// ones.
#include <fmt/format.h>

#include <numeric>

#include "semantics/checker/certificate.hpp"
#include "semantics/checker/examination.hpp"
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
  Fuel fuel(std::max(8 * exam.fuel_share, exam.options.fuel));
  std::vector<Bounds> claimed = exam.subjects.solve(system, all, exam.options.precision, fuel);
  Fuel for_verifying(fuel.limit());
  const Certification found = certify(system, claimed, for_verifying);
  exam.charge(fuel.used() + for_verifying.used());
  if (const auto& rejection = found.rejection) {
    tally.fail(claim, "unknown " + std::to_string(rejection->unknown), rejection->expected,
               to_text(claimed[rejection->unknown]));
  } else if (found.verified > 0 || !found.is_complete) {
    tally.count(found.verified, "unknowns");
    tally.allow(found.tolerance);
    if (!found.is_complete)
      tally.undecided("no disagreement, but an enclosure near a critical point has no certificate");
  }
  return claimed;
}

}  // namespace

void check_solver(Examination& exam, Tally& tally) {
  if (!exam.term.contains(Kind::fix) || !exam.term.contains(Kind::coin)) return;
  if (const Denotation& own = exam.own(Model::pcoh);
      own.status == Status::exact || own.unlisted == Rational(0)) {
    exam.charge(own.fuel_used);
    // With the options that gave the denotation, this is the system that gave it.
    const auto found = interpretation::answer(
                           {exam.term}, {Model::pcoh, own.window, exam.options.fuel, exam.options.precision})
                           .finding;
    const Claim claim(exam.term, "the solution of its --equations");
    const std::vector<Bounds> solution = certify_solution(exam, tally, claim, found->system.equations);
    for (std::size_t i = 0; !solution.empty() && i < found->size(); ++i) {
      const Difference at{found->point(i), own.at(found->point(i)),
                          solution[found->system.wanted[found->position(i)]]};
      if (are_apart(at.left, at.right)) tally.fail(claim, at);
    }
  }
  std::size_t left = exam.affordable(4);
  for (const Term& instance : exam.ground_instances()) {
    if (exam.denotation(instance, Model::pcoh).entries.empty()) continue;
    certify_solution(exam, tally, {instance, "the solution of the multiset machine's equations"},
                     exam.solved(instance).system);
    if (tally.is_over() || --left == 0) return;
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
  if (own.type.is_ground() || own.window.max_size == 0 || own.entries.empty()) return;

  DenoteOptions options = exam.denote_options();
  --options.window.max_size;
  options.window.max_nat -= own.window.max_nat > 0 && hash_value(exam.term) % 2 == 0 ? 1 : 0;
  Denotation smaller = exam.subjects.denote(exam.term, options);
  exam.charge(smaller.fuel_used);
  if (smaller.holds_all_sizes && smaller.status == Status::exact)
    smaller.window.max_size = own.window.max_size;
  Denotation part = own;
  std::erase_if(part.entries, [&](const Entry& entry) { return !smaller.window.contains(entry.point); });
  if (part.entries.empty() && smaller.entries.empty()) return;
  tally.equal({exam.term, fmt::format("denoting it with --max-nat {} --max-size {}", options.window.max_nat,
                                      options.window.max_size)},
              part, smaller);
}

// Bounds must hold however they were come by: with less precision, with more, or with fuel cut short.
void check_enclosure(Examination& exam, Tally& tally) {
  if (!exam.term.contains(Kind::fix)) return;
  const Denotation& own = exam.own(Model::pcoh);
  const auto compare = [&](const std::string& flags, std::uint64_t fuel, const Rational& precision) {
    const Denotation other =
        exam.subjects.denote(exam.term, {Model::pcoh, exam.options.window, fuel, precision});
    exam.charge(other.fuel_used);
    if (const auto difference = proved_difference(own, other))
      return tally.fail({exam.term, "denoting it again with " + flags}, *difference);
    if (other.entries.empty() || (own.status == Status::exact && other.status == Status::exact)) return;
    tally.count(other.entries.size());
    tally.rely_on(own);
  };
  const std::uint64_t less = own.fuel_used / 3 * 2;
  compare("--fuel " + std::to_string(less), less, exam.options.precision);
  if (own.status == Status::exact) return;
  const Rational width = own.status == Status::enclosed ? width_of(own) : exam.options.precision;
  for (const Rational& precision : {Rational(1, 100), Rational(width / 1'000'000)})
    compare("--precision " + width_text(precision), 2 * exam.fuel_share, precision);
}

}  // namespace cohdiff::detail
