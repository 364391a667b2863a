#include "syntax/surface/parser.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <boost/range/adaptor/reversed.hpp>

#include "syntax/surface/hints.hpp"

namespace cohdiff::detail::surface {
namespace {

using Class = Token::Class;

Type type_atom(Tokens& in) {
  if (in.accept("nat")) return Type::nat();
  if (in.at("D")) {
    const Token d = in.take();
    const Type lifted = in.nested([&] { return type_atom(in); }).lifted(d.power.value_or(1));
    if (lifted.depth() > max_source_depth)
      throw PastLimit("this type's depth is past the limit of 1,000", Place{in.source, d.offset});
    return lifted;
  }
  if (in.at(Class::name))
    in.fail(
        with_hint(fmt::format("expected a type, found '{}'", in.peek().text), hint_for_type(in.peek().text)),
        in.offset());
  if (!in.accept("(")) in.expected("a type");
  const Type inner = in.nested([&] { return read_type(in); });
  in.expect(")", "to close the type");
  return inner;
}

// D^n is one node, with n as its number.
std::optional<Head> head_of(const Token& op) {
  const unsigned depth = op.power.value_or(0);
  if (op.spelling == "succ") return Head{Kind::succ, false, depth};
  if (op.spelling == "pred") return Head{Kind::pred, false, depth};
  if (op.spelling == "fix") return Head{Kind::fix};
  if (op.spelling == "D") return Head{.kind = Kind::diff, .number = op.power.value_or(1)};
  if (op.spelling == "proj") return Head{Kind::proj, op.number == 1, depth};
  if (op.spelling == "inj") return Head{Kind::inj, op.number == 1, depth};
  if (op.spelling == "theta") return Head{Kind::theta, false, depth};
  if (op.spelling == "flip") return Head{Kind::flip, false, depth, op.number};
  return std::nullopt;
}

void refuse_slips_after(const Token& op, Tokens& in, bool is_unbound) {
  if (op.spelling == "fix" && in.at(Class::name) &&
      (in.at(".", 1) || (is_unbound && in.at(":", 1)) || (in.at(Class::name, 1) && in.at(".", 2))))
    in.fail(fmt::format("fix takes a function: write fix \\{0}. M, or def rec {0} = M", in.peek().text),
            in.offset());
  const std::size_t inside = in.at("(") ? 1 : 0;
  if (op.spelling == "flip" &&
      (in.at(Class::decimal, inside) || (in.at(Class::numeral, inside) && in.at("/", inside + 1))))
    in.fail("flip is the paper's permutation of bits; a random bit is coin(p), as in coin(0.5)", op.offset);
}

}  // namespace

Type read_type(Tokens& in) {
  const Type first = type_atom(in);
  return in.accept("->") ? Type::arrow(first, in.nested([&] { return read_type(in); })) : first;
}

Tree Parser::whole_term() {
  term();
  return std::move(tree_);
}

Tree Parser::definition_of(const Token& name) {
  written(name, right_hand_side(name));
  return std::move(tree_);
}

// { parameter } [: type] = term
Index Parser::right_hand_side(const Token& name) {
  const Parameters all = parameters();
  const std::optional<Type> declared = in_.accept(":") ? std::optional(read_type(in_)) : std::nullopt;
  in_.expect("=", fmt::format("in the definition of {}", name.text));
  return function_of(all, [&] {
    const auto start = static_cast<std::uint32_t>(in_.offset());
    const Index body = term();
    if (!declared) return body;
    return add(
        {Form::declared, true, false, start, {.kind = Kind::zero, .name = name.text}, *declared, {body}});
  });
}

// parameter ::= [!]NAME | [!]( [!]NAME { [!]NAME } : type )
Parser::Parameters Parser::parameters() {
  Parameters all;
  while (!in_.at_item_boundary() && (in_.at(Class::name) || in_.at("!") || in_.at("("))) {
    const bool is_strict = in_.accept("!");
    const std::size_t opening = in_.offset();
    if (!in_.accept("(")) {
      all.push_back({in_.expect_name("for a parameter"), {}, is_strict});
      continue;
    }
    const std::size_t first = all.size();
    do {
      const bool has_mark = in_.accept("!");
      all.push_back({in_.expect_name("for a parameter"), {}, is_strict || has_mark});
    } while (in_.at(Class::name) || in_.at("!"));
    const std::optional<Type> type = in_.accept(":") ? std::optional(read_type(in_)) : std::nullopt;
    for (std::size_t i = first; i < all.size(); ++i) all[i].type = type;
    in_.expect_closing(opening);
    in_.take();
  }
  return all;
}

Index Parser::function_of(std::span<const Parameter> parameters, const std::function<Index()>& body) {
  if (parameters.empty()) return body();
  const Parameter& first = parameters.front();
  const std::size_t offset = first.name.offset;
  const Index binder = add_binder(first);
  const Index argument = first.is_strict ? add({Kind::var}, offset, {0, 0, binder}) : 0;
  const Index inner = first.is_strict ? add_binder({first.name, Type::nat()}) : binder;
  Index rest = under(first.name, inner,
                     [&] { return deep([&] { return function_of(parameters.subspan(1), body); }); });
  if (first.is_strict) rest = add({.kind = Kind::let, .bit = true}, offset, {argument, rest, inner});
  return add({Kind::lam}, offset, {rest, 0, binder});
}

Index Parser::term() {
  if (!at_binder()) return sum();
  const std::size_t start = in_.offset();
  const Index read = in_.nested([&] {
    if (in_.at("\\")) return lambda();
    if (in_.at("let")) return let();
    if (in_.at("ifz")) return conditional();
    return in_.at_word("case") ? cases() : observation();
  });
  return written_since(start, read);
}

// \ parameter { parameter } [: type] . term
Index Parser::lambda() {
  const std::size_t start = in_.take().offset;
  Parameters all = parameters();
  if (all.empty()) all.push_back({in_.expect_name("after '\\'")});
  if (in_.accept(":")) {
    const Type type = read_type(in_);
    for (Parameter& parameter : all) parameter.type = parameter.type.value_or(type);
  }
  in_.expect(".", "after the variables, as in \\x. x");
  const Index function = function_of(all, [&] { return term(); });
  tree_.nodes[function].offset = start;
  return function;
}

// let[^d] [rec] NAME right-hand-side in term
Index Parser::let() {
  const bool is_recursive = in_.at_recursive("let");
  const Token keyword = in_.take();
  if (is_recursive) in_.take();
  const bool is_strict = in_.accept("!");
  const Token name = in_.expect_name("after 'let'");
  const unsigned depth = keyword.power.value_or(0);
  const auto right_side = [&] {
    being_let_.push_back(name.text);
    const Index side = right_hand_side(name);
    being_let_.pop_back();
    return side;
  };
  const Parameter itself{name};
  const Index bound =
      is_recursive ? add({Kind::fix}, name.offset, {function_of({&itself, 1}, right_side)}) : right_side();
  in_.expect("in", "after the bound term of a let");
  // At depth 0 the variable has the bound term's type, whether that is nat or a function.
  const Index binder = add_binder({name, Type::nat()});
  if (depth == 0) tree_.nodes[binder].operands[0] = bound, tree_.nodes[binder].form = Form::alias;
  const Index body = under(name, binder, [&] { return term(); });
  return add({Kind::let, is_strict, depth}, keyword.offset, {bound, body, binder});
}

Index Parser::conditional() {
  const Token keyword = in_.take();
  const Index test = term();
  in_.expect("then", "after the test of an ifz");
  const Index if_zero = term();
  in_.expect("else", "after the first branch of an ifz");
  const Index otherwise = term();
  return add({Kind::ifz, false, keyword.power.value_or(0)}, keyword.offset, {test, if_zero, otherwise});
}

Index Parser::sum() {
  const std::size_t start = in_.offset();
  Index left = application();
  while (in_.at("+")) {
    const std::size_t plus = in_.take().offset;
    const Index right = at_binder() ? term() : application();
    left = written_since(start, add({Kind::sum}, plus, {left, right}));
  }
  return left;
}

Index Parser::application() {
  const std::size_t start = in_.offset();
  Index function = written_since(start, at_operator() ? operation(true) : atom());
  while (at_operand()) {
    const Index argument = operand();
    function = written_since(start, add({Kind::app}, start, {function, argument}));
  }
  return function;
}

Index Parser::operand() {
  if (at_binder()) return term();
  const std::size_t start = in_.offset();
  return written_since(start, at_operator() ? operation(false) : atom());
}

// An operand that is not there becomes the variable of a lambda around the whole.
Index Parser::operation(bool takes_operands) {
  const Token op = in_.take();
  refuse_slips_after(op, in_, op.spelling == "fix" && !is_in_scope(in_.peek().text));
  std::vector<Index> missing;
  const auto next_operand = [&] {
    if (takes_operands && at_operand()) return operand();
    Token name = op;
    name.text = op.spelling == "lin" && missing.empty() && !takes_operands ? "f" : "x";
    missing.push_back(add_binder({name}));
    return add({Kind::var}, op.offset, {0, 0, missing.back()});
  };
  Index result = next_operand();
  if (op.spelling == "lin")
    result = add({.form = Form::lin,
                  .offset = static_cast<std::uint32_t>(op.offset),
                  .operands = {result, next_operand()}});
  else if (op.spelling == "deriv")
    result =
        add({Kind::proj, true}, op.offset, {add({.kind = Kind::diff, .number = 1}, op.offset, {result})});
  else if (op.spelling != "D" || op.power != 0U)
    result = add(*head_of(op), op.offset, {result});
  for (const Index binder : boost::adaptors::reverse(missing)) {
    result = add({.kind = Kind::lam, .name = op.text}, op.offset, {result, 0, binder});
    tree_.nodes[result].lacks_brackets = at_operand();
  }
  return result;
}

Index Parser::atom() {
  const std::size_t start = in_.offset();
  if (in_.at("(")) return bracketed();
  if (in_.at("coin")) return coin();
  if (at_new_word("uniform") && in_.at("(", 1)) return uniform();
  if (at_new_word("choose") && in_.at("(", 1)) return choice();
  if (in_.at(Class::name) && !in_.at_item_boundary()) return named(in_.take());
  if (in_.at(Class::numeral)) {
    if (in_.peek().number >= std::uint64_t{1} << 53)
      throw PastLimit("a numeral must be below the limit of 2^53", Place{in_.source, start});
    return add({.kind = Kind::num, .number = in_.take().number}, start);
  }
  if (!in_.accept("zero")) in_.expected("a term");
  Node zero{.has_type = in_.accept("["), .offset = static_cast<std::uint32_t>(start)};
  if (zero.has_type) {
    zero.type = read_type(in_);
    in_.expect("]", "after the type of zero");
  }
  return add(zero);
}

// ( term [: type] )
Index Parser::bracketed() {
  const auto start = static_cast<std::uint32_t>(in_.take().offset);
  const unsigned outer_cases = std::exchange(open_cases_, 0);
  // Brackets around a binder are one level of nesting, not two.
  Index inner = at_binder() ? term() : in_.nested([&] { return term(); });
  if (in_.accept(":"))
    inner = add({Form::declared, true, false, start, {Kind::zero}, read_type(in_), {inner}});
  in_.expect_closing(start);
  in_.take();
  open_cases_ = outer_cases;
  if (Node& node = tree_.nodes[inner]; node.head.kind != Kind::sum) node.offset = start;
  return inner;
}

Index Parser::named(const Token& name) {
  if (const auto bound = binders_.find(name.text); bound != binders_.end())
    return add({Kind::var}, name.offset, {0, 0, bound->second.back()});
  Node node{.form = Form::sibling, .offset = static_cast<std::uint32_t>(name.offset)};
  if (const auto number = top_level_.sibling(name)) {
    node.head.number = *number;
    return add(node);
  }
  if (!top_level_.has(name.text) && std::ranges::count(being_let_, name.text) > 0)
    in_.fail(fmt::format("'{0}' is not bound: a local function that calls itself is written let rec {0}",
                         name.text),
             name.offset);
  std::vector<std::string_view> variables;
  if (!top_level_.has(name.text))
    for (const auto& bound : binders_) variables.push_back(bound.first);
  std::ranges::sort(variables);
  auto meaning = top_level_.meaning(name, variables);
  if (meaning->probability)
    in_.fail(fmt::format("'{0}' is a probability, not a term: coin({0}) tosses it", name.text), name.offset);
  if (!meaning->definition.summands.empty())
    in_.fail(fmt::format("'{}' is a multiset of terms, not a term", name.text), name.offset);
  node.form = Form::named;
  node.head.number = tree_.meanings.size();
  tree_.meanings.push_back(std::move(meaning));
  return add(node);
}

bool Parser::is_in_scope(std::string_view name) const {
  return binders_.contains(name) || top_level_.has(name);
}

bool Parser::at_binder() {
  return in_.at("\\") || in_.at("let") || in_.at("ifz") || at_new_word("case") || at_new_word("observe");
}

bool Parser::at_operator() {
  return in_.at(Class::keyword) && (in_.at("deriv") || in_.at("lin") || head_of(in_.peek()));
}

bool Parser::at_operand() {
  if (in_.at(Class::name)) return !in_.at_item_boundary() && !at_arms();
  return in_.at(Class::numeral) || in_.at("(") || in_.at("zero") || in_.at("coin") || at_binder() ||
         at_operator();
}

Index Parser::add(Node node) {
  fuel_.spend();
  tree_.nodes.push_back(node);
  return tree_.root();
}

Index Parser::add(const Head& head, std::size_t offset, std::array<Index, 3> operands) {
  return add({.offset = static_cast<std::uint32_t>(offset), .head = head, .operands = operands});
}

Index Parser::add_given(Term term, std::size_t offset) {
  tree_.terms.push_back(std::move(term));
  return add({.form = Form::given,
              .offset = static_cast<std::uint32_t>(offset),
              .head = {.kind = Kind::zero, .number = tree_.terms.size() - 1}});
}

Index Parser::add_binder(const Parameter& parameter) {
  return add({Form::binder,
              parameter.type.has_value(),
              false,
              static_cast<std::uint32_t>(parameter.name.offset),
              {.kind = Kind::zero, .name = parameter.name.text},
              parameter.type.value_or(Type::nat())});
}

Index Parser::written(const Token& name, Index node) {
  tree_.extents.push_back(
      {static_cast<std::uint32_t>(name.offset), static_cast<std::uint32_t>(name.end()), node});
  return node;
}

Index Parser::written_since(std::size_t start, Index node) {
  tree_.extents.push_back(
      {static_cast<std::uint32_t>(start), static_cast<std::uint32_t>(in_.end_of_previous()), node});
  return node;
}

Index Parser::under(const Token& name, Index binder, const std::function<Index()>& body) {
  binders_[name.text].push_back(written(name, binder));
  const std::size_t local = top_level_.locals.size();
  top_level_.locals.push_back({name.text, in_.end_of_previous()});
  const Index result = body();
  top_level_.locals[local].end = in_.offset();
  const auto bound = binders_.find(name.text);
  bound->second.pop_back();
  if (bound->second.empty()) binders_.erase(bound);
  return result;
}

}  // namespace cohdiff::detail::surface
