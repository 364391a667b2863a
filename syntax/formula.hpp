// An expression in numbers and symbolic probabilities, with + - * / and powers.
#pragma once

#include <map>
#include <memory>
#include <span>
#include <vector>

#include "syntax/rational.hpp"
#include "syntax/source.hpp"

namespace cohdiff {

// Values for symbolic probabilities, by name, each written as in "1/3" or "0.25".
using ParameterValues = std::map<std::string, std::string, std::less<>>;

// Immutable, and cheap to copy.
class Formula {
 public:
  enum class Operation { number, parameter, negate, power, add, subtract, multiply, divide };

  struct Step {
    Operation operation;
    std::string text;  // the digits of a number, or the name of a parameter
    unsigned exponent = 0;

    Rational number() const;
  };

  Formula() = default;  // no formula
  // Internal: takes it on trust that the text says what the steps do.
  Formula(std::string text, std::vector<Step> steps)
      : parts_(std::make_shared<const Parts>(Parts{std::move(text), std::move(steps)})) {}

  explicit operator bool() const { return parts_ != nullptr; }
  // As SymPy reads it, as in "p/(1 - p + p**2)". Empty if there is no formula.
  std::string_view text() const { return parts_ ? parts_->text : std::string_view(); }
  // Operands come before their operation.
  std::span<const Step> steps() const { return parts_ ? parts_->steps : std::span<const Step>(); }
  // Throws Error if a parameter has no value, if it divides by zero there, or if there is no formula.
  Rational at(const ParameterValues& values) const;

  // In any field. `leaf` gives the value of each number and parameter, from left to right.
  template <class Leaf>
  auto evaluate(Leaf leaf) const {
    if (!parts_) throw Error("there is no formula here");
    std::vector<decltype(leaf(Step()))> stack;
    const auto pop = [&] {
      auto last = std::move(stack.back());
      stack.pop_back();
      return last;
    };
    const auto combine = [&](auto operation) {
      const auto right = pop();
      stack.back() = operation(stack.back(), right);
    };
    for (const Step& step : steps()) switch (step.operation) {
        case Operation::number:
        case Operation::parameter: stack.push_back(leaf(step)); break;
        case Operation::negate: stack.push_back(-pop()); break;
        case Operation::power: stack.push_back(power(pop(), step.exponent)); break;
        case Operation::add: combine(std::plus()); break;
        case Operation::subtract: combine(std::minus()); break;
        case Operation::multiply: combine(std::multiplies()); break;
        case Operation::divide: combine(std::divides()); break;
      }
    return pop();
  }

  // Of the texts. The formulas of denotations are reduced, so for them it is equality.
  bool operator==(const Formula& other) const { return text() == other.text(); }

 private:
  struct Parts {
    std::string text;
    std::vector<Step> steps;
  };

  std::shared_ptr<const Parts> parts_;
};

Formula parse_formula(std::string_view text);  // throws Error

// The names in them, in alphabetical order.
std::vector<std::string> parameters_of(std::span<const Formula> formulas);

}  // namespace cohdiff
