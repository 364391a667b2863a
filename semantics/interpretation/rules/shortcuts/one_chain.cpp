// The expected uses of x are the slope of f(x + tx) at t = 0, so t may be a token. Both orders of that series
// reach the same calls, as do the orders of the moments. A call therefore need not know whether those tokens
// are spent, and each is expanded once.
#include "semantics/interpretation/rules/evaluator.hpp"

namespace cohdiff::detail::interpretation {

// It is t times the numeral 0.
const Value* Evaluator::marked_use() { return values.known({{{.monomial = {{0}}}}}, Type::nat()); }

void Evaluator::share_calls_between_orders() {
  if (takes(Shortcut::one_chain)) unheeded_tokens_ = Demand::bit(last_mark + 1) - 1;
}

}  // namespace cohdiff::detail::interpretation
