// Figure `fig:diff-subst`.
#include "syntax/differential.hpp"

#include <algorithm>
#include <boost/range/adaptor/reversed.hpp>
#include <boost/unordered/unordered_flat_map.hpp>

#include "syntax/stack.hpp"
#include "syntax/substitution.hpp"
#include "syntax/typing.hpp"

namespace cohdiff {
namespace detail {

Spine differential_spine(const Construct& m, bool is_x) {
  const Construct D{{Kind::diff}};
  const Construct inj0{{Kind::inj}};
  const Construct theta{{Kind::theta}};
  const auto flip = [](unsigned length) { return Construct{{.kind = Kind::flip, .number = length}}; };
  const Construct lifted{m.head, m.annotation.lifted()};
  Construct deeper = m;
  ++deeper.head.depth;

  switch (m.head.kind) {
    case Kind::var: return is_x ? Spine{lifted} : Spine{inj0, m};
    case Kind::lam: return {m};
    case Kind::diff: return {flip(0), D};
    case Kind::app: return {m, theta, D};  // NOLINT(bugprone-branch-clone): one arm per rule
    case Kind::fix: return {m, theta, D};
    case Kind::num:
    case Kind::coin: return {inj0, m};
    case Kind::ifz:
    case Kind::let: return {theta, flip(m.head.depth), deeper};
    case Kind::zero: return {lifted};
    case Kind::sum: return {m};
    case Kind::succ:
    case Kind::pred:
    case Kind::proj:
    case Kind::inj:
    case Kind::theta:
    case Kind::flip: return {deeper};
  }
  __builtin_unreachable();
}

namespace {

// Terms share their parts, so differentials are remembered.
class Differentiator {
 public:
  explicit Differentiator(Fuel& fuel) : fuel_(fuel) {}

  // If x : A, of this index, and M : B, the differential has type D B where x : D A.
  Term operator()(const Term& m, unsigned x) {
    if (m.size() <= 8) return compute(m, x);
    const std::pair key(m.identity(), std::min(x, m.scope()));
    if (const auto known = memo_.find(key); known != memo_.end()) return known->second;
    Term result = deep([&] { return compute(m, x); });
    memo_.emplace(key, result);
    return result;
  }

 private:
  Term compute(const Term& m, unsigned x) {
    fuel_.spend(4);  // for the memo, and the longest spine
    Term::Operands operands;
    for (std::size_t i = 0; i < m.operands().size(); ++i) operands[i] = (*this)(m[i], m.binds(i) ? x + 1 : x);
    const Spine spine = differential_spine(construct_of(m), m.number() == x);
    for (const Construct& part : boost::adaptors::reverse(spine)) operands[0] = make::from(part, operands);
    return operands[0];
  }

  Fuel& fuel_;
  boost::unordered_flat_map<std::pair<const Term::Node*, unsigned>, Term> memo_;
};

}  // namespace

Term differential_under_binder(const Term& lambda, Fuel& fuel) {
  return make::lam(lambda.name(), lambda.type().domain().lifted(), Differentiator(fuel)(lambda[0], 0));
}

}  // namespace detail

Term differential(const Term& term, Fuel& fuel) {
  if (term.is(Kind::lam)) return detail::differential_under_binder(term, fuel);
  if (term.type().is_ground()) return detail::Differentiator(fuel)(term, 0);
  const Type domain = term.type().domain();
  return detail::differential_under_binder(
      make::lam("x", domain, make::app(shift(term, 1, fuel), make::var(0, domain))), fuel);
}

Definition differential(const Definition& open, std::string_view variable, Fuel& fuel) {
  Definition result = open;
  const auto x = std::ranges::find(result.context, variable, &FreeVariable::name);
  if (x == result.context.end())
    throw Error("this term has no free variable '" + std::string(variable) + "'" +
                (open.context.empty() ? "" : ": its context is " + to_string(open.context)));
  x->type = x->type.lifted();
  result.term =
      closure_of(result.context, detail::Differentiator(fuel)(open.body(), result.context.end() - x - 1));
  return result;
}

}  // namespace cohdiff
