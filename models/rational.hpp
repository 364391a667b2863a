#pragma once

#include "syntax/rational.hpp"

namespace cohdiff {

// What is proved about a non-negative number, which may be infinite.
struct Bounds {
  Rational lower;
  std::optional<Rational> upper;  // none: no finite bound is known

  bool exact() const { return upper && *upper == lower; }
  bool within(const Rational& width) const { return upper && *upper - lower <= width; }
  bool operator==(const Bounds&) const = default;
};

namespace detail {

// The machine words that a number takes, which is what fuel pays for.
inline std::size_t limbs(const Rational& number) {
  return mpz_size(mpq_numref(number.backend().data())) + mpz_size(mpq_denref(number.backend().data()));
}

}  // namespace detail
}  // namespace cohdiff
