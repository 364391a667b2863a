#include "cli/commands/all.hpp"

namespace cohdiff::cli {
namespace {

struct TypeFlags {
  bool derivation = false;
};

void write_typing_derivation(const Invocation& call, const Subject& subject) {
  const Definition& definition = subject.definition;
  Fuel fuel(call.options.fuel.value_or(default_term_fuel));
  try {
    const TypingDerivation derivation = typing_derivation(definition.term, fuel, definition.context.size());
    if (call.options.json) {
      call.out.line(to_json(definition, derivation));
    } else if (call.options.latex) {
      call.out.stream() << to_latex_document(derivation, subject.printer());
    } else {
      call.out.stream() << to_text(derivation, subject.printer());
    }
  } catch (const OutOfFuel&) {
    const bool could_fit = !text_exceeds(definition.term, max_derivation_bytes);
    throw Error(std::string("with its definitions written out, this term is too large for a derivation: ") +
                (could_fit ? "raise --fuel" : "the limit is 64 MiB"));
  }
}

ExitStatus type_term(const Invocation& call, const TypeFlags& flags) {
  const Subject subject = flags.derivation ? call.subject() : call.subject_or_multiset();
  if (flags.derivation)
    subject.locating([&] { write_typing_derivation(call, subject); });
  else if (call.options.json)
    call.out.line(type_to_json(subject.definition));
  else
    call.out.line(to_string(subject.definition.type()));
  return done;
}

}  // namespace

void type_command(Command& command) {
  command.describe("type", "Print the type of a definition",
                   "  cohdiff type -e 'D (\\x:nat. succ x)'\n"
                   "  cohdiff type -e '\\x:D nat. proj0 x + proj1 x' --derivation");
  TypeFlags& flags = command.json().program().performs(type_term);
  command.toggle("--derivation", flags.derivation, "Print a typing derivation");
  command.latex().flags.back().needs("--derivation");
  command.fuel().flags.back().needs("--derivation");
}

}  // namespace cohdiff::cli
