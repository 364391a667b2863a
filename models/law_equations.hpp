// The laws, as pairs of morphisms that should be equal.
#pragma once

#include "models/morphism.hpp"

namespace cohdiff::detail {

// What the laws are instantiated at, in one model.
struct LawSamples {
  category::Object x;           // every base object
  category::Morphism f, g;      // X → X
  category::Morphism bilinear;  // X ⊗ X → X
  category::Morphism s, t;      // !X → X
  std::function<category::Morphism(const category::Object&)> partial;
};

struct LawEquation {
  std::string name;
  category::Morphism left;
  category::Morphism right;
};

// The laws in Pcoh, then in Rel on the supports of the samples, then those of the forgetful functor.
std::vector<LawEquation> law_equations(const LawSamples& pcoh);

}  // namespace cohdiff::detail
