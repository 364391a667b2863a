// The code of the prelude's arithmetic. Both operands are evaluated in order, as its definitions do, so the
// coins and the tokens come in the same order too.
#include "semantics/machines/env/compiler.hpp"
#include "syntax/typing.hpp"

namespace cohdiff::detail::env {

const Code* Compiler::computing(const Term& call, Operation operation) {
  return with_numeral(call[0][1], call, [&](Atom left) {
    return with_numeral(call[1], call, [&](Atom right) {
      Code& result = emit(Op::compute, call);
      result.operation = operation;
      result.arguments = {{.atom = right}, {.atom = left}};
      return &result;
    });
  });
}

const Code* Compiler::with_numeral(const Term& operand, const Term& call,
                                   const std::function<const Code*(Atom)>& rest) {
  if (const auto known = arithmetic(operand); known && known->is_numeral) return rest(known->atom);
  const std::uint32_t slot = scope_.live;
  return evaluating(operand, nullptr, slot, call,
                    [&] { return with_slot([&] { return rest(Atom::of_slot(slot)); }); });
}

const Term& Compiler::as_function(const Term& operation) {
  using namespace make;
  const Type nat = Type::nat();
  const Term call = app(app(operation, var(1, nat)), var(0, nat));
  return program_.expansions.emplace_back(lam("x", nat, lam("y", nat, call)));
}

}  // namespace cohdiff::detail::env
