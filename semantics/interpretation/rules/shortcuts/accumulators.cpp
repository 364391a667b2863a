// Accumulators. At its site, a numeral from the threshold up is blurred: all that is kept is that it is so
// large, and its remainder by the period. Calls then repeat. Nothing is assumed of the program, since
// whatever needs more is Undecided.
//
// For the moments, each unit that is taken away may be marked by the token 0, by the token 1, or by both, and
// the numeral carries its marks along. The sum over the ways of marking counts the units that reach the
// result, and their pairs.
#include "semantics/interpretation/rules/evaluator.hpp"
#include "syntax/stack.hpp"

namespace cohdiff::detail::interpretation {

Series Evaluator::blurred(Addend addend, Blur blur, Demand demand) {
  Numeral& numeral = addend.value;
  if (numeral.least < blur.from) return {{std::move(addend)}};
  if (numeral.excess == Numeral::Excess::unknown) {
    if (numeral.least > blur.from) numeral = Numeral::at_least(blur.from, blur.site);
    return {{std::move(addend)}};
  }
  const bool keeps_remainder = blur.site != the_counter;
  const std::uint64_t kept = keeps_remainder ? sites.representative(numeral.least, blur.from) : blur.from;
  const std::uint64_t units = std::exchange(numeral.least, kept) - kept;
  if (units > 0 || numeral.excess == Numeral::Excess::none) numeral.site = blur.site;
  numeral.excess =
      std::max(numeral.excess, keeps_remainder ? Numeral::Excess::periods : Numeral::Excess::units);
  Series ways{{std::move(addend)}};
  for (Variable token = 0; token <= last_mark && units > 0 && sites.plan().marks_units; ++token) {
    if (demand.spent & Demand::bit(token)) continue;
    Numeral mark;
    mark.excess = Numeral::Excess::periods;
    mark.marks[token] = 1;
    Series marked;
    for (Addend way : ways.addends) {
      way.value = way.value + mark;
      add_product(marked, {.monomial = {{token}}, .weight = semiring.of(Rational(units))}, way);
    }
    ways.add(std::move(marked), semiring);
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
      const bool adds_remainder = way.goal && demand.blur.from == 0 && way.value.least > 0;
      result.addends.push_back(adds_remainder ? suspended({.op = Op::blur, .demand = demand}, way) : way);
    }
  }
  result.normalise(semiring);
  return result;
}

// Nothing, if the numeral stays as it is. An accumulator forgets the counter's level too.
std::optional<Series> Evaluator::blurred_at(Position position, Numeral numeral, Demand demand) {
  const Blur blur = sites.blur_at(position);
  if (!blur) return std::nullopt;
  if (numeral.least < blur.from && numeral.site == blur.site) sites.has_fallen[blur.site] = true;
  Series ways =
      blurred({numeral.has_level ? Numeral::at_least(numeral.least, blur.site) : numeral}, blur, demand);
  return ways == Series::numeral(numeral) ? std::nullopt : std::optional(std::move(ways));
}

// An argument that is not a numeral is drawn again at each use, so its units cannot be marked once for all.
std::optional<Series> Evaluator::with_blurred_argument(const Value* fix, Values arguments, Demand demand) {
  for (std::size_t i = 0; i < arguments.size(); ++i) {
    const Position position = Sites::of_argument(*fix->term, i);
    const Value* argument = arguments[i];
    const auto call_with = [&](const Value* value, Demand rest) {
      arguments[i] = value;
      return apply_fix(fix, ArgumentList(arguments).head, rest);
    };
    if (argument->form == Value::Form::numeral) {
      sites.note(position, argument->amount);
      if (const auto ways = blurred_at(position, argument->amount, demand))
        return bind(
            *ways, demand, [] { return Frame(); },
            [&](Numeral numeral, Demand rest) { return call_with(values.numeral(numeral), rest); });
    } else if (argument->form == Value::Form::known && !argument->series->addends.empty()) {
      sites.note(position, argument->series->addends.back().value);
      if (!sites.blur_at(position) || sites.plan().marks_units) continue;
      Series series = *argument->series;
      for (Addend& leaf : series.addends)
        if (const auto ways = blurred_at(position, leaf.value, demand)) leaf.value = ways->addends[0].value;
      series.normalise(semiring);
      if (series != *argument->series) return call_with(values.known(series, argument->type), demand);
    }
  }
  return std::nullopt;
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

// Whether each run of the term reads the variable once, and only adds to it. Then a let of that variable may
// pass it by name, which makes a tail call of `let r = f n in succ r`.
bool Evaluator::is_passed_on(const Term& term, unsigned variable) {
  fuel.spend();
  const auto in = [&](const Term& part, unsigned index) {
    return deep([&] { return is_passed_on(part, index); });
  };
  const auto is_unused = [&](const Term& part) { return !values.uses(part, variable); };
  switch (term.kind()) {
    case Kind::var: return term.number() == variable;
    case Kind::zero: return true;
    case Kind::succ: return in(term[0], variable);
    case Kind::ifz: return is_unused(term[0]) && in(term[1], variable) && in(term[2], variable);
    case Kind::let: return is_unused(term[0]) && in(term[1], variable + 1);
    case Kind::app:
      if (!term[0].is(Kind::app) || operation_of(term[0][0]) != Operation::add) return false;
      return is_unused(term[1]) ? in(term[0][1], variable) : is_unused(term[0]) && in(term[1], variable);
    default: return false;
  }
}

// The numeral is c + e, where e sums the units that were taken away. A leaf with the token 0 stands for one
// of those, and a leaf with both tokens for a pair.
Series Evaluator::moments_of(const Addend& leaf) {
  const Numeral& numeral = leaf.value;
  if (numeral.excess == Numeral::Excess::unknown) throw Undecided{numeral.site};
  sites.note(Sites::before(nullptr), numeral);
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
