// What must hold of a denotation's own coefficients, and of the two models together.
#include "semantics/checker/checks/examination.hpp"
#include "semantics/derivations/kernel.hpp"
#include "syntax/traversal.hpp"
#include "syntax/typing.hpp"

namespace cohdiff::detail {

Term unfolded(const Term& term, unsigned times, Fuel& fuel) {
  const auto recurses = [](const Term& part, unsigned) { return part.contains(Kind::fix); };
  const auto iterated = [&](const Term& part, unsigned, auto& unfold) -> Term {
    if (!part.is(Kind::fix)) return {};
    fuel.spend(times - 1);
    const Term functional = unfold(part[0]);
    Term result = make::zero(part.type());
    for (unsigned i = 0; i < times; ++i) result = make::app(functional, result);
    return result;
  };
  return Rebuilding(Sharing::kept, fuel, recurses, iterated)(term);
}

void check_integrality(Examination& exam, Tally& tally) {
  const Denotation& pcoh = exam.own(Model::pcoh);
  tally.count(pcoh.entries.size());
  tally.rely_on(pcoh);
  for (const Entry& entry : pcoh.entries)
    if (pcoh.bounds(entry).exact() && denominator(entry.coefficient) != 1)
      tally.fail({exam.term, "integrality"}, to_string(entry.point), "a natural number",
                 entry.coefficient.str());
}

void check_support(Examination& exam, Tally& tally) {
  if (exam.is_endless()) return tally.undecided("Rel has more points than fuel could list");
  Denotation support = exam.own(Model::pcoh);
  // An enclosure that allows nothing at the points that it does not list has its whole support.
  const bool is_whole = support.status == Status::exact || support.unlisted == Rational(0);
  for (Entry& entry : support.entries) entry = {entry.point, 1, {}};
  const Denotation& rel = exam.own(Model::rel);
  const bool lists_rel = support.status == Status::enclosed && support.entries == rel.entries;
  if (lists_rel) tally.rely_on(exam.own(Model::pcoh));
  support.status = is_whole || lists_rel ? Status::exact : Status::lower_bound;
  support.unlisted.reset();
  tally.equal({exam.term, "the support of Pcoh against Rel"}, support, rel);
}

void check_determinism(Examination& exam, Tally& tally) {
  const Denotation& pcoh = exam.own(Model::pcoh);
  const Claim claim(exam.term, "at most one leaf, of coefficient 1");
  tally.count(pcoh.entries.size());
  tally.rely_on(pcoh);
  for (const Entry& entry : pcoh.entries) {
    const int due = &entry == pcoh.entries.data() ? 1 : 0;
    if (const Bounds found = pcoh.bounds(entry); found.lower > due || (found.upper && *found.upper < due))
      tally.fail(claim, to_string(entry.point), std::to_string(due), to_text(found));
  }
}

void check_mass(Examination& exam, Tally& tally) {
  for (const Term& instance : exam.ground_instances(tally)) {
    const Denotation& pcoh = exam.denotation(instance, Model::pcoh);
    Rational mass;
    for (const Entry& entry : pcoh.entries) mass += entry.coefficient;
    tally.count(pcoh.entries.size());
    tally.rely_on(pcoh);
    if (mass > 1) tally.fail({instance, "total mass"}, "", "at most 1", mass.str());
    if (tally.is_over()) return;
  }
}

void check_unfolding(Examination& exam, Tally& tally) {
  const Denotation& solved = exam.own(Model::pcoh);
  for (unsigned times = 3; !tally.is_over(); times *= 3) {
    Metered fuel(exam.fuel);
    const Denotation& plain = exam.denotation(unfolded(exam.term, times, fuel), Model::pcoh);
    tally.contains({exam.term, "unfolding each fix " + std::to_string(times) + " times"}, solved, plain);
    if (!plain.entries.empty() || solved.entries.empty()) return;
    if (times > 1000)
      return tally.undecided("nothing to compare: " + std::to_string(times) + " unfoldings give zero");
  }
}

// Some entries must have derivations that the kernel accepts, and their absent neighbours must have none.
void check_derivations(Examination& exam, Tally& tally) {
  const Denotation& rel = exam.own(Model::rel);
  const Claim claim(exam.term, "Rel against the intersection type system");
  const auto compare = [&](const Point& point) {
    const Bounds denoted = rel.at(point);
    if (tally.is_over() || (denoted.lower == 0 && !denoted.exact())) return;
    const std::string expected = denoted.lower > 0 ? "a derivation" : "no derivation";
    const std::uint64_t fuel = exam.fuel.grant(Effort::usual);
    const auto [outcome, derivation, note] = explain(exam.term, point, fuel);
    exam.fuel.charge(outcome == Explanation::Outcome::unknown ? fuel : fuel / 100);
    if (outcome == Explanation::Outcome::unknown) return tally.out_of_fuel();
    if (derivation.has_value() != (denoted.lower > 0))
      return tally.fail(claim, to_string(point), expected, derivation ? "one" : "none");
    if (!derivation) return;
    tally.count(1);
    if (const auto rejection = verify(*derivation, exam.term, point).rejection)
      tally.fail(claim, to_string(point), expected, "one that the kernel rejects: " + to_string(*rejection));
  };

  // A listed point is there for certain. Where the list has no end, its far points would take long runs.
  const bool is_endless = exam.is_endless();
  if (is_endless)
    tally.reduce("on the first entries of a list that has no end");
  else
    tally.rely_on(rel);
  const std::size_t count = exam.extent("entries", is_endless ? 4 : 12).of(rel.entries.size(), tally);
  for (std::size_t k = 1; k <= count; ++k) {
    const Point& point = rel.entries[is_endless ? k - 1 : k * rel.entries.size() / count - 1].point;
    compare(point);
    if (const Point next(point.args(), point.word(), point.value() + 1); rel.at(next).lower == 0)
      compare(next);
  }
}

}  // namespace cohdiff::detail
