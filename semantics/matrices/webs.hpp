// Types as objects of models/, and points as their elements.
//
// The paper identifies S (!A ⊸ B) with !A ⊸ S B. Here every S stands outside, so that D A is S A on the nose:
// `nat -> D nat` is S (!N ⊸ N), and its point `[0] -> 1:2` is the element `1:([0], 2)`.
#pragma once

#include "models/object.hpp"
#include "syntax/fuel.hpp"
#include "syntax/source.hpp"
#include "syntax/type.hpp"

namespace cohdiff {

// Throws Error if the object would be nested deeper than 2,000.
category::Object object_of(Type type, Model model, Fuel& fuel);

category::Element element_of(const Point& point);
Point point_of(const category::Element& element);

namespace detail {

// Objects and elements are compared by plain recursion, so their nesting has a limit.
struct WebTooDeep : PastLimit {
  WebTooDeep()
      : PastLimit("as an object of the model, a type or a context is nested deeper than the limit of 2,000") {
  }
};
void require_shallow_web(std::size_t nesting);

// How many elements of the object of a type are in a window. The count is rough once it is huge.
double count_of_elements(Type type, const Window& window, Fuel& fuel);

}  // namespace detail
}  // namespace cohdiff
