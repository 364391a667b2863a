#include "semantics/interpretation/semiring.hpp"

#include "semantics/probability.hpp"

namespace cohdiff::detail {

Weight::Weight(Rational factor, std::optional<solver::Unknown> unknown) {
  const auto* raw = factor.backend().data();
  if (!unknown && mpz_cmp_ui(mpq_denref(raw), 1) == 0 && mpz_fits_ulong_p(mpq_numref(raw)))
    small_ = mpz_get_ui(mpq_numref(raw));
  else
    large_ = std::make_shared<const Large>(Large{std::move(factor), unknown});
}

solver::Monomial Weight::as_monomial() const {
  if (const auto variable = unknown()) return {factor(), {*variable}};
  return {factor(), {}};
}

bool operator==(const Weight& left, const Weight& right) {
  if (!left.large_ || !right.large_) return left.large_ == right.large_ && left.small_ == right.small_;
  return left.large_->factor == right.large_->factor && left.large_->unknown == right.large_->unknown;
}

std::size_t hash_value(const Weight& weight) {
  return weight.large_ ? hash_value(weight.large_->factor) : weight.small_;
}

template <class Operation>
Rational Semiring::on_factors(const Weight& left, const Weight& right, Operation operation) {
  const Rational& a = left.large_ ? left.large_->factor : scratch_[0] = left.small_;
  const Rational& b = right.large_ ? right.large_->factor : scratch_[1] = right.small_;
  fuel_.spend(2 + (limbs(a) + limbs(b)) / 16 + limbs(a) * limbs(b) / 2048);
  return operation(a, b);
}

Weight Semiring::defined_as(solver::Polynomial polynomial) {
  fuel_.spend(6);
  return Weight(1, system.define(std::move(polynomial)));
}

Weight Semiring::plus(const Weight& left, const Weight& right) {
  Weight sum;
  if (model_ == Model::rel) return sum;
  if (!left.large_ && !right.large_ && !__builtin_add_overflow(left.small_, right.small_, &sum.small_))
    return sum;
  if (left.unknown() != right.unknown()) return defined_as({left.as_monomial(), right.as_monomial()});
  return Weight(on_factors(left, right, std::plus()), left.unknown());
}

Weight Semiring::times(const Weight& left, const Weight& right) {
  if (left.is_one()) return right;
  if (right.is_one()) return left;
  Weight product;
  if (!left.large_ && !right.large_ && !__builtin_mul_overflow(left.small_, right.small_, &product.small_))
    return product;
  Rational factor = on_factors(left, right, std::multiplies());
  const auto first = left.unknown();
  const auto second = right.unknown();
  if (first && second) return defined_as({{std::move(factor), {*first, *second}}});
  return Weight(std::move(factor), first ? first : second);
}

}  // namespace cohdiff::detail
