#include <fmt/format.h>

#include "semantics/machines/env/stacks.hpp"

namespace cohdiff::detail::env {
namespace {

std::string op_name(const Code& code) {
  switch (code.op) {
    case Op::push: return "push";
    case Op::grab: return "grab";
    case Op::call:
      if (code.operand.form == Operand::Form::numeral) return "numeral";
      return code.arguments.empty() ? "enter" : "call";
    case Op::tangent: return "tangent";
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

TraceLine describe(const Code& code, std::optional<std::uint64_t> result, const Stacks& stacks,
                   std::uint64_t step, const Printer& printer) {
  constexpr std::size_t frames_shown = 8;
  const auto frames = stacks.frames.items().subspan(1);  // the first only marks the bottom
  std::string stack;
  std::size_t token = stacks.tokens.size();
  for (std::size_t i = 0; i < std::min(frames.size(), frames_shown); ++i) {
    const Code& frame = *frames[frames.size() - 1 - i].code;
    stack += (i > 0 ? " :: " : "") + op_name(frame);
    if (frame.op == Op::diff) stack += stacks.tokens[--token] == '1' ? "{spent}" : "{fresh}";
  }
  if (frames.size() > frames_shown) stack += fmt::format(" :: ... ({} more)", frames.size() - frames_shown);
  if (!result) return {step, 0, op_name(code), "", source_text(code, printer), stack};
  return {step,
          0,
          frames.empty() ? "value" : "return to " + op_name(code),
          Word(stacks.word.rbegin(), stacks.word.rend()),
          std::to_string(*result),
          stack};
}

}  // namespace cohdiff::detail::env
