// What `mean` reports, against the entries. Where those have no end they give only lower bounds, so the
// moments of M are also held against those of pred M, which has one unit fewer to blur.
#include "semantics/checker/checks/examination.hpp"
#include "syntax/typing.hpp"

namespace cohdiff::detail {
namespace {

using PowerSums = std::array<Bounds, 3>;  // of nᵏ times the weight of n
constexpr std::array sum_names{"termination", "the sum of n", "the sum of n²"};

Bounds added(const Bounds& a, const Bounds& b) {
  return {a.lower + b.lower, a.upper && b.upper ? std::optional(*a.upper + *b.upper) : std::nullopt};
}

PowerSums sums_of(const Moments& found) {
  const Bounds& mass = found.termination.bounds;
  const Bounds& mean = found.mean.bounds;
  if (mass.upper == 0) return {mass, mass, mass};
  return {mass, product_of(mean, mass),
          product_of(added(found.variance.bounds, product_of(mean, mean)), mass)};
}

}  // namespace

void check_mean(Examination& exam, Tally& tally) {
  const Denotation& own = exam.own(Model::pcoh);
  if (own.entries.empty()) return tally.rely_on(own);
  const Word word = own.entries[0].point.word();
  const Term term = at_word(word, exam.term);
  const auto reported = [&](const Term& numeral) {
    exam.fuel.charge(2 * own.fuel_used);
    return exam.subjects.moments(numeral, exam.denote_options());
  };
  const Moments found = reported(term);
  const PowerSums sums = sums_of(found);
  const bool is_whole = own.status == Status::exact || own.unlisted == Rational(0);
  for (std::size_t power = 0; power < sums.size(); ++power) {
    Bounds listed{0, Rational(0)};
    for (const Entry& entry : own.entries) {
      const Rational factor(pow(boost::multiprecision::mpz_int(entry.point.value()), power));
      if (entry.point.word() == word) listed = added(listed, product_of({factor, factor}, own.bounds(entry)));
    }
    const Claim claim(term, "mean, against the entries");
    if (is_whole)
      tally.equal(claim, sum_names[power], listed, sums[power]);
    else if (sums[power].upper && *sums[power].upper < listed.lower)
      return tally.fail(claim, sum_names[power], "at least " + listed.lower.str(), to_text(sums[power]));
  }
  if (is_whole) return;

  const Moments of_pred = reported(make::pred(0, term));
  const PowerSums less = sums_of(of_pred);
  const Term is_positive = make::ifz(0, term, make::zero(Type::nat()), make::num(0));
  const Bounds first = added(less[1], exam.denotation(is_positive, Model::pcoh).at(Point({}, "", 0)));
  const Claim claim(term, "mean, against that of its pred");
  const auto compare = [&](std::size_t power, const Bounds& expected, bool is_infinite,
                           bool is_due_infinite) {
    if ((is_infinite && expected.upper) || (is_due_infinite && sums[power].upper))
      return tally.fail(claim, sum_names[power], to_text(expected), to_text(sums[power]));
    if (is_infinite && is_due_infinite) return tally.count(1);
    tally.equal(claim, sum_names[power], expected, sums[power]);
  };
  compare(1, first, found.mean.is_infinite, of_pred.mean.is_infinite);
  compare(2, added(added(less[2], less[1]), first), found.variance.is_infinite, of_pred.variance.is_infinite);
}

}  // namespace cohdiff::detail
