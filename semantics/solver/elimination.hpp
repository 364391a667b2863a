// Sparse Gaussian elimination in any field. Pivots are taken on the diagonal: for I - A with A non-negative,
// they are all positive if the spectral radius of A is below 1, and only then is the solution wanted.
#pragma once

#include <cstdint>
#include <optional>
#include <queue>
#include <utility>
#include <vector>

namespace cohdiff::solver {

template <class Number>
struct Cell {
  std::uint32_t column;
  Number value;
};
template <class Number>
using SparseRows = std::vector<std::vector<Cell<Number>>>;  // no column twice in a row

// The rows in an order that keeps the factors sparse, given the columns of each.
std::vector<std::uint32_t> elimination_order(const std::vector<std::vector<std::uint32_t>>& pattern);

// A Field has a Number, whose default is zero, and is_zero, times, inverse, minus_product and keep. It pays
// for its own operations, and for each number that is kept.
template <class Field>
class Elimination {
 public:
  using Number = typename Field::Number;

  // Nothing if a pivot is zero.
  static std::optional<Elimination> of(SparseRows<Number> rows, Field field) {
    Elimination result(rows, field);
    std::vector<std::uint32_t> rank(rows.size());
    for (std::uint32_t i = 0; i < rows.size(); ++i) rank[result.order_[i]] = i;
    for (const std::uint32_t row : result.order_) {
      for (auto& [column, value] : rows[row]) result.work_at(rank[column]) = std::move(value);
      if (!result.reduce_row()) return std::nullopt;
    }
    return result;
  }

  std::vector<Number> solve(std::vector<Number> constant) {
    std::vector<Number> x;
    x.reserve(order_.size());
    for (std::size_t i = 0; i < order_.size(); ++i)
      x.push_back(less(std::move(constant[order_[i]]), lower_[i], x));
    for (std::size_t i = order_.size(); i-- > 0;)
      x[i] = field_.times(less(std::move(x[i]), upper_[i], x), inverses_[i]);
    for (std::size_t i = 0; i < order_.size(); ++i) constant[order_[i]] = std::move(x[i]);
    return constant;
  }

 private:
  Elimination(const SparseRows<Number>& rows, Field field)
      : field_(field), work_(rows.size()), is_used_(rows.size()) {
    std::vector<std::vector<std::uint32_t>> pattern(rows.size());
    for (std::size_t i = 0; i < rows.size(); ++i)
      for (const auto& cell : rows[i]) pattern[i].push_back(cell.column);
    order_ = elimination_order(pattern);
  }

  Number& work_at(std::uint32_t column) {
    if (!is_used_[column]) is_used_[column] = 1, columns_.push(column);
    return work_[column];
  }

  // Clears the working row left of the diagonal, and keeps what is left of it.
  bool reduce_row() {
    const std::size_t row = inverses_.size();
    lower_.emplace_back();
    upper_.emplace_back();
    while (!columns_.empty()) {
      const std::uint32_t column = columns_.top();
      columns_.pop();
      is_used_[column] = 0;
      Number value = std::exchange(work_[column], Number());
      if (field_.is_zero(value)) continue;
      field_.keep(value);
      if (column == row) {
        inverses_.push_back(field_.inverse(value));
      } else if (column > row) {
        upper_.back().push_back({column, std::move(value)});
      } else {
        const Number& multiple =
            lower_.back().emplace_back(Cell<Number>{column, field_.times(value, inverses_[column])}).value;
        for (const auto& cell : upper_[column])
          field_.minus_product(work_at(cell.column), multiple, cell.value);
      }
    }
    return inverses_.size() > row;
  }

  Number less(Number start, const std::vector<Cell<Number>>& row, const std::vector<Number>& x) {
    for (const auto& cell : row)
      if (!field_.is_zero(x[cell.column])) field_.minus_product(start, cell.value, x[cell.column]);
    return start;
  }

  Field field_;
  std::vector<std::uint32_t> order_;
  SparseRows<Number> lower_;
  SparseRows<Number> upper_;
  std::vector<Number> inverses_;  // of the pivots
  std::vector<Number> work_;
  std::vector<char> is_used_;
  std::priority_queue<std::uint32_t, std::vector<std::uint32_t>, std::greater<>> columns_;
};

}  // namespace cohdiff::solver
