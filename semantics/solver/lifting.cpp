#include "semantics/solver/lifting.hpp"

#include <algorithm>
#include <bit>

#include "semantics/solver/residues.hpp"

namespace cohdiff::solver {
namespace {

using detail::FlintInteger;

using Integer = boost::multiprecision::number<boost::multiprecision::gmp_int, boost::multiprecision::et_off>;
using modular::prime;

mpz_ptr raw(Integer& number) { return number.backend().data(); }
mpz_srcptr raw(const Integer& number) { return number.backend().data(); }
std::uint64_t residue(const Integer& number) { return modular::residue(raw(number)); }

struct PrimeField {
  using Number = std::uint64_t;

  static bool is_zero(Number a) { return a == 0; }
  static Number times(Number a, Number b) { return modular::times(a, b); }
  static Number inverse(Number a) { return modular::inverse(a); }
  void minus_product(Number& a, Number b, Number c) {
    const Number product = times(b, c);
    a = a >= product ? a - product : a + prime - product;
    if (++products % 1024 == 0) arithmetic->spend(48), arithmetic->count(1024);
  }
  void keep(Number) const { arithmetic->spend(1); }

  Arithmetic* arithmetic;
  std::uint64_t products = 0;
};

// The denominator of the small fraction that has this residue, if there is one.
std::optional<Integer> reconstructed_denominator(const Integer& value, const Integer& modulus) {
  FlintInteger a(raw(value));
  FlintInteger m(raw(modulus));
  FlintInteger top;
  FlintInteger bottom;
  if (_fmpq_reconstruct_fmpz(top.get(), bottom.get(), a.get(), m.get()) == 0) return std::nullopt;
  Integer result;
  fmpz_get_mpz(raw(result), bottom.get());
  return result;
}

// Solves A y = b over the integers' fractions, where each row of the system has been cleared of denominators.
class Lifting {
 public:
  Lifting(const Matrix& matrix, const Vector& constant, Arithmetic& arithmetic)
      : arithmetic_(arithmetic), rows_(matrix.size()), digits_so_far_(matrix.size()) {
    Vector scaled;
    for (std::size_t i = 0; i < matrix.size(); ++i) {
      Integer scale = 1;
      for (const Entry& entry : matrix[i])
        mpz_lcm(raw(scale), raw(scale), mpq_denref(entry.value.backend().data()));
      for (const auto& [column, value] : matrix[i]) {
        Integer& whole = rows_[i].emplace_back(Cell<Integer>{column, {}}).value;
        mpz_divexact(raw(whole), raw(scale), mpq_denref(value.backend().data()));
        mpz_mul(raw(whole), raw(whole), mpq_numref(value.backend().data()));
        matrix_words_ += mpz_size(raw(whole));
        arithmetic.spend(2 + mpz_size(raw(whole)) * (1 + mpz_size(raw(scale)) / 16));
      }
      scaled.push_back(arithmetic.multiply(constant[i], Rational(scale), Rounding::exact));
      // One denominator for the whole constant keeps a long one out of the matrix.
      scale_ *= Integer(denominator(arithmetic.multiply(scaled.back(), Rational(scale_), Rounding::exact)));
    }
    for (const Rational& value : scaled)
      constant_.emplace_back(numerator(arithmetic.multiply(value, Rational(scale_), Rounding::exact)));
  }

  std::optional<Vector> solve() {
    SparseRows<std::uint64_t> reduced(rows_.size());
    for (std::size_t i = 0; i < rows_.size(); ++i)
      for (const auto& [column, value] : rows_[i]) reduced[i].push_back({column, residue(value)});
    auto factors = Elimination<PrimeField>::of(std::move(reduced), {&arithmetic_});
    if (!factors) return std::nullopt;
    std::vector<Integer> remainder = constant_;
    for (std::size_t steps = 1, next_trial = 1;; ++steps) {
      lift(*factors, remainder);
      if (steps < next_trial) continue;
      next_trial += 1 + steps / 8;
      if (auto solution = reconstructed()) return solution;
      arithmetic_.refuse_if_too_long(static_cast<std::int64_t>(msb(modulus_)));
    }
  }

