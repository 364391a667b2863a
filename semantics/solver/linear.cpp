#include "semantics/solver/linear.hpp"

#include <Eigen/SparseCore>
#include <Eigen/SparseLU>
#include <utility>

namespace cohdiff::solver {
namespace {

// Eigen has no way to pass a context to its scalars, so they find the innermost one of their thread.
struct Meter {
  Meter(Arithmetic& arithmetic, Rounding rounding)
      : arithmetic(arithmetic), rounding(rounding), outer(std::exchange(current, this)) {}
  Meter(const Meter&) = delete;
  Meter& operator=(const Meter&) = delete;
  ~Meter() { current = outer; }

  static inline thread_local Meter* current = nullptr;
  Arithmetic& arithmetic;
  Rounding rounding;
  Meter* outer;
};

// A rational whose operations spend fuel, which makes a factorisation interruptible.
class Metered {
 public:
  Metered() = default;
  Metered(int value) {
    if (value != 0) value_ = value;
  }
  explicit Metered(double literal) : Metered(static_cast<int>(literal)) {}  // Eigen writes 0.0 and -1.0
  explicit Metered(Rational value) {
    if (!value.is_zero()) value_ = std::move(value);
  }

  const Rational& value() const {
    static const Rational zero;
    return value_ ? *value_ : zero;
  }

  Metered& operator+=(const Metered& b) { return b.value_ ? *this = apply(&Arithmetic::add, b) : *this; }
  Metered& operator-=(const Metered& b) { return b.value_ ? *this = apply(&Arithmetic::subtract, b) : *this; }
  Metered& operator*=(const Metered& b) { return *this = *this * b; }
  Metered& operator/=(const Metered& b) { return *this = *this / b; }
  Metered operator+(const Metered& b) const { return b.value_ ? apply(&Arithmetic::add, b) : *this; }
  Metered operator-(const Metered& b) const { return b.value_ ? apply(&Arithmetic::subtract, b) : *this; }
  Metered operator/(const Metered& b) const { return apply(&Arithmetic::divide, b); }
  Metered operator*(const Metered& b) const {
    if (value_ && b.value_) return apply(&Arithmetic::multiply, b);
    Meter::current->arithmetic.spend(1);
    return {};
  }

  bool operator==(const Metered& b) const { return value() == b.value(); }
  bool operator>(const Metered& b) const { return Meter::current->arithmetic.less(b.value(), value()); }
  bool operator<(const Metered& b) const { return b > *this; }
  bool operator>=(const Metered& b) const { return !(b > *this); }
  bool operator<=(const Metered& b) const { return !(*this > b); }
  friend Metered abs(const Metered& a) { return a.value().sign() < 0 ? Metered(-a.value()) : a; }

 private:
  using Operation = Rational (Arithmetic::*)(const Rational&, const Rational&, Rounding);

  Metered apply(Operation operation, const Metered& b) const {
    return Metered((Meter::current->arithmetic.*operation)(value(), b.value(), Meter::current->rounding));
  }

  std::optional<Rational> value_;  // none for zero, so that Eigen's work arrays allocate nothing
};

}  // namespace
}  // namespace cohdiff::solver

template <>
struct Eigen::NumTraits<cohdiff::solver::Metered> : Eigen::GenericNumTraits<cohdiff::solver::Metered> {
  enum { IsSigned = 1, RequireInitialization = 1, ReadCost = 10, AddCost = HugeCost, MulCost = HugeCost };
};

namespace cohdiff::solver {
namespace {

using MeteredMatrix = Eigen::SparseMatrix<Metered>;
using MeteredVector = Eigen::Matrix<Metered, Eigen::Dynamic, 1>;

struct Factorisation : Eigen::SparseLU<MeteredMatrix> {
  explicit Factorisation(const MeteredMatrix& matrix) {
    // Dense blocks suit the cache when scalars are doubles; here they would only add operations.
    m_perfv.panel_size = 1;
    m_perfv.maxsuper = 1;
    m_perfv.fillfactor = 4;
    // Diagonal pivots are stable when the spectral radius is below 1, the only case in which rounding
    // matters.
    setPivotThreshold(0);
    compute(matrix);
  }
};

MeteredMatrix identity_minus(const Matrix& matrix, Arithmetic& arithmetic) {
  const int size = static_cast<int>(matrix.size());
  std::vector<Eigen::Triplet<Metered>> entries;
  for (int row = 0; row < size; ++row) {
    arithmetic.spend(20 * (1 + matrix[row].size()));  // copies, the column ordering and the work arrays
    entries.emplace_back(row, row, 1);
    for (const Entry& entry : matrix[row])
      entries.emplace_back(row, static_cast<int>(entry.column), Metered() - Metered(entry.value));
  }
  MeteredMatrix result(size, size);
  result.setFromTriplets(entries.begin(), entries.end());
  return result;
}

}  // namespace

Rational dot(const Row& row, const Vector& vector, Rounding rounding, Arithmetic& arithmetic) {
  Rational sum;
  for (const Entry& entry : row)
    sum = arithmetic.add(sum, arithmetic.multiply(entry.value, vector[entry.column], rounding), rounding);
  return sum;
}

std::optional<std::vector<Vector>> solve_affine(const Matrix& matrix, std::vector<Vector> constants,
                                                Rounding rounding, Arithmetic& arithmetic) {
  if (matrix.size() == 1) {  // by far the commonest case
    const Rational pivot = matrix[0].empty() ? 1 : arithmetic.subtract(1, matrix[0][0].value, rounding);
    if (pivot.is_zero()) return std::nullopt;
    for (Vector& vector : constants) vector[0] = arithmetic.divide(vector[0], pivot, rounding);
    return constants;
  }

  const Meter meter(arithmetic, rounding);
  const Factorisation factors(identity_minus(matrix, arithmetic));
  if (factors.info() != Eigen::Success) return std::nullopt;
  for (Vector& vector : constants) {
    MeteredVector constant(factors.rows());
    for (Eigen::Index i = 0; i < constant.size(); ++i) constant[i] = Metered(std::move(vector[i]));
    const MeteredVector solution = factors.solve(constant);
    for (Eigen::Index i = 0; i < solution.size(); ++i) vector[i] = solution[i].value();
  }
  return constants;
}

}  // namespace cohdiff::solver
