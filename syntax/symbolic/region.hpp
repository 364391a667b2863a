// The values of the parameters, each strictly between 0 and 1, at which some functions have given signs.
#pragma once

#include <span>

#include "syntax/symbolic/rational_function.hpp"

namespace cohdiff::detail {

enum class Sign { positive, not_negative, not_zero };

class Region {
 public:
  using Values = std::vector<Rational>;  // in the order of the field's parameters

  explicit Region(const FunctionField& field) : field_(&field) {}

  Region with(const RationalFunction& function, Sign sign) const;
  // Where the function is a probability. `strictly` leaves out 0 and 1, unless it is constant.
  void keep_to_probability(const RationalFunction& function, bool strictly = false);

  // These spend the field's fuel, and throw OutOfFuel. No fuel is enough for some regions, such as one that
  // is a single irrational point.
  bool contains(const Values& values) const;
  // One of its points, which is the first of the hints that it contains, if any. None if it is proved empty.
  std::optional<Values> some_point(std::span<const Values> hints = {}) const;

 private:
  struct Requirement {
    RationalFunction function;
    Sign sign;
  };
  class Subdivision;

  const FunctionField* field_;
  std::vector<Requirement> requirements_;
};

}  // namespace cohdiff::detail
