#include "cli/argument_flags.hpp"
#include "cli/commands/all.hpp"
#include "cli/json_stream.hpp"
#include "semantics/interpretation/expectation.hpp"

namespace cohdiff::cli {
namespace {

ExitStatus count_uses(const Invocation& call, const ArgumentFlags& flags) {
  const Subject subject = call.subject();
  const Uses found = uses(subject.definition.term, flags.argument_of(subject), call.denote_options());
  const std::string note = found.termination.upper == 0
                               ? "it never terminates, so the expectation is undefined"
                           : !found.uses.upper ? "the expectation is infinite, or no bound was found for it"
                                               : "";
  if (call.options.json) {
    Json fields{{"termination", detail::json_of(found.termination)}, {"uses", detail::json_of(found.uses)}};
    if (!note.empty()) fields["note"] = note;
    write_document(call.out, fields);
    return done;
  }
  call.out.line("probability of terminating  " + fraction_and_decimal(found.termination));
  call.out.line("expected uses, given that   " + fraction_and_decimal(found.uses) +
                (found.uses.upper ? "" : ", up to inf"));
  if (!note.empty()) call.out.line(call.out.styled(Style::yellow, note));
  return done;
}

}  // namespace

void uses_command(Command& command) {
  command.describe("uses", "How often a function from nat to nat is expected to use its argument",
                   "  cohdiff uses examples/chance/pattern.lcd --def wait --arg 'coin(1/2)'");
  command.json().program().performs(count_uses).declare(command);
  command.fuel().precision();
}

}  // namespace cohdiff::cli
