// The elementary situation: S and ∂ both come from the one object I = 1 & 1.
#pragma once

#include "models/morphism.hpp"

namespace cohdiff::category {

Object interval(Model model);  // I, whose elements in Pcoh are the pairs of numbers between 0 and 1

Morphism interval_injection(unsigned i, Model model);  // 1 → I, which is ⟨1, 0⟩ or ⟨0, 1⟩
Morphism interval_diagonal(Model model);               // 1 → I, which is ⟨1, 1⟩
Morphism interval_counit(Model model);                 // I → 1
Morphism interval_comultiplication(Model model);       // I → I ⊗ I
Morphism interval_coalgebra(Model model);              // I → !I

// The paper takes S X to be I ⊸ X. Here their elements are spelt differently.
Morphism S_to_hom(const Object& x);
Morphism hom_to_S(const Object& x);

// The lax monoidality of !.
Morphism bang_unit(Model model);                         // 1 → !1
Morphism bang_tensor(const Object& x, const Object& y);  // !X ⊗ !Y → !(X ⊗ Y)

// ∂ : !S X → S !X, as the currying of !ev · bang_tensor · (!(I ⊸ X) ⊗ δ), for a coalgebra δ : I → !I.
Morphism partial_from_coalgebra(const Object& x, const Morphism& coalgebra);

}  // namespace cohdiff::category
