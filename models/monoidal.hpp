// The tensor ⊗, the internal hom ⊸ and the product &.
#pragma once

#include "models/morphism.hpp"

namespace cohdiff::category {

Morphism tensor(const Morphism& f, const Morphism& g);
Morphism left_unitor(const Object& x);                                   // 1 ⊗ X → X
Morphism right_unitor(const Object& x);                                  // X ⊗ 1 → X
Morphism associator(const Object& x, const Object& y, const Object& z);  // (X ⊗ Y) ⊗ Z → X ⊗ (Y ⊗ Z)
Morphism symmetry(const Object& x, const Object& y);                     // X ⊗ Y → Y ⊗ X

Morphism curry(const Morphism& f);  // from Z ⊗ X → Y to Z → X ⊸ Y
// (X ⊸ Y) ⊗ X → Y on the given arguments, and zero on the rest of X: a column of ev is as large as X.
Morphism ev(const Web& arguments, const Object& y);

Morphism with(const Morphism& f, const Morphism& g);
Morphism pairing(const Morphism& f, const Morphism& g);                    // Z → X0 & X1
Morphism with_projection(unsigned i, const Object& x0, const Object& x1);  // X0 & X1 → Xi

}  // namespace cohdiff::category
