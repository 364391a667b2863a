// The grammar of probabilities: numbers, names, + - * / and powers.
#pragma once

#include "syntax/formula.hpp"
#include "syntax/surface/tokens.hpp"

namespace cohdiff::detail::surface {

struct Arithmetic {
  std::vector<Formula::Step> steps;
  std::vector<Token> leaves;  // the numbers and the names, as they were written

  template <class Leaf>
  auto evaluate(Leaf leaf) const {
    auto next = leaves.begin();
    return Formula("", steps).evaluate([&](const Formula::Step&) { return leaf(*next++); });
  }
};

Arithmetic read_arithmetic(Tokens& tokens);

}  // namespace cohdiff::detail::surface
