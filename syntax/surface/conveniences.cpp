// The parser's part of case, observe, uniform, choose and probabilities.
#include <fmt/format.h>

#include <algorithm>
#include <numeric>

#include "syntax/surface/arithmetic.hpp"
#include "syntax/surface/parser.hpp"
#include "syntax/symbolic/legality.hpp"
#include "syntax/typing.hpp"

namespace cohdiff::detail::surface {
namespace {

constexpr std::uint64_t max_uniform = 1'000'000;

// A balanced tree of coins, so that neither its depth nor the length of a run grows with the count.
Term uniform_from(std::uint64_t first, std::uint64_t count, std::map<std::uint64_t, Term>& coins) {
  if (count == 1) return make::num(first);
  const std::uint64_t half = count / 2;
  Term& coin = coins[count];
  if (!coin) coin = (Probability(half) / Probability(count)).coin();
  return make::ifz(0, coin, uniform_from(first, half, coins),
                   uniform_from(first + half, count - half, coins));
}

}  // namespace

bool Parser::at_arms() {
  if (open_cases_ == 0 || !in_.at_word("of")) return false;
  return !is_in_scope("of") || in_.at("|", 1) || (in_.at(":", 2) && !in_.at_word("of", 1));
}

// case term of [|] pattern : term { | pattern : term }
Index Parser::cases() {
  const auto start = static_cast<std::uint32_t>(in_.take().offset);
  ++open_cases_;
  const Index subject = term();
  if (!at_arms()) in_.expected("'of' after the subject of a case");
  --open_cases_;
  in_.take();
  in_.accept("|");
  std::map<std::uint64_t, Index> numbered;
  std::optional<Index> otherwise;
  do {
    if (otherwise) in_.fail("no numeral is left for this arm: the arm _ comes last", in_.offset());
    const bool is_numbered = in_.at(Token::Class::numeral) && in_.peek().number < std::uint64_t{1} << 53;
    if (!is_numbered && !in_.at_word("_")) in_.expected("a numeral or _, to begin an arm of the case");
    const Token pattern = in_.take();
    if (is_numbered && numbered.contains(pattern.number))
      in_.fail(fmt::format("this case has two arms for {}", pattern.number), pattern.offset);
    in_.expect(":", "after the numeral of an arm, as in 0: M");
    const Index body = term();
    (is_numbered ? numbered[pattern.number] : otherwise.emplace()) = body;
  } while (in_.accept("|"));
  tree_.arms.push_back(
      {{numbered.begin(), numbered.end()}, otherwise ? *otherwise : add({Kind::zero}, start)});
  return add({.form = Form::cases,
              .offset = start,
              .head = {.kind = Kind::zero, .number = tree_.arms.size() - 1},
              .operands = {subject}});
}

// observe term in term
Index Parser::observation() {
  const std::size_t start = in_.take().offset;
  const Index test = term();
  in_.expect("in", "after what is observed");
  const Index rest = term();
  return add({Kind::ifz}, start, {test, rest, add({Kind::zero}, start)});
}

Probability Parser::probability() {
  const std::size_t start = in_.offset();
  const Arithmetic formula = read_arithmetic(in_);
  const auto value_of = [&](const Token& token) {
    if (token.is != Token::Class::name) return Probability::of_digits(token.text);
    if (binders_.contains(token.text))
      in_.fail(
          fmt::format("'{}' is a variable, and a probability is fixed before the program runs", token.text),
          token.offset);
    if (!top_level_.has(token.text))
      in_.fail(
          fmt::format("expected a probability, and '{0}' is not one: write def {0} = 1/3, or var {0} : prob",
                      token.text),
          token.offset);
    const auto meaning = top_level_.sibling(token) ? nullptr : top_level_.constant(token);
    if (meaning && meaning->probability) return *meaning->probability;
    if (const auto numeral = meaning ? meaning->numeral() : std::nullopt)
      return Probability::of_digits(std::to_string(*numeral));
    const bool is_multiset = meaning && !meaning->definition.summands.empty();
    in_.fail(fmt::format("expected a probability, and '{}' is a {}", token.text,
                         is_multiset ? "multiset of terms" : "term"),
             token.offset);
  };
  try {
    Probability value = formula.evaluate(value_of);
    fuel_.spend(formula.steps.size() * (value.text().size() / 256));
    value.require_valid(in_.text_since(start));
    return value;
  } catch (const TypeError& error) {
    const bool blames_divisor = error.operand == 1;
    in_.fail(blames_divisor ? fmt::format("the probability {} {}", in_.text_since(start), error.what())
                            : error.what(),
             start);
  }
}

// A formula that is only named may yet be part of a probability, so it is refused where it is tossed.
Probability Parser::tossed_probability() {
  const std::size_t start = in_.offset();
  Probability value = probability();
  try {
    if (!value.is_compound() || !are_never_legal(std::array{value.formula()}, for_formulas_)) return value;
  } catch (const DivisionByZero& error) {
    in_.fail(error.what(), start);
  }
  in_.fail(
      fmt::format(
          "the probability {} is outside [0, 1] for all values of its parameters strictly between 0 and 1",
          in_.text_since(start)),
      start);
}

Index Parser::coin() {
  const std::size_t start = in_.take().offset;
  if (!in_.accept("(")) in_.expected("'(' and a probability, as in coin(1/3)");
  Term toss = tossed_probability().coin();
  in_.expect(")", "after the probability");
  return add_given(std::move(toss), start);
}

Index Parser::uniform() {
  const std::size_t start = in_.take().offset;
  in_.take();
  const Token size = in_.peek();
  std::uint64_t count = size.is == Token::Class::numeral ? size.number : 0;
  if (size.is == Token::Class::name && !binders_.contains(size.text) && !top_level_.sibling(size))
    count = top_level_.constant(size)->numeral().value_or(0);
  if (count == 0 || count > max_uniform)
    in_.expected("a numeral from 1 to the limit of 1,000,000, or the name of one, as in uniform(6)");
  in_.take();
  in_.expect(")", "after the size of uniform");
  fuel_.spend(2 * count);
  std::map<std::uint64_t, Term> coins;
  return add_given(uniform_from(0, count, coins), start);
}

// choose( probability : term { , probability : term } )
Index Parser::choice() {
  const std::size_t start = in_.take().offset;
  const std::size_t opening = in_.take().offset;
  std::vector<Probability> weights;
  std::vector<Index> alternatives;
  do {
    weights.push_back(tossed_probability());
    in_.expect(":", "after the weight, as in choose(1/2: M, 1/3: N)");
    alternatives.push_back(in_.nested([&] { return term(); }));
  } while (in_.accept(","));
  in_.expect_closing(opening);
  in_.take();

  const auto total_of = [&](std::size_t from, std::size_t to) {
    return std::accumulate(weights.begin() + static_cast<long>(from), weights.begin() + static_cast<long>(to),
                           Probability());
  };
  // The alternatives in a range, which together have this weight.
  const auto split = [&](const auto& self, std::size_t from, std::size_t to,
                         const Probability& weight) -> Index {
    if (to - from == 1) return alternatives[from];
    const std::size_t middle = (from + to) / 2;
    const Probability first = total_of(from, middle);
    const bool is_unreached =
        weight == 0 || (weight.is_compound() && is_identically_zero(weight.formula(), for_formulas_));
    const Index test = add_given((is_unreached ? Probability() : first / weight).coin(), start);
    const Index left = self(self, from, middle, first);
    const Index right = self(self, middle, to, weight - first);
    return add({.kind = Kind::ifz, .name = "choose"}, tree_.nodes[left].offset, {test, left, right});
  };
  try {
    const Probability total = total_of(0, weights.size());
    if (total.exceeds_one())
      in_.fail(fmt::format("the weights of this choose add up to {}, which is more than 1", total.text()),
               start);
    const auto formulas = [&] {
      std::vector<Formula> all{total.formula()};
      for (const Probability& weight : weights) all.push_back(weight.formula());
      return all;
    };
    if (total.is_symbolic() && are_never_legal(formulas(), for_formulas_))
      in_.fail(
          fmt::format(
              "the weights of this choose add up to {}, which is more than 1 wherever each is a probability",
              total.text()),
          start);
    if (total != 1) alternatives.push_back(add({Kind::zero}, start));
    return split(split, 0, alternatives.size(), 1);
  } catch (const TypeError& error) {
    in_.fail(error.what(), start);
  }
}

}  // namespace cohdiff::detail::surface
