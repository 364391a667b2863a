#include "semantics/checker/generator/redexes.hpp"

#include "syntax/program.hpp"
#include "syntax/typing.hpp"

namespace cohdiff::detail {
namespace {

// docs/series.md states this range.
constexpr unsigned deepest_variable = 3;
constexpr unsigned deepest_term = 4;
constexpr std::uint64_t largest_numeral = 3;
constexpr std::array result_types{"nat", "nat -> nat", "D nat -> nat -> nat", "(nat -> nat) -> nat"};

// By index. The first operand of the inner construct is M, and the outer construct has R and S.
constexpr std::array variable_names{"M", "P", "Q", "R", "S"};

std::vector<Type> types_in_range() {
  std::vector<Type> types;
  for (const char* text : result_types)
    for (unsigned depth = 0; depth <= deepest_variable; ++depth)
      types.push_back(parse_type(text).lifted(depth));
  return types;
}

// F x, under the binder of x.
Term generic_body(unsigned function, Type domain, Type type) {
  return make::app(make::var(function + 1, Type::arrow(domain, type)), make::var(0, domain));
}

// Each construct on this first operand. Its other operands are the variables from `next` on.
void add_constructs_on(const Term& m, unsigned next, const std::vector<Type>& types,
                       std::vector<Term>& found) {
  using namespace make;
  const Type type = m.type();
  const unsigned depth = type.depth();
  const auto add = [&](const Term& term) {
    if (term.type().depth() <= deepest_term) found.push_back(term);
  };
  if (type.is_ground()) {
    add(succ(depth, m));
    add(pred(depth, m));
    for (const Type result : types) {
      add(ifz(depth, m, var(next, result), var(next + 1, result)));
      add(let(depth, "x", m, generic_body(next, Type::nat(), result)));
    }
  } else {
    add(app(m, var(next, type.domain())));
    add(diff(m));
    if (type.domain() == type.codomain()) add(fix(m));
  }
  for (unsigned d = 0; d <= depth; ++d) {
    for (const bool i : {false, true}) {
      add(inj(i, d, m));
      if (d < depth) add(proj(i, d, m));
    }
    if (d + 2 <= depth) add(theta(d, m));
    for (unsigned l = 0; d + l + 2 <= depth; ++l) add(flip(l, d, m));
  }
}

void add_projections(const Term& m, unsigned d, unsigned count, std::vector<Term>& found) {
  if (count == 0) return found.push_back(m);
  for (const bool i : {false, true}) add_projections(make::proj(i, d, m), d, count - 1, found);
}

// D (\y:nat. C), where each operand of the construct C is a function of y.
Term differentiated(const Term& construct) {
  const Type domain = Type::nat();
  Fuel fuel;
  const auto of_y = [&](const Term& variable, unsigned binders) {
    return make::app(make::var(variable.number() + 1, Type::arrow(domain, variable.type())),
                     make::var(binders, domain));
  };
  return make::diff(make::lam("y", domain, with_free_variables(construct, of_y, fuel)));
}

}  // namespace

std::vector<Term> generic_redexes() {
  using namespace make;
  const std::vector<Type> types = types_in_range();
  std::vector<Term> inner;
  for (std::uint64_t n = 0; n <= largest_numeral; ++n) inner.push_back(num(n));
  for (const Type type : types) {
    inner.push_back(zero(type));
    if (!type.is_ground())
      inner.push_back(lam("x", type.domain(), generic_body(0, type.domain(), type.codomain())));
    const Term m = var(0, type);
    for (unsigned d = 0; d < type.depth(); ++d) inner.push_back(sum(proj(false, d, m), proj(true, d, m)));
    add_constructs_on(m, 1, types, inner);
    inner.push_back(fix(var(0, Type::arrow(type, type))));
  }
  std::vector<Term> found;
  for (const Term& m : inner) {
    found.push_back(m);
    add_constructs_on(m, 3, types, found);
    if (m.is(Kind::flip)) add_projections(m, m.depth(), m.number() + 2, found);
    if (m.type().depth() < deepest_term) found.push_back(differentiated(m));
  }
  for (const Type type : types) found.push_back(diff(lam("y", type, var(0, type))));
  return found;
}

Context variables_of(const Term& generic) {
  Context context;
  for (std::size_t index = generic.scope(); index-- > 0;) context.push_back({variable_names.at(index)});
  Fuel fuel;
  const auto note_type = [&](const Term& variable, unsigned binders) {
    context[context.size() - 1 - (variable.number() - binders)].type = variable.type();
    return variable;
  };
  with_free_variables(generic, note_type, fuel);
  return context;
}

}  // namespace cohdiff::detail
