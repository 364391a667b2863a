// Morphisms between webs that may be infinite, and their composition.
//
// Every column of a morphism here is finite, so a finite window on the target reaches finitely many
// source elements. Composition works backwards from the window, and never truncates the web in between.
#pragma once

#include "models/matrix.hpp"

namespace cohdiff::category {

// Immutable, and cheap to copy. Nothing is computed until `on` is called.
class Morphism {
 public:
  using MatrixOn = std::function<Matrix(const Web& window)>;

  Morphism(Object source, Object target, MatrixOn matrix_on);

  const Object& source() const { return source_; }
  const Object& target() const { return target_; }
  Model model() const { return source_.model(); }

  // Exactly the entries whose target element is in the window, whatever their source element.
  Matrix on(const Web& window) const;
  Matrix on(const Window& window) const { return on(web_of(target_, window)); }

 private:
  Object source_;
  Object target_;
  std::shared_ptr<const MatrixOn> matrix_on_;
};

Morphism from_columns(const Object& source, const Object& target, ColumnOf column_of);
// Zero outside the entries. Repeated entries add up.
Morphism from_entries(const Object& source, const Object& target, const std::vector<Entry>& entries);

Morphism identity(const Object& x);
Morphism zero(const Object& source, const Object& target);
Morphism operator*(const Morphism& g, const Morphism& f);  // g after f
Morphism operator+(const Morphism& f, const Morphism& g);  // entry by entry: summability is not checked

// The forgetful functor to Rel, which keeps the support.
Morphism forget(const Morphism& f);

// The coefficients of f·x in a window on the target of f.
Vector evaluate(const Morphism& f, const Vector& x, const Web& window);

}  // namespace cohdiff::category

namespace cohdiff::detail {

// The morphism with these columns, which is zero at every other target element.
using Columns = std::map<category::Element, category::Vector>;
category::Morphism from_table(const category::Object& source, const category::Object& target,
                              std::shared_ptr<const Columns> columns);

// The morphism with a 1 from each of `sources_of(b)` to b: most structure maps, in either model.
category::Morphism zero_one(const category::Object& source, const category::Object& target,
                            std::function<category::Elements(const category::Element&)> sources_of);

// The only element of the unit object.
inline category::Element star() { return category::Element::atom(0); }

// A vector over X is a morphism from the unit to X, and back.
category::Morphism from_unit(const category::Object& x, const category::Vector& vector);
category::Vector as_vector(const category::Matrix& matrix);

}  // namespace cohdiff::detail
