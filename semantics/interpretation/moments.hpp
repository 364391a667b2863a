// The mean and the variance of a term's value, in Pcoh.
#pragma once

#include "semantics/interpretation/denotation.hpp"

namespace cohdiff {

// With symbolic probabilities each has a formula, unless it is undefined.
struct Moments {
  Coefficient termination;
  // Given termination. With no upper bound, each is infinite, or undefined, or was not bounded.
  Coefficient mean;
  Coefficient variance;  // it counts as infinite if the mean is
  std::vector<std::string> parameters;
  std::string stopped_by;  // if the bounds are wider than was asked: the flag whose limit was met
  std::string note;
};

// Of a closed term of type nat. The fuel of the options is for all of it.
Moments moments(const Term& term, DenoteOptions options = {});

}  // namespace cohdiff
