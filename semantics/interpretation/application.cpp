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
        return arguments ? by_strategy(*function->term, {.closure = function}, arguments, demand)
                         : force(function, demand);
      case Value::Form::generic: return apply_generic(*function, arguments, demand);
      case Value::Form::live: return apply_live(*function, arguments, demand);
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
  Series result =
      deep([&] { return by_strategy(*closure->term, {.closure = closure}, nullptr, key.second); });
  fuel.spend(8 + 4 * result.addends.size());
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
  demand.is_tail = false;
  Series result = apply(perturbed.parts[0], nullptr, demand);
  if (demand.room == 0) return result;
  const PowerProduct t{{variables.of(perturbed.level, Point({}, "", 0))}, 1};
  Series along = apply(perturbed.parts[1], nullptr, demand.after({.monomial = t}));
  along.retain(fuel, [&](Addend& addend) { return addend.monomial.multiply(t); });
  result.add(std::move(along), semiring);
  return result;
}

Series Interpreter::restricted(Series result, Demand demand) {
  fuel.spend(result.addends.size());
  result.retain(fuel, [&](Addend& addend) {
    addend.value = std::min(addend.value, demand.cap);
    size_mattered |= addend.monomial.size > demand.room;
    return addend.monomial.size <= demand.room && (Demand::tokens(addend.monomial) & demand.spent) == 0;
  });
  result.normalise(semiring);
  return result;
}

Series Interpreter::call(const Value* fixpoint, const Arguments* arguments, Demand demand) {
  Values actual;
  for (const Arguments* link = arguments; link; link = link->rest)
    actual.push_back(by_meaning(link->first, demand));
  if (live_ || !arguments_vary) {
    const std::vector<std::size_t> positions = varying(fixpoint, actual);
    arguments_vary |= !positions.empty();
    if (live_ && !positions.empty())
      return call_on_coefficients(fixpoint, std::move(actual), positions, demand);
  }
  return call_by_closure(fixpoint, std::move(actual), demand);
}

// The arguments of a recursive call that are neither numerals nor passed on as they were.
std::vector<std::size_t> Interpreter::varying(const Value* fixpoint, const Values& arguments) const {
  const auto is_numeral = [](const Value* value) { return value->form == Value::Form::numeral; };
  const Call* outer = std::ranges::all_of(arguments, is_numeral) ? nullptr : table.enclosing(*fixpoint->term);
  std::vector<std::size_t> positions;
  for (std::size_t i = 0; outer && i < arguments.size(); ++i)
    if (!is_numeral(arguments[i]) &&
        (arguments[i] != outer->arguments[i] || arguments[i]->form == Value::Form::live))
      positions.push_back(i);
  return positions;
}

Series Interpreter::call_by_closure(const Value* fixpoint, Values arguments, Demand demand) {
  Level level = fixpoint->level;
  bool mentions_window = fixpoint->mentions_window;
  for (const Value* argument : arguments) {
    level = std::max(level, argument->level);
    mentions_window |= argument->mentions_window;
  }
  return table.result(
      {fixpoint, std::move(arguments), Value::relevant_part(demand.of_word({}), level, mentions_window)},
      demand.is_tail);
}

// A ground argument is replaced by its series if that can be had now, in full and at a fair price.
// Otherwise it stays a closure: the call may not even use it.
const Value* Interpreter::by_meaning(const Value* argument, Demand demand) {
  const bool is_suspended = argument->form == Value::Form::closure || argument->form == Value::Form::tangent;
  if (!is_suspended || !argument->type.is_ground()) return argument;
  const std::pair key(argument, argument->relevant(demand.capped(Demand::uncapped).of_word({})));
  if (const auto found = meanings_.find(key); found != meanings_.end()) return found->second;

  const auto series = table.speculate([&] { return apply(argument, nullptr, key.second); });
  const Value* meaning = series ? values.known(*series, argument->type) : argument;
  fuel.spend(2);
  // The choice is for good, so that a call that is evaluated again makes the same calls.
  return table.should_give_up() ? meaning : meanings_.try_emplace(key, meaning).first->second;
}

void Interpreter::add_product(Series& sum, const Addend& first, const Addend& second) {
  fuel.spend(2 + (first.word.size() + second.word.size()) / 32 +
             (first.monomial.variables.size() + second.monomial.variables.size()) / 8);
  if (sum.addends.size() > 64 + fuel.limit() / 16) throw OutOfFuel();  // one series must not fill the memory
  PowerProduct monomial = second.monomial;
  if (!monomial.multiply(first.monomial)) return;
  sum.addends.push_back({second.value, std::move(monomial), first.word + second.word,
                         semiring.times(first.weight, second.weight), second.jump});
}

}  // namespace cohdiff::detail
