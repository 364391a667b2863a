// The functor S of summable pairs, its monad and its strengths.
#pragma once

#include "models/morphism.hpp"

namespace cohdiff::category {

Morphism S(const Morphism& f, std::size_t times = 1);

Morphism pi(unsigned i, const Object& x);    // S X → X
Morphism sigma(const Object& x);             // S X → X
Morphism iota(unsigned i, const Object& x);  // X → S X
Morphism tau(const Object& x);               // S S X → S X

// c_l on S^(l+2) X, which moves the last of the l + 2 tags to the front. The standard flip is c_0.
Morphism flip(std::size_t l, const Object& x);

// From S X0 ⊗ X1 (i = 0) or X0 ⊗ S X1 (i = 1) to S (X0 ⊗ X1).
Morphism tensor_strength(unsigned i, const Object& x0, const Object& x1);
// From S X0 & X1 (i = 0) or X0 & S X1 (i = 1) to S (X0 & X1). Compose with dereliction for that of D.
Morphism with_strength(unsigned i, const Object& x0, const Object& x1);

Morphism lax_monoidality(const Object& x0, const Object& x1);  // S X0 ⊗ S X1 → S (X0 ⊗ X1)

}  // namespace cohdiff::category

namespace cohdiff::detail {

// An element of S^n X is a word of n bits, outermost first, over an element of X.
category::Element under_word(const Word& word, category::Element element);
std::pair<Word, category::Element> split_word(const category::Element& element, std::size_t length);
std::pair<Word, category::Element> split_word(const category::Element& element);  // all of its tags

// A window that holds the image of some elements under S^depth f, where f is natural from S^taken X to
// S^given X, and either gives at most one tag or rotates them.
category::Elements tag_images(const category::Elements& elements, std::size_t depth, std::size_t taken,
                              std::size_t given);

}  // namespace cohdiff::detail
