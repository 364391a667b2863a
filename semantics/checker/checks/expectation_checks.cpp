// What `uses`, `at` and `--normalise` report, against denotations of ordinary terms and against the series.
#include <boost/range/adaptor/reversed.hpp>

#include "semantics/checker/checks/examination.hpp"
#include "syntax/typing.hpp"

namespace cohdiff::detail {
namespace {

using NumeralWeights = std::map<std::uint64_t, Rational>;

// A point x and a direction u. Each has mass at most 1/2, so that D can be given the two together.
const NumeralWeights base_weights{{0, {1, 5}}, {1, {1, 4}}};
const NumeralWeights direction_weights{{0, {1, 7}}, {1, {1, 3}}};

// A function from nat to nat, made by fixing all arguments of the term but a ground one, at one of its
// points.
std::optional<Term> unary_view(Examination& exam, bool must_use) {
  for (const Entry& entry : boost::adaptors::reverse(exam.own(Model::pcoh).entries)) {
    Term applied = exam.term;
    bool has_variable = false;
    for (const Multiset& multiset : entry.point.args()) {
      const Type domain = applied.type().domain();
      const auto fits = [&](const Point& p) { return p.word() == multiset[0].word() && p.value() <= 1; };
      const bool is_variable = !has_variable && domain.is_ground() && !(must_use && multiset.empty()) &&
                               std::ranges::all_of(multiset, fits);
      Term argument = is_variable ? make::var(0, Type::nat()) : choice_of(multiset, domain, even_odds);
      for (std::size_t k = is_variable ? domain.depth() : 0; k-- > 0;)
        argument = make::inj(!multiset.empty() && multiset[0].word()[k] == '1', 0, argument);
      has_variable |= is_variable;
      applied = make::app(applied, argument);
    }
    if (has_variable) return make::lam("x", Type::nat(), at_word(entry.point.word(), applied));
  }
  return std::nullopt;
}

std::optional<Term> unary_view(Examination& exam, Tally& tally) {
  if (auto function = unary_view(exam, true)) return function;
  if (auto function = unary_view(exam, false))
    return tally.reduce("in an argument that it does not use at the numerals 0 and 1"), function;
  const Denotation& own = exam.own(Model::pcoh);
  tally.rely_on(own);
  if (!own.entries.empty())
    tally.undecided("no point of the window has a ground argument with 0 and 1 alone, at one word");
  return std::nullopt;
}

// The term that denotes f'(x)·u.
Term derivative_term(const Term& function, NumeralWeights x, NumeralWeights u) {
  using namespace make;
  for (NumeralWeights* weights : {&x, &u})
    for (auto& [numeral, weight] : *weights) weight *= 2;
  const Term pair = ifz(0, coin("1/2"), inj(false, 0, subdistribution(x)), inj(true, 0, subdistribution(u)));
  return proj(true, 0, app(diff(function), pair));
}

Bounds total_mass(Examination& exam, const Term& ground) {
  const Denotation& denoted = exam.denotation(ground, Model::pcoh);
  Rational listed;
  for (const Entry& entry : denoted.entries) listed += entry.coefficient;
  if (denoted.status == Status::exact) return {listed, listed};
  if (ground.type() != Type::nat()) return {listed, 1};
  return exam.denotation(make::let(0, "n", ground, make::num(0)), Model::pcoh).at(Point({}, "", 0));
}

// The coefficient of t^order in f(x + tu), multiplied out from the entries, if the window holds them all.
std::optional<Denotation> from_series(Examination& exam, const Term& function, std::size_t order) {
  const Denotation& series = exam.denotation(function, Model::pcoh);
  if (series.status != Status::exact || !series.holds_all_sizes || series.window.max_nat < 1)
    return std::nullopt;
  NumeralWeights sums;
  for (const auto& [point, coefficient, upper] : series.entries) {
    const Multiset& numerals = point.args()[0];
    if (numerals.size() < order || (!numerals.empty() && numerals.back().value() > 1)) continue;
    std::vector<Rational> powers(order + 1);
    powers[0] = coefficient;
    for (const Point& numeral : numerals)
      for (std::size_t k = order + 1; k-- > 0;)
        powers[k] = powers[k] * base_weights.at(numeral.value()) +
                    (k > 0 ? powers[k - 1] * direction_weights.at(numeral.value()) : 0);
    sums[point.value()] += powers[order];
  }
  Denotation result{Model::pcoh, Type::nat(), series.window};
  for (const auto& [value, sum] : sums) result.entries.push_back({Point({}, "", value), sum, {}});
  return result;
}

}  // namespace

Bounds product_of(const Bounds& a, const Bounds& b) {
  return {a.lower * b.lower, a.upper && b.upper ? std::optional(*a.upper * *b.upper) : std::nullopt};
}

void check_termination(Examination& exam, Tally& tally) {
  const Denotation& own = exam.own(Model::pcoh);
  const Bounds mass = termination(exam.term, exam.denote_options());
  if (own.status == Status::exact || exam.term.type() == Type::nat())
    tally.equal({exam.term, "its probability of termination"}, "", total_mass(exam, exam.term), mass);
  else
    tally.skip("the total mass, which an enclosure at this type does not bound");
  if (!mass.within(exam.options.precision)) tally.out_of_fuel(", leaving a lower bound");
  if (mass.lower == 0 || own.entries.empty() || tally.is_over()) return;
  const Denotation normalised = denote_normalised(exam.term, exam.denote_options());
  exam.fuel.charge(2 * normalised.fuel_used);
  for (const Entry& entry : own.entries)
    tally.equal({exam.term, "--normalise, times the probability of termination"}, to_string(entry.point),
                own.bounds(entry), product_of(normalised.at(entry.point), mass));
}

// The expected number of uses, times the probability of termination, is the mass of f'(x)·x.
void check_uses(Examination& exam, Tally& tally) {
  const std::optional<Term> function = unary_view(exam, tally);
  if (!function) return;
  const Term x = subdistribution(base_weights);
  DenoteOptions options = exam.denote_options();
  if (hash_value(exam.term) % 4 == 0) options.without = {Shortcut::one_chain};
  const Uses found = exam.subjects.uses(*function, x, options);
  const Term slope = derivative_term(*function, base_weights, base_weights);
  tally.equal({*function, "uses --arg", x}, "termination", total_mass(exam, make::app(*function, x)),
              found.termination);
  tally.equal({*function, "uses, times termination, against D", slope}, "uses", total_mass(exam, slope),
              product_of(found.uses, found.termination));
  exam.fuel.charge(2 * exam.denotation(slope, Model::pcoh).fuel_used);
}

void check_at(Examination& exam, Tally& tally) {
  const std::optional<Term> function = unary_view(exam, tally);
  if (!function) return;
  const Term x = subdistribution(base_weights);
  const Denotation found =
      exam.subjects.derivative_at(*function, x, subdistribution(direction_weights), exam.denote_options());
  exam.fuel.charge(found.fuel_used);
  const Term by_d = derivative_term(*function, base_weights, direction_weights);
  tally.equal({*function, "the derivative of at, against D", by_d}, exam.denotation(by_d, Model::pcoh),
              found);
  const std::vector<Denotation> orders =
      taylor(*function, x, subdistribution(direction_weights), 2, exam.denote_options());
  exam.fuel.charge(orders.back().fuel_used);
  tally.equal({*function, "order 0 of at, against its value", x},
              exam.denotation(make::app(*function, x), Model::pcoh), orders.at(0));
  tally.equal({*function, "order 1 of at, against its derivative"}, found, orders.at(1));
  for (std::size_t order = 0; order < orders.size(); ++order)
    if (const auto expected = from_series(exam, *function, order))
      tally.equal({*function, "order " + std::to_string(order) + " of at, against the series"}, *expected,
                  orders[order]);
    else
      tally.skip("the series, which the window does not hold");
}

}  // namespace cohdiff::detail
