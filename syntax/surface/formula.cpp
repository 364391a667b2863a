#include "syntax/surface/formula.hpp"

namespace cohdiff::detail::surface {
namespace {

class FormulaParser {
 public:
  explicit FormulaParser(Tokens& tokens) : formula{{}, tokens.source}, in_(tokens) {}

  bool sum() {
    for (product(); in_.at("+") || in_.at("-");) {
      const Token sign = in_.take();
      product();
      formula.steps.push_back({sign.spelling[0], sign});
    }
    return true;
  }

  Formula formula;

 private:
  void product() {
    for (factor(); in_.at("*") || in_.at("/");) {
      const Token sign = in_.take();
      factor();
      formula.steps.push_back({sign.spelling[0], sign});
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
    last.number = last.power.value_or(0);
    if (last.power) formula.steps.push_back({'^', last});
    if (is_negated) formula.steps.push_back({'~', last});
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
    formula.steps.push_back({0, token});
    return token;
  }

  Tokens& in_;
};

}  // namespace

Formula read_formula(Tokens& tokens) {
  FormulaParser parser(tokens);
  parser.sum();
  return std::move(parser.formula);
}

Formula parse_formula(std::string_view text) {
  Tokens tokens(Source::from_bytes("<probability>", text));
  Formula formula = read_formula(tokens);
  tokens.expect_end("probability");
  return formula;
}

}  // namespace cohdiff::detail::surface
