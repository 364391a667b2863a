#include "models/law_equations.hpp"

namespace cohdiff::detail {

using namespace cohdiff::category;

namespace {

// The laws of a coherent differential category, in one model.
class DifferentialLaws : LawWriter {
 public:
  explicit DifferentialLaws(const LawWriter& writer) : LawWriter(writer) {}

  void write_all() {
    linear_laws();
    comonad_laws();
    seely_laws();
    summability_laws();
    partial_laws();
    differential_laws();
    partial_derivative_laws();
  }

 private:
  void linear_laws() {
    const Web arguments = web_of(x, {x.atom_count(), 0});
    law("tensor-functor", tensor(g, f) * tensor(f, g), tensor(g * f, f * g));
    law("with-pairing", with(g, f) * pairing(f, g), pairing(g * f, f * g));
    law("curry-ev", ev(arguments, x) * tensor(curry(bilinear), identity(x)), bilinear);
  }

  void comonad_laws() {
    const Morphism dig = digging(x);
    law("bang-identity", bang(identity(x)), identity(bang(x)));
    law("bang-composition", bang(g * f), bang(g) * bang(f));
    law("dereliction-natural", dereliction(x) * bang(f), f * dereliction(x));
    law("digging-natural", dig * bang(f), bang(bang(f)) * dig);
    law("comonad-left-unit", dereliction(bang(x)) * dig, identity(bang(x)));
    law("comonad-right-unit", bang(dereliction(x)) * dig, identity(bang(x)));
    law("comonad-associative", digging(bang(x)) * dig, bang(dig) * dig);
    law("promotion", promotion(s), bang(s) * dig);
  }

  void seely_laws() {
    const Model model = x.model();
    const Object xx = with(x, x);
    const Morphism m2 = seely2(x, x);
    const Morphism id = identity(bang(x));
    const Morphism p0 = with_projection(0, x, x);
    const Morphism p1 = with_projection(1, x, x);
    const Morphism front = with_projection(0, xx, x);
    const Morphism regroup = pairing(p0 * front, pairing(p1 * front, with_projection(1, xx, x)));
    law("seely0-section", seely0_inverse(model) * seely0(model), identity(unit(model)));
    law("seely0-retraction", seely0(model) * seely0_inverse(model), identity(bang(top(model))));
    law("seely2-section", seely2_inverse(x, x) * m2, identity(m2.source()));
    law("seely2-retraction", m2 * seely2_inverse(x, x), identity(m2.target()));
    law("seely-natural", m2 * tensor(bang(f), bang(g)), bang(with(f, g)) * m2);
    law("seely-unit",
        bang(with_projection(1, top(model), x)) * seely2(top(model), x) * tensor(seely0(model), id),
        left_unitor(bang(x)));
    law("seely-symmetric", bang(pairing(p1, p0)) * m2, m2 * symmetry(bang(x), bang(x)));
    law("seely-associative", bang(regroup) * seely2(xx, x) * tensor(m2, id),
        seely2(x, xx) * tensor(id, m2) * associator(bang(x), bang(x), bang(x)));
    law("seely-digging", bang(pairing(bang(p0), bang(p1))) * digging(xx) * m2,
        seely2(bang(x), bang(x)) * tensor(digging(x), digging(x)));
  }

  void summability_laws() {
    const Object xx = tensor(x, x);
    law("S-composition", S(g * f), S(g) * S(f));
    law("S-unit-natural", iota(0, x) * f, S(f) * iota(0, x));
    law("S-multiplication-natural", tau(x) * S(f, 2), S(f) * tau(x));
    law("S-left-unit", tau(x) * iota(0, S(x)), identity(S(x)));
    law("S-right-unit", tau(x) * S(iota(0, x)), identity(S(x)));
    law("S-associative", tau(x) * tau(S(x)), tau(x) * S(tau(x)));
    law("S-projections", pairing(pi(0, x), pi(1, x)) * (iota(0, x) * f + iota(1, x) * g), pairing(f, g));
    law("S-sum", sigma(x) * (iota(0, x) * f + iota(1, x) * g), f + g);
    law("flip-multiplication", tau(x) * flip(0, x), tau(x));
    law("flip-generalised", flip(2, x), flip(0, S(x, 2)) * S(flip(1, x)));
    law("strength-commutative", flip(0, xx) * S(tensor_strength(1, x, x)) * tensor_strength(0, x, S(x)),
        S(tensor_strength(0, x, x)) * tensor_strength(1, S(x), x));
  }

