// Finite sparse matrices: over the rationals in Pcoh, over the Booleans in Rel.
#pragma once

#include <functional>
#include <map>

#include "models/rational.hpp"
#include "models/web.hpp"

namespace cohdiff::category {

// An absent element has the coefficient 0. Rel reads any other coefficient as "present", and writes 1.
using Vector = std::map<Element, Rational>;

// The coefficients t(a, b) of every source element a, for one target element b.
using ColumnOf = std::function<Vector(const Element& target)>;

struct Entry {
  Element source;
  Element target;
  Rational coefficient;

  bool operator==(const Entry&) const = default;
};

// The whole columns of a morphism at finitely many target elements. Immutable, and cheap to copy.
class Matrix {
 public:
  // The source web is made of the elements that the columns mention.
  Matrix(const Object& source, const Web& target, const ColumnOf& column_of);

  const Web& source() const;
  const Web& target() const;

  // A target element outside the window throws WebMismatch: its column is unknown, not zero.
  Vector column(const Element& target) const;
  Rational at(const Element& source, const Element& target) const;
  std::vector<Entry> entries() const;  // the non-zero ones, by target and then source

  // g after f. The target web of f must be the source web of g.
  friend Matrix operator*(const Matrix& g, const Matrix& f);

 private:
  struct Storage;
  explicit Matrix(std::shared_ptr<const Storage> storage) : storage_(std::move(storage)) {}

  std::shared_ptr<const Storage> storage_;
};

}  // namespace cohdiff::category

namespace cohdiff::detail {

inline void require_non_negative(const Rational& coefficient) {
  if (coefficient.sign() < 0)
    throw std::domain_error("the coefficient " + coefficient.str() + " is negative");
}

}  // namespace cohdiff::detail
