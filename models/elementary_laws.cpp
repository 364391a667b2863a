// The laws of I = 1 & 1, of S as I ⊸ −, and of the lax monoidality of !.
#include "models/law_equations.hpp"

namespace cohdiff::detail {

using namespace cohdiff::category;

namespace {

class ElementaryLaws : LawWriter {
 public:
  explicit ElementaryLaws(const LawWriter& writer) : LawWriter(writer) {}

  void write_all() const {
    comonoid_laws();
    lax_monoidal_laws();
    coalgebra_laws();
    hom_laws();
    law("∂-elementary", partial_from_coalgebra(x, coalgebra_), partial(x));
  }

 private:
  void comonoid_laws() const {
    const Morphism doubled =
        from_entries(one_, tensor(one_, one_), {{star(), Element::pair(star(), star()), 1}});
    law("I-jointly-epic", w0_ * with_projection(0, one_, one_) + w1_ * with_projection(1, one_, one_), id_);
    law("I-diagonal", w0_ + w1_, interval_diagonal(model_));
    law("I-comultiplication-0", comultiplication_ * w0_, tensor(w0_, w0_) * doubled);
    law("I-comultiplication-1", comultiplication_ * w1_, (tensor(w0_, w1_) + tensor(w1_, w0_)) * doubled);
    law("I-counit", left_unitor(i_) * tensor(counit_, id_) * comultiplication_, id_);
    law("I-coassociative", associator(i_, i_, i_) * tensor(comultiplication_, id_) * comultiplication_,
        tensor(id_, comultiplication_) * comultiplication_);
    law("I-cocommutative", symmetry(i_, i_) * comultiplication_, comultiplication_);
  }

  // One of the objects is I, whose web stays small in any window.
  void lax_monoidal_laws() const {
    const Morphism m = bang_tensor(x, i_);
    const Morphism m0 = bang_unit(model_);
    const Morphism swap = pairing(with_projection(1, one_, one_), with_projection(0, one_, one_));
    const Morphism both = tensor(dereliction(x), dereliction(i_));
    law("lax-natural", m * tensor(bang(f), bang(swap)), bang(tensor(f, swap)) * m);
    law("lax-unit", bang(left_unitor(x)) * bang_tensor(one_, x) * tensor(m0, identity(bang(x))),
        left_unitor(bang(x)));
    law("lax-symmetric", bang(symmetry(x, i_)) * m, bang_tensor(i_, x) * symmetry(bang(x), bang(i_)));
    law("lax-associative",
        bang(associator(x, i_, i_)) * bang_tensor(tensor(x, i_), i_) * tensor(m, identity(bang(i_))),
        bang_tensor(x, tensor(i_, i_)) * tensor(identity(bang(x)), bang_tensor(i_, i_)) *
            associator(bang(x), bang(i_), bang(i_)));
    law("lax-dereliction", dereliction(tensor(x, i_)) * m, both);
    law("lax-digging", digging(tensor(x, i_)) * m,
        bang(m) * bang_tensor(bang(x), bang(i_)) * tensor(digging(x), digging(i_)));
    law("lax-seely-nullary", m0, bang(seely0_inverse(model_)) * digging(top(model_)) * seely0(model_));
    law("lax-seely-binary", m, bang(both * seely2_inverse(x, i_)) * digging(with(x, i_)) * seely2(x, i_));
  }

  void coalgebra_laws() const {
    const Morphism weakening = seely0_inverse(model_) * bang(zero(i_, top(model_)));
    const Morphism contraction = seely2_inverse(i_, i_) * bang(pairing(id_, id_));
    law("I-coalgebra-dereliction", dereliction(i_) * coalgebra_, id_);
    law("I-coalgebra-digging", digging(i_) * coalgebra_, bang(coalgebra_) * coalgebra_);
    law("I-coalgebra-counit", bang(counit_) * coalgebra_, bang_unit(model_) * counit_);
    law("I-coalgebra-comultiplication", bang(comultiplication_) * coalgebra_,
        bang_tensor(i_, i_) * tensor(coalgebra_, coalgebra_) * comultiplication_);
    law("I-coalgebra-weakening", weakening * coalgebra_, counit_);
    law("I-coalgebra-contraction", tensor(dereliction(i_), dereliction(i_)) * contraction * coalgebra_,
        comultiplication_);
  }

  // Each map on S is precomposition with a map on I.
  void hom_laws() const {
    const Morphism id = identity(S(x));
    const Morphism twice = applied(x) * tensor(applied(S(x)), id_);  // (S S X ⊗ I) ⊗ I → X
    const Morphism at_pair = twice * regrouped(S(x, 2));
    const Morphism unitor = right_unitor(S(x));
    law("S-hom-section", hom_to_S(x) * S_to_hom(x), id);
    law("S-hom-retraction", S_to_hom(x) * hom_to_S(x), identity(lolli(i_, x)));
    law("S-hom-natural", S_to_hom(x) * S(f), curry(f * applied(x)));
    law("S-hom-projection-0", pi(0, x) * unitor, applied(x) * tensor(id, w0_));
    law("S-hom-projection-1", pi(1, x) * unitor, applied(x) * tensor(id, w1_));
    law("S-hom-sum", sigma(x) * unitor, applied(x) * tensor(id, interval_diagonal(model_)));
    law("S-hom-unit", S_to_hom(x) * iota(0, x), curry(right_unitor(x) * tensor(identity(x), counit_)));
    law("S-hom-multiplication", S_to_hom(x) * tau(x),
        curry(at_pair * tensor(identity(S(x, 2)), comultiplication_)));
    law("S-hom-flip", at_pair * tensor(flip(0, x), identity(tensor(i_, i_))),
        at_pair * tensor(identity(S(x, 2)), symmetry(i_, i_)));
  }

  // S Y ⊗ I → Y
  Morphism applied(const Object& y) const { return ev(web_of(i_, {}), y) * tensor(S_to_hom(y), id_); }

  // Y ⊗ (I ⊗ I) → (Y ⊗ I) ⊗ I
  Morphism regrouped(const Object& y) const {
    return zero_one(tensor(y, tensor(i_, i_)), tensor(tensor(y, i_), i_), [](const Element& abc) {
      return Elements{Element::pair(abc.first().first(), Element::pair(abc.first().second(), abc.second()))};
    });
  }

  Model model_ = x.model();
  Object one_ = unit(model_);
  Object i_ = interval(model_);
  Morphism id_ = identity(i_);
  Morphism w0_ = interval_injection(0, model_);
  Morphism w1_ = interval_injection(1, model_);
  Morphism counit_ = interval_counit(model_);
  Morphism comultiplication_ = interval_comultiplication(model_);
  Morphism coalgebra_ = interval_coalgebra(model_);
};

}  // namespace

void write_elementary_laws(const LawWriter& writer) { ElementaryLaws(writer).write_all(); }

}  // namespace cohdiff::detail
