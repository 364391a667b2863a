// Applying each form of value, and expanding calls.
#include "semantics/interpretation/rules/evaluator.hpp"
#include "semantics/interpretation/rules/shortcuts/passing.hpp"
#include "syntax/stack.hpp"

namespace cohdiff::detail::interpretation {

Evaluator::Evaluator(Semiring& semiring, Window window, const std::vector<Shortcut>& without,
                     Subproblems subproblems, Fuel& fuel)
    : fuel(fuel),
      semiring(semiring),
      values(variables, fuel),
      goals(fuel),
      window_(window),
      solution_of_(std::move(subproblems)),
      longest_series_(64 + fuel.limit() / 16) {
  for (const Shortcut shortcut : without) without_ |= 1U << static_cast<unsigned>(shortcut);
}

// A definition may occur exponentially often, so a large one goes through the memo of closures.
Series Evaluator::evaluate(const Term& term, const Scope& scope, const Arguments* arguments, Demand demand) {
  if (term.is_closed() && term.size() > 64 && term.type().is_ground())
    return apply(values.closure(term, scope), nullptr, demand);
  return deep([&] { return enter(term, scope, arguments, pruned(demand)); });
}

Series Evaluator::enter(const Term& term, const Scope& scope, const Arguments* arguments, Demand demand) {
  fuel.spend();
  if (term.is(Kind::let)) {
    if (sites.has_plan() && takes(Shortcut::accumulators) && term[0].size() > 1 &&
        passes_on_its_variable(term, values, fuel))
      return evaluate(term[1], {values.delayed(term[0], scope), &scope}, arguments, demand);
    if (auto result = as_network(term, scope, arguments, demand)) return std::move(*result);
  }
  return by_rule(term, scope, arguments, demand);
}

Series Evaluator::apply(const Value* function, const Arguments* arguments, Demand demand) {
  using enum Value::Form;
  fuel.spend();
  demand = pruned(demand);
  return deep([&] {
    switch (function->form) {
      case numeral: return Series::numeral(function->amount.capped(demand.cap));
      case known:
        fuel.spend(function->series->addends.size());
        return through({.op = Op::restrict, .demand = demand}, *function->series);
      case closure:
        if (function->is_fix()) return apply_fix(function, arguments, demand);
        return arguments ? enter(*function->term, {.closure = function}, arguments, demand)
                         : force(function, demand);
      case generic: return apply_generic(*function, arguments, demand);
      case tangent: return apply_tangent(*function, arguments, demand);
      case spelled: return apply_spelled(*function, demand);
      case live: return apply_live(*function, arguments, demand);
      case recursive: return apply_fix(function, arguments, demand);
    }
    __builtin_unreachable();
  });
}

// Call by name uses an argument afresh each time, but its series is the same, so that is kept. One that waits
// stays a call, or each use would pile its own frames on all that it waits for.
Series Evaluator::force(const Value* closure, Demand demand) {
  const GoalId call = call_of(closure, {}, demand);
  const Series* series = expansion(call);
  if (!series || series->waits()) return Series::waiting_for(resolved(call));
  fuel.spend(series->addends.size());
  return *series;
}

// A call keeps only the part of the demand that can matter to it, so that it repeats.
GoalId Evaluator::call_of(const Value* function, Values arguments, Demand demand) {
  Level level = std::max(last_mark, function->level);
  bool mentions_window = function->mentions_window;
  for (const Value* argument : arguments) {
    level = std::max(level, argument->level);
    mentions_window |= argument->mentions_window;
  }
  if (!mentions_window) demand.room = 0;
  demand.spent &= (Demand::bit(level + 1) - 1) & ~unheeded_tokens_;
  if (function->is_fix()) demand.word = {};
  return goals.of(
      {.op = Op::call, .value = function, .arguments = std::move(arguments), .demand = pruned(demand)});
}

const Series* Evaluator::expansion(GoalId call) {
  if (const auto [known, is_new] = expansions_.try_emplace(call); !is_new) return known->second.get();
  // An evaluation that runs out of fuel leaves no trace.
  const auto abandon = [call](decltype(expansions_)* memo) { memo->erase(call); };
  std::unique_ptr<decltype(expansions_), decltype(abandon)> unfinished(&expansions_, abandon);
  auto series = std::make_unique<const Series>(deep([&] { return expand_call(goals[call].frame); }));
  fuel.spend(3 + 2 * series->addends.size());
  return ((*unfinished.release())[call] = std::move(series)).get();
}

// The only place where a fix is unfolded: fix M is M (fix M).
Series Evaluator::expand_call(const Frame& call) {
  if (call.op == Op::exit) return {{exit_leaf(call)}};
  if (call.op == Op::descent) return in_two_halves(call);
  if (call.op != Op::call) return {};
  const Value* function = call.value;
  const ArgumentList arguments(call.arguments);
  if (function->form != Value::Form::closure) return apply(function, arguments.head, call.demand);
  if (auto result = as_arithmetic(function, arguments.head, call.demand)) return std::move(*result);
  const Scope scope{.closure = function};
  if (!function->is_fix()) return enter(*function->term, scope, arguments.head, call.demand);
  const Arguments all{as_seen_by_its_body(call), arguments.head};
  return evaluate((*function->term)[0], scope, &all, call.demand);
}

const Addend* Evaluator::tail_call(GoalId call) {
  const Series* series = expansion(call);
  if (!series || series->addends.size() != 1) return nullptr;
  const Addend& only = series->addends[0];
  return only.goal && only.is_plain() && goals[only.goal].frame.op == Op::call ? &only : nullptr;
}

GoalId Evaluator::resolved(GoalId call) {
  const Addend* next = goals[call].frame.value->is_fix() ? nullptr : tail_call(call);
  return next && next->value == 0 ? next->goal : call;
}

// For a shortcut that cannot do with a series that waits.
const Series* Evaluator::whole(GoalId call) {
  const Series* series = expansion(call);
  return series && series->waits() ? solution_of_(call, Effort::great) : series;
}

Series Evaluator::apply_fix(const Value* function, const Arguments* arguments, Demand demand) {
  if (auto result = as_arithmetic(function, arguments, demand)) return std::move(*result);
  Values actual = values_of(arguments);
  drop_unread(*function, actual);
  for (const Value*& argument : actual) argument = by_series(argument, demand);
  if (function->form == Value::Form::recursive)
    return call_on_coefficients(*function, std::move(actual), demand);
  note_arguments(*function, actual);
  if (auto result = with_blurred_argument(function, actual, demand)) return std::move(*result);
  if (auto passage = fix_as_passage(function, actual, demand)) return std::move(*passage);
  return Series::waiting_for(call_of(function, std::move(actual), demand));
}

Series Evaluator::apply_tangent(const Value& tangent, const Arguments* arguments, Demand demand) {
  const std::uint64_t spent = demand.spent & Demand::bit(tangent.level);
  const WordPattern wanted = demand.word.with(0, spent ? std::optional(false) : std::nullopt);
  return through({.op = Op::tangent, .number = tangent.level, .demand = {.spent = spent}},
                 apply(tangent.parts[0], arguments, demand.of_word(wanted)));
}

}  // namespace cohdiff::detail::interpretation
