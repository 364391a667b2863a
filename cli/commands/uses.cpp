#include "cli/argument_flags.hpp"
#include "cli/commands/all.hpp"
#include "cli/denotation_output.hpp"

namespace cohdiff::cli {
namespace {

void write_uses(Terminal& out, const Uses& found) {
  const Coefficient termination{found.termination, found.termination_formula};
  out.line("probability of terminating  " + to_string(termination));
  out.line("expected uses, given that   " +
           expectation_text({found.uses, found.uses_formula, found.is_infinite}, termination));
  if (!found.note.empty() && !found.is_infinite) out.line(out.styled(Style::yellow, found.note));
}

ExitStatus count_uses(const Invocation& call, const ArgumentFlags& flags) {
  const Subject subject = call.subject();
  const ArgumentFlags::Application applied = flags.applied(subject);
  const Uses found =
      subject.locating([&] { return uses(applied.function, applied.argument, call.denote_options()); });
  if (call.options.json)
    call.out.line(to_json(found));
  else
    write_uses(call.out, found);
  return done;
}

}  // namespace

void uses_command(Command& command) {
  command.describe("uses", "How often a first-order function is expected to use an argument",
                   "  cohdiff uses examples/chance/pattern.lcd --def wait --arg 'coin(1/2)'\n"
                   "  cohdiff uses -e '\\x y. ifz x then y else x' --arg 'coin(1/3)' --arg 0 --in y");
  command.json().program().performs(count_uses).declare(command);
  command.fuel().precision().shortcuts();
}

}  // namespace cohdiff::cli
