// The distributive law ∂, and the functor D that it induces on the Kleisli category.
#pragma once

#include "models/morphism.hpp"

namespace cohdiff::category {

Morphism partial(const Object& x);  // ∂ : !S X → S !X

// S f · ∂, from !X → Y to !S X → S Y. Another candidate for ∂ may be given.
Morphism D(const Morphism& f, const std::function<Morphism(const Object&)>& distributive_law = partial);

}  // namespace cohdiff::category
