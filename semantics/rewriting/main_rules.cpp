// Figures `fig:main-red-rules` and `fig:lin-eq`.
#include "semantics/rewriting/rule.hpp"
#include "syntax/differential.hpp"
#include "syntax/substitution.hpp"
#include "syntax/typing.hpp"

namespace cohdiff::detail {

std::optional<Reduct> main_rule(const Term& term, Fuel& fuel) {
  if (term.operands().empty()) return std::nullopt;
  const Term& m = term[0];
  if (term.is(Kind::fix)) return Reduct{Rule::fix, make::app(m, term)};
  if (m.is(Kind::lam)) {
    if (term.is(Kind::app)) return Reduct{Rule::beta, substitute(m[0], term[1], fuel)};
    if (term.is(Kind::diff)) return Reduct{Rule::d_beta, differential_under_binder(m, fuel)};
  }
  if (m.is(Kind::num)) {  // typing leaves only depth 0 here
    const std::uint64_t n = m.number();
    if (term.is(Kind::succ)) return Reduct{Rule::succ, make::num(n + 1)};
    if (term.is(Kind::pred) && n == 0) return Reduct{Rule::pred_zero, m};
    if (term.is(Kind::pred)) return Reduct{Rule::pred_succ, make::num(n - 1)};
    if (term.is(Kind::ifz) && n == 0) return Reduct{Rule::ifz_zero, term[1]};
    if (term.is(Kind::ifz)) return Reduct{Rule::ifz_succ, term[2]};
    if (term.is(Kind::let)) return Reduct{Rule::let, substitute(term[1], m, fuel)};
  }
  return std::nullopt;
}

std::optional<Reduct> linear_rule(const Term& term) {
  if (!is_linear(term.kind())) return std::nullopt;
  const Term& m = term[0];
  if (m.is(Kind::zero)) return Reduct{Rule::lin_zero, make::zero(term.type())};
  if (m.is(Kind::sum))
    return Reduct{Rule::lin_sum, make::sum(term.with_operand(0, m[0]), term.with_operand(0, m[1]))};
  return std::nullopt;
}

}  // namespace cohdiff::detail
