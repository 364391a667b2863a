// Arithmetic in one step. Each of the prelude's operations reads both its arguments once, so it is
// `let a = x in let b = y in` the result on a and b, with the two lets in either order.
#include "semantics/interpretation/rules/evaluator.hpp"

namespace cohdiff::detail::interpretation {
namespace {

bool is_sum(const Value* operation) { return operation_of(*operation->term) == Operation::add; }

}  // namespace

// An operand that does not wait goes first, so that `add (f n) 1` is a tail call, as `succ (f n)` is.
std::optional<Series> Evaluator::as_arithmetic(const Value* fix, const Arguments* arguments, Demand demand) {
  if (!takes(Shortcut::arithmetic) || !fix->is_fix() || !operation_of(*fix->term)) return std::nullopt;
  const std::array operands{arguments->first, arguments->rest->first};
  const auto series_of = [&](std::size_t i) {
    return apply(operands[i], nullptr, on_operand(fix, operands[i], demand));
  };
  std::size_t first = 0;
  Series series = series_of(first);
  if (series.waits())
    if (Series other = series_of(1); !other.waits()) first = 1, series = std::move(other);
  return through({Op::operand, first, operands[first]->term, fix, {operands[1 - first]}, demand},
                 std::move(series));
}

Demand Evaluator::on_operand(const Value* operation, const Value* operand, Demand demand) const {
  if (is_sum(operation)) return demand;
  return demand.capped(Demand::uncapped, sites.blur_at(Sites::before(operand->term)));
}

Series Evaluator::with_operand(const Frame& frame, Numeral numeral, Demand demand) {
  const Value* other = frame.arguments[0];
  if (is_sum(frame.value))
    return plus(numeral, apply(other, nullptr, demand.before_adding(numeral.least)), demand);
  if (other->form != Value::Form::numeral)
    return through(
        {Op::operand, 1 - frame.number, other->term, frame.value, {values.numeral(numeral)}, demand},
        apply(other, nullptr, on_operand(frame.value, other, demand)));
  const Operation operation = *operation_of(*frame.value->term);
  const auto [x, y] =
      frame.number == 0 ? std::pair(numeral, other->amount) : std::pair(other->amount, numeral);
  if (operation == Operation::mod && !x.is_exact() && y.is_exact()) sites.note_modulus(x.site, y.least);
  const auto result = result_of(operation, x, y);
  return result ? Series::numeral(result->capped(demand.cap)) : Series();
}

}  // namespace cohdiff::detail::interpretation
