// Figure `fig:proj-red-rules`: a projection of bit i and depth d meets a construct of depth e.
#include <vector>

#include "semantics/rewriting/rule.hpp"
#include "syntax/typing.hpp"

namespace cohdiff::detail {

std::optional<Reduct> projection_rule(const Term& term) {
  using namespace make;
  if (term.is(Kind::diff) && term[0].is(Kind::proj))
    return Reduct{Rule::d_proj, proj(term[0].bit(), term[0].depth() + 1, diff(term[0][0]))};
  if (!term.is(Kind::proj)) return std::nullopt;

  const Term& m = term[0];
  const bool i = term.bit();
  const unsigned d = term.depth();
  const unsigned e = m.depth();
  switch (m.kind()) {
    case Kind::lam: return Reduct{Rule::proj_lam, lam(m.name(), m.type().domain(), proj(i, d, m[0]))};
    case Kind::app: return Reduct{Rule::proj_app, app(proj(i, d, m[0]), m[1])};
    case Kind::succ: return Reduct{Rule::proj_succ_above, succ(e - 1, proj(i, d, m[0]))};
    case Kind::pred: return Reduct{Rule::proj_pred_above, pred(e - 1, proj(i, d, m[0]))};
    case Kind::ifz:
      if (d < e) return Reduct{Rule::proj_ifz_above, ifz(e - 1, proj(i, d, m[0]), m[1], m[2])};
      return Reduct{Rule::proj_ifz_below, ifz(e, m[0], proj(i, d - e, m[1]), proj(i, d - e, m[2]))};
    case Kind::let:
      if (d < e) return Reduct{Rule::proj_let_above, let(e - 1, m.name(), proj(i, d, m[0]), m[1])};
      return Reduct{Rule::proj_let_below, let(e, m.name(), m[0], proj(i, d - e, m[1]))};
    case Kind::theta:
      if (d < e) return Reduct{Rule::proj_theta_above, theta(e - 1, proj(i, d, m[0]))};
      if (e < d) return Reduct{Rule::proj_theta_below, theta(e, proj(i, d + 1, m[0]))};
      if (!i) return Reduct{Rule::proj0_theta, proj(false, d, proj(false, d, m[0]))};
      return Reduct{Rule::proj1_theta,
                    sum(proj(true, d, proj(false, d, m[0])), proj(false, d, proj(true, d, m[0])))};
    case Kind::flip:
      if (d < e) return Reduct{Rule::proj_flip_above, flip(m.number(), e - 1, proj(i, d, m[0]))};
      if (e + m.number() + 2 <= d)
        return Reduct{Rule::proj_flip_below, flip(m.number(), e, proj(i, d, m[0]))};
      return std::nullopt;
    case Kind::inj:
      if (d < e) return Reduct{Rule::proj_inj_above, inj(m.bit(), e - 1, proj(i, d, m[0]))};
      if (e < d) return Reduct{Rule::proj_inj_below, inj(m.bit(), e, proj(i, d - 1, m[0]))};
      if (i == m.bit()) return Reduct{Rule::proj_inj_same, m[0]};
      return Reduct{Rule::proj_inj_other, zero(term.type())};
    case Kind::proj:
      if (d < e) return Reduct{Rule::proj_proj_above, proj(m.bit(), e - 1, proj(i, d, m[0]))};
      return Reduct{Rule::proj_proj_below, proj(m.bit(), e, proj(i, d + 1, m[0]))};
    case Kind::diff:
      if (d > 0) return Reduct{Rule::proj_d, diff(proj(i, d - 1, m[0]))};
      return std::nullopt;
    default: return std::nullopt;
  }
}

std::optional<Reduct> projection_flip_rule(const Term& term) {
  const unsigned d = term.depth();
  std::vector<bool> bits;  // outermost projection first
  const Term* m = &term;
  for (; m->is(Kind::proj) && m->depth() == d; m = &(*m)[0]) bits.push_back(m->bit());
  if (!m->is(Kind::flip) || m->depth() != d || bits.size() != m->number() + 2) return std::nullopt;

  Term result = (*m)[0];
  for (std::size_t k = bits.size() - 1; k > 0; --k) result = make::proj(bits[k - 1], d, result);
  return Reduct{Rule::proj_flip, make::proj(bits.back(), d, result)};
}

}  // namespace cohdiff::detail
