#include "syntax/parser.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <utility>

#include "syntax/stack.hpp"
#include "syntax/typing.hpp"

namespace cohdiff::detail {
namespace {

constexpr unsigned max_nesting = 10'000;
constexpr std::size_t max_constructs =
    8'000'000;  // D^1000 is short to write, so size alone bounds too little

std::string on_one_line(std::string_view text) {
  std::string line;
  for (std::size_t i = 0; i < text.size(); ++i) {
    if (text.substr(i).starts_with("--")) i = std::min(text.find('\n', i), text.size() - 1);
    const bool blank = text[i] == ' ' || text[i] == '\t' || text[i] == '\n';
    if (!blank || !line.ends_with(' ')) line += blank ? ' ' : text[i];
  }
  return line;
}

}  // namespace

Parser::Parser(std::shared_ptr<const Source> source, const Program& earlier)
    : source_(std::move(source)), earlier_(earlier), lexer_(source_), next_(lexer_.next()) {}

template <class Parse>
auto Parser::nested(Parse parse) {
  if (++nesting_ > max_nesting) fail("this is nested deeper than the limit of 10,000", next_.offset);
  auto result = deep(parse);
  --nesting_;
  return result;
}

template <class Build>
Term Parser::typed(std::initializer_list<std::size_t> operand_offsets, Build build) {
  if (++constructs_ > max_constructs)
    fail("the program has more constructs than the limit of 8,000,000", *operand_offsets.begin());
  try {
    return build();
  } catch (const TypeError& error) {
    fail(error.what(), operand_offsets.begin()[std::min(error.operand, operand_offsets.size() - 1)]);
  }
}

Parser::Items Parser::whole_file() {
  while (next_.is != Token::Class::end) {
    if (at("def"))
      definition();
    else if (at("assert"))
      assertion();
    else
      expected("'def' or 'assert'");
  }
  return std::move(items_);
}

Term Parser::whole_term() {
  Term result = term();
  expect_end("term");
  return result;
}

Type Parser::whole_type() {
  const Type result = type();
  expect_end("type");
  return result;
}

void Parser::definition() {
  take();
  const Token name = expect_name("after 'def'");
  if (const auto twin = defined_here_.find(name.text); twin != defined_here_.end())
    fail(fmt::format("'{}' is already defined, on line {}", name.text,
                     items_.definitions[twin->second].place.line()),
         name.offset);
  const std::optional<Type> declared = accept(":") ? std::optional(type()) : std::nullopt;
  expect("=", "after the name of a definition");
  const std::size_t start = next_.offset;
  Term body = term();
  if (declared && *declared != body.type())
    fail(fmt::format("definition of {}: expected {} as declared, found {}", name.text, to_string(*declared),
                     to_string(body.type())),
         start);
  defined_here_.emplace(name.text, items_.definitions.size());
  items_.definitions.push_back({std::string(name.text), std::move(body), {source_, name.offset}});
}

void Parser::assertion() {
  const Place place{source_, take().offset};
  const std::size_t start = next_.offset;
  Term left = term();
  const bool equal = at("=");
  if (!accept("=") && !accept("!=")) expected("'=' or '!=' in an assert");
  const std::size_t right_start = next_.offset;
  Term right = term();
  if (left.type() != right.type())
    fail(fmt::format("right side of assert: expected {} like the left side, found {}", to_string(left.type()),
                     to_string(right.type())),
         right_start);
  items_.assertions.push_back({std::move(left), std::move(right), equal,
                               on_one_line(source_->text().substr(start, end_of_previous_ - start)), place});
}

Type Parser::type() {
  const Type first = type_atom();
  return accept("->") ? Type::arrow(first, nested([&] { return type(); })) : first;
}

Type Parser::type_atom() {
  if (accept("nat")) return Type::nat();
  if (at("D")) {
    const Token d = take();
    const Type lifted = nested([&] { return type_atom(); }).lifted(d.power.value_or(1));
    if (lifted.depth() > max_source_depth) fail("this type's depth is past the limit of 1,000", d.offset);
    return lifted;
  }
  if (!accept("(")) expected("a type");
  const Type inner = nested([&] { return type(); });
  expect(")", "to close the type");
  return inner;
}

Term Parser::term() {
  if (!at_binder()) return sum();
  return nested([&] { return at("\\") ? lambda() : at("let") ? let() : conditional(); });
}

Term Parser::lambda() {
  const std::size_t start = take().offset;
  const Token name = expect_name("after '\\'");
  expect(":", "and the variable's type, as in \\x:nat. x");
  const Type domain = type();
  expect(".", "after the variable's type");
  Term body = term_binding(name, domain);
  return typed({start}, [&] { return make::lam(name.text, domain, std::move(body)); });
}

Term Parser::let() {
  const unsigned depth = take().power.value_or(0);
  const Token name = expect_name("after 'let'");
  expect("=", "after the variable of a let");
  const std::size_t start = next_.offset;
  Term bound = term();
  expect("in", "after the bound term of a let");
  Term body = term_binding(name, Type::nat());
  return typed({start}, [&] { return make::let(depth, name.text, std::move(bound), std::move(body)); });
}

Term Parser::conditional() {
  const unsigned depth = take().power.value_or(0);
  const std::size_t test_start = next_.offset;
  Term test = term();
  expect("then", "after the test of an ifz");
  const std::size_t then_start = next_.offset;
  Term if_zero = term();
  expect("else", "after the first branch of an ifz");
  const std::size_t else_start = next_.offset;
  Term otherwise = term();
  return typed({test_start, then_start, else_start},
               [&] { return make::ifz(depth, std::move(test), std::move(if_zero), std::move(otherwise)); });
}

Term Parser::sum() {
  Term left = application();
  while (at("+")) {
    const std::size_t plus = take().offset;
    const std::size_t start = next_.offset;
    Term right = at_binder() ? term() : application();
    left = typed({plus, start}, [&] { return make::sum(std::move(left), std::move(right)); });
  }
  return left;
}

Term Parser::application() {
  const std::size_t start = next_.offset;
  Term function = at_operator() ? operation() : atom();
  while (at_atom() || at_binder()) {
    const std::size_t argument_start = next_.offset;
    Term operand = at_binder() ? term() : atom();
    function =
        typed({start, argument_start}, [&] { return make::app(std::move(function), std::move(operand)); });
  }
  if (at_operator())
    fail(fmt::format("as an argument, '{0}' needs brackets: ({0} ...)", next_.text), next_.offset);
  return function;
}

Term Parser::operation() {
  const Token op = take();
  const unsigned depth = op.power.value_or(0);
  const std::size_t start = next_.offset;
  Term m = argument(op);
  const auto derivative = [&] { return make::proj(true, 0, make::diff(m)); };
  if (op.spelling == "lin") {
    const std::size_t second_start = next_.offset;
    const Term n = argument(op);
    if (m.type().is_ground())
      fail("first argument of lin: expected a function type, found " + to_string(m.type()), start);
    if (n.type() != m.type().domain())
      fail(fmt::format("second argument of lin: expected {}, found {}", to_string(m.type().domain()),
                       to_string(n.type())),
           second_start);
    return typed({start}, [&] { return make::app(derivative(), make::inj(true, 0, n)); });
  }
  if (op.spelling == "D") {
    for (unsigned i = 0; i < op.power.value_or(1); ++i) m = typed({start}, [&] { return make::diff(m); });
    return m;
  }
  return typed({start}, [&] {
    if (op.spelling == "succ") return make::succ(depth, m);
    if (op.spelling == "pred") return make::pred(depth, m);
    if (op.spelling == "fix") return make::fix(m);
    if (op.spelling == "deriv") return derivative();
    if (op.spelling == "proj") return make::proj(op.number == 1, depth, m);
    if (op.spelling == "inj") return make::inj(op.number == 1, depth, m);
    if (op.spelling == "theta") return make::theta(depth, m);
    return make::flip(op.number, depth, m);
  });
}

Term Parser::argument(const Token& of) {
  if (at_operator())
    fail(fmt::format("as an argument, '{0}' needs brackets: {1} ({0} ...)", next_.text, of.text),
         next_.offset);
  if (!at_atom() && !at_binder()) expected(fmt::format("an argument for '{}'", of.text));
  return at_binder() ? term() : atom();
}

Term Parser::atom() {
  const std::size_t start = next_.offset;
  if (next_.is == Token::Class::name) return typed({start}, [&] { return named(take()); });
  if (next_.is == Token::Class::numeral) return typed({start}, [&] { return make::num(take().number); });
  if (at("coin")) return coin();
  if (accept("zero")) {
    expect("[", "and a type, as in zero[nat]");
    const Type annotation = type();
    expect("]", "after the type of zero");
    return make::zero(annotation);
  }
  if (!accept("(")) expected("a term");
  // Brackets around a binder are one level of nesting, not two.
  Term inner = at_binder() ? term() : nested([&] { return term(); });
  if (!accept(")")) {
    const Place opening{source_, start};
    expected(fmt::format("')' to close the '(' at {}:{}", opening.line(), opening.column()));
  }
  return inner;
}

Term Parser::coin() {
  take();
  if (!at("(")) expected("'(' and a probability, as in coin(1/3)");
  const std::size_t start = next_.offset + 1;
  const std::string probability = lexer_.probability();
  Term result = typed({start}, [&] { return make::coin(probability); });
  take();
  expect(")", "after the probability");
  return result;
}

Term Parser::named(const Token& name) const {
  if (const auto bound = variables_.find(name.text); bound != variables_.end() && !bound->second.empty())
    return make::var(binders_ - 1 - bound->second.back().level, bound->second.back().type);
  if (const auto here = defined_here_.find(name.text); here != defined_here_.end())
    return items_.definitions[here->second].term;
  if (const Definition* before = earlier_.find(name.text)) return before->term;
  fail(fmt::format("'{}' is not bound: no variable or earlier definition has this name", name.text),
       name.offset);
}

Term Parser::term_binding(const Token& name, Type type) {
  variables_[name.text].push_back({binders_++, type});
  Term body = term();
  variables_[name.text].pop_back();
  --binders_;
  return body;
}

bool Parser::at_atom() const {
  return next_.is == Token::Class::name || next_.is == Token::Class::numeral || at("(") || at("zero") ||
         at("coin");
}

bool Parser::at_operator() const {
  return at("succ") || at("pred") || at("fix") || at("D") || at("deriv") || at("lin") || at("proj") ||
         at("inj") || at("theta") || at("flip");
}

Token Parser::take() {
  end_of_previous_ = next_.offset + next_.text.size();
  return std::exchange(next_, lexer_.next());
}

bool Parser::accept(std::string_view spelling) {
  if (!at(spelling)) return false;
  take();
  return true;
}

void Parser::expect(std::string_view spelling, std::string_view where) {
  if (!accept(spelling)) expected(fmt::format("'{}' {}", spelling, where));
}

Token Parser::expect_name(std::string_view where) {
  if (next_.is != Token::Class::name) expected(fmt::format("a name {}", where));
  return take();
}

void Parser::expect_end(std::string_view what) const {
  if (next_.is != Token::Class::end) expected(fmt::format("the end of the {}", what));
}

void Parser::expected(const std::string& what) const {
  const std::string found = next_.is == Token::Class::end       ? "the end of the input"
                            : next_.is == Token::Class::keyword ? fmt::format("the keyword '{}'", next_.text)
                                                                : fmt::format("'{}'", next_.text);
  fail(fmt::format("expected {}, found {}", what, found), next_.offset);
}

void Parser::fail(const std::string& message, std::size_t offset) const {
  throw Error(message, Place{source_, offset});
}

}  // namespace cohdiff::detail
