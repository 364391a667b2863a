// The code of closures and of calls.
#include "semantics/machines/env/compiler.hpp"
#include "semantics/machines/loops.hpp"
#include "syntax/stack.hpp"

namespace cohdiff::detail::env {

using Form = Operand::Form;

std::uint32_t Compiler::global(const Term& closed) {
  const auto [known, is_new] = globals_.emplace(closed.identity(), program_.globals.size());
  const std::uint32_t index = known->second;
  if (is_new) {
    const Term& term = operation_of(closed) ? as_function(closed) : closed;
    const Function& function = global_functions_.emplace_back(new_function(term));
    program_.globals.push_back(function.block);
    closure(term, function, index);
  }
  return index;
}

Compiler::Function Compiler::new_function(const Term& term) {
  const bool unfolds = term.is(Kind::fix) && term[0].is(Kind::lam);
  return {&program_.blocks.emplace_back(), signature_of(unfolds ? term[0][0] : term)};
}

Operand Compiler::operand(const Term& term) {
  const auto known = arithmetic(term);
  if (known && (known->is_numeral || known->atom.is_copy())) return {.atom = known->atom};
  if (term.is(Kind::var)) return {.form = Form::global, .global = *variable(term.number()).global};
  if (term.is_closed()) return {.form = Form::global, .global = global(term)};
  if (auto partial = partial_application(term)) return *std::move(partial);
  Operand result = closure(term, new_function(term), std::nullopt);
  if (known) {
    result.form = Form::offset;
    result.atom = known->atom;
  }
  return result;
}

// A function that is one variable applied to others.
std::optional<Operand> Compiler::partial_application(const Term& term) {
  if (term.type().is_ground() || term.size() > most_arguments_in_a_step) return std::nullopt;
  Operand result{.form = Form::closure};
  for (const Term* rest = &term;; rest = &(*rest)[0]) {
    const Term& part = rest->is(Kind::app) ? (*rest)[1] : *rest;
    if (!part.is(Kind::var) || variable(part.number()).global) return std::nullopt;
    result.captures.push_back(variable(part.number()).slot);
    if (&part == rest) break;
  }
  result.block = &program_.blocks.emplace_back(
      Block{.captured = static_cast<std::uint32_t>(result.captures.size()), .is_partial = true});
  return result;
}

// Closures copy just the variables that they use, so a loop never keeps its earlier rounds alive.
Operand Compiler::closure(const Term& term, const Function& function, std::optional<std::uint32_t> global) {
  Block& block = *function.block;
  Operand result{.form = Form::closure, .block = &block};
  fuel_.spend(term.scope());
  Scope inner{&block, {scope_.variables.end() - term.scope(), scope_.variables.end()}};
  for (unsigned index = 0; index < term.scope(); ++index)
    if (Variable& captured = inner.variables[term.scope() - 1 - index];
        term.may_use(index) && !captured.global)
      result.captures.push_back(std::exchange(captured.slot, inner.live++));
  block.captured = inner.live;
  block.holds_itself = term.is(Kind::fix) && !global;
  block.parameters = function.signature.parameters;
  block.shareable = term.type() == Type::nat();
  block.slots = inner.live += (block.holds_itself ? 1 : 0) + block.parameters;

  std::swap(scope_, inner);
  const Variable itself{.slot = block.captured, .global = global, .function = &function};
  block.entry = deep([&]() -> const Code* {
    if (term.is(Kind::lam)) return opening(term, function, {});
    if (!term.is(Kind::fix)) return construct(term, nullptr);
    if (term[0].is(Kind::lam))
      return with_variable(term[0], itself, [&] { return opening(term[0][0], function, {}); });
    Code& push = emit(Op::push, term);  // M applied to fix M
    push.arguments = {global ? Operand{.form = Form::global, .global = *global}
                             : Operand{.atom = Atom::of_slot(itself.slot)}};
    push.next = code(term[0]);
    return &push;
  });
  if (term.is(Kind::fix) && always_recurses(term)) {
    Code& doom = emit(Op::doom, term);
    doom.next = block.body;
    if (block.entry == block.body) block.entry = &doom;
    block.body = &doom;
  }
  std::swap(scope_, inner);
  return result;
}

// The lambdas of the signature are passed on entry, and each of its lets takes the slot of its parameter.
const Code* Compiler::opening(const Term& term, const Function& function, Signature done) {
  const Rest rest = [&] { return opening(term.operands().back(), function, done); };
  if (term.is(Kind::lam) && done.parameters < function.signature.parameters)
    return with_variable(term, {scope_.live - function.signature.parameters + done.parameters++}, rest);
  if (done.strict.size() < function.signature.strict.size()) {
    const std::uint32_t slot = variable(term[0].number()).slot;
    done.strict.push_back(slot);
    return evaluating(term[0], nullptr, slot, term, [&] { return with_variable(term, {slot, true}, rest); });
  }
  return function.block->body = code(term);
}

const Code* Compiler::application(const Term& term, const Term* twin) {
  std::vector<const Term*> arguments;  // last first
  const Term* head = &term;
  for (; head->is(Kind::app) && arguments.size() < most_arguments_in_a_step; head = &(*head)[0])
    arguments.push_back(&(*head)[1]);
  if (const auto operation = operation_of(*head); operation && !twin && arguments.size() == 2)
    return computing(term, *operation);
  const Function* callee = twin ? nullptr : known_function(*head);
  const std::size_t taken = callee ? callee->signature.parameters : 0;
  if (taken == arguments.size()) return jumping(term, *callee, {arguments.rbegin(), arguments.rend()}, {});

  Code& result = emit(Op::push, term);
  const bool jumps_next = taken > 0 && taken < arguments.size();
  if (jumps_next) arguments.resize(arguments.size() - taken);
  head = &term;
  for (const Term* argument : arguments) {
    result.arguments.push_back(operand(*argument));
    head = &(*head)[0];
    if (twin) twin = &(*twin)[0];
  }
  if (jumps_next) {
    result.next = application(*head, nullptr);
  } else if (!twin && (head->is(Kind::var) || head->is(Kind::fix) || is_shared(*head))) {
    result.op = Op::call;
    result.operand = operand(*head);
  } else {
    result.next = code(*head, twin);
  }
  return &result;
}

// A closed function, or the one being compiled, whose captured variables are at hand.
const Compiler::Function* Compiler::known_function(const Term& head) {
  if (head.is(Kind::var)) {
    const Variable& known = variable(head.number());
    const bool is_own = known.function && known.function->block == scope_.block;
    return known.global || (is_own && scope_.block->captured <= most_arguments_in_a_step) ? known.function
                                                                                          : nullptr;
  }
  if (head.is_closed() && (head.is(Kind::lam) || head.is(Kind::fix))) return &global_functions_[global(head)];
  return nullptr;
}

// Deals with one argument that is not null, the strict ones first, and jumps when all have their moves.
const Code* Compiler::jumping(const Term& call, const Function& callee, std::vector<const Term*> arguments,
                              std::vector<Move> moves) {
  const std::uint32_t shared_slots = callee.block->holds_itself ? callee.block->captured + 1 : 0;
  if (moves.size() == arguments.size()) {
    for (std::uint32_t slot = 0; slot < shared_slots; ++slot)
      moves.push_back({Atom::of_slot(slot), scope_.kept + slot});
    std::uint32_t scratch = std::max<std::uint32_t>(scope_.live, scope_.kept + moves.size());
    Code& result = emit(Op::jump, call);
    result.operand.block = callee.block;
    result.moves = in_sequence(std::move(moves), scratch);
    scope_.block->slots = std::max(scope_.block->slots, scratch);
    return &result;
  }

  const bool is_strict = moves.size() < callee.signature.strict.size();
  const auto position = is_strict ? callee.signature.strict[moves.size()]
                                  : std::ranges::find_if(arguments, std::identity()) - arguments.begin();
  const Term& argument = *std::exchange(arguments[position], nullptr);
  const auto from = [&](Atom atom) {
    moves.push_back({atom, static_cast<std::uint32_t>(scope_.kept + shared_slots + position)});
    return jumping(call, callee, std::move(arguments), std::move(moves));
  };
  const Rest from_new_slot = [&] { return with_slot([&] { return from(Atom::of_slot(scope_.live - 1)); }); };

  if (const auto known = arithmetic(argument);
      known && (known->is_numeral || (!is_strict && known->atom.is_copy())))
    return from(known->atom);
  if (is_strict) return evaluating(argument, nullptr, scope_.live, call, from_new_slot);
  Code& result = emit(Op::bind, argument);
  result.operand = operand(argument);
  result.next = from_new_slot();
  return &result;
}

}  // namespace cohdiff::detail::env
