#include "cli/argument_flags.hpp"
#include "cli/commands/all.hpp"
#include "cli/json_stream.hpp"
#include "semantics/interpretation/expectation.hpp"
#include "syntax/parameters.hpp"
#include "syntax/typing.hpp"

namespace cohdiff::cli {
namespace {

void write_uses(Terminal& out, const std::string& termination, const std::string& uses,
                const std::string& note) {
  out.line("probability of terminating  " + termination);
  out.line("expected uses, given that   " + uses);
  if (!note.empty()) out.line(out.styled(Style::yellow, note));
}

void write_formulas(const Invocation& call, const Term& function, const Term& argument) {
  const auto [termination, uses] = detail::formulas_of_uses(function, argument, call.denote_options());
  const std::string note = uses.empty() ? "it never terminates, so the expectation is undefined" : "";
  if (!call.options.json) return write_uses(call.out, termination, uses.empty() ? "undefined" : uses, note);
  Json fields{{"parameters", parameters_of(make::app(function, argument))},
              {"termination", {{"lower", termination}, {"upper", termination}}},
              {"uses", {{"lower", uses.empty() ? "0" : uses}, {"upper", uses.empty() ? "inf" : uses}}}};
  if (!note.empty()) fields["note"] = note;
  write_document(call.out, fields);
}

void write_bounds(const Invocation& call, const Uses& found) {
  if (!call.options.json) {
    const std::string uses = found.is_infinite
                                 ? "infinite"
                                 : fraction_and_decimal(found.uses) + (found.uses.upper ? "" : ", up to inf");
    return write_uses(call.out, fraction_and_decimal(found.termination), uses,
                      found.is_infinite ? "" : found.note);
  }
  Json fields{{"termination", detail::json_of(found.termination)}, {"uses", detail::json_of(found.uses)}};
  if (found.is_infinite) fields["infinite"] = true;
  if (!found.stopped_by.empty()) fields["stopped_by"] = found.stopped_by;
  if (!found.note.empty()) fields["note"] = found.note;
  write_document(call.out, fields);
}

ExitStatus count_uses(const Invocation& call, const ArgumentFlags& flags) {
  const Subject subject = call.subject();
  const ArgumentFlags::Application applied = flags.applied(subject);
  subject.locating([&] {
    if (applied.function.has_parameters() || applied.argument.has_parameters())
      write_formulas(call, applied.function, applied.argument);
    else
      write_bounds(call, uses(applied.function, applied.argument, call.denote_options()));
  });
  return done;
}

}  // namespace

void uses_command(Command& command) {
  command.describe("uses", "How often a first-order function is expected to use an argument",
                   "  cohdiff uses examples/chance/pattern.lcd --def wait --arg 'coin(1/2)'\n"
                   "  cohdiff uses -e '\\x y. ifz x then y else x' --arg 'coin(1/3)' --arg 0 --in y");
  command.json().program().performs(count_uses).declare(command);
  command.fuel().precision();
}

}  // namespace cohdiff::cli
