// Recursion on coefficients, which is how the paper defines fix. Where a recursive call changes an argument,
// it is made with a formal one, and the coefficients of the actual one are then put in for its variables.
//
// A formal argument ranges over the live points of its position. Each actual argument offers all its points
// there, so once nothing is left to do, no coefficient has been missed. Until then the sum is only a part.
#include "semantics/interpretation/rules/evaluator.hpp"

namespace cohdiff::detail::interpretation {
namespace {

bool is_numeral(const Value* value) { return value->form == Value::Form::numeral; }

}  // namespace

void Evaluator::note_arguments(const Value& fix, const Values& arguments) {
  for (std::size_t i = 0; i < arguments.size() && !arguments_vary; ++i) {
    if (is_numeral(arguments[i])) continue;
    Values& seen = arguments_seen_[{fix.term->identity(), i}];
    if (std::ranges::count(seen, arguments[i]) == 0) seen.push_back(arguments[i]);
    arguments_vary = seen.size() > 3;
  }
}

// It carries the arguments of its call, so that a recursive call can tell which it has changed.
const Value* Evaluator::as_seen_by_its_body(const Frame& call) {
  if (!takes(Shortcut::coefficients) || call.arguments.empty()) return call.value;
  Value seen{.form = Value::Form::recursive, .type = call.value->type, .parts = {call.value}};
  for (const Value* argument : call.arguments) {
    const bool may_stay = !is_numeral(argument) && argument->form != Value::Form::live;
    seen.parts.push_back(may_stay ? argument : values.numeral(0));
  }
  return values.intern(std::move(seen));
}

// A position is an argument of a fix, or of a function at another position.
const Value* Evaluator::live(Type type, Level level, std::pair<const Term::Node*, std::uint64_t> owner,
                             std::size_t index) {
  const auto position =
      positions_.try_emplace({owner.first, owner.second, index}, positions_.size() + 1).first;
  return values.intern({.form = Value::Form::live, .level = level, .type = type, .number = position->second});
}

Series Evaluator::call_on_coefficients(const Value& recursive, Values arguments, Demand demand) {
  const Value* fix = recursive.parts[0];
  const auto varies = [&](std::size_t i) {
    return !is_numeral(arguments[i]) && arguments[i] != recursive.parts[i + 1];
  };
  Level level = fix->level;
  for (std::size_t i = 0; i < arguments.size(); ++i)
    if (!varies(i)) level = std::max(level, arguments[i]->level);
  Demand inner = demand;
  inner.spent &= Demand::bit(level + 1) - 1;

  Values actual;
  Values formal;
  for (std::size_t i = 0; i < arguments.size(); ++i) {
    if (!varies(i)) continue;
    formal.push_back(live(arguments[i]->type, ++level, {fix->term->identity(), 0}, i));
    actual.push_back(std::exchange(arguments[i], formal.back()));
  }
  Series call = Series::waiting_for(call_of(fix, std::move(arguments), inner));
  if (formal.empty()) return call;
  return substituted(through({.op = Op::spell, .arguments = formal}, std::move(call)), actual, formal,
                     demand);
}

Series Evaluator::apply_live(const Value& formal, const Arguments* arguments, Demand demand) {
  const Values actual = values_of(arguments);
  Values probes;
  for (const Value* argument : actual)
    probes.push_back(live(argument->type, 0, {nullptr, formal.number}, probes.size()));
  Series points = Series::waiting_for(goals.of({Op::points, formal.number}));
  return substituted(through({.op = Op::formal, .value = &formal}, std::move(points)), actual, probes,
                     demand);
}

// Puts the actual arguments into a series of points, and offers their own points where the formal ones look.
Series Evaluator::substituted(Series points, const Values& actual, const Values& formal, Demand demand) {
  const Demand of_all_points{.room = demand.room, .spent = demand.spent};
  Frame instance{.op = Op::instance, .demand = demand.of_word({})};
  Series result;
  for (std::size_t i = 0; i < actual.size(); ++i) {
    instance.arguments.push_back(spelled(actual[i], formal[i]->number));
    const Frame announce{.op = Op::announce, .number = formal[i]->number, .demand = of_all_points};
    result.addends.push_back(
        suspended(announce, {.goal = call_of(instance.arguments[i], {}, of_all_points)}));
  }
  result.add(through(instance, std::move(points)), semiring);
  return result;
}

// The point's leaf, times one coefficient for each member of its multisets.
Series Evaluator::instance(const Point& point, const Values& actual, Demand demand) {
  if (point.size() == 0) return {{{.value = std::min(point.value(), demand.cap), .word = point.word()}}};
  fuel.spend(4 + point.size());
  std::vector<Multiset> rest = point.args();
  const auto multiset = std::ranges::find_if_not(rest, &Multiset::empty);
  const GoalId points =
      call_of(actual[multiset - rest.begin()], {}, {.room = demand.room, .spent = demand.spent});
  const Value* member = values.numeral(variables.code(multiset->back()));
  multiset->pop_back();
  const std::uint64_t others = variables.code(Point(std::move(rest), point.word(), point.value()));
  return {{suspended({Op::multiply, others, nullptr, member, actual, demand}, {.goal = points})}};
}

}  // namespace cohdiff::detail::interpretation
