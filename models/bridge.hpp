// The matrices of the two categories, applied to denotations. Cost follows the non-zero entries.
//
// A denotation is taken to be zero outside its list, and the answer is exact for that denotation. It is
// sorted by point, with no zero and no repeat; in Rel every coefficient is 1. A point of the wrong shape
// throws WebMismatch.
#pragma once

#include <functional>
#include <map>

#include "models/morphism.hpp"
#include "models/point.hpp"
#include "models/rational.hpp"

namespace cohdiff::category {

using Coefficients = std::vector<std::pair<Point, Rational>>;

// Numbers points as it meets them, so that the points of any type are atoms of N and no type is needed.
// At depth d, a point of D^d A is an element of S^d N: its first d bits are tags, outermost first.
class PointIndex {
 public:
  explicit PointIndex(Model model) : model_(model) {}

  Object object(std::size_t depth = 0) const { return S(naturals(model_), depth); }

  Element element(const Point& point, std::size_t depth = 0);
  Point point(const Element& element) const;

  Vector vector(const Coefficients& denotation, std::size_t depth = 0);
  // A denotation of type A -> B as a morphism !N → N.
  Morphism kleisli(const Coefficients& function);
  // The results of a denotation of type A -> B under every word of `depth` bits: a window on S^depth N.
  Web results(const Coefficients& function, std::size_t depth = 0);

  Coefficients denotation(const Vector& vector) const;
  Coefficients denotation(const Matrix& kleisli) const;  // of a morphism !S^d N → S^e N

 private:
  Model model_;
  std::map<Point, Element> atoms_;
  std::vector<Point> points_;
};

// S f · ∂, from the type A -> B to the type D A -> D B.
Coefficients apply_D(Model model, const Coefficients& function);

// S^depth of a linear map, at the vector x.
Coefficients apply_pi(Model model, unsigned i, std::size_t depth, const Coefficients& x);
Coefficients apply_iota(Model model, unsigned i, std::size_t depth, const Coefficients& x);
Coefficients apply_tau(Model model, std::size_t depth, const Coefficients& x);
Coefficients apply_flip(Model model, std::size_t l, std::size_t depth, const Coefficients& x);
Coefficients apply_on_numerals(Model model, const std::function<std::uint64_t(std::uint64_t)>& map,
                               std::size_t depth, const Coefficients& x);

// The points of size at most max_size in `function argument`, and in `\x. g (f x)`.
Coefficients apply_function(Model model, const Coefficients& function, const Coefficients& argument,
                            std::size_t max_size);
Coefficients compose_functions(Model model, const Coefficients& g, const Coefficients& f,
                               std::size_t max_size);

}  // namespace cohdiff::category
