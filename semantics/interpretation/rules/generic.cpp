// Generic arguments. A generic function is the sum, over the points p = (m1, ..., mk, leaf) of its type,
// of a formal variable X_p times the leaf times the coefficients of its own arguments to the powers m_i.
#include <algorithm>
#include <map>

#include "semantics/interpretation/rules/evaluator.hpp"
#include "syntax/stack.hpp"

namespace cohdiff::detail::interpretation {

// The coefficient of one point in one argument: itself a series in the outer variables.
struct Evaluator::Coefficient {
  std::size_t position;
  Point point;
  Series series;
  std::uint32_t least_size;  // that one more copy takes of the window
};

struct Evaluator::Choice {
  const Value& generic;
  Demand demand;
  std::vector<Coefficient> coefficients;
  std::vector<Multiset> chosen;
  Series result;
};

Values Evaluator::generic_arguments(Type type, Level level) {
  Values arguments;
  for (; !type.is_ground(); type = type.codomain())
    arguments.push_back(values.generic(type.domain(), ++level));
  return arguments;
}

Point Evaluator::read_point(Addend& addend, const Values& probes) const {
  std::vector<Multiset> multisets(probes.size());
  auto& all = addend.monomial.variables;
  const auto is_bound_here = [&](Variable variable) {
    return !probes.empty() && variables.level(variable) >= probes[0]->level;
  };
  for (const Variable variable : all)
    if (is_bound_here(variable))
      multisets[variables.level(variable) - probes[0]->level].push_back(variables.point(variable));
  all.erase(std::remove_if(all.begin(), all.end(), is_bound_here), all.end());
  Point point(std::move(multisets), std::move(addend.word), addend.value.exact());
  if (!probes.empty() && probes[0]->mentions_window) addend.monomial.size -= point.size();
  addend.word.clear();
  addend.value = 0;
  return point;
}

Series Evaluator::apply_generic(const Value& generic, const Arguments* arguments, Demand demand) {
  size_mattered |= demand.room == 0 || arguments;
  if (demand.room == 0) return {};
  fuel.spend(generic.type.arity());
  Choice choice{generic, demand, {}, std::vector<Multiset>(generic.type.arity()), {}};
  const std::uint32_t room = demand.room - 1;  // X_p itself takes one
  std::size_t position = 0;
  for (const Arguments* link = arguments; link && room > 0; link = link->rest, ++position) {
    const Values probes = generic_arguments(link->first->type, link->first->level);
    const GoalId call = call_of(link->first, probes, {room - 1, window_.max_nat + 1, demand.spent});
    const Series* argument = takes(Shortcut::arguments) ? whole(call) : nullptr;
    if (!argument) {
      const Point nothing(std::move(choice.chosen), "", 0);
      return collect({Op::collect, variables.code(nothing), nullptr, &generic, values_of(arguments)}, nullptr,
                     demand);
    }
    add_coefficients(choice, position, *argument, probes);
  }
  std::ranges::stable_sort(choice.coefficients, {}, &Coefficient::least_size);
  choose(choice, 0, Series::numeral(0), room);
  choice.result.normalise(semiring);
  return std::move(choice.result);
}

void Evaluator::add_coefficients(Choice& choice, std::size_t position, const Series& argument,
                                 const Values& probes) {
  std::map<Point, Series> by_point;
  for (Addend addend : argument.addends) {
    if (addend.value.least > window_.max_nat) continue;
    fuel.spend(2 + probes.size() / 2);
    const Point point = read_point(addend, probes);
    by_point[point].addends.push_back(std::move(addend));
  }
  for (auto& [point, series] : by_point) {
    fuel.spend(6);
    series.normalise(semiring);
    const std::uint32_t least_size = 1 + point.size() + series.addends[0].monomial.size;
    choice.coefficients.push_back({position, point, std::move(series), least_size});
  }
}

// Visits each choice of multisets once. `room` is what the chosen points leave for `product` and the rest.
void Evaluator::choose(Choice& choice, std::size_t from, const Series& product, std::uint32_t room) {
  emit_points(choice, product, room);
  for (std::size_t i = from; i < choice.coefficients.size(); ++i) {
    const Coefficient& next = choice.coefficients[i];
    if (product.addends[0].monomial.size + next.least_size > room) return;
    const std::uint32_t left = room - 1 - next.point.size();
    Series larger;
    for (const Addend& a : product.addends)
      for (const Addend& b : next.series.addends) {  // in order of size
        if (a.monomial.size + b.monomial.size > left) break;
        add_product(larger, a, b);
      }
    if (larger.addends.empty()) continue;
    larger.normalise(semiring);
    choice.chosen[next.position].push_back(next.point);
    deep([&] { choose(choice, i, larger, left); });
    choice.chosen[next.position].pop_back();
  }
}

void Evaluator::emit_points(Choice& choice, const Series& product, std::uint32_t room) {
  const Demand& demand = choice.demand;
  Word word(choice.generic.type.depth(), '0');
  std::vector<std::size_t> open_bits;
  for (std::size_t d = 0; d < word.size(); ++d)
    if (const auto bit = demand.word.at(d))
      word[d] = *bit ? '1' : '0';
    else
      open_bits.push_back(d);

  const std::uint32_t size = demand.room - room;
  Word bits(open_bits.size(), '0');
  do {
    for (std::size_t k = 0; k < bits.size(); ++k) word[open_bits[k]] = bits[k];
    for (std::uint64_t n = 0; n <= window_.max_nat; ++n) {
      fuel.spend(2 + (size + choice.chosen.size()) / 2 + word.size() / 16);
      const Variable x = variables.of(choice.generic.level, Point(choice.chosen, word, n));
      const Addend leaf{std::min(n, demand.cap), {{x}, size}, word, {}};
      for (const Addend& factor : product.addends) add_product(choice.result, factor, leaf);
    }
  } while (next_word(bits));
}

// The same sum where an argument waits, and so gives its points one at a time. They are taken in increasing
// order, which reaches each choice of multisets once. The numeral of the frame's point is the argument that
// is being read.
Series Evaluator::collect(const Frame& frame, const Point* point, Demand demand) {
  const Point before = variables.point(frame.number);
  Choice choice{*frame.value, demand, {}, before.args(), {}};
  if (point) {
    Multiset& multiset = choice.chosen[before.value()];
    if (point->value() > window_.max_nat || (!multiset.empty() && *point < multiset.back())) return {};
    multiset.push_back(*point);
  }
  const std::uint32_t room = demand.room - 1 - before.size() - (point ? 1 + point->size() : 0);
  emit_points(choice, Series::numeral(0), room);
  for (std::size_t position = before.value(); position < frame.arguments.size() && room > 0; ++position) {
    const Frame next{Op::collect,     variables.code(Point(choice.chosen, "", position)),
                     nullptr,         frame.value,
                     frame.arguments, demand};
    const Demand inner{room - 1, window_.max_nat + 1, demand.spent};
    choice.result.addends.push_back(
        suspended(next, {.goal = call_of(spelled(frame.arguments[position], 0), {}, inner)}));
  }
  choice.result.normalise(semiring);
  return std::move(choice.result);
}

const Value* Evaluator::spelled(const Value* argument, std::uint32_t position) {
  const bool takes_room = position == 0 && !argument->type.is_ground();
  return values.intern(
      {.form = Value::Form::spelled, .mentions_window = takes_room, .number = position, .parts = {argument}});
}

Series Evaluator::apply_spelled(const Value& spelled, Demand demand) {
  const Value* argument = spelled.parts[0];
  Values probes = generic_arguments(argument->type, argument->level);
  for (std::size_t i = 0; spelled.number > 0 && i < probes.size(); ++i)
    probes[i] = live(probes[i]->type, probes[i]->level, {nullptr, spelled.number}, i);
  return through({.op = Op::spell, .arguments = probes}, apply(argument, ArgumentList(probes).head, demand));
}

}  // namespace cohdiff::detail::interpretation
