// Figure `fig:diff-subst`.
#include "syntax/differential.hpp"

#include <boost/unordered/unordered_flat_map.hpp>

#include "syntax/stack.hpp"
#include "syntax/typing.hpp"

namespace cohdiff {
namespace detail {

// Each key is kept alive beside its differential, so that its address is not reused.
struct Differentiator::Memo
    : boost::unordered_flat_map<std::pair<const Term::Node*, unsigned>, std::pair<Term, Term>> {};

Differentiator::Differentiator(Fuel& fuel, In variables)
    : fuel_(fuel), variables_(variables), memo_(std::make_unique<Memo>()) {}
Differentiator::~Differentiator() = default;

Term Differentiator::by_figure(const Term& m, unsigned x) {
  using namespace make;
  const auto of = [&](std::size_t i) { return (*this)(m[i], m.binds(i) ? x + 1 : x); };
  const unsigned d = m.depth();
  switch (m.kind()) {
    case Kind::var:
      if (m.number() == x || (m.number() > x && variables_ == In::x_and_outer))
        return var(m.number(), m.type().lifted());
      return inj(false, 0, m);
    case Kind::lam: return lam(m.name(), m.type().domain(), of(0));
    case Kind::diff: return flip(0, 0, diff(of(0)));
    case Kind::app: return app(theta(0, diff(of(0))), of(1));
    case Kind::fix: return fix(theta(0, diff(of(0))));
    case Kind::num:
    case Kind::coin: return inj(false, 0, m);
    case Kind::succ: return succ(d + 1, of(0));
    case Kind::pred: return pred(d + 1, of(0));
    case Kind::ifz: return theta(0, flip(d, 0, ifz(d + 1, of(0), of(1), of(2))));
    case Kind::let: return theta(0, flip(d, 0, let(d + 1, m.name(), of(0), of(1))));
    case Kind::zero: return zero(m.type().lifted());
    case Kind::sum: return sum(of(0), of(1));
    case Kind::proj: return proj(m.bit(), d + 1, of(0));
    case Kind::inj: return inj(m.bit(), d + 1, of(0));
    case Kind::theta: return theta(d + 1, of(0));
    case Kind::flip: return flip(m.number(), d + 1, of(0));
  }
  __builtin_unreachable();
}

Term Differentiator::operator()(const Term& term, unsigned x) {
  const bool memoised = term.size() > 8;
  const std::pair key(term.identity(), std::min(x, term.scope()));
  if (memoised)
    if (const auto known = memo_->find(key); known != memo_->end()) return known->second.second;
  fuel_.spend(4);  // for the memo, and the most nodes that an arm builds
  Term result = deep([&] { return by_figure(term, x); });
  if (memoised) memo_->emplace(key, std::pair(term, result));
  return result;
}

Term Differentiator::under_binder(const Term& lambda) {
  return make::lam(lambda.name(), lambda.type().domain().lifted(), (*this)(lambda[0], 0));
}

}  // namespace detail

Term differential(const Term& term, Fuel& fuel) {
  detail::Differentiator differentiate(fuel);
  if (term.is(Kind::lam)) return differentiate.under_binder(term);
  if (term.type().is_ground()) return differentiate(term, 0);
  const Type domain = term.type().domain();
  return differentiate.under_binder(make::lam("x", domain, make::app(term, make::var(0, domain))));
}

}  // namespace cohdiff
