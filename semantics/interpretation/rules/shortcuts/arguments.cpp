// An argument replaced by its series: calls whose ground arguments mean the same are then one call.
#include "semantics/interpretation/rules/evaluator.hpp"

namespace cohdiff::detail::interpretation {

// The call may not even use the argument, so it stays a closure unless its series is cheap to find.
const Value* Evaluator::by_series(const Value* argument, Demand demand) {
  const bool is_suspended = argument->form == Value::Form::closure || argument->form == Value::Form::tangent;
  if (!is_suspended || !argument->type.is_ground() || !takes(Shortcut::arguments)) return argument;
  const GoalId call = call_of(argument, {}, {.room = demand.room, .spent = demand.spent});
  if (const auto known = meanings_.find(call); known != meanings_.end()) return known->second;
  const Series* series = solution_of_(call, Effort::slight);
  const Value* meaning = series ? values.known(*series, argument->type) : argument;
  return meanings_.try_emplace(call, meaning).first->second;
}

}  // namespace cohdiff::detail::interpretation
