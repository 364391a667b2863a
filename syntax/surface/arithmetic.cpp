#include "syntax/surface/arithmetic.hpp"

namespace cohdiff::detail::surface {
namespace {

class ArithmeticParser {
 public:
  explicit ArithmeticParser(Tokens& tokens) : in_(tokens) {}

  bool sum() {
    for (product(); in_.at("+") || in_.at("-");) {
      const bool adds = in_.take().spelling == "+";
      product();
      read.steps.push_back({adds ? Operation::add : Operation::subtract});
    }
    return true;
  }

  Arithmetic read;

 private:
  using Operation = Formula::Operation;

  void product() {
    for (factor(); in_.at("*") || in_.at("/");) {
      const bool multiplies = in_.take().spelling == "*";
      factor();
      read.steps.push_back({multiplies ? Operation::multiply : Operation::divide});
    }
  }

  void factor() {
    const bool is_negated = in_.accept("-");
    Token last = operand();
    if (!last.power && in_.accept("**")) {
      if (!in_.at(Token::Class::numeral)) in_.expected("an exponent up to the limit of 1,000");
      if (in_.peek().number > max_source_depth)
        throw PastLimit("expected an exponent up to the limit of 1,000", Place{in_.source, in_.offset()});
      last.power = in_.take().number;
    }
    if (last.power) read.steps.push_back({Operation::power, "", *last.power});
    if (is_negated) read.steps.push_back({Operation::negate});
  }

  // Returns its last token.
  Token operand() {
    using enum Token::Class;
    const std::size_t start = in_.offset();
    if (in_.accept("(")) {
      in_.nested([&] { return sum(); });
      in_.expect_closing(start);
      return in_.take_with_power();
    }
    const bool starts_with_point = in_.at(".") && in_.offset() + 1 == in_.peek(1).offset;
    if (starts_with_point) in_.take();
    if (!in_.at(numeral) && !in_.at(decimal) && (starts_with_point || !in_.at(name)))
      in_.expected("a probability, such as 1/3 or 0.25");
    Token token = in_.take_with_power();
    if (starts_with_point) token.text = in_.source->text().substr(start, token.text.size() + 1);
    read.steps.push_back(
        {token.is == name ? Operation::parameter : Operation::number, std::string(token.text)});
    read.leaves.push_back(token);
    return token;
  }

  Tokens& in_;
};

}  // namespace

Arithmetic read_arithmetic(Tokens& tokens) {
  ArithmeticParser parser(tokens);
  parser.sum();
  return std::move(parser.read);
}

}  // namespace cohdiff::detail::surface
