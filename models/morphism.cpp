#include "models/morphism.hpp"

namespace cohdiff::category {

Morphism::Morphism(Object source, Object target, MatrixOn matrix_on)
    : source_(std::move(source)),
      target_(std::move(target)),
      matrix_on_(std::make_shared<const MatrixOn>(std::move(matrix_on))) {
  detail::require_one_model(source_, target_);
}

Matrix Morphism::on(const Web& window) const {
  detail::require_same(window.object(), target_, "use this window on the target");
  return (*matrix_on_)(window);
}

Morphism from_columns(const Object& source, const Object& target, ColumnOf column_of) {
  return {source, target, [source, column_of = std::move(column_of)](const Web& window) {
            return Matrix(source, window, column_of);
          }};
}

Morphism from_entries(const Object& source, const Object& target, const std::vector<Entry>& entries) {
  const auto columns = std::make_shared<detail::Columns>();
  for (const auto& [a, b, coefficient] : entries) {
    detail::require_member(a, source);
    detail::require_member(b, target);
    detail::require_non_negative(coefficient);
    (*columns)[b][a] += coefficient;
  }
  return detail::from_table(source, target, columns);
}

Morphism identity(const Object& x) {
  return detail::zero_one(x, x, [](const Element& a) { return Elements{a}; });
}

Morphism zero(const Object& source, const Object& target) { return from_entries(source, target, {}); }

Morphism operator*(const Morphism& g, const Morphism& f) {
  detail::require_same(f.target(), g.source(), "compose");
  return {f.source(), g.target(), [g, f](const Web& window) {
            const Matrix last = g.on(window);
            return last * f.on(last.source());
          }};
}

Morphism operator+(const Morphism& f, const Morphism& g) {
  detail::require_same(f.source(), g.source(), "add");
  detail::require_same(f.target(), g.target(), "add");
  return {f.source(), f.target(), [f, g](const Web& window) {
            const Matrix left = f.on(window);
            const Matrix right = g.on(window);
            return Matrix(f.source(), window, [&](const Element& b) {
              Vector sum = left.column(b);
              for (const auto& [a, coefficient] : right.column(b)) sum[a] += coefficient;
              return sum;
            });
          }};
}

Morphism forget(const Morphism& f) {
  const Object source = forget(f.source());
  return {source, forget(f.target()), [source, f](const Web& window) {
            const Matrix weighted = f.on(Web(f.target(), window.elements()));
            return Matrix(source, window, [&](const Element& b) { return weighted.column(b); });
          }};
}

Vector evaluate(const Morphism& f, const Vector& x, const Web& window) {
  return detail::as_vector((f * detail::from_unit(f.source(), x)).on(window));
}

}  // namespace cohdiff::category

namespace cohdiff::detail {

using namespace cohdiff::category;

Morphism from_table(const Object& source, const Object& target, std::shared_ptr<const Columns> columns) {
  return from_columns(source, target, [columns = std::move(columns)](const Element& b) {
    const auto found = columns->find(b);
    return found == columns->end() ? Vector() : found->second;
  });
}

Morphism zero_one(const Object& source, const Object& target,
                  std::function<Elements(const Element&)> sources_of) {
  return from_columns(source, target, [sources_of = std::move(sources_of)](const Element& b) {
    Vector column;
    for (const Element& a : sources_of(b)) column.emplace(a, 1);
    return column;
  });
}

Morphism from_unit(const Object& x, const Vector& vector) {
  std::vector<Entry> entries;
  for (const auto& [a, coefficient] : vector) entries.push_back({star(), a, coefficient});
  return from_entries(unit(x.model()), x, entries);
}

Vector as_vector(const Matrix& matrix) {
  Vector vector;
  for (Entry& entry : matrix.entries()) vector.emplace(entry.target, std::move(entry.coefficient));
  return vector;
}

}  // namespace cohdiff::detail
