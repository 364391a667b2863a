#pragma once

#include "models/rational.hpp"
#include "syntax/term.hpp"

namespace cohdiff::detail {

// The probability that a coin gives 0.
inline Rational probability_of(const Head& coin) { return Rational(std::string(coin.name.text())); }
inline Rational probability_of(const Term& coin) { return probability_of(coin.head()); }

// The machine words that a number takes, which is what fuel pays for.
inline std::size_t limbs(const Rational& number) {
  return mpz_size(mpq_numref(number.backend().data())) + mpz_size(mpq_denref(number.backend().data()));
}

}  // namespace cohdiff::detail
