// The comonad !, its Seely isomorphisms and its Kleisli category.
#pragma once

#include "models/morphism.hpp"

namespace cohdiff::category {

Morphism bang(const Morphism& f);
Morphism dereliction(const Object& x);  // !X → X
Morphism digging(const Object& x);      // !X → !!X

Morphism seely0(Model model);                       // 1 → !⊤
Morphism seely2(const Object& x, const Object& y);  // !X ⊗ !Y → !(X & Y)
Morphism seely0_inverse(Model model);
Morphism seely2_inverse(const Object& x, const Object& y);

// Chooses the source multisets to compute; the others read as zero. It must keep every part of a multiset
// that it keeps. An empty function keeps all.
using KeepMultiset = std::function<bool(const Element& multiset)>;

// !f · digging, from !X → Y to !X → !Y, without the detour through !!X.
Morphism promotion(const Morphism& f, const KeepMultiset& keep = {});
Morphism kleisli_compose(const Morphism& g, const Morphism& f, const KeepMultiset& keep = {});  // g after f

// The power series f : !X → Y at x, in a window on Y.
Vector evaluate_kleisli(const Morphism& f, const Vector& x, const Web& window);

}  // namespace cohdiff::category

namespace cohdiff::detail {

// Promotion at the source multisets whose size is kept. It is asked before each product is made.
using KeepSize = std::function<bool(std::size_t size)>;
category::Morphism promotion_by_size(const category::Morphism& f, const KeepSize& keep_size);

}  // namespace cohdiff::detail
