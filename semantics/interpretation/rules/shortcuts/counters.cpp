// One tested counter, after Etessami, Wojtczak and Yannakakis. A call whose counter is at the floor T or
// above is an instance of a *passage*: the same call with the counter at v + T, for every level v at once. A
// passage ends where it returns, or where it first makes a call below the floor. That call is an *exit*, and
// is left for later.
//
// If the rest of a call takes finitely many values, and the steps are bounded, then a passage has finitely
// many exits. Their weights do not depend on the level, and the chart finds their equations as it does any
// others.
#include <bit>

#include "semantics/interpretation/rules/evaluator.hpp"

namespace cohdiff::detail::interpretation {

constexpr std::uint64_t shortest_descent = 32;  // in periods

std::optional<Series> Evaluator::let_as_passage(const Term& let, Numeral numeral, const Scope& scope,
                                                const Arguments* arguments, Demand demand) {
  if (!sites.has_counter()) return std::nullopt;
  return as_passage(Sites::of_let(let), numeral, [&](const Value* counter) {
    return call_of(values.closure(let[1], {counter, &scope}), values_of(arguments), demand);
  });
}

std::optional<Series> Evaluator::fix_as_passage(const Value* fix, const Values& arguments, Demand demand) {
  for (std::size_t i = 0; sites.has_counter() && i < arguments.size(); ++i) {
    if (arguments[i]->form != Value::Form::numeral) continue;
    const auto call_with = [&](const Value* counter) {
      Values others = arguments;
      others[i] = counter;
      return call_of(fix, std::move(others), demand);
    };
    if (auto passage = as_passage(Sites::of_argument(*fix->term, i), arguments[i]->amount, call_with))
      return passage;
  }
  return std::nullopt;
}

// Nothing, if the call is to be made as it is.
std::optional<Series> Evaluator::as_passage(Position position, Numeral counter,
                                            const std::function<GoalId(const Value*)>& call_with) {
  const Blur& kept = sites.plan().counter;
  if ((counter.is_exact() && counter.least < kept.from) || !sites.is(Sites::Role::counter, position))
    return std::nullopt;
  const Frame& rest = goals[call_with(values.numeral(0))].frame;
  // A helper that makes no recursive call needs no passage of its own.
  if (!rest.value->is_fix() && std::ranges::none_of(rest.value->parts, &Value::is_fix)) return std::nullopt;
  if (counter.excess != Numeral::Excess::none) {
    sites.lessons[counter.site].is_counter = true;
    throw Undecided{counter.site};
  }
  if (rest.value->mentions_counter || std::ranges::any_of(rest.arguments, &Value::mentions_counter)) {
    if (counter.has_level) return std::nullopt;
    sites.has_two_counters = true;
    throw Undecided{the_counter};
  }
  if (counter.is_exact()) sites.highest_start = std::max(sites.highest_start, counter.least);
  const std::uint64_t offset = kept.representative(counter.least);
  sites.has_risen |= counter.has_level && counter.least > offset;
  return at_level(call_with(values.numeral(above_level(offset))), counter, offset);
}

// The passage where v is `level` less `drop`, which may be negative. A long way down is taken in powers of
// two.
Series Evaluator::at_level(GoalId passage, Numeral level, std::uint64_t drop) {
  if (level.least >= drop) {
    const std::uint64_t periods = (level.least - drop) / sites.plan().counter.period;
    return from_above(passage, level - drop,
                      periods < shortest_descent ? 0 : std::bit_floor(periods) * sites.plan().counter.period);
  }
  if (level.is_exact()) return Series::waiting_for(lowered(passage, level, drop));
  return Series::waiting_for(goals.of({.op = Op::exit, .number = passage, .amount = drop - level.least}));
}

Series Evaluator::from_above(GoalId passage, Numeral level, std::uint64_t height) {
  const Demand& demand = goals[passage].frame.demand;
  const Frame frame{
      .op = Op::level, .demand = {0, demand.cap, demand.spent, {}, demand.blur}, .amount = level - height};
  return Series::waiting_for(goals.of(
      frame, height == 0 ? passage : goals.of({.op = Op::descent, .number = passage, .amount = height})));
}

Series Evaluator::in_two_halves(const Frame& descent) {
  const std::uint64_t height = descent.amount.least;
  return from_above(descent.number, above_level(height),
                    height / sites.plan().counter.period > shortest_descent ? height / 2 : 0);
}

// The same as a plain call. A passage has the counter only as an argument, or as a variable of its closure.
GoalId Evaluator::lowered(GoalId passage, Numeral level, std::uint64_t drop) {
  const Frame& call = goals[passage].frame;
  const auto lower = [&](Values all) {
    for (const Value*& value : all)
      if (value->mentions_counter) value = values.numeral(level + (value->amount.least - drop));
    return all;
  };
  Value function = *call.value;
  function.parts = lower(function.parts);
  function.mentions_counter = false;
  return call_of(values.intern(std::move(function)), lower(call.arguments), call.demand);
}

// What a leaf of a passage means at the frame's level.
Series Evaluator::leave_level(const Frame& frame, Addend leaf) {
  const Demand& demand = frame.demand;
  leaf.value = leaf.value.at_level(frame.amount).capped(demand.cap);
  if (leaf.goal) {
    const Frame& exit = goals[leaf.goal].frame;
    leaf.goal = at_level(exit.number, frame.amount, exit.amount.least).addends[0].goal;
  }
  if (demand.blur && frame.amount.has_level) return blurred(std::move(leaf), demand.blur, demand);
  return demand.blur ? with_blurred_shifts({{std::move(leaf)}}, demand) : Series{{std::move(leaf)}};
}

// To the chart an exit is a leaf, and to a frame it is an addend that waits.
Addend Evaluator::exit_leaf(const Frame& exit) { return {.monomial = {{variables.of_exit(goals.of(exit))}}}; }

Addend Evaluator::waiting_at_exit(Addend leaf) const {
  auto& all = leaf.monomial.variables;
  const auto exit = std::ranges::find_if(all, [&](Variable variable) { return variables.is_exit(variable); });
  if (exit == all.end()) return leaf;
  leaf.goal = variables.point(*exit).value();
  all.erase(exit);
  return leaf;
}

}  // namespace cohdiff::detail::interpretation
