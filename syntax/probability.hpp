// What a coin holds: an exact number, or a formula in symbolic probabilities.
#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "syntax/formula.hpp"
#include "syntax/term.hpp"

namespace cohdiff::detail {

// Whatever goes wrong here throws TypeError: a text that is no number, a division by zero, too many digits.
class Probability {
 public:
  Probability(unsigned number = 0) : number_(number) {}
  static Probability of_digits(std::string_view text);  // as in "3", "0.25" or "1.5E-9"
  static Probability parameter(std::string_view name) { return {std::string(name), Binding::atom}; }

  bool is_symbolic() const { return !formula_.empty(); }
  bool is_compound() const { return is_symbolic() && binding_ != Binding::atom; }  // more than a parameter
  bool exceeds_one() const { return !is_symbolic() && number_ > 1; }
  std::string text() const { return is_symbolic() ? formula_ : number_.str(); }
  const Rational& number() const { return number_; }  // unless it is symbolic
  Formula formula() const { return parse_formula(text()); }
  // Throws if it is a number outside [0, 1]. The message quotes `written`.
  void require_valid(std::string_view written) const;
  Term coin() const;

  bool operator==(const Probability&) const = default;
  Probability operator-() const { return Probability() - *this; }
  friend Probability operator+(const Probability& left, const Probability& right);
  friend Probability operator-(const Probability& left, const Probability& right);
  friend Probability operator*(const Probability& left, const Probability& right);
  friend Probability operator/(const Probability& left, const Probability& right);
  friend Probability power(const Probability& base, unsigned exponent);

 private:
  enum class Binding { sum, product, power, atom };

  Probability(std::string formula, Binding binding);
  static Probability of(Rational number);
  std::string text_within(Binding context) const;

  Rational number_;
  std::string formula_;
  Binding binding_ = Binding::atom;
};

// A fraction or a decimal ("2/6", "0.25", "1e-12"). Throws TypeError unless it is one, and in [0, 1].
Probability probability_from(std::string_view text);

}  // namespace cohdiff::detail
