// Applying each form of value, and making recursive calls.
#include "semantics/interpretation/interpreter.hpp"
#include "syntax/stack.hpp"

namespace cohdiff::detail {
namespace {

class ArgumentList {
 public:
  explicit ArgumentList(std::span<const Value* const> arguments) : links_(arguments.size()) {
    for (std::size_t i = links_.size(); i-- > 0; head = &links_[i]) links_[i] = {arguments[i], head};
  }

  const Arguments* head = nullptr;

 private:
  boost::container::small_vector<Arguments, 4> links_;
};

}  // namespace

Series Interpreter::apply(const Value* function, const Arguments* arguments, Demand demand) {
  fuel.spend();
  return deep([&] {
    switch (function->form) {
      case Value::Form::numeral: return Series::numeral(std::min(function->number, demand.cap));
      case Value::Form::known: return restricted(*function->series, demand);
      case Value::Form::closure:
        return arguments ? by_rule(*function->term, {.closure = function}, arguments, demand)
                         : force(function, demand);
      case Value::Form::generic: return apply_generic(*function, arguments, demand);
      case Value::Form::tangent: return apply_tangent(*function, arguments, demand);
      case Value::Form::perturbed: return apply_perturbed(*function, demand);
    }
    __builtin_unreachable();
  });
}

Series Interpreter::apply(const Value* function, std::span<const Value* const> arguments, Demand demand) {
  return apply(function, ArgumentList(arguments).head, demand);
}

Series Interpreter::unfold(const Value* fixpoint, std::span<const Value* const> arguments, Demand demand) {
  const ArgumentList rest(arguments);
  const Arguments all{fixpoint, rest.head};
  return evaluate((*fixpoint->term)[0], {.closure = fixpoint}, &all, demand);
}

// Call by name uses an argument afresh each time, but its series is the same, so that is kept.
Series Interpreter::force(const Value* closure, Demand demand) {
  const std::pair key(closure, closure->relevant(demand));
  if (const auto found = forced_.find(key); found != forced_.end())
    if (const Forced& memo = *found->second;
        memo.valid_during == 0 || memo.valid_during == table.evaluation()) {
      fuel.spend(memo.series.addends.size());
      table.provisional |= memo.valid_during != 0;
      return memo.series;
    }
  const bool was_provisional = std::exchange(table.provisional, false);
  Series result = deep([&] { return by_rule(*closure->term, {.closure = closure}, nullptr, key.second); });
  fuel.spend(5 + 2 * result.addends.size());
  forced_[key] = std::make_unique<Forced>(Forced{result, table.provisional ? table.evaluation() : 0});
  table.provisional |= was_provisional;
  return result;
}

Series Interpreter::apply_tangent(const Value& tangent, const Arguments* arguments, Demand demand) {
  const bool spent = (demand.spent & Demand::bit(tangent.level)) != 0;
  const WordPattern wanted = demand.word.with(0, spent ? std::optional(false) : std::nullopt);
  Series result = apply(tangent.parts[0], arguments, demand.of_word(wanted));
  const PowerProduct token{{tangent.level}};
  result.retain(fuel, [&](Addend& addend) {
    const bool in_direction = addend.word[0] == '1';
    addend.word.erase(0, 1);
    return !in_direction || (!spent && addend.monomial.multiply(token));
  });
  result.normalise(semiring);
  return result;
}

Series Interpreter::apply_perturbed(const Value& perturbed, Demand demand) {
  Series result = apply(perturbed.parts[0], nullptr, demand);
  if (demand.room == 0) return result;
  const PowerProduct t{{variables.of(perturbed.level, Point({}, "", 0))}, 1};
  Series along = apply(perturbed.parts[1], nullptr, demand.after(t));
  along.retain(fuel, [&](Addend& addend) { return addend.monomial.multiply(t); });
  result.add(std::move(along), semiring);
  return result;
}

Series Interpreter::restricted(const Series& series, Demand demand) {
  fuel.spend(series.addends.size());
  Series result = series;
  result.retain(fuel, [&](Addend& addend) {
    addend.value = std::min(addend.value, demand.cap);
    size_mattered |= addend.monomial.size > demand.room;
    return addend.monomial.size <= demand.room && (Demand::tokens(addend.monomial) & demand.spent) == 0;
  });
  result.normalise(semiring);
  return result;
}

Series Interpreter::call(const Value* fixpoint, const Arguments* arguments, Demand demand) {
  Call key{fixpoint, {}, demand.of_word({})};
  Level level = fixpoint->level;
  bool mentions_window = fixpoint->mentions_window;
  for (const Arguments* link = arguments; link; link = link->rest) {
    const Value* argument = by_meaning(link->first, demand);
    key.arguments.push_back(argument);
    level = std::max(level, argument->level);
    mentions_window |= argument->mentions_window;
  }
  key.demand = Value::relevant_part(key.demand, level, mentions_window);
  return table.result(std::move(key));
}

// A ground argument is replaced by its series if that can be had now, in full and at a fair price.
// Otherwise it stays a closure: the call may not even use it.
const Value* Interpreter::by_meaning(const Value* argument, Demand demand) {
  const bool is_suspended = argument->form == Value::Form::closure || argument->form == Value::Form::tangent;
  if (!is_suspended || !argument->type.is_ground()) return argument;
  const std::pair key(argument, argument->relevant(demand.capped(Demand::uncapped).of_word({})));
  if (const auto found = meanings_.find(key); found != meanings_.end())
    if (found->second.valid_during == 0 || found->second.valid_during == table.round())
      return found->second.value;

  const auto series = table.speculate([&] { return apply(argument, nullptr, key.second); });
  const Meaning meaning =
      series ? Meaning{values.known(*series, argument->type), 0} : Meaning{argument, table.round()};
  fuel.spend(2);
  meanings_[key] = meaning;
  return meaning.value;
}

}  // namespace cohdiff::detail
