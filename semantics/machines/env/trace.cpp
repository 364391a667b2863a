#include <fmt/format.h>

#include "semantics/machines/env/stacks.hpp"

namespace cohdiff::detail::env {
namespace {

std::string op_name(const Code& code, Op op) {
  switch (op) {
    case Op::numeral: return "numeral";
    case Op::guess: return "look for numeral";
    case Op::call: return code.arguments.empty() ? "enter" : "call";
    case Op::jump: return "call";
    case Op::compute: return "arithmetic";
    case Op::push: return "push";
    case Op::grab: return "grab";
    case Op::bind: return code.source->is(Kind::let) ? "let" : "argument";
    case Op::doom: return "endless fix";
    case Op::hold: return "hold word";
    case Op::restore: return "restore word";
    case Op::descend:
    case Op::force: return op_name(code, code.frame);
    case Op::let: return code.source->is(Kind::app) ? "argument" : keyword(code.source->head());
    case Op::tangent:
    case Op::spend: return "tangent";
    case Op::update: return "share";
    case Op::choose: return "choose side";
    case Op::select: return "select side";
    default: return keyword(code.source->head());
  }
}

std::string source_text(const Code& code, const Printer& printer) {
  if (!code.source) return "(the argument of a D)";
  std::vector<std::string> names(code.source->scope());
  const Binder* binder = code.binders;
  for (auto name = names.rbegin(); name != names.rend(); ++name, binder = binder->outer)
    *name = binder->name.text();
  return printer.preview(*code.source, 200, names);
}

}  // namespace

TraceLine describe(const Code& code, Op op, Value result, const Stacks& stacks, std::uint64_t step,
                   const Printer& printer) {
  constexpr std::size_t frames_shown = 8;
  // A frame that runs has left the stack, but is shown on it. The first only marks the bottom.
  const auto waiting = stacks.frames.items();
  const std::size_t count = waiting.size() + (is_frame(op) ? 1 : 0) - 1;
  std::string stack;
  std::size_t token = stacks.tokens.size();
  for (std::size_t i = 0; i < std::min(count, frames_shown); ++i) {
    const Code& frame = count - i == waiting.size() ? code : *waiting[count - i];
    stack += (i > 0 ? " :: " : "") + op_name(frame, frame.frame);
    if (frame.frame == Op::leave) stack += stacks.tokens[--token] == '1' ? "{spent}" : "{fresh}";
  }
  if (count > frames_shown) stack += fmt::format(" :: ... ({} more)", count - frames_shown);
  if (!is_frame(op)) return {step, 0, op_name(code, op), "", source_text(code, printer), stack};
  return {step,
          0,
          count == 0 ? "value" : "return to " + op_name(code, op),
          Word(stacks.word.rbegin(), stacks.word.rend()),
          std::to_string(result.numeral()),
          stack};
}

}  // namespace cohdiff::detail::env
