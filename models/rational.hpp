#pragma once

#include <boost/multiprecision/gmp.hpp>
#include <optional>

namespace cohdiff {

// Expression templates are off because Eigen has its own.
using Rational =
    boost::multiprecision::number<boost::multiprecision::gmp_rational, boost::multiprecision::et_off>;

// What is proved about a non-negative number, which may be infinite.
struct Bounds {
  Rational lower;
  std::optional<Rational> upper;  // none: no finite bound is known

  bool exact() const { return upper && *upper == lower; }
  bool within(const Rational& width) const { return upper && *upper - lower <= width; }
  bool operator==(const Bounds&) const = default;
};

}  // namespace cohdiff
