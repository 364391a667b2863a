// Denotations as vectors and Kleisli morphisms, and back.
#pragma once

#include "models/bridge.hpp"
#include "models/morphism.hpp"

namespace cohdiff::category {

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

}  // namespace cohdiff::category