  void partial_laws() {
    const Model model = x.model();
    const Morphism d = partial(x);
    const Morphism twice = S(d) * partial(S(x));
    const Morphism split = pairing(S(with_projection(0, x, x)), S(with_projection(1, x, x)));
    law("∂-natural", S(bang(f)) * d, d * bang(S(f)));
    law("∂-local", pi(0, bang(x)) * d, bang(pi(0, x)));
    law("∂-lin-unit", d * bang(iota(0, x)), iota(0, bang(x)));
    law("∂-lin-multiplication", d * bang(tau(x)), tau(bang(x)) * twice);
    law("∂-chain-dereliction", S(dereliction(x)) * d, dereliction(S(x)));
    law("∂-chain-digging", S(digging(x)) * d, partial(bang(x)) * bang(d) * digging(S(x)));
    law("∂-&-nullary", S(seely0_inverse(model)) * partial(top(model)),
        iota(0, unit(model)) * seely0_inverse(model) * bang(zero(S(top(model)), top(model))));
    law("∂-&-binary", S(seely2_inverse(x, x)) * partial(with(x, x)),
        lax_monoidality(bang(x), bang(x)) * tensor(d, d) * seely2_inverse(S(x), S(x)) * bang(split));
    law("∂-Schwarz", flip(0, bang(x)) * twice, twice * bang(flip(0, x)));
  }

  void differential_laws() {
    law("D-identity", D(dereliction(x)), dereliction(S(x)));
    law("D-composition", D(kleisli_compose(t, s)), kleisli_compose(D(t), D(s)));
  }

  // Sections `sec:partial-derivatives` and `sec:diff-multilinear`.
  void partial_derivative_laws() {
    const Object xx = with(x, x);
    const Morphism split = pairing(S(with_projection(0, x, x)), S(with_projection(1, x, x)));
    const auto D_in = [&](unsigned i, const Morphism& h) {
      const std::vector<Object>& sides = h.source().operands()[0].operands();
      return D(h) * bang(with_strength(i, sides[0], sides[1]));
    };
    const Morphism h = bilinear * tensor(s, t) * seely2_inverse(x, x);
    law("∂-strength", partial(xx) * bang(with_strength(0, x, x)) * seely2(S(x), x),
        S(seely2(x, x)) * tensor_strength(0, bang(x), bang(x)) * tensor(partial(x), identity(bang(x))));
    law("strength-identity", split * tau(xx) * S(with_strength(1, x, x)) * with_strength(0, x, S(x)),
        identity(split.target()));
    law("D-partial-commute", D_in(1, D_in(0, h)), flip(0, x) * D_in(0, D_in(1, h)));
    law("D-partial-sum", D(h), tau(x) * D_in(1, D_in(0, h)) * bang(split));
    law("D-bilinear", D(bilinear * tensor(dereliction(x), dereliction(x)) * seely2_inverse(x, x)),
        S(bilinear) * lax_monoidality(x, x) * tensor(dereliction(S(x)), dereliction(S(x))) *
            seely2_inverse(S(x), S(x)) * bang(split));
  }
};

// Each piece of structure is built once from the Pcoh samples and once from their supports.
void write_forgetful_laws(const LawWriter& pcoh, const LawWriter& rel) {
  const auto preserves = [&](const char* name, Morphism (*build)(const LawWriter&)) {
    rel.law(std::string("forget-") + name, pcoh.forget(build(pcoh)), build(rel));
  };
  using In = const LawWriter&;
  preserves("composition", [](In in) { return in.g * in.f; });
  preserves("tensor", [](In in) { return tensor(in.f, in.g); });
  preserves("with", [](In in) { return with(in.f, in.g); });
  preserves("curry", [](In in) { return curry(in.bilinear); });
  preserves("bang", [](In in) { return bang(in.f); });
  preserves("dereliction", [](In in) { return dereliction(in.x); });
  preserves("digging", [](In in) { return digging(in.x); });
  preserves("seely", [](In in) { return seely2(in.x, in.x); });
  preserves("kleisli", [](In in) { return kleisli_compose(in.t, in.s); });
  preserves("S", [](In in) { return S(in.f); });
  preserves("S-sum", [](In in) { return sigma(in.x) * (iota(0, in.x) * in.f + iota(1, in.x) * in.g); });
  preserves("S-multiplication", [](In in) { return tau(in.x); });
  preserves("flip", [](In in) { return flip(1, in.x); });
  preserves("∂", [](In in) { return in.partial(in.x); });
  preserves("D", [](In in) { return in.D(in.s); });
  preserves("lax", [](In in) { return bang_tensor(in.x, interval(in.x.model())); });
  preserves("I-coalgebra", [](In in) { return interval_coalgebra(in.x.model()); });
}

}  // namespace

std::vector<LawEquation> law_equations(const LawSamples& pcoh) {
  const LawSamples rel{forget(pcoh.x), forget(pcoh.f), forget(pcoh.g), forget(pcoh.bilinear),
                       forget(pcoh.s), forget(pcoh.t), pcoh.alter};
  std::vector<LawEquation> laws;
  for (const LawSamples* samples : {&pcoh, &rel}) {
    const LawWriter writer(*samples, laws);
    DifferentialLaws(writer).write_all();
    write_elementary_laws(writer);
  }
  write_forgetful_laws({pcoh, laws}, {rel, laws});
  return laws;
}

}  // namespace cohdiff::detail
