#include "semantics/interpretation/rules/weight.hpp"

#include "semantics/support/probability.hpp"

namespace cohdiff::detail::interpretation {

Weight::Large::Large(Rational value, RationalFunction formula, std::size_t& words_held)
    : number(std::move(value)), function(std::move(formula)), held(words_held) {
  held += words();
}

std::size_t Weight::Large::words() const { return overhead + limbs(number) + function.words(); }

Rational Weight::factor() const {
  if (large_) return large_->number;
  Rational number;
  mpq_set_ui(number.backend().data(), top_, bottom_);
  return number;
}

bool operator==(const Weight& left, const Weight& right) {
  if (left.top_ != right.top_ || left.bottom_ != right.bottom_) return false;
  if (!left.large_ || !right.large_) return left.large_ == right.large_;
  return left.large_->number == right.large_->number && left.large_->function == right.large_->function;
}

std::size_t hash_value(const Weight& weight) {
  return weight.large_ ? hash_value(weight.large_->number) + weight.large_->function.words()
                       : weight.top_ * 31 + weight.bottom_;
}

}  // namespace cohdiff::detail::interpretation
