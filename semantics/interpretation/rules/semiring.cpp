#include "semantics/interpretation/rules/semiring.hpp"

#include <numeric>

#include "semantics/support/probability.hpp"

namespace cohdiff::detail::interpretation {
namespace {

constexpr std::size_t most_words_of_primes = 4;

// Every prime of either denominator divides `primes`. Trying those is much cheaper than the gcd of two long
// numbers.
Rational smooth_sum(const Rational& a, const Rational& b, const Rational& primes) {
  using Whole = decltype(numerator(a));
  const Whole shared = gcd(denominator(a), denominator(b));
  const Whole for_a = denominator(b) / shared;
  Whole top = numerator(a) * for_a + numerator(b) * (denominator(a) / shared);
  Whole bottom = denominator(a) * for_a;
  for (int rounds = 0; rounds < 4; ++rounds) {
    const Whole common = gcd(gcd(top, numerator(primes)), bottom);
    if (common == 1) {
      Rational sum;
      mpz_swap(mpq_numref(sum.backend().data()), top.backend().data());
      mpz_swap(mpq_denref(sum.backend().data()), bottom.backend().data());
      return sum;
    }
    top /= common;
    bottom /= common;
  }
  return {top, bottom};
}

}  // namespace

Semiring::Semiring(Model its_model, const std::vector<std::string>& parameters, Fuel& fuel)
    : model(its_model),
      field(parameters.empty() ? nullptr : std::make_unique<FunctionField>(parameters, fuel)),
      fuel_(fuel) {}

std::array<std::optional<Weight>, 2> Semiring::sides(const Term& coin) {
  if (!coin.has_parameters() || !field) {
    const Rational p = probability_of(coin);
    return {p > 0 ? std::optional(of(p)) : std::nullopt, p < 1 ? std::optional(of(1 - p)) : std::nullopt};
  }
  const RationalFunction p = field->value_of(formula_of(coin));
  const RationalFunction q = field->constant(1) - p;
  return {p.is_zero() ? std::nullopt : std::optional(of(p)),
          q.is_zero() ? std::nullopt : std::optional(of(q))};
}

Weight Semiring::of(Rational number) {
  if (limbs(primes_) <= most_words_of_primes) {
    mpz_ptr primes = mpq_numref(primes_.backend().data());
    mpz_lcm(primes, primes, mpq_denref(number.backend().data()));
  }
  return of_result(std::move(number));
}

Weight Semiring::of_result(Rational number) {
  Weight weight;
  if (model == Model::rel) return weight;
  const auto* raw = number.backend().data();
  if (!mpz_fits_uint_p(mpq_denref(raw)) || !mpz_fits_ulong_p(mpq_numref(raw)))
    return held(std::move(number), {});
  weight.top_ = mpz_get_ui(mpq_numref(raw));
  weight.bottom_ = mpz_get_ui(mpq_denref(raw));
  return weight;
}

Weight Semiring::of(const RationalFunction& function) {
  if (model == Model::rel) return {};
  auto constant = function.as_constant();
  return constant ? of(std::move(*constant)) : held(0, function);
}

// Most long numbers are soon dropped, so memory is paid for only as the most ever held grows.
Weight Semiring::held(Rational number, RationalFunction function) {
  Weight weight;
  weight.large_ = new Weight::Large(std::move(number), std::move(function), words_held_);
  if (words_held_ > words_paid_for_)
    fuel_.spend(1 + (words_held_ - std::exchange(words_paid_for_, words_held_)) / 4);
  return weight;
}

RationalFunction Semiring::function_of(const Weight& weight) const {
  return weight.function() ? *weight.function() : field->constant(weight.factor());
}

template <class Operation>
Weight Semiring::on_large(const Weight& left, const Weight& right, Operation operation) {
  if (left.function() || right.function()) return of(operation(function_of(left), function_of(right)));
  const auto number = [](const Weight& weight, Rational& scratch) -> const Rational& {
    if (weight.large_) return weight.large_->number;
    mpq_set_ui(scratch.backend().data(), weight.top_, weight.bottom_);
    return scratch;
  };
  const Rational& a = number(left, scratch_[0]);
  const Rational& b = number(right, scratch_[1]);
  fuel_.spend(2 + (limbs(a) + limbs(b)) / 16 + limbs(a) * limbs(b) / 512);
  if constexpr (std::is_same_v<Operation, std::plus<>>)
    if (limbs(primes_) <= most_words_of_primes && limbs(a) > 8 && limbs(b) > 8)
      return of_result(smooth_sum(a, b, primes_));
  return of_result(operation(a, b));
}

Weight Semiring::plus(const Weight& left, const Weight& right) {
  if (model == Model::rel) return {};
  ++operations;
  std::uint64_t first = 0;
  std::uint64_t second = 0;
  if (left.large_ || right.large_ || __builtin_mul_overflow(left.top_, right.bottom_, &first) ||
      __builtin_mul_overflow(right.top_, left.bottom_, &second) ||
      __builtin_add_overflow(first, second, &first))
    return on_large(left, right, std::plus());
  const std::uint64_t bottom = std::uint64_t{left.bottom_} * right.bottom_;
  const std::uint64_t shared = bottom == 1 ? 1 : std::gcd(first, bottom);
  if (bottom / shared > UINT32_MAX) return on_large(left, right, std::plus());
  Weight sum;
  sum.top_ = first / shared;
  sum.bottom_ = bottom / shared;
  return sum;
}

Weight Semiring::times(const Weight& left, const Weight& right) {
  if (left.is_one() || right.is_one()) return left.is_one() ? right : left;
  ++operations;
  Weight product;
  if (left.large_ || right.large_ || __builtin_mul_overflow(left.top_, right.top_, &product.top_))
    return on_large(left, right, std::multiplies());
  const std::uint64_t bottom = std::uint64_t{left.bottom_} * right.bottom_;
  const std::uint64_t shared = bottom == 1 ? 1 : std::gcd(product.top_, bottom);
  if (bottom / shared > UINT32_MAX) return on_large(left, right, std::multiplies());
  product.top_ /= shared;
  product.bottom_ = bottom / shared;
  return product;
}

}  // namespace cohdiff::detail::interpretation
