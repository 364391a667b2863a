// The arithmetic of probabilities: numbers, names, + - * / and powers.
#pragma once

#include <vector>

#include "syntax/surface/tokens.hpp"

namespace cohdiff::detail::surface {

struct Formula {
  struct Step {
    char operation;  // one of + - * / ^, ~ for negation, or 0 for a number or a name
    Token token;     // for a power, `number` is the exponent
  };
  std::vector<Step> steps;  // operands before their operation
  std::shared_ptr<const Source> source;

  // In any field, given the value of each number and name.
  template <class Leaf>
  auto evaluate(Leaf leaf) const {
    std::vector<decltype(leaf(Token()))> stack;
    for (const auto& [operation, token] : steps) {
      if (operation == 0) {
        stack.push_back(leaf(token));
        continue;
      }
      auto last = std::move(stack.back());
      stack.pop_back();
      switch (operation) {
        case '~': stack.push_back(-last); break;
        case '^': stack.push_back(power(last, static_cast<unsigned>(token.number))); break;
        case '+': stack.back() = stack.back() + last; break;
        case '-': stack.back() = stack.back() - last; break;
        case '*': stack.back() = stack.back() * last; break;
        default: stack.back() = stack.back() / last;
      }
    }
    return std::move(stack.back());
  }
};

Formula read_formula(Tokens& tokens);
Formula parse_formula(std::string_view text);  // throws Error

}  // namespace cohdiff::detail::surface