 private:
  void lift(Elimination<PrimeField>& factors, std::vector<Integer>& remainder) {
    std::vector<std::uint64_t> digits(rows_.size());
    std::ranges::transform(remainder, digits.begin(), residue);
    digits = factors.solve(std::move(digits));
    const std::size_t length = mpz_size(raw(modulus_));
    const bool needs_room = std::has_single_bit(length);  // GMP would grow each number a word at a time
    std::size_t words = rows_.size() * (16 + length) + 8 * matrix_words_;
    for (std::size_t i = 0; i < rows_.size(); ++i) {
      for (const auto& [column, value] : rows_[i])
        mpz_submul_ui(raw(remainder[i]), raw(value), digits[column]);
      mpz_divexact_ui(raw(remainder[i]), raw(remainder[i]), prime);
      if (needs_room) mpz_realloc2(raw(digits_so_far_[i]), (length + 2) * 2 * GMP_NUMB_BITS);
      mpz_addmul_ui(raw(digits_so_far_[i]), raw(modulus_), digits[i]);
      words += 8 * mpz_size(raw(remainder[i]));
    }
    modulus_ *= prime;
    arithmetic_.spend(1 + words / 96);
  }

  // The members share most of their denominators, so after the first few each costs one multiplication.
  std::optional<Vector> reconstructed() {
    const Integer bound = sqrt(modulus_ / 2);
    const std::size_t words = mpz_size(raw(modulus_));
    Integer common = 1;
    std::vector<Integer> tops;
    for (const Integer& digits : digits_so_far_) {
      arithmetic_.spend(2 + words * words / 256);
      Integer top = digits * common % modulus_;
      if (top > bound && modulus_ - top > bound) {
        arithmetic_.spend(8 * words + words * words / 32 + tops.size() * (1 + words / 16));
        const auto more = reconstructed_denominator(top, modulus_);
        if (!more || (common *= *more) > bound) return std::nullopt;
        for (Integer& earlier : tops) earlier *= *more;
        top = top * *more % modulus_;
      }
      tops.push_back(top > bound ? top - modulus_ : top);
    }
    for (std::size_t i = 0; i < rows_.size(); ++i) {
      arithmetic_.spend(rows_[i].size() * (1 + words / 32));
      Integer sum;
      for (const auto& [column, value] : rows_[i]) mpz_addmul(raw(sum), raw(value), raw(tops[column]));
      if (sum != constant_[i] * common) return std::nullopt;
    }
    return fractions(tops, common * scale_);
  }

  // Cancelling is dear, and seldom finds much: all that there is to find divides one gcd of the product.
  Vector fractions(std::vector<Integer>& tops, const Integer& bottom) {
    const std::size_t words = mpz_size(raw(bottom));
    Integer product = 1;
    for (const Integer& top : tops) {
      arithmetic_.spend(4 + words / 2 + words * words / 128);
      if (top != 0) product = product * top % bottom;
    }
    const Integer shared = gcd(product, bottom);
    const std::size_t shared_words = mpz_size(raw(shared));
    Vector solution(tops.size());
    for (std::size_t i = 0; i < tops.size(); ++i) {
      if (tops[i] == 0) continue;
      arithmetic_.spend(2 + shared_words * (2 + words / 64));
      const Integer divisor = gcd(tops[i], shared);
      mpq_ptr fraction = solution[i].backend().data();
      mpz_divexact(mpq_numref(fraction), raw(tops[i]), raw(divisor));
      mpz_divexact(mpq_denref(fraction), raw(bottom), raw(divisor));
    }
    return solution;
  }

  Arithmetic& arithmetic_;
  SparseRows<Integer> rows_;
  std::size_t matrix_words_ = 0;
  std::vector<Integer> constant_;
  Integer scale_ = 1;  // y is x times this
  std::vector<Integer> digits_so_far_;
  Integer modulus_ = 1;
};

}  // namespace

std::optional<Vector> solve_by_lifting(const Matrix& matrix, const Vector& constant, Arithmetic& arithmetic) {
  return Lifting(matrix, constant, arithmetic).solve();
}

}  // namespace cohdiff::solver
