// Figure `fig:typing-rules`.
#include "syntax/typing.hpp"

#include <fmt/format.h>

#include <boost/unordered/unordered_flat_set.hpp>
#include <vector>

#include "syntax/printer.hpp"
#include "syntax/probability.hpp"
#include "syntax/stack.hpp"

namespace cohdiff {
namespace {

[[noreturn]] void wrong_type(std::string_view what, std::string_view expected, Type found,
                             std::size_t operand = 0) {
  throw TypeError(fmt::format("{}: expected {}, found {}", what, expected, to_string(found)), operand);
}

void require_numeral_tree(const Head& head, std::string_view role, const Term& operand) {
  const Type expected = Type::nat(head.depth);
  if (operand.type() != expected)
    wrong_type(fmt::format("{} of {}", role, keyword(head)), to_string(expected), operand.type());
}

// The rule of each construct that acts on `taken` bits of the word and leaves `given` in their place.
Term on_word(const Head& head, unsigned taken, unsigned given, Term operand) {
  const Type type = operand.type();
  if (const unsigned needed = head.depth + taken; type.depth() < needed)
    wrong_type("argument of " + keyword(head),
               fmt::format("a type D{} A, such as {}", needed == 1 ? "" : fmt::format("^{}", needed),
                           to_string(type.with_depth(needed))),
               type);
  return {head, type.with_depth(type.depth() - taken + given), {std::move(operand)}};
}

bool are_projections(const Term& left, bool left_bit, const Term& right) {
  return left.is(Kind::proj) && right.is(Kind::proj) && left.depth() == right.depth() &&
         left.bit() == left_bit && right.bit() != left_bit;
}

// The three ways to type a sum. They do not overlap, so this decides.
bool summable(const Term& first, const Term& second) {
  for (const Term *left = &first, *right = &second;; left = &(*left)[0], right = &(*right)[0]) {
    if (are_projections(*left, false, *right)) return (*left)[0] == (*right)[0];
    if (are_projections(*left, true, *right)) continue;
    if (!is_linear(left->kind()) || !same_but_for_first_operand(*left, *right)) return false;
  }
}

}  // namespace

namespace make {

Term var(unsigned index, Type type) { return {{.kind = Kind::var, .number = index}, type, {}}; }

Term lam(Name name, Type domain, Term body) {
  const Type type = Type::arrow(domain, body.type());
  return {{.kind = Kind::lam, .name = name}, type, {std::move(body)}};
}

Term app(Term function, Term argument) {
  const Type type = function.type();
  if (type.is_ground())
    wrong_type("application", fmt::format("a function that takes {}", to_string(argument.type())), type);
  if (argument.type() != type.domain())
    wrong_type("argument of an application", to_string(type.domain()), argument.type(), 1);
  return {{Kind::app}, type.codomain(), {std::move(function), std::move(argument)}};
}

Term fix(Term functional) {
  const Type type = functional.type();
  if (type.is_ground() || type.domain() != type.codomain())
    wrong_type("argument of fix", "a type A -> A", type);
  return {{Kind::fix}, type.domain(), {std::move(functional)}};
}

Term num(std::uint64_t value) { return {{.kind = Kind::num, .number = value}, Type::nat(), {}}; }

Term succ(unsigned depth, Term operand) {
  const Head head{.kind = Kind::succ, .depth = depth};
  require_numeral_tree(head, "argument", operand);
  return {head, Type::nat(depth), {std::move(operand)}};
}

Term pred(unsigned depth, Term operand) {
  const Head head{.kind = Kind::pred, .depth = depth};
  require_numeral_tree(head, "argument", operand);
  return {head, Type::nat(depth), {std::move(operand)}};
}

Term ifz(unsigned depth, Term test, Term if_zero, Term otherwise) {
  const Head head{.kind = Kind::ifz, .depth = depth};
  require_numeral_tree(head, "test", test);
  const Type type = if_zero.type();
  if (otherwise.type() != type)
    wrong_type("else branch of " + keyword(head), to_string(type) + " like the then branch", otherwise.type(),
               2);
  return {head, type.lifted(depth), {std::move(test), std::move(if_zero), std::move(otherwise)}};
}

Term let(unsigned depth, Name name, Term bound, Term body) {
  const Head head{.kind = Kind::let, .depth = depth, .name = name};
  require_numeral_tree(head, "bound term", bound);
  const Type type = body.type().lifted(depth);
  return {head, type, {std::move(bound), std::move(body)}};
}

Term diff(Term function) {
  const Type type = function.type();
  if (type.is_ground()) wrong_type("argument of D", "a function type", type);
  return {{Kind::diff}, Type::arrow(type.domain().lifted(), type.codomain().lifted()), {std::move(function)}};
}

Term proj(bool bit, unsigned depth, Term operand) {
  return on_word({Kind::proj, bit, depth}, 1, 0, std::move(operand));
}

Term inj(bool bit, unsigned depth, Term operand) {
  return on_word({Kind::inj, bit, depth}, 0, 1, std::move(operand));
}

Term theta(unsigned depth, Term operand) {
  return on_word({.kind = Kind::theta, .depth = depth}, 2, 1, std::move(operand));
}

Term flip(unsigned length, unsigned depth, Term operand) {
  return on_word({.kind = Kind::flip, .depth = depth, .number = length}, length + 2, length + 2,
                 std::move(operand));
}

Term zero(Type type) { return {{Kind::zero}, type, {}}; }

Term sum(Term left, Term right) {
  const Type type = left.type();
  if (right.type() != type)
    wrong_type("right side of +", to_string(type) + " like the left side", right.type(), 1);
  if (!summable(left, right))
    throw TypeError(
        "this sum has no type: only components of one summable pair can be added, as in proj0 P + proj1 P",
        0);
  return {{Kind::sum}, type, {std::move(left), std::move(right)}};
}

Term coin(std::string_view probability) { return detail::probability_from(probability).coin(); }

Term from(const Construct& construct, const Term::Operands& operands) {
  const auto& [head, annotation] = construct;
  const auto& [first, second, third] = operands;
  switch (head.kind) {
    case Kind::lam: return lam(head.name, annotation, first);
    case Kind::app: return app(first, second);
    case Kind::fix: return fix(first);
    case Kind::succ: return succ(head.depth, first);
    case Kind::pred: return pred(head.depth, first);
    case Kind::ifz: return ifz(head.depth, first, second, third);
    case Kind::let: return let(head.depth, head.name, first, second);
    case Kind::diff: return diff(first);
    case Kind::proj: return proj(head.bit, head.depth, first);
    case Kind::inj: return inj(head.bit, head.depth, first);
    case Kind::theta: return theta(head.depth, first);
    case Kind::flip: return flip(head.number, head.depth, first);
    case Kind::sum: return sum(first, second);
    case Kind::var: return var(head.number, annotation);
    case Kind::zero: return zero(annotation);
    default: return {head, Type::nat(), {}};
  }
}

Term like(const Term& model, const Term::Operands& operands) {
  return model.operands().empty() ? model : from(construct_of(model), operands);
}

}  // namespace make

namespace {

class TypeAudit {
 public:
  explicit TypeAudit(Fuel& fuel) : fuel_(fuel) {}

  void visit(const Term& term) {
    fuel_.spend();
    if (term.is_closed() && term.size() > 16 && !seen_.insert(term.identity()).second) return;
    Term::Operands operands;
    for (std::size_t i = 0; i < term.operands().size(); ++i) {
      if (term.binds(i)) context_.push_back(bound_type(term));
      detail::deep([&] { visit(term[i]); });
      if (term.binds(i)) context_.pop_back();
      operands[i] = term[i];
    }
    const Type derived = term.is(Kind::var) ? declared(term) : make::like(term, operands).type();
    if (derived != term.type()) wrong_type(keyword(term.head()), to_string(term.type()), derived);
  }

 private:
  Type declared(const Term& variable) const {
    if (variable.number() >= context_.size()) throw TypeError("a variable has no binder", 0);
    return context_[context_.size() - 1 - variable.number()];
  }

  Fuel& fuel_;
  std::vector<Type> context_;
  boost::unordered_flat_set<const Term::Node*> seen_;
};

}  // namespace

Type derive_type(const Term& term, Fuel& fuel) {
  TypeAudit(fuel).visit(term);
  return term.type();
}

}  // namespace cohdiff
