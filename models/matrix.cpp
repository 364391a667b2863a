#include "models/matrix.hpp"

#include <Eigen/SparseCore>
#include <boost/multiprecision/eigen.hpp>
#include <variant>

namespace cohdiff::category {
namespace {

// Rows are source elements and columns are target elements, as in the paper's t(a, b).
using PcohCells = Eigen::SparseMatrix<Rational>;
using RelCells = Eigen::SparseMatrix<bool>;
using Cells = std::variant<PcohCells, RelCells>;

Eigen::Index eigen_index(std::size_t index) { return static_cast<Eigen::Index>(index); }

// Vectors and webs are sorted alike, so the cells arrive in Eigen's storage order.
template <typename Sparse>
void fill_cells(Sparse& cells, const Web& source, std::vector<Vector>& columns, std::size_t count) {
  cells.resize(eigen_index(source.size()), eigen_index(columns.size()));
  cells.reserve(eigen_index(count));
  std::size_t next = 0;  // most structure maps keep the order, so this row is tried before the search
  for (std::size_t b = 0; b < columns.size(); ++b) {
    cells.startVec(eigen_index(b));
    for (auto& [a, coefficient] : columns[b]) {
      if (next == source.size() || source.elements()[next] != a) next = source.index_of(a);
      cells.insertBack(eigen_index(next++), eigen_index(b)) =
          static_cast<typename Sparse::Scalar>(std::move(coefficient));
    }
  }
  cells.finalize();
}

}  // namespace

struct Matrix::Storage {
  Storage(Web from, Web to) : source(std::move(from)), target(std::move(to)) {
    if (source.object().model() == Model::rel) cells.emplace<RelCells>();
  }

  Web source;
  Web target;
  Cells cells;
};

Matrix::Matrix(const Object& source, const Web& target, const ColumnOf& column_of) {
  detail::require_one_model(source, target.object());
  std::vector<Vector> columns;
  Elements mentioned;
  for (const Element& b : target.elements()) {
    Vector& column = columns.emplace_back(column_of(b));
    std::erase_if(column, [](const auto& cell) { return cell.second.is_zero(); });
    for (const auto& [a, coefficient] : column) {
      detail::require_non_negative(coefficient);
      mentioned.push_back(a);
    }
  }
  const std::size_t count = mentioned.size();
  const auto storage = std::make_shared<Storage>(Web(source, std::move(mentioned)), target);
  std::visit([&](auto& cells) { fill_cells(cells, storage->source, columns, count); }, storage->cells);
  storage_ = storage;
}

const Web& Matrix::source() const { return storage_->source; }
const Web& Matrix::target() const { return storage_->target; }

Vector Matrix::column(const Element& target) const {
  const Eigen::Index b = eigen_index(storage_->target.index_of(target));
  Vector column;
  std::visit(
      [&]<typename Sparse>(const Sparse& cells) {
        for (typename Sparse::InnerIterator cell(cells, b); cell; ++cell)
          column.emplace_hint(column.end(), source().elements()[cell.row()], cell.value());
      },
      storage_->cells);
  return column;
}

Rational Matrix::at(const Element& source, const Element& target) const {
  detail::require_member(source, storage_->source.object());
  return column(target)[source];
}

std::vector<Entry> Matrix::entries() const {
  std::vector<Entry> entries;
  for (const Element& b : target().elements())
    for (auto& [a, coefficient] : column(b)) entries.push_back({a, b, std::move(coefficient)});
  return entries;
}

Matrix operator*(const Matrix& g, const Matrix& f) {
  detail::require_same(f.target().object(), g.source().object(), "multiply");
  if (f.target() != g.source())
    throw WebMismatch("cannot multiply: the matrices have different windows on " +
                      to_string(f.target().object()));
  const auto product = std::make_shared<Matrix::Storage>(f.source(), g.target());
  std::visit(
      [&]<typename Sparse>(Sparse& cells) {
        cells = std::get<Sparse>(f.storage_->cells) * std::get<Sparse>(g.storage_->cells);
      },
      product->cells);
  return Matrix(product);
}

}  // namespace cohdiff::category
