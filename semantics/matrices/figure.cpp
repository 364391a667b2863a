// Figure `fig:term-interp`, with arms for `zero` and `coin`.
#include "semantics/matrices/figure.hpp"

#include "models/summability.hpp"
#include "semantics/matrices/webs.hpp"
#include "semantics/support/probability.hpp"
#include "syntax/stack.hpp"

namespace cohdiff::detail {

Arrow MatrixInterpreter::of_construct(const Term& term, const category::Object& context) {
  using category::Element;
  using std::bind_front;
  const category::Object a = object_of(term.type(), model_, fuel_);
  const auto operand = [&](std::size_t position) { return of(term[position], context); };
  const std::size_t depth = term.type().depth();
  const std::size_t d = term.depth();
  const std::size_t l = term.number();
  const unsigned i = term.bit() ? 1 : 0;

  switch (term.kind()) {
    case Kind::var: return make_.projection(context, term.number(), term.type());
    case Kind::lam: return of_body(term, term[0], context);
    case Kind::app: {
      const Arrow function = operand(0);
      return make_.ev(function, operand(1), depth, a);
    }
    case Kind::fix: return make_.fix(operand(0), depth, a);
    case Kind::num: return make_.constant(context, a, {{Element::atom(term.number()), 1}});
    case Kind::succ: return make_.on_numerals(true, operand(0), d);
    case Kind::pred: return make_.on_numerals(false, operand(0), d);
    case Kind::ifz: return make_.conditional(operand(0), d, operand(1), operand(2), a);
    case Kind::let: return make_.let(operand(0), d, of_body(term, term[1], context), depth - d, a);
    case Kind::proj: return make_.on_tags(bind_front(category::pi, i), 1, 0, d, operand(0));
    case Kind::inj: return make_.on_tags(bind_front(category::iota, i), 0, 1, d, operand(0));
    case Kind::theta: return make_.on_tags(category::tau, 2, 1, d, operand(0));
    case Kind::flip: return make_.on_tags(bind_front(category::flip, l), l + 2, l + 2, d, operand(0));
    case Kind::diff: return make_.differential(operand(0), depth - 1, a);
    case Kind::sum: return make_.sum(operand(0), operand(1));
    case Kind::zero: return make_.constant(context, a, {});
    case Kind::coin: {
      const Rational p = probability_of(term);
      return make_.constant(context, a, {{Element::atom(0), p}, {Element::atom(1), 1 - p}});
    }
  }
  __builtin_unreachable();
}

// Cur ⟦body⟧
Arrow MatrixInterpreter::of_body(const Term& binder, const Term& body, const category::Object& context) {
  const Type domain = bound_type(binder);
  const Arrow uncurried = of(body, extended(context, domain));
  --binders_;
  return make_.cur(uncurried, body.type().depth(),
                   object_of(Type::arrow(domain, body.type()), model_, fuel_));
}

category::Object MatrixInterpreter::extended(const category::Object& context, Type type) {
  require_shallow_web(++binders_);
  return with(context, object_of(type, model_, fuel_));
}

// A closed term has the same columns in every context, so a definition is interpreted once.
Arrow MatrixInterpreter::of(const Term& term, const category::Object& context) {
  if (!term.is_closed()) return deep([&] { return of_construct(term, context); });
  if (!closed_.contains(term))
    closed_.emplace(term, deep([&] { return of_construct(term, category::top(model_)); }));
  Arrow arrow = closed_.at(term);
  arrow.context = context;
  return arrow;
}

void MatrixInterpreter::assume(const Term& closed, const Denotation& denotation) {
  const category::Object target = object_of(closed.type(), model_, fuel_);
  category::Vector value;
  for (const Entry& entry : denotation.entries) value.emplace(element_of(entry.point), entry.coefficient);
  Arrow arrow = make_.constant(category::top(model_), target, value);
  const bool exact = denotation.status == Status::exact && denotation.window == truncation_.contexts;
  const bool is_ground = closed.type().is_ground();
  arrow.coverage = {exact, exact && is_ground, exact && (is_ground || denotation.holds_all_sizes)};
  closed_.insert_or_assign(closed, std::move(arrow));
}

Arrow MatrixInterpreter::interpret(const TypedTerm& typed) {
  binders_ = 0;
  category::Object context = category::top(model_);
  for (const FreeVariable& variable : typed.context) context = extended(context, variable.type);
  try {
    return of(typed.term, context);
  } catch (const category::WindowTooLarge&) {
    throw OutOfRoom("a web of the matrices is past their limit: lower --max-size or --max-nat");
  }
}

Denotation MatrixInterpreter::denote(const Term& closed, const Window& window) {
  const Arrow arrow = interpret({{}, closed});
  Denotation denotation{model_, closed.type(), window,
                        arrow.coverage.window ? Status::exact : Status::lower_bound};
  for (const auto& [b, column] : *arrow.columns)
    if (const Point point = point_of(b); window.contains(point))
      denotation.entries.push_back({point, column.begin()->second, {}});
  std::ranges::sort(denotation.entries, {}, &Entry::point);
  return denotation;
}

}  // namespace cohdiff::detail
