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

}  // namespace cohdiff
