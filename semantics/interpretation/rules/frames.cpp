// Passing a series through a frame. Its leaves pass at once, and what waits takes the frame along. The same
// code runs when that gets its leaves, so it cannot matter when a leaf is found.
#include "semantics/interpretation/rules/evaluator.hpp"
#include "syntax/stack.hpp"

namespace cohdiff::detail::interpretation {

Series Evaluator::resume(GoalId goal, const Addend& leaf) {
  const Goal& outer = goals[goal];
  if (outer.inner == 0) return {{sites.has_counter() ? waiting_at_exit(leaf) : leaf}};
  fuel.spend();
  Series inner = deep([&] { return resume(outer.inner, leaf); });
  if (outer.frame.term && !inner.addends.empty())
    sites.note(Sites::before(outer.frame.term), inner.addends.back().value);
  return through(outer.frame, std::move(inner));
}

Series Evaluator::through(const Frame& frame, Series series) {
  if (frame.goes_on())
    return bind(
        series, frame.demand, [&] { return frame; },
        [&](Numeral numeral, Demand rest) { return following(frame, numeral, rest); });
  // These come only with a goal, and so meet one addend at a time.
  if (series.addends.empty()) return series;
  if (frame.op == Op::blur)
    return series.waits() ? with_blurred_shifts(std::move(series), frame.demand)
                          : blurred(series.addends[0], frame.demand.blur, frame.demand);
  if (frame.op == Op::level) return leave_level(frame, std::move(series.addends[0]));
  if (frame.op == Op::moments) return moments_of(series.addends[0]);
  fuel.spend(series.addends.size() / 4);
  auto kept = series.addends.begin();
  for (Addend& addend : series.addends) {
    fuel.spend(addend.word.size() / 64);
    // An addend that waits has room for a shift, which is what keeps a call under succ a tail call.
    if (addend.goal && frame.op != Op::shift)
      addend = suspended(frame, std::move(addend));
    else if (!edit(frame, addend))
      continue;
    if (&*kept++ != &addend) kept[-1] = std::move(addend);
  }
  series.addends.erase(kept, series.addends.end());
  series.normalise(semiring);
  return series;
}

// False if the leaf becomes zero.
bool Evaluator::edit(const Frame& frame, Addend& leaf) {
  const auto token = static_cast<Variable>(frame.number);
  switch (frame.op) {
    case Op::shift: {
      leaf.value = (leaf.value + frame.amount).capped(frame.demand.cap);
      if (!frame.value) return true;
      const Addend& prefix = frame.value->series->addends[0];
      leaf.word.insert(0, prefix.word);
      return leaf.monomial.multiply(prefix.monomial);
    }
    case Op::construct: return edit_by_rule(*frame.term, leaf, frame.demand);
    case Op::token: return leaf.word.insert(0, 1, leaf.monomial.remove_token(token) ? '1' : '0'), true;
    case Op::tangent: {
      const bool in_direction = leaf.word[0] == '1';
      leaf.word.erase(0, 1);
      return !in_direction || (frame.demand.spent == 0 && leaf.monomial.multiply({{token}}));
    }
    case Op::restrict:
      leaf.value = leaf.value.capped(frame.demand.cap);
      size_mattered |= leaf.monomial.size > frame.demand.room;
      return leaf.monomial.size <= frame.demand.room &&
             (Demand::tokens(leaf.monomial) & frame.demand.spent) == 0;
    case Op::forget: return leaf.value = 0, leaf.word.clear(), true;
    case Op::spell:
      fuel.spend(4 + leaf.monomial.variables.size());
      return leaf.value = variables.code(read_point(leaf, frame.arguments)), true;
    case Op::formal:
      return leaf.monomial.multiply(
          {{variables.of(frame.value->level, Point(variables.point(leaf.value.exact())))}});
    case Op::exact:
      return leaf.value.is_exact() ? true : throw Undecided{leaf.value.site, false, leaf.value.least};
    default: __builtin_unreachable();
  }
}

Series Evaluator::following(const Frame& frame, Numeral numeral, Demand demand) {
  switch (frame.op) {
    case Op::branch:
      return branch(*frame.value->term, numeral, {.closure = frame.value}, ArgumentList(frame.arguments).head,
                    demand, false);
    case Op::operand: return with_operand(frame, numeral, demand);
    case Op::network: return resume_network(frame, numeral, demand);
    case Op::collect: {
      const Point point = variables.point(numeral.exact());
      return collect(frame, &point, demand);
    }
    case Op::instance: return instance(Point(variables.point(numeral.exact())), frame.arguments, demand);
    case Op::multiply:
      if (numeral != frame.value->amount) return {};
      return instance(Point(variables.point(frame.number)), frame.arguments, demand);
    case Op::announce:
      return Series::waiting_for(
          goals.of({.op = Op::offer, .number = frame.number, .value = values.numeral(numeral)}));
    default: __builtin_unreachable();
  }
}

Series Evaluator::plus(Numeral amount, Series series, Demand demand) {
  series = through({.op = Op::shift, .demand = {0, demand.cap}, .amount = amount}, std::move(series));
  if (demand.blur) return with_blurred_shifts(std::move(series), demand);
  return series;
}

// A variable that only the first operand uses is blanked, or it would keep equal frames apart.
Frame Evaluator::branch_frame(const Term& term, const Scope& scope, const Arguments* arguments,
                              Demand demand) {
  const Value* closure = values.closure_by(term, [&](unsigned index) {
    const bool is_used = term.is(Kind::let) ? values.uses(term[1], index + 1)
                                            : values.uses(term[1], index) || values.uses(term[2], index);
    return is_used ? scope[index] : values.numeral(0);
  });
  return {.op = Op::branch, .value = closure, .arguments = values_of(arguments), .demand = demand};
}

// Only the weight passes a frame. The rest of the addend goes under it, as a shift.
Addend Evaluator::suspended(const Frame& frame, Addend waiting) {
  // The frame needs the results of an exit's call, so that call is made after all.
  if (const Frame& exit = goals[waiting.goal].frame; exit.op == Op::exit) {
    waiting.goal = lowered(exit.number, above_level(0), exit.amount.least);
    sites.has_work_after_a_call = true;
  }
  Frame shift{.op = Op::shift, .amount = waiting.value};
  if (!waiting.word.empty() || !waiting.monomial.variables.empty()) {
    const Type type = Type::nat(waiting.word.size());
    shift.value = values.known({{{0, std::move(waiting.monomial), std::move(waiting.word)}}}, type);
  }
  const GoalId inner = shift.amount != 0 || shift.value ? goals.of(shift, waiting.goal) : waiting.goal;
  fuel.spend();
  return {.weight = std::move(waiting.weight), .goal = goals.of(frame, inner)};
}

void Evaluator::add_product(Series& sum, const Addend& first, const Addend& second) {
  fuel.spend(2 + (first.word.size() + second.word.size()) / 32 +
             (first.monomial.variables.size() + second.monomial.variables.size()) / 8);
  if (sum.addends.size() > longest_series_) throw OutOfFuel();
  PowerProduct monomial = second.monomial;
  if (!monomial.multiply(first.monomial)) return;
  sum.addends.push_back({second.value, std::move(monomial), first.word + second.word,
                         semiring.times(first.weight, second.weight), second.goal});
}

}  // namespace cohdiff::detail::interpretation
