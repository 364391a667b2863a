// Accumulators. At its site, a numeral from the threshold up is blurred: all that is kept is that it is so
// large, and its remainder by the period. Calls then repeat. Whatever needs more is Undecided.
//
// For the moments, each unit that is taken away may be marked by the token 0, by the token 1, or by both, and
// the numeral carries its marks along. The sum over the ways of marking counts the units that reach the
// result, and their pairs.
#include "semantics/interpretation/rules/evaluator.hpp"
#include "semantics/interpretation/rules/shortcuts/passing.hpp"

namespace cohdiff::detail::interpretation {

Series Evaluator::blurred(Addend addend, Blur blur, Demand demand) {
  Numeral& numeral = addend.value;
  using enum Numeral::Excess;
  if (numeral.least < blur.from) return {{std::move(addend)}};
  const Numeral before = numeral;
  numeral.least = blur.representative(before.least);
  numeral.period = std::gcd(before.period, blur.period);
  numeral.excess = std::max(before.excess, blur.marks_units ? marked : unmarked);
  if (numeral.excess == unmarked) numeral.marks = {}, numeral.has_level = false;
  const bool has_lost =
      numeral.least != before.least || numeral.period != before.period || numeral.excess != before.excess;
  if (has_lost && blur.site != the_counter) numeral.site = blur.site;

  const std::uint64_t units = before.least - numeral.least;
  const bool has_units_to_mark = units > 0 && numeral.excess == marked;
  Series ways{{std::move(addend)}};
  for (Variable token = 0; token <= last_mark && has_units_to_mark; ++token) {
    if (before.marks[token] > 0 || (demand.spent & Demand::bit(token))) continue;  // it is spent
    Series more;
    for (Addend way : ways.addends) {
      way.value.marks[token] = 1;
      add_product(more, {.monomial = {{token}}, .weight = semiring.of(Rational(units))}, way);
    }
    ways.add(std::move(more), semiring);
  }
  return ways;
}

// What is added on return would give a recursive call infinitely many leaves. So would remainders that add
// up.
Series Evaluator::with_blurred_shifts(Series series, Demand demand) {
  Series result;
  for (Addend& addend : series.addends) {
    Series ways = addend.goal ? blurred(std::move(addend), demand.blur, demand) : Series{{std::move(addend)}};
    for (Addend& way : ways.addends) {
      const bool adds_remainder = way.goal && demand.blur.from == 0 && way.value.least > 0 &&
                                  goals[way.goal].frame.op != Op::exit;  // the level's frame blurs those
      result.addends.push_back(adds_remainder ? suspended({.op = Op::blur, .demand = demand}, way) : way);
    }
  }
  result.normalise(semiring);
  return result;
}

// Nothing, if the numeral stays as it is. An accumulator forgets the counter's level too.
std::optional<Series> Evaluator::blurred_at(Position position, Numeral numeral, Demand demand) {
  sites.note(position, numeral);
  const Blur blur = sites.blur_at(position);
  if (!blur) return std::nullopt;
  if (numeral.least < blur.from && numeral.site == blur.site) sites.lessons[blur.site].is_counter = true;
  Series ways = blurred({numeral.at_level(Numeral::at_least(0, blur.site))}, blur, demand);
  return ways == Series::numeral(numeral) ? std::nullopt : std::optional(std::move(ways));
}

// An argument that is not a numeral is drawn again at each use, so unless it is used just once, its units
// cannot be marked here.
std::optional<Series> Evaluator::with_blurred_argument(const Value* fix, Values arguments, Demand demand) {
  for (std::size_t i = 0; i < arguments.size(); ++i) {
    const Position position = Sites::of_argument(*fix->term, i);
    const Value* argument = arguments[i];
    const auto call_with = [&](const Value* value, Demand rest) {
      arguments[i] = value;
      return apply_fix(fix, ArgumentList(arguments).head, rest);
    };
    const auto by_value = [&](const Series& numerals) {
      return bind(numerals, demand,
                  [&](Numeral numeral, Demand rest) { return call_with(values.numeral(numeral), rest); });
    };
    if (argument->form == Value::Form::numeral) {
      if (const auto ways = blurred_at(position, argument->amount, demand)) return by_value(*ways);
    } else if (argument->form == Value::Form::known && !argument->series->addends.empty()) {
      sites.note(position, argument->series->addends.back().value);
      const Blur blur = sites.blur_at(position);
      if (blur && passes_on_argument(*fix->term, i, values, fuel))
        return by_value(apply(argument, nullptr, {.room = demand.room, .spent = demand.spent}));
      if (!blur || blur.marks_units) continue;
      Series series = *argument->series;
      for (Addend& leaf : series.addends)
        if (const auto ways = blurred_at(position, leaf.value, demand)) leaf.value = ways->addends[0].value;
      series.normalise(semiring);
      if (series != *argument->series) return call_with(values.known(series, argument->type), demand);
    }
  }
  return std::nullopt;
}

// An argument that is never read may as well be 0, however it is computed.
void Evaluator::drop_unread(const Value& fix, Values& arguments) {
  if (!takes(Shortcut::accumulators) || !fix.is_fix()) return;
  auto unread = unread_.find(fix.term->identity());
  if (unread == unread_.end()) {
    std::vector<std::size_t> positions;
    for (std::size_t i = 0; i < arguments.size(); ++i)
      if (never_reads_argument(*fix.term, i, values, fuel)) positions.push_back(i);
    unread = unread_.emplace(fix.term->identity(), std::move(positions)).first;
  }
  for (const std::size_t i : unread->second) arguments[i] = values.numeral(0);
}

// A test that cannot be decided does not matter if its branches differ in no more than their numerals.
Series Evaluator::either_of(Series first, Series second, Site site) {
  if (first == second) return first;
  for (Series* series : {&first, &second}) {
    for (Addend& addend : series->addends) addend.value = Numeral::at_least(0, site);
    series->normalise(semiring);
  }
  return first == second ? first : throw Undecided{site};
}

// The numeral is c + e, where e sums the units that were taken away. A leaf with the token 0 stands for one
// of those, and a leaf with both tokens for a pair.
Series Evaluator::moments_of(const Addend& leaf) {
  const Numeral& numeral = leaf.value;
  if (numeral.excess == Numeral::Excess::unmarked) throw Undecided{numeral.site, true};
  const Rational c(numeral.least);
  const Rational e(numeral.marks[0]);
  std::array<Rational, 3> powers;
  switch (Demand::tokens(leaf.monomial)) {
    case 0b00: powers = {1, c, c * c}; break;
    case 0b01: powers = {0, e, 2 * c * e}; break;
    case 0b11: powers = {0, 0, e * numeral.marks[1]}; break;
    default: break;
  }
  Series result;
  for (std::uint64_t order = 0; order < powers.size(); ++order)
    if (powers[order] > 0) result.addends.push_back({.value = order, .weight = semiring.of(powers[order])});
  return result;
}

}  // namespace cohdiff::detail::interpretation
