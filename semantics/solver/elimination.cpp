#include "semantics/solver/elimination.hpp"

#include <Eigen/OrderingMethods>
#include <Eigen/SparseCore>
#include <numeric>

namespace cohdiff::solver {

std::vector<std::uint32_t> elimination_order(const std::vector<std::vector<std::uint32_t>>& pattern) {
  const int size = static_cast<int>(pattern.size());
  std::vector<std::uint32_t> order(size);
  std::iota(order.begin(), order.end(), 0);
  if (size <= 4) return order;

  std::vector<Eigen::Triplet<float>> cells;
  for (int row = 0; row < size; ++row) {
    cells.emplace_back(row, row, 1);
    for (const std::uint32_t column : pattern[row]) cells.emplace_back(row, static_cast<int>(column), 1);
  }
  Eigen::SparseMatrix<float> matrix(size, size);
  matrix.setFromTriplets(cells.begin(), cells.end());
  Eigen::AMDOrdering<int>::PermutationType permutation;
  Eigen::AMDOrdering<int>()(matrix, permutation);
  std::copy_n(permutation.indices().data(), size, order.begin());
  return order;
}

}  // namespace cohdiff::solver
