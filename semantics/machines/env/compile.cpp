// The code of each construct.
#include "semantics/machines/env/compiler.hpp"
#include "syntax/stack.hpp"

namespace cohdiff::detail::env {

Program compile(const Term& term, Fuel& fuel) {
  Program program;
  Compiler(program, fuel).global(term);
  return program;
}

const Code* Compiler::code(const Term& term, const Term* twin) {
  return deep([&] {
    if (!twin && is_shared(term)) return entering(term);
    const auto known = arithmetic(term);
    if (!known || (known->atom.is_copy() && !known->is_numeral)) return construct(term, twin);
    Code& result = emit(known->is_numeral ? Op::numeral : Op::guess, term);
    result.operand.atom = known->atom;
    if (!known->is_numeral) result.next = construct(term, twin);
    return static_cast<const Code*>(&result);
  });
}

const Code* Compiler::construct(const Term& term, const Term* twin) {
  const Term* inner_twin = twin ? &(*twin)[0] : nullptr;
  const auto around = [&](Op frame, const Term* first_twin) {
    return &under_frame(frame, term, [&] { return code(term[0], first_twin); });
  };
  const auto body = [&](bool is_numeral, const Term* body_twin) {
    return with_slot([&] {
      return with_variable(term, {scope_.live - 1, is_numeral},
                           [&] { return code(term.operands().back(), body_twin); });
    });
  };
  switch (term.kind()) {
    case Kind::var:
    case Kind::num:
    case Kind::fix: return entering(term);
    case Kind::zero: return &emit(Op::zero, term);
    case Kind::coin: return &emit(Op::coin, term);
    case Kind::lam: {
      Code& result = emit(Op::grab, term);
      result.next = body(false, inner_twin);
      return &result;
    }
    case Kind::app: return application(term, twin);
    case Kind::ifz: return conditional(term, inner_twin);
    case Kind::let:
      return evaluating(term[0], inner_twin, scope_.live, term, [&] { return body(true, nullptr); });
    case Kind::diff: {
      Code* result = around(Op::leave, inner_twin);
      result->op = Op::diff;
      return result;
    }
    case Kind::succ: return around(Op::succ, inner_twin);
    case Kind::pred: return around(Op::pred, inner_twin);
    case Kind::inj: return around(Op::inj, inner_twin);
    case Kind::theta: return around(Op::theta, inner_twin);
    case Kind::flip: return around(Op::flip, inner_twin);
    case Kind::sum: return around(Op::sum, &term[1]);
    case Kind::proj:
      if (!twin || twin->bit() == term.bit()) return around(Op::proj, inner_twin);
      return term.bit() ? around(Op::select, inner_twin) : around(Op::choose, nullptr);
  }
  __builtin_unreachable();
}

const Code* Compiler::entering(const Term& term) {
  Code& result = emit(Op::call, term);
  result.operand = operand(term);
  return &result;
}

const Code* Compiler::conditional(const Term& ifz, const Term* twin) {
  const auto branches = [&](Atom test, std::uint32_t live) {
    Code& result = emit(Op::ifz, ifz);
    result.operand.atom = test;
    result.live = live;
    result.next = code(ifz[1]);
    result.other = code(ifz[2]);
    return &result;
  };
  const std::uint32_t slot = scope_.live;
  if (const auto test = arithmetic(ifz[0]); test && test->is_numeral) return branches(test->atom, slot);
  return evaluating(ifz[0], twin, slot, ifz, [&] { return branches(Atom::of_slot(slot), slot + 1); });
}

Code& Compiler::under_frame(Op frame, const Term& source, const Rest& inside) {
  Code& result = emit(Op::descend, source);
  result.frame = frame;
  result.next = inside();
  return result;
}

// Puts the numeral of `bound` in the target. The source's depth is the length of the word that comes with it.
const Code* Compiler::evaluating(const Term& bound, const Term* twin, std::uint32_t target,
                                 const Term& source, const Rest& rest) {
  scope_.block->slots = std::max(scope_.block->slots, target + 1);
  const auto known = arithmetic(bound);
  Code& result = emit(!known ? Op::descend : known->is_numeral ? Op::bind : Op::force, source);
  result.target = target;
  if (known) result.operand.atom = known->atom;
  if (result.op == Op::bind) {
    result.next = rest();
    return &result;
  }

  const std::uint32_t kept = std::exchange(scope_.kept, scope_.live);
  result.frame = Op::let;
  const bool has_word = source.depth() > 0;
  const Rest inside = [&] { return code(bound, twin); };
  result.next = has_word ? &under_frame(Op::hold, source, inside) : inside();
  scope_.kept = kept;
  if (has_word) {
    Code& restoring = under_frame(Op::restore, source, rest);
    restoring.live = target + 1;
    result.other = &restoring;
  } else {
    result.other = rest();
  }
  return &result;
}

const Code* Compiler::with_variable(const Term& binder, const Variable& variable, const Rest& rest) {
  scope_.variables.push_back(variable);
  binders_ = &program_.binders.emplace_back(Binder{binder.name(), binders_});
  const Code* result = rest();
  binders_ = binders_->outer;
  scope_.variables.pop_back();
  return result;
}

const Code* Compiler::with_slot(const Rest& rest) {
  scope_.block->slots = std::max(scope_.block->slots, ++scope_.live);
  const Code* result = rest();
  --scope_.live;
  return result;
}

Code& Compiler::emit(Op op, const Term& source) {
  fuel_.spend(program_.code.size() < 10'000 ? 1 : 8);  // a large program pays for its memory too
  return program_.code.emplace_back(Code{.op = op,
                                         .bit = source.bit(),
                                         .depth = source.depth(),
                                         .target = scope_.live,
                                         .live = scope_.live,
                                         .kept = scope_.kept,
                                         .source = &source,
                                         .binders = binders_});
}

// A numeral or a variable under a few succs and preds.
std::optional<Compiler::Arithmetic> Compiler::arithmetic(const Term& term) const {
  if (term.is(Kind::num)) return Arithmetic{Atom::of_numeral(term.number()), true};
  if (term.is(Kind::var)) {
    const Variable& known = variable(term.number());
    if (known.global) return std::nullopt;
    return Arithmetic{Atom::of_slot(known.slot), known.is_numeral};
  }
  if (term.depth() > 0 || term.size() > 16 || !(term.is(Kind::succ) || term.is(Kind::pred)))
    return std::nullopt;
  auto result = arithmetic(term[0]);
  if (result) result->atom = term.is(Kind::succ) ? result->atom.succ() : result->atom.pred();
  return result;
}

const Compiler::Variable& Compiler::variable(std::size_t index) const {
  return scope_.variables[scope_.variables.size() - 1 - index];
}

}  // namespace cohdiff::detail::env
